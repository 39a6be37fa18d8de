import type { Vector } from "../../geometry/vector.js";
import { InputError, quote } from "../../input/input-error.js";
import { LIMITS } from "../../input/limits.js";
import { mayBeThousands, parseDecimal } from "../../input/number.js";

const BLANK = /^[\s"',;|]*$/;

/** What programs and spreadsheets write for a number that they do not have. */
const NO_NUMBER = /^([-+]?(nan|inf(inity)?|\*+)|n\/a|#N\/?A|#NV|#[A-Z/0]+[!?])$/i;

/** As in 1,480.5, 1.480,5 or 1 480. */
const THOUSANDS = /^[-+−]?\d{1,3}([\s.,'’]\d{3})+([.,]\d+)?$/;
const NO_THOUSANDS = "Save numbers with no separator of thousands";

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

  /** For formats that have spaces between their fields. A spreadsheet saves those with semicolons. */
  words(): string[] {
    return this.text.match(/[^\s;]+/g) ?? [""];
  }

  error(defect: string): InputError {
    return new InputError(`${this.place}: ${defect}${defect.endsWith("?") ? "" : "."}`);
  }

  /** The value of one of the line's fields. `name` says what it should be. */
  numberIn(field: string | undefined, name: string): number {
    if (!field) throw this.error(`${name} is missing from ${this.quoted}. Is a cell empty, or the file cut short?`);
    const value = parseNumber(field);
    if (value !== undefined) return value;
    const cause = THOUSANDS.test(field) ? `. ${NO_THOUSANDS}` : ", which is not a finite number";
    throw this.error(`${name} is ${quote(field)}${cause}`);
  }

  positiveNumberIn(field: string | undefined, name: string): number {
    const value = this.numberIn(field, name);
    if (value <= 0) throw this.error(`${name} is ${value}. It must be positive`);
    return value;
  }

  wholeNumberIn(field: string | undefined, name: string): number {
    if (field && mayBeThousands(field)) throw this.error(`${name} is ${quote(field)}. ${NO_THOUSANDS}`);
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

/** Whether a field is a number, or text such as NaN or #N/A that a program wrote in place of one. */
export function isNumberLike(field: string): boolean {
  return parseNumber(field) !== undefined || NO_NUMBER.test(field) || THOUSANDS.test(field);
}

/** Lines come one at a time, so that a file past a limit is refused before the rest of it is split. */
export function* linesOf(text: string, source: string, comment = COMMENT): Generator<Line, undefined> {
  for (let start = 0, end = 0, number = 1; start < text.length; start = end + 1, number++) {
    end = text[start] === "\n" ? start : text.indexOf("\n", start);
    if (end === start) continue;
    if (end < 0) end = text.length;
    if (end - start > LIMITS.lineLength) {
      throw new Line(source, number, "").error(`this line is past the limit of ${LIMITS.lineLength} characters`);
    }
    let content = text.slice(start, end);
    if (content.includes("#")) content = content.replace(comment, (match) => (match.startsWith("#") ? "" : match));
    if (!BLANK.test(content)) yield new Line(source, number, content);
  }
}

/** How often a global pattern matches, counted to one past `most`. It finds a file past a limit without parsing it. */
export function countMatches(text: string, pattern: RegExp, most: number): number {
  const finder = new RegExp(pattern);
  let count = 0;
  while (count <= most && finder.test(text)) count++;
  return count;
}

/** Gives the line number at an offset in the text. It is fast if each offset is near the previous one. */
export function lineFinder(text: string): (offset: number) => number {
  let [at, number] = [0, 1];
  return (offset) => {
    for (; at < offset; at++) if (text[at] === "\n") number++;
    for (; at > offset; at--) if (text[at - 1] === "\n") number--;
    return number;
  };
}
