import type { Bed } from "../fill/bed.js";
import type { BedRow } from "../fill/ensemble/row.js";
import { PLOT } from "../options/commands/rows.js";
import type { RowOptions } from "../options/options.js";
import { parseOptions } from "../options/schema.js";
import { drawPlot, type PlotAxes } from "../plot/draw.js";
import { withRows } from "../resolve/rows.js";

/** The options of `plot`: which rows, and what the axes show. */
export interface PlotOptions extends RowOptions, PlotAxes {
  /** Draws these in place of stored rows: what `fill` returned, a file with its JSON, or the folder that it wrote. */
  readonly beds?: string | Bed | readonly BedRow[];
}

/**
 * Draws rows of the table as curves or as a heat map, for a paper.
 *
 * @param options - Which cases to draw, and what the axes show.
 * @returns The text of an SVG file.
 * @throws `InputError` if an option is invalid, no row matches, or the rows do not fit into one picture.
 * @example
 * ```ts
 * writeFileSync("figure.svg", await plot({ campaign: "cans", x: "h", y: "density" }));
 * ```
 */
export async function plot(options: PlotOptions = {}): Promise<string> {
  const values = parseOptions(PLOT, options);
  if (values.beds !== undefined) return (await import("../fill/ensemble/plot.js")).plotBeds(values.beds, values);
  return withRows(values, ({ rows }) => drawPlot(rows, values));
}
