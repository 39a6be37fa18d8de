import { existsSync } from "node:fs";
import { findTypo, InputError, quote } from "../../input/input-error.js";
import { LIMITS } from "../../input/limits.js";
import { notify } from "../../input/notices.js";
import { namesDistribution } from "../../options/distribution.js";
import type { ReadAs } from "../../options/read-as.js";
import { choiceOf, listedSizes, parseRealSizes, type SizesChoice } from "../../options/sizes.js";
import { countOf, type RealSizes } from "../../problem/real-sizes.js";
import type { Grade } from "../../problem/sizes.js";
import { DecimalMarks } from "../text/decimal-marks.js";
import { pathFrom, readText } from "../text/decode.js";
import { fieldsOf } from "../text/fields.js";
import { findHeading, Heading, isUnit } from "../text/heading.js";
import { isNumberLike, type Line } from "../text/lines.js";
import { recordsOf } from "../text/records.js";
import { noteSumInLastRow } from "../text/summary-rows.js";
import { COUNT_NAMES, findSizeColumn, refuseAmounts, refuseCountWithUnit, type SizeColumn } from "./size-columns.js";
import { listedRows, type SizeRow } from "./size-list.js";
import { findShareColumn, hasSieveColumn, sharesIn, sizesFromShares } from "./size-shares.js";

const SPEC = /^[\d\s.,;:%+\-−ed]*(n\s*)?$/i;

/** A last size that is the sum of this many different ones is not taken for chance. */
const TELLING_SUM = 5;

/** What the sizes are for. */
interface Use {
  /** The most balls that they may list. */
  readonly most: number;
  /** Only their proportions matter, so radii and diameters serve alike. */
  readonly isRelative: boolean;
}

interface Head {
  readonly heading: Heading;
  readonly size: SizeColumn;
}

/** A size, even a damaged one, as opposed to a title. */
function isData({ text }: Line): boolean {
  return fieldsOf(text).every(isNumberLike) || /^["\s]*[-+.,]*\d\S*\s*$/.test(text);
}

function headIn(line: Line): Head | undefined {
  const heading = new Heading(line);
  const size = findSizeColumn(heading, hasSieveColumn(heading));
  if (size) return /\d/.test(line.text) && !/[,;|\t]/.test(line.text) ? undefined : { heading, size };
  const typo = heading.has(COUNT_NAMES) && findTypo(heading.names, ["radius"]);
  if (typo) throw line.error(`the column ${typo}`);
  return undefined;
}

/** A heading in a comment, as NumPy saves one: it has a name for each field of the first row, or begins "diameter". */
function commentedHead(text: string, source: string, row: Line): Head | undefined {
  const width = fieldsOf(row.text).length;
  const heading = findHeading(text, source, ({ names, line }) => {
    if (line.number >= row.number) return false;
    return width === 1 ? /^diameters?$/.test(names[0]) : names.length === width;
  });
  return heading && headIn(heading.line);
}

/** The last heading above the data, and the lines of the data. */
function split(text: string, source: string, most: number): { head?: Head; lines: Line[] } {
  const lines: Line[] = [];
  let head: Head | undefined;
  for (const line of recordsOf(text, source)) {
    const isTop = lines.length === 0 && !isData(line);
    const found = isTop ? headIn(line) : undefined;
    if (found) head = found;
    else if (!isTop || head) lines.push(line);
    // One line may be a row of units, and one a row of totals.
    if (lines.length > most + 2) throw line.error(`the limit is ${most} balls in a packing`);
  }
  return { head: head ?? (lines[0] && commentedHead(text, source, lines[0])), lines };
}

/** Spaces in a heading may be those of a phrase, unless the row under it has several fields too. */
function headsColumns({ names, line }: Heading, row: Line): boolean {
  return names.length > 1 && (/[,;|\t]/.test(line.text) || row.words().length > 1);
}

/** Refuses a last row of totals that has no label. Small lists such as 1, 2, 3 have that form by chance. */
function refuseSum(grades: readonly Grade[], line: Line): void {
  const [above, last] = [grades.slice(0, -1), grades[grades.length - 1]];
  const isSum = (part: keyof Grade): boolean =>
    Math.abs(above.reduce((sum, grade) => sum + grade[part], 0) / last[part] - 1) < 1e-9;
  if (!isSum("radius")) return;
  if (new Set(above.map(({ radius }) => radius)).size >= TELLING_SUM || (above.length > 2 && isSum("amount"))) {
    throw line.error("this row is the sum of the rows above. Remove it, or move it up if it is data");
  }
  noteSumInLastRow(line, [grades.map(({ radius }) => radius)]);
}

function gradesOf(rows: readonly SizeRow[], factor: number, source: string): Grade[] {
  const marks = new DecimalMarks();
  const grades = rows.flatMap(([line, size, amount]): Grade[] => {
    if (amount === 0) return [];
    const radius = factor * line.positiveNumberIn(size, factor === 1 ? "the radius" : "the diameter");
    marks.note(line, size);
    return [{ radius, amount }];
  });
  marks.check();
  if (grades.length === 0) throw new InputError(`${source} has no sizes. It should have one radius on each line.`);
  const [lastLine] = rows[rows.length - 1];
  if (lastLine !== rows[0][0]) refuseSum(grades, lastLine);
  return grades;
}

/** The sizes in a file, and the columns that they came from. */
function readColumns(
  head: Head | undefined,
  lines: readonly Line[],
  source: string,
  most: number,
): { sizes: RealSizes; columns: number[] } {
  const factor = head?.size.measure === "diameter" ? 0.5 : 1;
  const listed = (rows: readonly SizeRow[]): RealSizes => listedSizes(gradesOf(rows, factor, source), source, most);
  if (!head || lines.length === 0 || !headsColumns(head.heading, lines[0])) {
    const data = head && lines.length > 0 && isUnit(lines[0].text.trim()) ? lines.slice(1) : lines;
    return { sizes: listed(listedRows(data, head !== undefined)), columns: [] };
  }
  const { heading } = head;
  const [size, count] = [heading.columnOf([head.size.name]), heading.columnOf(COUNT_NAMES)];
  const rows = [...heading.rowsOf(() => lines)];
  const shares = count < 0 || heading.titles[count].includes("%") ? findShareColumn(heading) : undefined;
  if (shares) {
    const sizes = sizesFromShares(shares, sharesIn(rows, size, shares, factor), source);
    return { sizes, columns: [size, shares.column] };
  }
  if (count < 0) refuseAmounts(heading, size, rows);
  else refuseCountWithUnit(heading, count, lines[0]);
  const counted = rows.map(
    ([line, cells]): SizeRow => [line, cells[size], count < 0 ? 1 : line.wholeNumberIn(cells[count], "the count")],
  );
  return { sizes: listed(counted), columns: count < 0 ? [size] : [size, count] };
}

/** As in `3 balls, with diameters from 10 to 20`. */
function describe(sizes: RealSizes, measure: SizeColumn["measure"]): string {
  const distribution = sizes.kind === "distribution" ? sizes.distribution : undefined;
  const classes: readonly { radius: number }[] =
    "grades" in sizes ? sizes.grades : distribution && "shares" in distribution ? distribution.shares : [];
  const values = Float64Array.from(classes, ({ radius }) => (measure === "diameter" ? 2 * radius : radius)).sort();
  const count = countOf(sizes);
  const by = distribution?.kind === "sieve" ? distribution.by : distribution ? "mass" : "number";
  const what = count === undefined ? `a distribution by ${by}` : `${count} ${count === 1 ? "ball" : "balls"}`;
  return `${what}, with ${measure === "radius" ? "radii" : `${measure}s`} from ${values[0]} to ${values[values.length - 1]}`;
}

function parseFile(text: string, source: string, { most, isRelative }: Use): RealSizes {
  const { head, lines } = split(text, source, most);
  if (head?.size.measure === "size" && !isRelative) {
    throw head.heading.line.error(
      `${quote(head.size.name)} may be a radius or a diameter. Name the column "radius" or "diameter"`,
    );
  }
  const { sizes, columns } = readColumns(head, lines, source, most);
  const titles = head && (columns.length > 0 ? columns.map((column) => head.heading.titles[column]) : [head.size.name]);
  const origin = titles ? ` in the ${titles.length > 1 ? "columns" : "column"} ${titles.map(quote).join(" and ")}` : "";
  const ignored = head && columns.length > 0 ? head.heading.titlesBesides(columns) : [];
  const rest = ignored.length > 0 ? ` Ignored: ${ignored.map(quote).join(", ")}.` : "";
  notify(`${source}: read ${describe(sizes, head?.size.measure ?? "radius")}${origin}.${rest}`);
  return sizes;
}

/** A column of radii, a single row of them, or a table of radii or diameters with counts or shares. */
export function parseSizesFile(text: string, source: string): SizesChoice {
  return choiceOf(parseFile(text, source, { most: LIMITS.balls, isRelative: true }));
}

function isFile(spec: string, path: string): boolean {
  if (SPEC.test(spec) || (namesDistribution(spec) && spec.includes(":"))) return false;
  return existsSync(path) || /\.[a-z]{2,}$|^[^\d]*[/\\]/i.test(spec);
}

function load(spec: string, folder: string | undefined, use: Use): RealSizes {
  const path = pathFrom(folder, spec);
  return isFile(spec, path) ? parseFile(readText(path), path, use) : parseRealSizes(spec, use.most);
}

/** The real radii that the `sizes` option gives, itself or in a file. A path starts from `folder`. */
export function loadRealSizes(spec: string, folder?: string, _readAs?: ReadAs): RealSizes {
  return load(spec, folder, { most: LIMITS.unstoredBalls, isRelative: false });
}

/** The same as relative sizes, which may list at most `most` balls. */
export function loadSizes(
  spec: string | undefined,
  folder?: string,
  most: number = LIMITS.balls,
  _readAs?: ReadAs,
): SizesChoice {
  return spec === undefined ? {} : choiceOf(load(spec, folder, { most, isRelative: true }));
}
