import { type ExportedPacking, type ExportFormat, isFigureFormat } from "../formats/packings/exported.js";
import { exported } from "../formats/packings/stored.js";
import { writePacking } from "../formats/packings/write.js";
import { fixedCount } from "../problem/placement.js";
import { relativeSizes } from "../problem/sizes.js";
import { spacingAt } from "../problem/spacing.js";
import { DEFAULT_APPEARANCE } from "../render/appearance.js";
import { type BedToDraw, sceneOfBed } from "../render/bed-scene.js";
import { drawBalls } from "../render/draw-balls.js";
import type { PictureOptions } from "../render/figure.js";
import type { Scene } from "../render/scene.js";
import { type Balls, CONTACT_GAP, measured } from "./answer.js";

function toDraw(balls: Balls): BedToDraw {
  const { problem, centers } = balls;
  const packing = measured(balls);
  const radii = relativeSizes(problem.sizes, centers.length / 3).map((size) => size * packing.radius);
  const facts = { ...packing, sizes: problem.sizes?.key };
  const spacing = spacingAt(problem, packing.radius);
  return {
    container: problem.container,
    centers,
    radii,
    facts,
    contactTolerance: CONTACT_GAP,
    ...spacing,
    walls: problem.walls,
    fixed: fixedCount(problem),
  };
}

/** What a viewer shows of an answer. */
export function sceneOfBalls(balls: Balls): Scene {
  return sceneOfBed(toDraw(balls), DEFAULT_APPEARANCE);
}

export function packingOf(balls: Balls): ExportedPacking {
  return exported(balls.problem, measured(balls));
}

/** The text of a file of any format. */
export function writeBalls(balls: Balls, format: ExportFormat, look: PictureOptions = {}): string {
  if (isFigureFormat(format)) return drawBalls(toDraw(balls), format, look);
  return writePacking(packingOf(balls), format);
}
