// Tells a table of discs from one of balls. Three numbers may be x, y and z, or x, y and a radius, or an index, x and y.

import type { Meaning } from "../../options/read-as.js";
import { INDEX, type Row } from "../tables/layout.js";
import type { Table } from "../tables/table.js";
import { parseNumber } from "../text/lines.js";

/** What the numbers of a table without a heading show. */
interface Survey {
  readonly count: number;
  /** The first column counts the rows, from 0 or 1. */
  readonly counts: boolean;
  /** The least and the greatest number of each column. */
  readonly ranges: readonly (readonly [number, number])[];
}

function surveyOf({ layout }: Table, skipped: number): Survey {
  const ranges = layout.titles.slice(skipped).map((): [number, number] => [Infinity, -Infinity]);
  const start = layout.first?.[1][skipped] === "0" ? 0 : 1;
  let [count, counts] = [0, true];
  for (const [, cells] of layout.rows()) {
    counts &&= cells[skipped] === String(start + count++);
    for (const [column, range] of ranges.entries()) {
      const value = parseNumber(cells[skipped + column] ?? "") ?? Number.NaN;
      [range[0], range[1]] = [Math.min(range[0], value), Math.max(range[1], value)];
    }
  }
  return { count, counts, ranges };
}

/**
 * The meanings of the columns of a table without a heading, if they are those of discs. `head` is the line above it, and
 * `dimension` is that of the container, if it is known. It refuses rows that may mean two things.
 */
export function discColumnsOf(table: Table, head: Row | undefined, dimension?: 2 | 3): readonly Meaning[] | undefined {
  const skipped = Number(table.layout.titles[0] === INDEX);
  const columns = table.all.slice(skipped);
  if (columns.length < 3) return columns.length === 2 ? ["x", "y"] : undefined;
  if (columns.length > 4) return undefined;
  const { count, counts, ranges } = surveyOf(table, skipped);
  const [least, most] = ranges[ranges.length - 1];
  const isStatedRadius = least > 0 && head?.[1].length === 1 && parseNumber(head[1][0]) === most;
  // An index of 1 or more cannot be a coordinate in a unit container.
  const isPublished = counts && ranges.slice(1, 3).every(([low, high]) => low > -1 && high < 1);
  const varies = ranges.slice(1, 3).some(([low, high]) => low < high);
  const doubt = (defect: string, meanings: readonly Meaning[]): Error =>
    table.refusal(
      `the columns may be ${defect}`,
      columns.map((column, i) => [column, meanings[i]]),
      ["x", "y", "z", "radius", "diameter", "ignore"],
    );

  if (columns.length === 4) {
    const isSized = isStatedRadius || (dimension === 2 && least > 0 && least === most);
    const isDiscs =
      counts && isSized && (dimension === 2 ? ranges[2].some(Boolean) || isPublished : isPublished && varies);
    return isDiscs ? ["ignore", "x", "y", "radius"] : undefined;
  }
  if (counts && dimension === 3 && varies && isPublished)
    throw doubt("x, y and z, or an index and the x and y of discs", ["x", "y", "z"]);
  if (isStatedRadius && (dimension === 2 || least < most)) return ["x", "y", "radius"];
  if (dimension === 3) return undefined;
  const isIndexed = counts && (count > 1 || ranges[0][0] === 1);
  if (isIndexed && (isPublished || least < 0)) return ["ignore", "x", "y"];
  if (dimension === undefined) return undefined;
  if (isIndexed) throw doubt("an index, x and y, or x and y with z or a radius", ["ignore", "x", "y"]);
  if (!(least > 0)) return undefined;
  if (least < most || table.speaksOf("diameter")) throw doubt("x, y and a size, or x, y and z", ["x", "y", "radius"]);
  return ["x", "y", "radius"];
}

/** Whether the first of some rows of two numbers is the count of the others and the edge of a square around them. */
export function isCountAndEdge([[, [count, edge]], ...rows]: readonly Row[]): boolean {
  const half = (parseNumber(edge) ?? 0) / 2;
  const isInside = ([, cells]: Row): boolean => cells.every((cell) => Math.abs(parseNumber(cell) ?? 0) < half);
  return count === String(rows.length) && half >= 1 && rows.every(isInside);
}
