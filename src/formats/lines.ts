import { InputError, quote } from "../problem/input-error.js";
import { parseDecimal } from "../problem/number.js";
import type { Vector } from "../problem/vector.js";

const BLANK = /^[\s"',;|]*$/;

/** What programs and spreadsheets write for a number that they do not have. */
const NO_NUMBER = /^([-+]?(nan|inf(inity)?|\*+)|n\/a|#N\/?A|#NV|#[A-Z/0]+[!?])$/i;

/** A # begins a comment, except in a spreadsheet's #N/A or #DIV/0! and in 1.#INF, which would hide a bad value. */
export const COMMENT = /(?<!\d\.)#(?!N\/?A\b|NV\b|[A-Z/0]{3,9}[!?]).*/s;

/** A line of a text file that has something on it, without its comment. */
export class Line {
  constructor(
    readonly source: string,
    readonly number: number,
    readonly text: string,
  ) {}

  get place(): string {
    return `${this.source}, line ${this.number}`;
  }

  /** The line's text, for a message. */
  get quoted(): string {
    return quote(this.text.trim());
  }

  words(): string[] {
    return this.text.trim().split(/\s+/);
  }

  error(defect: string): InputError {
    return new InputError(`${this.place}: ${defect}${defect.endsWith("?") ? "" : "."}`);
  }

  /** The value of one of the line's fields. `name` says what it should be. */
  numberIn(field: string | undefined, name: string): number {
    if (!field) throw this.error(`${name} is missing from ${this.quoted}. The file may be cut short`);
    const value = parseNumber(field);
    if (value === undefined) throw this.error(`${name} is ${quote(field)}, which is not a finite number`);
    return value;
  }

  wholeNumberIn(field: string | undefined, name: string): number {
    const value = this.numberIn(field, name);
    if (!Number.isInteger(value) || value < 0) throw this.error(`${name} is ${value}. It must be a whole number`);
    return value;
  }

  /** The point whose coordinates are the first three of `fields`. */
  pointIn([x, y, z]: readonly (string | undefined)[]): Vector {
    return [this.numberIn(x, "x"), this.numberIn(y, "y"), this.numberIn(z, "z")];
  }
}

/** A field that is a number, with a decimal point or a decimal comma. */
export function parseNumber(field: string): number | undefined {
  return parseDecimal(field.replace(",", "."));
}

/** Whether a field is a number, or stands where one failed. */
export function isNumberLike(field: string): boolean {
  return parseNumber(field) !== undefined || NO_NUMBER.test(field);
}

/** Lines come one at a time, so that a file past a limit is refused before the rest of it is split. */
export function* linesOf(text: string, source: string, comment = COMMENT): Generator<Line, undefined> {
  for (let start = 0, number = 1; start < text.length; number++) {
    const found = text.indexOf("\n", start);
    const end = found < 0 ? text.length : found;
    const content = text.slice(start, end).replace(comment, (match) => (match.startsWith("#") ? "" : match));
    if (!BLANK.test(content)) yield new Line(source, number, content);
    start = end + 1;
  }
}
