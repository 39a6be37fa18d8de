import type { FigureFormat } from "../formats/packings/exported.js";
import { type BedToDraw, factsOfBed, sceneOfBed } from "./bed-scene.js";
import { appearanceOf, checkFigure, type FigureOptions, writeFigure } from "./figure.js";
import { writeDxf } from "./plan/dxf.js";
import { planOf } from "./plan/plan.js";
import { writePlanSvg } from "./plan/svg.js";
import { isFlat } from "./scene.js";

/**
 * The text of a picture of a packing that is not stored, with any number of balls. By default, unequal balls are colored
 * by size and equal ones are plain. In the plane, an SVG is a plan to scale, as a DXF is.
 */
export function drawBalls(bed: BedToDraw, format: FigureFormat, options: FigureOptions = {}): string {
  checkFigure(bed, format, options);
  const facts = factsOfBed(bed);
  const appearance = appearanceOf(options, facts);
  if (format === "dxf") return writeDxf(planOf(bed.container, bed), appearance.labels);
  if (format === "svg" && isFlat({ facts })) return writePlanSvg(planOf(bed.container, bed), facts, appearance);
  const color = options.color ?? (bed.radii[0] < bed.radii[bed.radii.length - 1] ? "size" : "plain");
  return writeFigure(sceneOfBed(bed, appearance), format, { ...options, color });
}
