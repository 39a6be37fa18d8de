// Divides a file into the lines above a table, its titles and its rows.

import type { TableKind } from "../../options/read-as.js";
import { delimiterOf } from "../text/fields.js";
import type { Line } from "../text/lines.js";
import { recordsOf } from "../text/records.js";
import { cellsUnder, DECIMAL_COMMA, delimiterOfHeading, isUnitRow, looseCells } from "./cells.js";
import { DEFAULT_TITLE, type HeadingOptions, Top } from "./heading.js";

/** A row's line and its cells. */
export type Row = readonly [line: Line, cells: readonly string[]];

export interface Layout {
  readonly source: string;
  /** Absent if no line names the columns. The titles are then empty. */
  readonly heading?: Line;
  /** The heading is in a comment. */
  readonly isInComment?: boolean;
  readonly titles: readonly string[];
  /** The titles and comments above the table. */
  readonly above: readonly Line[];
  /** Absent if the table has no row. */
  readonly first?: Row;
  /** The lines from the first row on. */
  lines(): Iterable<Line>;
  rows(): Iterable<Row>;
}

/** The title that a column gets if pandas or R wrote it, and left the others without names. */
export const INDEX = "index";

/** R quotes the name of a row, and not the numbers after it. */
const ROW_NAME = /^\s*"[^"]*"[\s,;]+[^"\s,;]/;

type Split = (line: Line) => string[];

/** R leaves the names of its rows out of the heading. Without a decimal point, an extra comma may be a decimal comma. */
function hasUnnamedIndex([line, cells]: Row, width: number): boolean {
  if (cells.findLastIndex(Boolean) !== width) return false;
  return (
    ROW_NAME.test(line.text) ||
    (/^[01]$/.test(cells[0]) && (delimiterOf(line.text) !== "," || /\d\.\d/.test(line.text)))
  );
}

function* rowsFrom(lines: Iterable<Line>, first: Line, split: Split, width: number): Generator<Row> {
  const isIndexed = hasUnnamedIndex([first, split(first)], width);
  const tooWide = (line: Line): Error =>
    line.error(
      `expected ${width} ${width === 1 ? "column" : "columns"}, but found ${split(line).findLastIndex(Boolean) + 1}. ` +
        "Name every column in a heading. With decimal commas, separate the columns by semicolons",
    );
  let index = Number(split(first)[0]);
  let count = 0;
  for (const line of lines) {
    const cells = split(line);
    if (isIndexed && !ROW_NAME.test(line.text) && cells[0] !== String(index++)) throw tooWide(first);
    if (cells.findLastIndex(Boolean) >= width + Number(isIndexed)) throw tooWide(line);
    count++;
    yield [line, isIndexed ? cells.slice(1) : cells];
  }
  if (isIndexed && count === 1 && !ROW_NAME.test(first.text)) throw tooWide(first);
}

/** The lines below a heading continue its titles, as a row of units does. */
function titlesFrom(top: Top, heading: Line, split: Split): string[] {
  let titles = top.titlesOf(heading);
  for (const line of top.lines.slice(top.lines.indexOf(heading) + 1)) {
    const isUnits = isUnitRow(line);
    if (top.comments.has(line) && !isUnits) continue;
    if (!isUnits && /(^|\W)\d/.test(line.text)) throw line.error(`${line.quoted} is no heading, and no row of numbers`);
    const cells = split(line).map((cell) => (isUnits && /^[\p{L}%]/u.test(cell) ? `(${cell})` : cell));
    titles = titles.map((title, column) => `${title} ${cells[column]?.replace(/^[-:]+$/, "") ?? ""}`.trim());
  }
  return titles;
}

export function layoutOf(text: string, source: string, kind: TableKind, options: HeadingOptions = {}): Layout {
  const top = new Top(text, source, kind, options);
  const { first } = top;
  if (!first) return { source, titles: [], above: top.lines, lines: () => [], rows: () => [] };
  const found = top.findHeading();
  const [delimiter, isOneColumn] = found ? [delimiterOfHeading(found), top.headsOneColumn(found)] : [];
  const split: Split = (line) => {
    if (isOneColumn && DECIMAL_COMMA.test(line.text)) return [line.text.trim()];
    return delimiter ? cellsUnder(delimiter, line) : looseCells(line);
  };
  const written = found
    ? titlesFrom(top, found, split)
    : Array.from({ length: top.width }, (_, column) => (top.isNumbered && column === 0 ? "" : String(column)));
  const heading = written.every((title) => !title || DEFAULT_TITLE.test(title)) ? undefined : found;
  const titles = heading ? written : written.map((title) => (title ? "" : INDEX));
  const lines = function* (): Generator<Line> {
    for (const line of recordsOf(text, source)) if (line.number >= first.number) yield line;
  };
  const rows = (): Generator<Row> => rowsFrom(lines(), first, split, titles.length);
  const [above, isInComment] = [top.lines.filter((line) => line !== found), found && top.comments.has(found)];
  return { source, heading, isInComment, titles, above, first: rows().next().value, lines, rows };
}
