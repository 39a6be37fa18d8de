import { InputError } from "../../input/input-error.js";
import { LIMITS } from "../../input/limits.js";
import type { ReadAs } from "../../options/read-as.js";
import { DecimalMarks } from "../text/decimal-marks.js";
import { readText } from "../text/decode.js";
import { cellsOf, fieldsOf } from "../text/fields.js";
import { findHeading } from "../text/heading.js";
import { isNumberLike, type Line } from "../text/lines.js";
import { recordsOf } from "../text/records.js";
import { isTotals, noteSumInLastRow } from "../text/summary-rows.js";
import { RADIUS_COLUMNS } from "./radius-columns.js";

const COUNT = ["n"];
const RADIUS = ["radius", "r"];

type Row = [line: Line, n: string | undefined, radius: string | undefined];

/** Radius by n, from a file like Packomania's `radius.txt`, or the same as a spreadsheet saves it. */
export function readRadiusTable(path: string, _readAs?: ReadAs): Map<number, number> {
  return parseRadiusTable(readText(path), path);
}

/**
 * Each line has n and then the radius, or has them where a heading names the columns `n` and `radius`. Above the
 * table any words may stand; within it, only comments and blank lines.
 */
export function parseRadiusTable(content: string, source: string): Map<number, number> {
  const radii = new Map<number, number>();
  const marks = new DecimalMarks();
  let last: Line | undefined;
  for (const [line, nText, radiusText] of rowsOf(content, source)) {
    last = line;
    const n = line.wholeNumberIn(nText, "n");
    if (n < 1) throw line.error("n is 0. A packing has at least 1 ball");
    const radius = line.positiveNumberIn(radiusText, "the radius");
    marks.note(line, radiusText);
    if ((radii.get(n) ?? radius) !== radius) throw line.error(`n = ${n} has a second radius. Keep one of them`);
    // No row of ours can have a larger n.
    if (n <= LIMITS.balls) radii.set(n, radius);
  }
  marks.check();
  if (last) noteSumInLastRow(last, [[...radii.keys()], [...radii.values()]]);
  if (radii.size > 0) return radii;
  throw new InputError(`${source} has no radii. Each line should have n and then the radius, like "3 0.4641".`);
}

function* rowsOf(content: string, source: string): Generator<Row> {
  const heading = findHeading(content, source, (each) => each.has(COUNT) && each.has(RADIUS));
  if (!heading) return yield* plainRowsOf(content, source);
  const [n, radius] = [heading.columnOf(COUNT), heading.columnOf(RADIUS)];
  // The other columns of our own tables say nothing about the radius.
  const own = RADIUS_COLUMNS.map(({ name }) => heading.names.indexOf(name.toLowerCase()));
  heading.noteIgnored([n, radius, ...own]);
  for (const [line, cells] of heading.rowsOf(() => recordsOf(content, source))) yield [line, cells[n], cells[radius]];
}

function* plainRowsOf(content: string, source: string): Generator<Row> {
  let hasBegun = false;
  for (const line of recordsOf(content, source)) {
    const fields = line.text.includes("\t") ? cellsOf(line.text.trim()).filter(Boolean) : fieldsOf(line.text);
    hasBegun ||= isData(fields);
    if (!hasBegun) refuseOtherQuantity(line, fields);
    else if (isTotals([line, fields])) continue;
    else if (fields.length <= 2) yield [line, fields[0], fields[1]];
    else {
      throw line.error(
        `expected 2 columns, but found ${fields.length}. Name the columns "n" and "radius" in a heading, and ` +
          "separate them by semicolons if numbers have decimal commas",
      );
    }
  }
}

/** A row with one damaged field is still a row. A title may begin with a year, but goes on in words. */
function isData(fields: readonly string[]): boolean {
  const numbers = fields.filter(isNumberLike).length;
  return (
    numbers > fields.length / 2 || (numbers === 1 && fields.length === 2 && fields.every((each) => /\d/.test(each)))
  );
}

/** Packomania's other tables look just the same. */
function refuseOtherQuantity(line: Line, [first, second, ...others]: readonly string[]): void {
  if (others.length > 0 || !/^n$/i.test(first) || !/^(diameter|density|ratio|distance|contacts)/i.test(second)) return;
  throw line.error(`the second column is "${second}", and not the radius. Give a table of n and radius`);
}
