import { existsSync } from "node:fs";
import { InputError } from "../problem/input-error.js";
import { LIMITS } from "../problem/limits.js";
import type { Grade } from "../problem/sizes.js";
import { listedSizes, parseSizes, type SizesChoice } from "../problem/sizes-spec.js";
import { cellsOf, cellsUnder, fieldsOf } from "./fields.js";
import { isNumberLike, type Line, linesOf } from "./lines.js";
import { pathFrom, readText } from "./text.js";

const SPEC = /^[\d\s.,:%+\-−ed]*n?\s*$/i;
const SIZE_HEADING = /^(r|radius|radii|sizes?|d|diameters?)\b/i;
const COUNT_HEADING = /^(count|amount|quantity|qty)$/i;

/** A size, even a damaged one, as opposed to a title. */
function isData({ text }: Line): boolean {
  return fieldsOf(text).every(isNumberLike) || /^["\s]*[-+.,]*\d\S*\s*$/.test(text);
}

function isHeading({ text }: Line): boolean {
  return !/\d/.test(text) && cellsOf(text).some((name) => SIZE_HEADING.test(name));
}

/** Spaces in a heading may be those of a phrase, unless the row under it has several fields too. */
function headsColumns(heading: Line, row: Line): boolean {
  return fieldsOf(heading.text).length > 1 && (/[,;|\t]/.test(heading.text) || row.words().length > 1);
}

function radiusIn(line: Line, field: string | undefined): number {
  const radius = line.numberIn(field, "the radius");
  if (radius <= 0) throw line.error(`the radius is ${radius}. It must be positive`);
  return radius;
}

/** Rows under a heading of several columns: the one named like "radius", and perhaps "count". */
function tabledGrades(heading: Line, rows: readonly Line[]): Grade[] {
  const names = cellsOf(heading.text);
  const [size, count] = [SIZE_HEADING, COUNT_HEADING].map((pattern) => names.findIndex((name) => pattern.test(name)));
  const cellsIn = cellsUnder(heading.text);
  return rows.flatMap((line) => {
    const cells = cellsIn(line.text);
    if (cells.slice(names.length).some(Boolean))
      throw line.error(`this row has more than the ${names.length} columns of the heading`);
    const amount = count < 0 ? 1 : line.wholeNumberIn(cells[count], "the count");
    return amount > 0 ? [{ radius: radiusIn(line, cells[size]), amount }] : [];
  });
}

function columnGrade(line: Line, hasDecimalCommas: boolean): Grade {
  const fields = fieldsOf(line.text);
  if (fields.length === 1) return { radius: radiusIn(line, fields[0]), amount: 1 };
  if (hasDecimalCommas && /^\s*\d+,\d+\s*$/.test(line.text)) return { radius: radiusIn(line, line.text), amount: 1 };
  throw line.error(
    `expected one radius, but found ${line.quoted}. Put the heading "radius" above the radii, and "count" above any counts`,
  );
}

/** A column of radii, one for each ball; a table with a column named "radius"; or a single row. */
export function parseSizesFile(text: string, source: string): SizesChoice {
  const rows: Line[] = [];
  let heading: Line | undefined;
  for (const line of linesOf(text, source)) {
    const isRow = rows.length > 0 || isData(line) || (heading !== undefined && !isHeading(line));
    if (isRow) rows.push(line);
    else if (isHeading(line)) heading = line;
    if (rows.length > LIMITS.balls) break;
  }
  let grades: Grade[];
  if (heading && rows.length > 0 && headsColumns(heading, rows[0])) {
    grades = tabledGrades(heading, rows);
  } else if (rows.length === 1 && fieldsOf(rows[0].text).length > 2) {
    grades = fieldsOf(rows[0].text).map((field) => ({ radius: radiusIn(rows[0], field), amount: 1 }));
  } else {
    // Two columns would have a comma in every row, and no zero before it.
    const hasDecimalCommas = heading !== undefined || rows.some(({ text }) => /^\s*(\d+\s*$|0,)/.test(text));
    grades = rows.map((line) => columnGrade(line, hasDecimalCommas));
  }
  if (grades.length === 0) throw new InputError(`${source} has no sizes. It should have one radius on each line.`);
  return listedSizes(grades, source);
}

/** What `--sizes` says, itself or in a file. A path starts from `folder`. */
export function loadSizes(spec: string | undefined, folder?: string): SizesChoice {
  if (spec === undefined) return {};
  const path = pathFrom(folder, spec);
  const isFile = !SPEC.test(spec) && (existsSync(path) || /\.[a-z]{2,}$|^[^\d]*[/\\]/i.test(spec));
  return isFile ? parseSizesFile(readText(path), path) : parseSizes(spec);
}
