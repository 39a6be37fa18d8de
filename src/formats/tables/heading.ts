// Finds the first row of a table, and tells its heading from the titles and comments above it.

import type { ReadAs, TableKind } from "../../options/read-as.js";
import { cellsOf, fieldsOf } from "../text/fields.js";
import { isNumberLike, type Line } from "../text/lines.js";
import { recordsOf } from "../text/records.js";
import { cellsUnder, DECIMAL_COMMA, delimiterOfHeading, isQuantity, isUnitRow, looseCells, titlesIn } from "./cells.js";
import { meaningOf } from "./meanings.js";
import { wordsOf } from "./words.js";

/** A longer run of text has no table below it. */
const MOST_TOP_LINES = 2000;

/** A heading takes no more lines than this, and has no more titles. */
const MOST_HEADING_LINES = 4;
const MOST_TITLES = 500;

/** The mark of a comment that has a line to itself, or else the whole of one that ends a line. */
const COMMENT_MARK = /(?<=^\s{0,9})#+\s*|(?<=\s)#\s.*/gs;

/** What pandas, R and MATLAB write above columns that have no names. */
export const DEFAULT_TITLE = /^(v|var|col|column ?)?\d+$/i;

export interface HeadingOptions {
  readonly readAs?: ReadAs;
  /** The table begins below this line. */
  readonly after?: number;
  /** Whether a line with these titles can be the heading. */
  readonly accepts?: (titles: readonly string[]) => boolean;
}

function isMostlyNumbers(cells: readonly string[]): boolean {
  return cells.filter((cell) => isQuantity(cell)).length > cells.filter(Boolean).length / 2;
}

/** The top of a file, down to the first row of data. */
export class Top {
  /** With the comments, since NumPy writes a heading in one. */
  readonly lines: Line[] = [];
  readonly comments = new Set<Line>();
  readonly first?: Line;
  /** Above the first row is the heading ",0,1,2" of pandas. */
  readonly isNumbered: boolean = false;
  /** The number of fields in the first row. */
  readonly width: number = 0;

  constructor(
    text: string,
    source: string,
    private readonly kind: TableKind,
    private readonly options: HeadingOptions,
  ) {
    const records = recordsOf(text, source);
    let record = records.next().value;
    let named = { columns: [] as number[], delimiter: "," };
    for (const line of recordsOf(text, source, COMMENT_MARK)) {
      while (record && record.number < line.number) record = records.next().value;
      if (line.number <= (options.after ?? 0)) continue;
      const plain = record?.number === line.number ? record : undefined;
      if (plain && this.#isData(plain, named)) {
        const numbers = cellsOf(plain.text);
        const countsUp = numbers.every((cell, column) => cell === (column > 0 ? String(column - 1) : ""));
        const next = countsUp && named.columns.length === 0 ? records.next().value : undefined;
        this.isNumbered = next !== undefined && fieldsOf(next.text).length === numbers.length;
        this.first = next && this.isNumbered ? next : plain;
        this.width = looseCells(this.first).length;
        return;
      }
      if (!plain) this.comments.add(line);
      if (this.lines.push(plain ?? line) > MOST_TOP_LINES) return;
      const columns = this.#namedColumns(plain ?? line);
      if (columns.length > 0) named = { columns, delimiter: delimiterOfHeading(plain ?? line) };
    }
  }

  /** The nearest line that names a column, or else the nearest line if it has the form of a heading. */
  findHeading(): Line | undefined {
    if (this.isNumbered) return undefined;
    const lines = this.lines.filter((line) => !isUnitRow(line));
    const plain = lines.filter((line) => !this.comments.has(line));
    const names = (line: Line): boolean => this.#fits(line) && this.#namedColumns(line, this.titlesOf(line)).length > 0;
    const named = plain.slice(-MOST_HEADING_LINES).filter(names);
    // Lines that all name the same number of columns are one heading.
    const [width, ...otherWidths] = new Set(named.map((line) => this.titlesOf(line).filter(Boolean).length));
    const isWrapped = width > 1 && otherWidths.length === 0 && delimiterOfHeading(named[0]) !== " ";
    return (
      named.at(isWrapped ? 0 : -1) ??
      lines.findLast((line) => this.comments.has(line) && names(line)) ??
      [plain.at(-1), lines.at(-1)].find((line) => line && this.#fits(line) && this.#hasFormOfHeading(line))
    );
  }

  /** Whether the whole of this line would be the title of the table's only column. */
  headsOneColumn(line: Line): boolean {
    const row = this.first?.text ?? "";
    if (this.kind === "sizes" && DECIMAL_COMMA.test(row)) return !line.text.includes(",");
    return this.width === 1 && !/[;|\t]|^\s*,|,\s*$/.test(row);
  }

  titlesOf(line: Line): string[] {
    return this.headsOneColumn(line) ? [line.text.replaceAll('"', "").trim()] : titlesIn(line);
  }

  /** A row has mostly numbers, or a number where the heading above it expects one. */
  #isData(line: Line, { columns, delimiter }: { columns: number[]; delimiter: string }): boolean {
    const under = cellsUnder(delimiter, line);
    if (columns.some((column) => isQuantity(under[column]))) return true;
    return !line.text.includes("=") && [looseCells(line), cellsOf(line.text)].some(isMostlyNumbers);
  }

  /** The columns to which a line gives a meaning. Words between spaces may be a sentence, so half must be known. */
  #namedColumns(line: Line, titles = titlesIn(line)): number[] {
    if (titles.length > MOST_TITLES || titles.some((title) => isNumberLike(title))) return [];
    const meanings = titles.map((title) =>
      this.options.readAs?.names(title) ? "stated" : meaningOf(wordsOf(title, this.kind), this.kind),
    );
    if (delimiterOfHeading(line) === " " && meanings.filter(Boolean).length < titles.length / 2) return [];
    return [...meanings.keys()].filter((column) => ![undefined, "ignore", "unit"].includes(meanings[column]));
  }

  /** Words between spaces must be as many as the columns. R leaves out the title of its index. */
  #fits(line: Line): boolean {
    const titles = this.titlesOf(line);
    if (titles.length > MOST_TITLES) return false;
    const isSpaced = !this.headsOneColumn(line) && delimiterOfHeading(line) === " ";
    if (isSpaced && titles.length !== this.width && titles.length !== this.width - 1) return false;
    return this.options.accepts?.(titles) ?? true;
  }

  /** Whether a line without a known word is a heading, and no title. */
  #hasFormOfHeading(line: Line): boolean {
    if (this.width === 1 || this.headsOneColumn(line)) {
      const { count, unit } = wordsOf(line.text, this.kind);
      const isSetApart = this.comments.has(line) || this.first?.number !== line.number + 1;
      return !line.text.includes("=") && (unit !== undefined || count <= (isSetApart ? 1 : 2));
    }
    const [titles, delimiter] = [this.titlesOf(line).filter(Boolean), delimiterOfHeading(line)];
    if (titles.every((title) => DEFAULT_TITLE.test(title))) return true;
    const isSentence = delimiter === " " || /, \p{L}+ |\d{4}/u.test(line.text);
    return !isSentence && !!this.first?.text.includes(delimiter) && titles.length >= Math.max(2, this.width - 1);
  }
}
