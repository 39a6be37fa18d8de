// What samples cannot tell about a speed: its bounds over a box, and whether it has features between the samples.

import { type Bounds, boundsAround, cornersOfBounds, middleOf } from "../../geometry/bounds.js";
import type { Container } from "../../geometry/container.js";
import { add, length, scale, subtract, type Vector } from "../../geometry/vector.js";
import { wallDistance } from "../../geometry/wall-distance.js";
import { programOf } from "../program.js";
import type { Speed } from "../speed.js";
import { fieldRange, isFieldSmooth } from "./field.js";
import { evaluate, type Interval } from "./interval.js";
import { MeanValueArithmetic } from "./mean-value.js";
import { smoothnessOver } from "./smoothness.js";

/** Creases that share a cube with this side, in steps, are too close for a lattice to tell apart. */
const FOLD_SIDE = 2;
/** The bounds over a cube with this side, in steps, are final. */
const LEAST_SIDE = 0.5;
/** Cubes overlap, so that a crease on a face lies within a cube. */
const OVERLAP = 1.02;

const OCTANTS = cornersOfBounds({ min: [-1, -1, -1], max: [1, 1, 1] });
const QUADRANTS = OCTANTS.slice(0, 4).map(([x, y]): Vector => [x, y, 0]);

export function speedRange(speed: Speed, box: Bounds): Interval {
  if (speed.kind === "field") return fieldRange(speed, box);
  return evaluate(programOf(speed), new MeanValueArithmetic(box)).range;
}

export function cubeAround(center: Vector, side: number): Bounds {
  return boundsAround(center, [side / 2, side / 2, side / 2]);
}

function smoothnessOf(speed: Speed, box: Bounds, step: number): ReturnType<typeof smoothnessOver> {
  if (speed.kind === "field") return isFieldSmooth(speed, box, step) ? "smooth" : "unknown";
  return smoothnessOver(programOf(speed), box, step);
}

/** A part of a container: the points within `radius` of `center`. */
export interface Region {
  readonly container: Container;
  readonly center: Vector;
  readonly radius: number;
}

export function wholeOf(container: Container): Region {
  const center = middleOf(container.bounds);
  return { container, center, radius: length(subtract(container.bounds.max, center)) };
}

/**
 * Whether a lattice with this step sees every feature of a speed in a region, so that no channel, sheet, barrier or gap
 * lies between its nodes. Cubes are divided until their bounds prove that, or until they are smaller than a step.
 */
export function isResolved(speed: Speed, { container, center, radius }: Region, step: number): boolean {
  const parts = container.dimension === 2 ? QUADRANTS : OCTANTS;
  const holdsIn = (middle: Vector, side: number): boolean => {
    const reach = (Math.sqrt(3) / 2) * side;
    if (length(subtract(middle, center)) > radius + reach) return true;
    const smoothness = smoothnessOf(speed, cubeAround(middle, OVERLAP * side), step);
    if (smoothness === "smooth" || container.walls.some((wall) => wallDistance(wall, middle) < -reach)) return true;
    if (side <= (smoothness === "folded" ? FOLD_SIDE : LEAST_SIDE) * step) return false;
    return parts.every((octant) => holdsIn(add(middle, scale(octant, side / 4)), side / 2));
  };
  return holdsIn(center, step * 2 ** Math.ceil(Math.log2((2 * radius) / step)));
}
