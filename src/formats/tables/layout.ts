// Divides a file into the lines above a table, its heading and its rows.

import type { ReadAs, TableKind } from "../../options/read-as.js";
import { cellsOf, delimiterOf, fieldsOf } from "../text/fields.js";
import { isNumberLike, type Line } from "../text/lines.js";
import { recordsOf } from "../text/records.js";
import { BRACKETED } from "./columns.js";
import { meaningOf } from "./meanings.js";
import { unitIn, wordsOf } from "./words.js";

/** A row's line and its cells. */
export type Row = readonly [line: Line, cells: readonly string[]];

export interface Layout {
  readonly source: string;
  /** Absent if no line names the columns. The titles are then empty. */
  readonly heading?: Line;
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

/** Titles, comments and a heading take no more lines than this. */
const MOST_TOP_LINES = 200;

/** A heading takes no more lines than this, with its row of units. */
const MOST_HEADING_LINES = 4;

/** The mark of a comment that has a line to itself, or else the whole of one that ends a line. */
const COMMENT_MARK = /(?<=^\s{0,9})#+\s*|(?<=\s)#\s.*/gs;

/** What pandas, R and MATLAB write above columns that have no names. */
const DEFAULT_TITLE = /^(v|var|col|column ?)?\d+$/i;

/** R quotes the name of a row, and not the numbers after it. */
const ROW_NAME = /^\s*"[^"]*"[\s,;]+[^"\s,;]/;

const DECIMAL_COMMA = /^\s*\d+,\d+\s*$/;

/** A number, even a damaged one or one with a unit, but no date or time. */
export function isQuantity(cell = ""): boolean {
  if (isNumberLike(cell)) return true;
  const [, number, rest] = /^([-+−.,<> ]*\d\S*(?: ?[-–] ?\d\S*)?) ?(.*)$/.exec(cell) ?? [];
  return number !== undefined && !/\d([-/.:])\d+\1\d/.test(number) && (!rest || rest === "%" || !!unitIn(rest));
}

/** The fields of a row that no heading keeps in place. A unit stays with its number. */
function looseCells({ text }: Line): string[] {
  const cells: string[] = [];
  for (const cell of fieldsOf(text)) {
    if (
      /\d$/.test(cells.at(-1) ?? "") &&
      /^\D{1,12}$/.test(cell) &&
      unitIn(cell) &&
      text.includes(`${cells.at(-1)} ${cell}`)
    ) {
      cells.push(`${cells.pop()} ${cell}`);
    } else cells.push(cell);
  }
  return cells;
}

function delimiterOfHeading({ text }: Line): string {
  return delimiterOf(text.replace(BRACKETED, ""));
}

function titlesIn(line: Line): string[] {
  // YADE writes "#format x_y_z_r".
  if (/^format x_y_z\S*\s*$/.test(line.text)) return line.text.trim().slice("format ".length).split("_");
  const delimiter = delimiterOfHeading(line);
  const text =
    delimiter === " "
      ? line.text.replace(/(?<=\S) ?[([][^()[\]]*[)\]]/g, (unit) => unit.replaceAll(" ", ""))
      : line.text;
  return cellsOf(text, delimiter);
}

/** A heading that was typed in may have another separator than the rows. */
function cellsUnder(delimiter: string, line: Line): string[] {
  const isAlike = delimiter !== " " && line.text.includes(delimiter);
  if (isAlike) return cellsOf(line.text, delimiter);
  return delimiterOf(line.text) === " " ? looseCells(line) : cellsOf(line.text);
}

/** Reads the top of a file, down to the first row of data. */
class Top {
  /** With the comments, since NumPy writes a heading in one. */
  readonly lines: Line[] = [];
  readonly comments = new Set<Line>();
  readonly first?: Line;
  /** The line is the heading ",0,1,2" of pandas. */
  readonly isNumbered: boolean = false;

  constructor(
    text: string,
    source: string,
    private readonly kind: TableKind,
    private readonly readAs: ReadAs | undefined,
    after: number,
  ) {
    const records = recordsOf(text, source);
    let [record, named] = [records.next().value, { columns: [] as number[], delimiter: "," }];
    for (const line of recordsOf(text, source, COMMENT_MARK)) {
      while (record && record.number < line.number) record = records.next().value;
      if (line.number <= after) continue;
      const isComment = record?.number !== line.number;
      if (record && !isComment) {
        const cells = looseCells(record).filter(Boolean);
        const isData = cells.filter((cell) => isQuantity(cell)).length > cells.length / 2 && !record.text.includes("=");
        const under = cellsUnder(named.delimiter, record);
        if (isData || named.columns.some((column) => isQuantity(under[column]))) {
          const numbered = cellsOf(record.text).every((cell, column) => cell === (column ? String(column - 1) : ""));
          const next = numbered ? records.next().value : undefined;
          this.isNumbered = next !== undefined && fieldsOf(next.text).length === cells.length + 1;
          this.first = this.isNumbered ? next : record;
          return;
        }
      }
      if (this.lines.length === MOST_TOP_LINES) this.lines.shift();
      const kept = isComment || !record ? line : record;
      if (isComment) this.comments.add(kept);
      this.lines.push(kept);
      // A long run of text is no table, and each line of it is slow to judge.
      if (line.number - after > 25 * MOST_TOP_LINES) return;
      const columns = this.namedColumns(kept);
      if (columns.length > 0) named = { columns, delimiter: delimiterOfHeading(kept) };
    }
  }

  /** The columns to which a line gives a meaning. Words between spaces may be a sentence, so half must be known. */
  namedColumns(line: Line, titles = titlesIn(line)): number[] {
    if (titles.length > MOST_TOP_LINES || titles.some((title) => isNumberLike(title))) return [];
    const meanings = titles.map((title) =>
      this.readAs?.names(title) ? "stated" : meaningOf(wordsOf(title, this.kind), this.kind),
    );
    if (delimiterOfHeading(line) === " " && meanings.filter(Boolean).length < titles.length / 2) return [];
    return [...meanings.keys()].filter((column) => ![undefined, "ignore", "unit"].includes(meanings[column]));
  }

  isUnitRow({ text }: Line): boolean {
    return cellsOf(text).every((cell) => /^([([].*[)\]]|[-–—:]*|pcs|%|k?g)$/i.test(cell) || unitIn(cell));
  }

  /** The nearest line that names a column, or else the nearest line if it has the form of a heading. */
  findHeading(titlesOf: (line: Line) => string[] | undefined, looksLikeOne: (line: Line) => boolean): Line | undefined {
    const lines = this.lines.filter((line) => !this.isUnitRow(line));
    const [plain, comments] = [false, true].map((is) => lines.filter((line) => this.comments.has(line) === is));
    const names = (line: Line): boolean => this.namedColumns(line, titlesOf(line) ?? []).length > 0;
    const unknown = [plain.at(-1), lines.at(-1)].find((line) => line && titlesOf(line) && looksLikeOne(line));
    const named = plain.slice(-MOST_HEADING_LINES).filter(names);
    const widths = new Set(
      named.map((line) => (delimiterOfHeading(line) === " " ? 0 : titlesIn(line).filter(Boolean).length)),
    );
    const isWrapped = widths.size === 1 && [...widths][0] > 1;
    return (isWrapped ? named[0] : named.at(-1)) ?? comments.findLast(names) ?? unknown;
  }
}

/** R leaves the names of its rows out of the heading. Without a decimal point, an extra comma may be a decimal comma. */
function hasUnnamedIndex([line, cells]: Row, width: number): boolean {
  if (cells.findLastIndex(Boolean) !== width) return false;
  return (
    ROW_NAME.test(line.text) ||
    (/^[01]$/.test(cells[0]) && (delimiterOf(line.text) !== "," || /\d\.\d/.test(line.text)))
  );
}

function* rowsFrom(lines: Iterable<Line>, first: Line, split: (line: Line) => string[], width: number): Generator<Row> {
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

export interface LayoutOptions {
  readonly readAs?: ReadAs;
  /** The table begins below this line. */
  readonly after?: number;
  /** Whether a line with these titles can be the heading. */
  readonly accepts?: (titles: readonly string[]) => boolean;
}

export function layoutOf(text: string, source: string, kind: TableKind, options: LayoutOptions = {}): Layout {
  const top = new Top(text, source, kind, options.readAs, options.after ?? 0);
  const { first, lines } = top;
  if (!first) return { source, titles: [], above: lines, lines: () => [], rows: () => [] };
  const loose = looseCells(first).length;
  const isOneColumn = (line: Line): boolean =>
    (loose === 1 && !/[;|\t]|^\s*,|,\s*$/.test(first.text)) ||
    (DECIMAL_COMMA.test(first.text) && kind === "sizes" && !line.text.includes(","));
  const titlesOf = (line: Line): string[] | undefined => {
    const titles = isOneColumn(line) ? [line.text.replaceAll('"', "").trim()] : titlesIn(line);
    const fits = isOneColumn(line) || delimiterOfHeading(line) !== " " || [loose, loose - 1].includes(titles.length);
    return fits && (options.accepts?.(titles) ?? true) ? titles : undefined;
  };
  const looksLikeHeading = (line: Line): boolean => {
    const titles = titlesOf(line)?.filter(Boolean) ?? [];
    const delimiter = delimiterOfHeading(line);
    if (loose > 1 && !isOneColumn(line)) {
      const isSeparated =
        delimiter !== " " && first.text.includes(delimiter) && titles.length > 1 && titles.length >= loose - 1;
      return (isSeparated && !/, \p{L}+ |\d{4}/u.test(line.text)) || titles.every((title) => DEFAULT_TITLE.test(title));
    }
    // Above one column, a few words are its heading, unless they are set apart as a title is.
    const { count, unit } = wordsOf(line.text, kind);
    return (
      !line.text.includes("=") &&
      (!!unit || count <= (top.comments.has(line) || first.number > line.number + 1 ? 1 : 2))
    );
  };
  const heading = top.isNumbered ? undefined : top.findHeading(titlesOf, looksLikeHeading);
  const delimiter = heading ? delimiterOfHeading(heading) : "";
  const isWhole = heading !== undefined && isOneColumn(heading) && !ROW_NAME.test(first.text);
  const split = (line: Line): string[] =>
    isWhole && DECIMAL_COMMA.test(line.text)
      ? [line.text.trim()]
      : heading
        ? cellsUnder(delimiter, line)
        : looseCells(line);

  let titles = (heading && titlesOf(heading)) ?? Array.from({ length: loose }, () => "");
  const isNameless = titles.every((title) => !title || DEFAULT_TITLE.test(title));
  if (top.isNumbered) titles[0] = "index";
  else if (heading && isNameless) titles = titles.map((title) => (title ? "" : "index"));
  // The lines below a heading continue it, as a row of units does.
  for (const line of lines.slice(heading ? lines.indexOf(heading) + 1 : -1)) {
    const isUnits = top.isUnitRow(line);
    if (!heading || isNameless || (top.comments.has(line) && !isUnits)) continue;
    const cells = split(line).map((cell) =>
      isUnits && /^[\p{L}%]/u.test(cell) ? `(${cell})` : cell.replace(/^[-:]+$/, ""),
    );
    titles = titles.map((title, column) => `${title} ${cells[column] ?? ""}`.trim());
  }
  function* dataLines(): Generator<Line> {
    for (const line of recordsOf(text, source)) if (line.number >= (first?.number ?? 0)) yield line;
  }
  const rows = (): Generator<Row> => rowsFrom(dataLines(), first, split, titles.length);
  const above = lines.filter((line) => line !== heading);
  return {
    source,
    heading: isNameless ? undefined : heading,
    isInComment: heading && top.comments.has(heading),
    titles,
    above,
    first: rows().next().value,
    lines: dataLines,
    rows,
  };
}
