import { type ExportFormat, isFigureFormat } from "../formats/packings/exported.js";
import { exported } from "../formats/packings/stored.js";
import { writePacking } from "../formats/packings/write.js";
import { relativeSizes } from "../problem/sizes.js";
import { spacingAt } from "../problem/spacing.js";
import { drawBalls } from "../render/draw-balls.js";
import type { PictureOptions } from "../render/figure.js";
import { type Balls, CONTACT_GAP, measured } from "./answer.js";

/** The content of a file of any format. */
export function writeBalls(balls: Balls, format: ExportFormat, look: PictureOptions = {}): string {
  const { problem, centers } = balls;
  const packing = measured(balls);
  if (!isFigureFormat(format)) return writePacking(exported(problem, packing), format);
  const radii = relativeSizes(problem.sizes, centers.length / 3).map((size) => size * packing.radius);
  const facts = { ...packing, sizes: problem.sizes?.key };
  const spacing = spacingAt(problem, packing.radius);
  return drawBalls(
    { container: problem.container, centers, radii, facts, contactTolerance: CONTACT_GAP, ...spacing },
    format,
    look,
  );
}
