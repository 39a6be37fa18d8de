import { type ExportFormat, isFigureFormat } from "../formats/packings/exported.js";
import { exported } from "../formats/packings/stored.js";
import { writePacking } from "../formats/packings/write.js";
import type { Problem } from "../problem/problem.js";
import type { BestPacking } from "../problem/results.js";
import { relativeSizes } from "../problem/sizes.js";
import { sceneOf } from "./build-scene.js";
import { drawBalls } from "./draw-balls.js";
import { appearanceOf, type FigureOptions, writeFigure } from "./figure.js";
import { MOST_DRAWN } from "./slab.js";

/** A slab of a packing shows as contacts the gaps that are under this share of the radii. */
const CONTACT_TOLERANCE = 1e-7;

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
  const { container, speed, sizes } = problem;
  const { centers, radius } = packing;
  if (centers.length / 3 > MOST_DRAWN && !speed) {
    const radii = relativeSizes(sizes, centers.length / 3).map((size) => size * radius);
    const facts = { ...packing, sizes: sizes?.key };
    return drawBalls({ container, centers, radii, facts, contactTolerance: CONTACT_TOLERANCE }, format, options);
  }
  return writeFigure(sceneOf(problem, packing), format, options);
}
