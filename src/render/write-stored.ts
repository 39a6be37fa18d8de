import { type ExportFormat, isFigureFormat } from "../formats/packings/exported.js";
import { exported } from "../formats/packings/stored.js";
import { writePacking } from "../formats/packings/write.js";
import type { Problem } from "../problem/problem.js";
import type { BestPacking } from "../problem/results.js";
import { relativeSizes } from "../problem/sizes.js";
import { sceneOf } from "./build-scene.js";
import { checkFigure, type ViewerOptions, writeFigure } from "./figure.js";
import { writeDxf } from "./plan/dxf.js";
import { planOf } from "./plan/plan.js";

/** How a picture looks, and whom a pck file credits. */
export type FileOptions = ViewerOptions & { readonly author?: string };

/** The text of a file of any format. */
export function writeStored(
  problem: Problem,
  packing: BestPacking,
  format: ExportFormat,
  options: FileOptions = {},
): string {
  if (!isFigureFormat(format)) return writePacking(exported(problem, packing), format, options.author);
  checkFigure(problem, format, options);
  if (format !== "dxf") return writeFigure(sceneOf(problem, packing), format, options);
  const { centers, radius } = packing;
  const radii = relativeSizes(problem.sizes, centers.length / 3).map((size) => size * radius);
  return writeDxf(planOf(problem.container, { centers, radii }), Boolean(options.labels));
}
