import { cellsOf, cellsUnder } from "../fields.js";
import type { Line } from "../lines.js";
import { writeCsv } from "../table.js";
import { type Claim, ClaimBuilder } from "./claim.js";
import { ballsOf, type ExportedPacking } from "./exported.js";
import { labelsFrom, neededLabels } from "./labels.js";

/** Any labels are further columns, filled in the first row. */
export function writeBallsCsv(packing: ExportedPacking): string {
  const labels = Object.entries(neededLabels(packing));
  const rows = ballsOf(packing).map((ball, row) => [...ball, ...labels.map(([, value]) => (row === 0 ? value : ""))]);
  return writeCsv([["x", "y", "z", "radius", ...labels.map(([name]) => name)], ...rows]);
}

/** A heading's names in lower case, without a unit such as "(mm)". */
function namesIn({ text }: Line): string[] {
  return cellsOf(text.replace(/ ?[([][^()[\]]*[)\]]/g, "")).map((name) => name.toLowerCase());
}

export function isHeading(line: Line): boolean {
  return /z/i.test(line.text) && ["x", "y", "z"].every((axis) => namesIn(line).includes(axis));
}

/** Rows under a heading that names x, y, z and perhaps the radius. Other columns are passed over. */
export function parseCsv(heading: Line, rows: readonly Line[]): Claim {
  const names = namesIn(heading);
  const axes = ["x", "y", "z"].map((axis) => names.indexOf(axis));
  const radius = names.findIndex((name) => ["radius", "r", "radii"].includes(name));
  if (radius < 0 && names.includes("diameter"))
    throw heading.error('give the balls\' radii in a column "radius", not their diameters');
  const twice = names.find((name, i) => [...axes, radius].includes(i) && names.lastIndexOf(name) !== i);
  if (twice) throw heading.error(`two columns are named "${twice}"`);

  const claim = new ClaimBuilder(heading.source);
  const width = (cells: readonly string[]): number => cells.findLastIndex(Boolean) + 1;
  const cellsIn = cellsUnder(heading.text);
  for (const line of rows) {
    const cells = cellsIn(line.text);
    if (width(cells) > names.length) {
      throw line.error(
        `this row has ${width(cells)} columns and the heading ${names.length}. Use semicolons if numbers have decimal commas`,
      );
    }
    claim.addCenter(
      line,
      axes.map((column) => cells[column]),
    );
    if (radius >= 0) claim.addRadius(line, cells[radius]);
  }
  // The apostrophe keeps a spreadsheet from taking a speed for a formula.
  const label = (name: string): string | undefined =>
    rows
      .map((line) => cellsIn(line.text)[names.indexOf(name.toLowerCase())])
      .find(Boolean)
      ?.replace(/^'/, "");
  return claim.build(labelsFrom((name) => (names.includes(name.toLowerCase()) ? label(name) : undefined)));
}
