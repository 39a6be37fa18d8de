// The command and the dashboard's page both draw with this, so nothing in this folder may need Node.

import { listKeys } from "../campaign/campaign.js";
import { InputError } from "../input/input-error.js";
import { field, message } from "../input/message.js";
import type { ComparedRow } from "../problem/results.js";
import { drawCurves } from "./curves.js";
import { drawHeatMap } from "./heat-map.js";
import { CASE_QUANTITIES, type Quantities, type Quantity } from "./quantity.js";
import { pointsOf, type Spot, svgDocument } from "./svg.js";
import { type PlottedRow, type Study, studyOf } from "./variables.js";

/** What a plot shows. Each axis names a parameter, a length of the container, or a numeric field of the rows. */
export interface PlotAxes {
  /** By default, n or the parameter with the most values. */
  readonly x?: string;
  /** By default, the radius along n, and else the density. In a heat map, the other parameter or n. */
  readonly y?: string;
  /** What the colors of a heat map show. If `y` is a parameter or n, the default is the density. */
  readonly z?: string;
  /** In millimeters. The default is 85, one column of a journal. */
  readonly width?: number | string;
}

const COLUMN_WIDTH = 85;

/** The rows as an SVG figure. It throws an `InputError` if they do not fit into one picture. */
export function drawPlot(rows: readonly ComparedRow[], axes: PlotAxes = {}): string {
  if (rows.length === 0) {
    throw new InputError("No stored packing matches, so there is nothing to plot. `status` lists the campaigns.");
  }
  return figureOf(studyOf(rows), axes).svg;
}

export interface Figure<Row = ComparedRow> {
  readonly svg: string;
  readonly spots: readonly Spot<Row>[];
}

/** The same figure, with the place of each row in it. */
export function figureOf(study: Study, axes: PlotAxes): Figure {
  return figureWith(CASE_QUANTITIES, study, axes);
}

/** The figure of any kind of rows. */
export function figureWith<Row extends PlottedRow>(
  quantities: Quantities<Row>,
  study: Study<Row>,
  axes: PlotAxes,
): Figure<Row> {
  const named = (option: string, name: string): Quantity<Row> => quantities.named(study.rows, name, option);
  const givenY = axes.y === undefined ? undefined : named("y", axes.y);
  const x = named("x", axes.x ?? study.variables.find((name) => name !== givenY?.name) ?? "n");
  const isHeatMap = axes.z !== undefined || (givenY !== undefined && [x, givenY].every(({ title }) => !title));
  const byDefault = isHeatMap
    ? study.variables.find((name) => name !== x.name)
    : quantities.usualResult(study.rows, x.name);
  const y = givenY ?? (byDefault === undefined ? undefined : named("y", byDefault));
  if (!y || (isHeatMap && (x.title || y.title || x.name === y.name))) {
    throw new InputError(
      message`A heat map needs two parameters, or one and n, as ${field("x")} and ${field("y")}. In these rows, what varies is: ${study.variables.join(", ") || "nothing"}. For curves, leave out ${field("z")}, and give a result such as ${field("y", quantities.usualResult(study.rows))}.`,
    );
  }
  const z = isHeatMap ? named("z", axes.z ?? quantities.usualResult(study.rows)) : undefined;

  const width = pointsOf(Number(axes.width ?? COLUMN_WIDTH));
  const drawing = z ? drawHeatMap(study, x, y, z, width) : drawCurves(study, x, y, width);
  const title = z ? `${z.title ?? z.name} against ${x.name} and ${y.name}` : `${y.title ?? y.name} against ${x.name}`;
  const drawn = study.rows.filter((row) => [x, y, z ?? y].every(({ of }) => of(row) !== undefined));
  const problems = listKeys([...new Set(drawn.map(({ problem }) => problem))]);
  const svg = svgDocument(
    width,
    drawing,
    title,
    `Rows with values: ${drawn.length} of ${study.rows.length}. Problems: ${problems}.`,
  );
  return { svg, spots: drawing.spots };
}
