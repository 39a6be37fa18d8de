import { type ExportFormat, isFigureFormat } from "../formats/packings/exported.js";
import { exported } from "../formats/packings/stored.js";
import { writePacking } from "../formats/packings/write.js";
import type { Problem } from "../problem/problem.js";
import type { BestPacking } from "../problem/results.js";
import { sceneOf } from "./build-scene.js";
import { appearanceOf, type FigureOptions, writeFigure } from "./figure.js";

/** How a picture looks, and whom a pck file credits. */
export type FileOptions = FigureOptions & { readonly author?: string };

/** The text of a file of any format. */
export function writeStored(
  problem: Problem,
  packing: BestPacking,
  format: ExportFormat,
  options: FileOptions = {},
): string {
  if (!isFigureFormat(format)) return writePacking(exported(problem, packing), format, options.author);
  // Validate the options before building the scene, which can be slow.
  appearanceOf(options);
  return writeFigure(sceneOf(problem, packing), format, options);
}
