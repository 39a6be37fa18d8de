import { groups, max, pairs, rollup, sort } from "d3-array";
import { InputError } from "../input/input-error.js";
import { field, message } from "../input/message.js";
import { type Axis, axisOf, needsLogAxis } from "./axis.js";
import { colorAt, frameOf } from "./frame.js";
import type { Quantity } from "./quantity.js";
import { type DrawnRows, group, rectangle, rounded, type Spot } from "./svg.js";
import { labelOf, type PlottedRow, type Study } from "./variables.js";

/** The cells along one axis. */
interface Bands {
  readonly axis: Axis;
  /** Where the cells of a value begin and end. A value that is off the grid has none. */
  readonly edges: ReadonlyMap<number, readonly [number, number]>;
}

/** A cell for each row of the grid, which stays white if the row is missing, and a dot for each row between cells. */
export function drawHeatMap<Row extends PlottedRow>(
  study: Study<Row>,
  x: Quantity<Row>,
  y: Quantity<Row>,
  z: Quantity<Row>,
  width: number,
): DrawnRows<Row> {
  const placed = study.rows.filter((row) => x.of(row) !== undefined && y.of(row) !== undefined);
  checkOneValueEach(study, placed, x, y);
  const cells = placed.flatMap((row) => {
    const value = z.of(row);
    return value === undefined ? [] : { row, across: Number(x.of(row)), upward: Number(y.of(row)), value };
  });
  if (cells.length === 0) throw new InputError(`No row has ${x.name}, ${y.name} and ${z.name}. Choose other axes.`);
  const [columns, lines] = [bandsOf(x, placed), bandsOf(y, placed)];
  const colors = axisOf(
    z,
    cells.map(({ value }) => value),
  );
  const frame = frameOf(width, columns.axis, lines.axis, colors);

  const paths: { color: string; path: string }[] = [];
  const dots: string[] = [];
  const spots: Spot<Row>[] = [];
  for (const { row, across, upward, value } of cells) {
    const [column, line] = [columns.edges.get(across), lines.edges.get(upward)];
    const color = colorAt(colors.shareOf(value));
    const spot = { row, x: frame.x(across), y: frame.y(upward) };
    if (column && line) {
      const [[left, right], [bottom, top]] = [column.map(frame.x), line.map(frame.y)];
      const cell = { left, right, top, bottom };
      paths.push({ color, path: rectangle(cell) });
      spots.push({ ...spot, cell });
    } else {
      const center = `cx="${rounded(spot.x)}" cy="${rounded(spot.y)}"`;
      spots.push(spot);
      dots.push(`<circle ${center} r="1.6" fill="${color}" stroke="#000" stroke-width="0.25"/>`);
    }
  }
  const areas = groups(paths, ({ color }) => color).map(
    ([color, own]) =>
      `<path d="${own.map(({ path }) => path).join("")}" fill="${color}" shape-rendering="crispEdges"/>`,
  );
  return { height: frame.bottom, elements: [group("cells", [...areas, ...dots]), ...frame.elements], spots };
}

function checkOneValueEach<Row extends PlottedRow>(
  study: Study<Row>,
  rows: readonly Row[],
  x: Quantity<Row>,
  y: Quantity<Row>,
): void {
  const others = study.variables.filter((name) => name !== x.name && name !== y.name);
  const seen = new Map<string, Row>();
  for (const row of rows) {
    const cell = `${x.name} = ${x.of(row)}, ${y.name} = ${y.of(row)}`;
    const other = seen.get(cell) ?? row;
    seen.set(cell, row);
    if (other.problem === row.problem && other.n === row.n) continue;
    throw new InputError(
      message`A heat map has one value in each cell, but ${cell} has one for ${labelOf(other, study, others)} and one for ${labelOf(row, study, others)}. Choose fewer rows with ${field("n")}, ${field("container")} or ${field("params")}.`,
    );
  }
}

/** `--maximize` adds a few rows between those of its first grid. Their values would cut the cells into stripes. */
function gridValues(values: readonly number[]): number[] {
  const uses = rollup(
    values,
    (same) => same.length,
    (value) => value,
  );
  const all = sort(uses.keys());
  const steps = pairs(all, (a, b) => b - a);
  if (steps.every((step) => Math.abs(step / steps[0] - 1) < 1e-6)) return all;
  const most = Number(max(uses.values()));
  return all.filter((value) => Number(uses.get(value)) > most / 2);
}

/** Neighboring cells meet halfway between their values. */
function bandsOf<Row extends PlottedRow>(quantity: Quantity<Row>, rows: readonly Row[]): Bands {
  const values = rows.map((row) => Number(quantity.of(row)));
  const grid = gridValues(values);
  const isLogarithmic = needsLogAxis(values);
  const [forth, back] = isLogarithmic ? [Math.log, Math.exp] : [Number, Number];
  const places = grid.map((value) => forth(value));
  const edges = new Map(
    places.map((place, i) => {
      const before = place - places[i - 1] || places[i + 1] - place || Math.abs(place) / 10 || 1;
      const after = places[i + 1] - place || before;
      return [grid[i], [back(place - before / 2), back(place + after / 2)] as const];
    }),
  );
  const areWhole = values.every(Number.isInteger);
  return { edges, axis: axisOf(quantity, [...values, ...[...edges.values()].flat()], { isLogarithmic, areWhole }) };
}
