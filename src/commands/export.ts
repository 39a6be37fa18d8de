import { keepingContainer } from "../claims/given.js";
import type { ExportedPacking, FigureFormat } from "../formats/packings/exported.js";
import { exported } from "../formats/packings/stored.js";
import { InputError } from "../input/input-error.js";
import { field, message } from "../input/message.js";
import { EXPORT, EXPORT_FIGURE } from "../options/commands/rows.js";
import type { RowOptions } from "../options/options.js";
import type { PackingSource } from "../options/packing.js";
import { type Parsed, parseOptions } from "../options/schema.js";
import type { FigureOptions } from "../render/figure.js";
import { writeStored } from "../render/write-stored.js";
import { casesOf, type StoredCases } from "../resolve/cases.js";
import { withRows } from "../resolve/rows.js";
import { drawGiven } from "./draw-given.js";

/** Which stored packings to export. It needs `container` or `campaign`. */
export interface ExportOptions extends RowOptions {}

/** The outcome of `exportPackings`. */
export interface ExportResult {
  /** The best-known packing of each case that has one. There is at least one. */
  readonly packings: ExportedPacking[];
  /** Whether the options name exactly one case. */
  readonly single: boolean;
}

/** The case to draw, and how the picture looks. */
export interface FigureExportOptions extends ExportOptions, FigureOptions {
  /** By default, svg. */
  readonly format?: FigureFormat;
  /** Draws this in place of a stored case: anything that `verify` takes, such as a bed. */
  readonly packing?: PackingSource;
}

/** The cases that options name and that have a packing, and whether the options name exactly one. */
export async function readCases(options: Parsed<typeof EXPORT>): Promise<StoredCases> {
  if ((options.container ?? options.campaign) === undefined) {
    throw new InputError(
      message`An export needs ${field("container")}, as in ${field("container", "sphere")}, or ${field("campaign")}.`,
    );
  }
  return withRows(options, (chosen, store) => casesOf(chosen, store, options.only));
}

/**
 * Reads the best-known packings of several cases, with their centers.
 *
 * @param options - The problems and the values of n.
 * @returns The packing of each case that has one.
 * @throws `InputError` if an option is invalid, or none of the cases has a packing.
 * @example
 * ```ts
 * const { packings } = await exportPackings({ container: "cube", n: "2..50" });
 * ```
 */
export async function exportPackings(options: ExportOptions): Promise<ExportResult> {
  const { cases, single } = await readCases(parseOptions(EXPORT, options));
  return {
    packings: cases.map(({ problem, packing }) => keepingContainer(exported(problem, packing), problem.container)),
    single,
  };
}

/**
 * Reads the best-known packing of one case, with its centers.
 *
 * @param options - One problem and one n.
 * @returns The packing, which `writePacking` turns into a file.
 * @throws `InputError` if an option is invalid, the options name several cases, or the case has no packing.
 * @example
 * ```ts
 * const { radius, centers } = await exportPacking({ container: "sphere", n: 13 });
 * ```
 */
export async function exportPacking(options: ExportOptions): Promise<ExportedPacking> {
  const { packings, single } = await exportPackings(options);
  if (!single) throw new InputError("exportPacking takes one container and one n. For more, use exportPackings.");
  return packings[0];
}

/**
 * Draws the best-known packing of one case, or a packing that you give.
 *
 * @param input - One problem and one n, or a packing, and how the picture looks.
 * @returns The text of an SVG file, of an HTML page with a viewer or, in the plane, of a DXF file.
 * @throws `InputError` if an option is invalid, the options name several cases, or the case has no packing.
 * @example
 * ```ts
 * await writeFile("figure.svg", await exportFigure({ container: "sphere", n: 100, cut: "x" }));
 * ```
 */
export async function exportFigure(input: FigureExportOptions): Promise<string> {
  const { format = "svg", packing, ...values } = parseOptions(EXPORT_FIGURE, input);
  if (packing !== undefined) return drawGiven(packing, format, values);
  const { cases, single } = await readCases(values);
  if (!single) throw new InputError("exportFigure takes one container and one n.");
  return writeStored(cases[0].problem, cases[0].packing, format, values);
}
