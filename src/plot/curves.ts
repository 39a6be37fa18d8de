import { greatest, groups, least, max, sort } from "d3-array";
import { InputError } from "../input/input-error.js";
import { field, message } from "../input/message.js";
import { axisOf, needsLogAxis } from "./axis.js";
import { colorAt, frameOf } from "./frame.js";
import { type LegendEntry, legendOf } from "./legend.js";
import { line, MARKER_RADIUS, marker, PENS, type Pen, type Point, REFERENCE_PEN } from "./pens.js";
import type { Quantity } from "./quantity.js";
import { type DrawnRows, group, type Spot } from "./svg.js";
import { labelOf, type PlottedRow, type Study } from "./variables.js";

/** More curves than there are pens are told apart by a color bar, up to this number. */
export const MOST_CURVES = 100;
const PADDING = 0.04;
/** No printer shows detail that is finer than this, in points. */
const RESOLUTION = 0.25;
/** Markers shrink to this radius as their curve gets more points. Beyond that, only a few are drawn. */
const LEAST_MARKER = 0.8;
const FEW_MARKERS = 8;
/** The width of its line, and half that of its caps. */
const ERROR_BAR = { width: 0.5, cap: 2 };

/** One curve for each combination of the variables that are not on the horizontal axis. */
export function drawCurves<Row extends PlottedRow>(
  study: Study<Row>,
  x: Quantity<Row>,
  y: Quantity<Row>,
  width: number,
): DrawnRows<Row> {
  const { variables } = study;
  // Against a result such as the density, rows have no order, so their points are not joined.
  const hasLines = x.title === undefined;
  const rows = study.rows.filter((row) => x.of(row) !== undefined);
  const without = (along?: string): string[] => variables.filter((name) => name !== along);
  // A length of the container may follow from a parameter. Then curves run along that one.
  const movesAlongX = (name: string): boolean =>
    new Set(rows.map((row) => `${x.of(row)} ${labelOf(row, study, without(name))}`)).size === rows.length;
  const others = without(variables.includes(x.name) ? x.name : hasLines ? variables.find(movesAlongX) : variables[0]);
  const series = groups(rows, (row) => labelOf(row, study, others))
    .map(([label, own]) => ({ label, rows: sort(own, x.of) }))
    .filter((curve) => curve.rows.some((row) => y.of(row) !== undefined));
  if (series.length === 0) throw new InputError(`No row has both ${x.name} and ${y.name}. Choose other axes.`);

  const shade = series.length > PENS.length ? shadeOf(study, others, series.length) : undefined;
  const colors = shade && axisOf(shade, valuesOf(rows, shade.of));
  const referenceOf = (row: Row): number | undefined =>
    y.name === "radius" && hasLines ? (row.reference ?? undefined) : undefined;
  const barOf = (row: Row): number[] => {
    const spread = y.spreadOf?.(row);
    return spread ? [-spread, spread].map((offset) => Number(y.of(row)) + offset) : [];
  };
  const [xs, references] = [valuesOf(rows, x.of), valuesOf(rows, referenceOf)];
  const across = axisOf(x, xs, { padding: PADDING, isLogarithmic: needsLogAxis(xs) });
  const frame = frameOf(
    width,
    across,
    axisOf(y, [...valuesOf(rows, y.of), ...references, ...rows.flatMap(barOf)], { padding: PADDING }),
    colors,
  );
  const pointOf = (row: Row, height: Quantity<Row>["of"]): Point | undefined => {
    const value = height(row);
    return value === undefined ? undefined : [frame.x(Number(x.of(row))), frame.y(value)];
  };

  const longest = Number(max(series, (curve) => curve.rows.length));
  const room = (0.45 * (frame.box.right - frame.box.left)) / longest;
  const radius = Math.max(LEAST_MARKER, Math.min(room, shade ? 1.2 : MARKER_RADIUS));
  const marksAll = !hasLines || room >= LEAST_MARKER;
  // An open marker among markers that stand for many rows would say nothing of the others.
  const isOpen = (row: Row): boolean => marksAll && row.settled === false;

  const penOf = (i: number): Pen =>
    colors ? { color: colorAt(colors.shareOf(Number(shade.of(series[i].rows[0])))) } : PENS[i];
  const spots: Spot<Row>[] = [];
  const curves = series.map((curve, i) => {
    const points = curve.rows.map((row) => pointOf(row, y.of));
    const step = marksAll ? 1 : Math.ceil(points.length / FEW_MARKERS);
    // Curves that coincide have their few markers at different places.
    const isMarked = (at: number): boolean =>
      marksAll || (!shade && series.length > 1 && at % step === Math.floor((step * (i + 0.5)) / series.length));
    const markers = new Map<string, string>();
    for (const [at, point] of points.entries()) {
      if (!point) continue;
      spots.push({ row: curve.rows[at], x: point[0], y: point[1] });
      if (!isMarked(at)) continue;
      const place = point.map((length) => Math.round(length / (2 * RESOLUTION))).join();
      markers.set(place, marker(point, penOf(i), isOpen(curve.rows[at]), marksAll ? radius : MARKER_RADIUS));
    }
    const bars = curve.rows.flatMap((row) => errorBar(frame.x(Number(x.of(row))), barOf(row).map(frame.y)));
    return group(`series-${i + 1}`, [
      ...(bars.length > 0 ? [line(bars, { color: penOf(i).color, width: ERROR_BAR.width })] : []),
      ...(hasLines ? [line(runsOf(points), penOf(i))] : []),
      ...markers.values(),
    ]);
  });
  const referenceRuns = series.flatMap((curve) => runsOf(curve.rows.map((row) => pointOf(row, referenceOf))));

  const entries: LegendEntry[] = shade
    ? []
    : series.flatMap(({ label }, i) => (label ? { label, pen: PENS[i], hasLine: hasLines, marker: "filled" } : []));
  if (references.length > 0) {
    if (series.length === 1 && entries.length === 0) {
      entries.push({ label: "best found", pen: PENS[0], hasLine: true, marker: "filled" });
    }
    const names = new Set(rows.flatMap((row) => (referenceOf(row) ? (row.referenceName ?? "reference") : [])));
    entries.push({ label: names.size === 1 ? [...names][0] : "best reference", pen: REFERENCE_PEN, hasLine: true });
  }
  if (rows.some((row) => y.of(row) !== undefined && isOpen(row))) {
    const pen = series.length === 1 ? PENS[0] : { color: "#555555" };
    entries.push({ label: "not settled", pen, hasLine: false, marker: "open" });
  }
  const legend = legendOf(entries, width, frame.bottom);
  const reference = references.length > 0 ? [group("reference", [line(referenceRuns, REFERENCE_PEN)])] : [];
  return { height: legend.height, elements: [...reference, ...curves, ...frame.elements, ...legend.elements], spots };
}

/** The line between two heights, and a cap at each. Without heights there is no bar. */
function errorBar(x: number, ends: readonly number[]): Point[][] {
  const caps = ends.map((y) => [-ERROR_BAR.cap, ERROR_BAR.cap].map((offset): Point => [x + offset, y]));
  return ends.length > 0 ? [ends.map((y) => [x, y]), ...caps] : [];
}

function valuesOf<Row extends PlottedRow>(rows: readonly Row[], valueIn: Quantity<Row>["of"]): number[] {
  return rows.flatMap((row) => valueIn(row) ?? []);
}

/** The one variable that many curves differ in. */
function shadeOf<Row extends PlottedRow>(study: Study<Row>, others: readonly string[], count: number): Quantity<Row> {
  const differInOne = others.length === 1 && !study.kindOf;
  const [name] = others;
  if (differInOne && count <= MOST_CURVES) return { name, of: (row) => (name === "n" ? row.n : row.params?.[name]) };
  const differences = [...(study.kindOf ? ["problem"] : []), ...others].join(" and ");
  const heatMap = differInOne ? message`, or draw a heat map with ${field("z", "density")}` : "";
  throw new InputError(
    message`The plot would have ${count} curves, one for each ${differences}, and only ${differInOne ? MOST_CURVES : PENS.length} can be told apart. Choose fewer rows with ${field("n")}, ${field("container")} or ${field("campaign")}${heatMap}.`,
  );
}

/**
 * The parts of a curve between its missing values. Of the points that fall on one printed dot's width, the first, the
 * last, the highest and the lowest give the same picture as all of them (the M4 method).
 */
function runsOf(points: readonly (Point | undefined)[]): Point[][] {
  const runs: Point[][] = [[]];
  for (const point of points) {
    if (point) runs[runs.length - 1].push(point);
    else if (runs[runs.length - 1].length > 0) runs.push([]);
  }
  return runs
    .filter((run) => run.length > 0)
    .map((run) =>
      groups(run, ([x]) => Math.floor(x / RESOLUTION)).flatMap(([, close]) => {
        const kept = [close[0], least(close, ([, y]) => y), greatest(close, ([, y]) => y), close.at(-1)];
        return close.filter((point) => kept.includes(point));
      }),
    );
}
