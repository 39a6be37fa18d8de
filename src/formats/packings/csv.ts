import type { ReadAs } from "../../options/read-as.js";
import { writeCsv } from "../tables/write.js";
import { AXIS_COLUMNS, namesAxes } from "../text/axis-columns.js";
import { fieldsOf } from "../text/fields.js";
import { findHeading, type Heading, MAX_TITLE_LINES } from "../text/heading.js";
import type { Line } from "../text/lines.js";
import { recordsOf } from "../text/records.js";
import { ballLines } from "./ball-lines.js";
import { type Claim, ClaimBuilder, checkBallCount } from "./claim.js";
import { parseColumns } from "./columns.js";
import type { ExportedPacking } from "./exported.js";
import { LABELS, labelsFrom, labelsIn, neededLabels } from "./labels.js";

/** Any labels are further columns, filled in the first row. */
export function writeBallsCsv(packing: ExportedPacking): string {
  const labels = neededLabels(packing);
  const empty = ",".repeat(Object.keys(labels).length);
  const rows = ballLines(packing, ([x, y, z], radius, ball) =>
    ball === 0
      ? writeCsv([[x, y, z, radius, ...Object.values(labels)]]).slice(0, -1)
      : `${x},${y},${z},${radius}${empty}`,
  );
  return writeCsv([["x", "y", "z", "radius", ...Object.keys(labels)]]) + rows;
}

/** Rows under a heading that names x, y, z and perhaps the radius or the diameter. */
export function parseCsv(heading: Heading, lines: readonly Line[]): Claim {
  const axes = AXIS_COLUMNS.map((names) => heading.columnOf(names));
  const radius = heading.columnOf(["radius", "r", "radii"]);
  const diameter = radius < 0 ? heading.columnOf(["diameter", "diameters"]) : -1;
  // A column "size" describes one ball, so it is not treated as a typo for "sizes".
  const labelColumns = LABELS.map((name) =>
    name === "sizes" ? heading.names.indexOf(name) : heading.columnOf([name.toLowerCase()]),
  );
  heading.noteIgnored([...axes, radius, diameter, ...labelColumns]);

  const claim = new ClaimBuilder(heading.line.source);
  const texts: (string | undefined)[] = [];
  for (const [line, cells] of heading.rowsOf(() => lines)) {
    claim.addCenter(
      line,
      axes.map((column) => cells[column]),
    );
    if (radius >= 0) claim.addRadius(line, cells[radius]);
    if (diameter >= 0) claim.addDiameter(line, cells[diameter]);
    for (const [label, column] of labelColumns.entries()) if (column >= 0) texts[label] ||= cells[column];
  }
  claim.noteTotals();
  // The apostrophe keeps a spreadsheet from taking a speed for a formula.
  const labels = labelsFrom((name) => texts[LABELS.indexOf(name)]?.replace(/^'/, ""));
  const above = lines.filter(({ number }) => number < heading.line.number);
  return claim.build({ ...labelsIn(above.map(({ text }) => text).join(" ")), ...labels });
}

const COLUMN_NAME = /^(x|y|z|r|radius|d|diameter|id|index|type|mass)$/;

/** The layouts of published tables, which also imply the container. */
const PUBLISHED = /^(id|index) x y z( r| radius)?$/;

/** A comment such as NumPy writes, with nothing but a name for each field of the row under it. */
function isBare({ names }: Heading, row: Line): boolean {
  if (names.length !== fieldsOf(row.text).length || PUBLISHED.test(names.join(" "))) return false;
  return names.every((name) => COLUMN_NAME.test(name));
}

/** Reads rows of numbers: as CSV if a heading names the columns, and else by their position, as in pck. */
export function parseRows(text: string, source: string, _readAs?: ReadAs): Claim {
  const lines: Line[] = [];
  for (const line of recordsOf(text, source)) checkBallCount(lines.push(line) - MAX_TITLE_LINES, line);
  const heading = findHeading(text, source, namesAxes);
  // Published tables describe their columns in a comment, which is not a heading if the radius has a line below it.
  const first = heading && lines.find(({ number }) => number >= heading.line.number);
  const isHeaded = first && (first.number === heading.line.number || isBare(heading, first));
  if (isHeaded) return parseCsv(heading, lines);
  const lastTitle = findHeading(text, source, ({ names }) => names.length > 2);
  return parseColumns(lines, source, lastTitle);
}
