import { findTypo } from "../../input/input-error.js";
import type { ReadAs } from "../../options/read-as.js";
import type { Column } from "../tables/columns.js";
import type { Row } from "../tables/layout.js";
import type { Table } from "../tables/table.js";
import { writeCsv } from "../tables/write.js";
import { ballLines, sizeColumnsOf } from "./ball-lines.js";
import { type Claim, ClaimBuilder } from "./claim.js";
import { centersTableOf } from "./columns.js";
import type { ExportedPacking } from "./exported.js";
import { LABELS, type Labels, labelsFrom, labelsIn, neededLabels } from "./labels.js";

/** Any labels are further columns, filled in the first row. */
export function writeBallsCsv(packing: ExportedPacking): string {
  const [labels, sizes] = [neededLabels(packing), sizeColumnsOf(packing)];
  const empty = ",".repeat(Object.keys(labels).length);
  const rows = ballLines(packing, (center, _, ball) => {
    const numbers = [...center, ...sizes.map(({ of }) => of(ball))];
    return ball === 0 ? writeCsv([[...numbers, ...Object.values(labels)]]).slice(0, -1) : numbers.join() + empty;
  });
  return writeCsv([["x", "y", "z", ...sizes.map(({ name }) => name), ...Object.keys(labels)]]) + rows;
}

/** The column of each label, if it has one. */
function labelColumnsOf(table: Table): (Column | undefined)[] {
  const names = table.all.map(({ title }) => title.toLowerCase());
  // A column "size" describes one ball, and is no typo for "sizes".
  const typo = findTypo(names, ["container", "speed"]);
  if (typo) throw table.layout.heading?.error(`the column ${typo}`);
  // Other programs write each ball's speed in that column, and ours names the container beside it.
  const isLabel = (name: string, { isStated, index }: Column): boolean =>
    !isStated &&
    names[index] === name.toLowerCase() &&
    (name !== "speed" || names.includes("container") || !/^[\d.,e+-]+$/i.test(table.layout.first?.[1][index] ?? ""));
  const columns = LABELS.map((name) => table.all.find((column) => isLabel(name, column)));
  for (const column of columns) if (column) column.meaning = "ignore";
  return columns;
}

/** Adds the balls of a table to a claim, and gives the labels in its columns. `check` sees each row first. */
function addBalls(claim: ClaimBuilder, table: Table, check?: (row: Row) => void): Labels {
  const labelColumns = labelColumnsOf(table);
  const axes = table.require("x", "y", "z");
  const [size] = table.with("travel-time", "radius", "diameter");
  const read = size ? [...axes, size] : axes;
  const texts: (string | undefined)[] = [];
  for (const row of table.rows(read, !size)) {
    const [line, cells] = row;
    check?.(row);
    claim.addCenter(
      line,
      axes.map((column) => table.lengthIn(row, column)),
    );
    if (size?.meaning === "radius") claim.addRadius(line, table.lengthIn(row, size));
    else if (size?.meaning === "diameter") claim.addDiameter(line, table.lengthIn(row, size));
    else if (size) claim.addTravelTime(line, cells[size.index]);
    for (const [label, column] of labelColumns.entries()) if (column) texts[label] ||= cells[column.index];
  }
  table.noteIgnored([...read, ...table.with("radius"), ...labelColumns]);
  // The apostrophe keeps a spreadsheet from taking a speed for a formula.
  return labelsFrom((name) => texts[LABELS.indexOf(name)]?.replace(/^'/, ""));
}

/**
 * Reads a table of centers. Above it may stand one line of numbers: the radius (pck and Packomania), the number of
 * balls and the cube's edge (Lai and others), or the number alone.
 */
export function parseRows(text: string, source: string, readAs?: ReadAs): Claim {
  const { table, head, above, container, checkIndex } = centersTableOf(text, source, readAs);
  const claim = new ClaimBuilder(source);
  const own = table.layout.first && addBalls(claim, table, checkIndex);
  const labels = { ...labelsIn(above.map((line) => line.text).join(" ")), ...own };
  const implied = container ? { container, ...labels } : labels;
  if (!head) return claim.build(implied);
  const [line, [first, edge]] = head;
  if (edge !== undefined) {
    claim.expect(line.wholeNumberIn(first, "the number of balls"), line);
    claim.stateRadius(line, "1");
    return claim.build({ container: `cube:edge=${claim.containerLength(line, edge)}` }, "cube");
  }
  const count = claim.centers.length;
  if (count > 1 && first === String(count)) return claim.build(labels);
  claim.stateRadius(line, first);
  return claim.build(implied);
}
