import { AXIS_NAMES } from "../../geometry/space.js";
import { findTypo } from "../../input/input-error.js";
import type { ReadAs } from "../../options/read-as.js";
import type { Column } from "../tables/columns.js";
import type { Table } from "../tables/table.js";
import { writeCsv } from "../tables/write.js";
import { coordinateLines, sizeColumnsOf } from "./ball-lines.js";
import { type Claim, ClaimBuilder } from "./claim.js";
import { type CentersTable, centersTableOf } from "./columns.js";
import type { ExportedPacking } from "./exported.js";
import { LABELS, type Labels, labelsFrom, labelsIn, neededLabels } from "./labels.js";

/** Any labels are further columns, filled in the first row. */
export function writeBallsCsv(packing: ExportedPacking): string {
  const [labels, sizes] = [neededLabels(packing), sizeColumnsOf(packing)];
  const empty = ",".repeat(Object.keys(labels).length);
  const rows = coordinateLines(packing, (center, _, ball) => {
    const numbers = [...center, ...sizes.map(({ of }) => of(ball))];
    return ball === 0 ? writeCsv([[...numbers, ...Object.values(labels)]]).slice(0, -1) : numbers.join() + empty;
  });
  const axes = AXIS_NAMES.slice(0, packing.dimension);
  return writeCsv([[...axes, ...sizes.map(({ name }) => name), ...Object.keys(labels)]]) + rows;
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
    (name !== "fixed" || names.includes("container")) &&
    (name !== "speed" || names.includes("container") || !/^[\d.,e+-]+$/i.test(table.layout.first?.[1][index] ?? ""));
  const columns = LABELS.map((name) => table.all.find((column) => isLabel(name, column)));
  for (const column of columns) if (column) column.meaning = "ignore";
  return columns;
}

/** Adds the balls of a table to a claim, and gives the labels in its columns. */
function addBalls(claim: ClaimBuilder, { table, lacksZ, checkIndex }: CentersTable): Labels {
  const labelColumns = labelColumnsOf(table);
  const axes = table.require(...AXIS_NAMES.slice(0, lacksZ ? 2 : 3));
  const [size] = table.with("travel-time", "radius", "diameter");
  const read = size ? [...axes, size] : axes;
  const texts: (string | undefined)[] = [];
  for (const row of table.rows(read, !size)) {
    const [line, cells] = row;
    checkIndex?.(row);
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
  return labelsFrom((name) => (name === "dimension" ? undefined : texts[LABELS.indexOf(name)]?.replace(/^'/, "")));
}

/**
 * Reads a table of centers. Above it may stand one line of numbers: the radius (pck and Packomania), the number of
 * balls and the edge of the cube or square (Lai and others), or the number alone.
 */
export function parseRows(text: string, source: string, readAs?: ReadAs, dimension?: 2 | 3): Claim {
  const found = centersTableOf(text, source, readAs, dimension);
  const { table, head, above, container, lacksZ } = found;
  const claim = new ClaimBuilder(source, { lacksZ });
  const own = table.layout.first && addBalls(claim, found);
  const labels = { ...labelsIn(above.map((line) => line.text).join(" ")), ...own };
  const implied = container ? { container, ...labels } : labels;
  if (!head) return claim.build(implied);
  const [line, [first, edge]] = head;
  if (edge !== undefined) {
    claim.expect(line.wholeNumberIn(first, "the number of balls"), line);
    claim.stateRadius(line, "1");
    const shape = lacksZ ? "square" : "cube";
    return claim.build({ container: `${shape}:edge=${claim.containerLength(line, edge)}` }, shape);
  }
  const count = claim.centers.length;
  if (count > 1 && first === String(count)) return claim.build(labels);
  claim.stateRadius(line, first);
  return claim.build(implied);
}
