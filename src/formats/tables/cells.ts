// Splits the lines of a table into cells.

import { cellsOf, delimiterOf, fieldsOf } from "../text/fields.js";
import { isNumberLike, type Line } from "../text/lines.js";
import { unitIn } from "./words.js";

/** As in `x (m)` or `speed [m/s]`. */
export const BRACKETED = / ?[([][^()[\]]*[)\]]/g;

/** A line that is one number with a decimal comma, or two numbers. */
export const DECIMAL_COMMA = /^\s*\d+,\d+\s*$/;

/** A number, even a damaged one, a range or one with a unit, but no date or time. */
export function isQuantity(cell = ""): boolean {
  if (isNumberLike(cell)) return true;
  const [, number, rest] = /^([-+−.,<> ]{0,9}\d\S*(?: ?[-–] ?\d\S*)?) ?(.*)$/.exec(cell) ?? [];
  return number !== undefined && !/\d([-/.:])\d{1,4}\1\d/.test(number) && (/^[%g]?$/.test(rest) || !!unitIn(rest));
}

/** The fields of a row that no heading keeps in place. A unit stays with its number. */
export function looseCells({ text }: Line): string[] {
  const cells: string[] = [];
  for (const cell of fieldsOf(text)) {
    const isUnit = /^\D{1,12}$/.test(cell) && /\d$/.test(cells.at(-1) ?? "") && unitIn(cell);
    cells.push(isUnit && text.includes(`${cells.at(-1)} ${cell}`) ? `${cells.pop()} ${cell}` : cell);
  }
  return cells;
}

export function delimiterOfHeading({ text }: Line): string {
  return delimiterOf(text.replace(BRACKETED, ""));
}

export function titlesIn(line: Line): string[] {
  // YADE writes "#format x_y_z_r".
  if (/^format x_y_z\S*\s*$/.test(line.text)) return line.text.trim().slice("format ".length).split("_");
  const delimiter = delimiterOfHeading(line);
  const joinUnit = (unit: string, place: number): string => (place > 0 ? unit.replaceAll(" ", "") : unit);
  return cellsOf(delimiter === " " ? line.text.replace(BRACKETED, joinUnit) : line.text, delimiter);
}

/** A heading that was typed in may have another separator than the rows. */
export function cellsUnder(delimiter: string, line: Line): string[] {
  if (delimiter !== " " && line.text.includes(delimiter)) return cellsOf(line.text, delimiter);
  return delimiterOf(line.text) === " " ? looseCells(line) : cellsOf(line.text);
}

export function isUnitRow({ text }: Line): boolean {
  return cellsOf(text).every((cell) => /^([([].*[)\]]|[-–—:]*|pcs|%|k?g)$/i.test(cell) || unitIn(cell));
}
