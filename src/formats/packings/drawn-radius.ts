import type { Space } from "../../geometry/space.js";
import { add, length, normalized, scale, type Vector } from "../../geometry/vector.js";
import { type Sampler, samplerOf } from "../../speed/evaluate.js";
import type { Speed } from "../../speed/speed.js";

const STEPS = 16;

/** Toward the faces, edges and corners of a cube. */
const DIRECTIONS = [-1, 0, 1]
  .flatMap((x, _, steps) => steps.flatMap((y) => steps.map((z): Vector => [x, y, z])))
  .filter((direction) => length(direction) > 0)
  .map(normalized);

/** How far one gets along a straight line in a time, by the classical Runge–Kutta method. */
function reachOf(sample: Sampler, center: Vector, direction: Vector, time: number): number {
  const advance = (distance: number): number => (sample(...add(center, scale(direction, distance)))[0] * time) / STEPS;
  let distance = 0;
  for (let step = 0; step < STEPS; step++) {
    const a = advance(distance);
    const b = advance(distance + a / 2);
    const c = advance(distance + b / 2);
    distance += (a + 2 * b + 2 * c + advance(distance + c)) / 6;
  }
  return distance;
}

/**
 * For balls whose radii are travel times, the Euclidean radius of the largest sphere around each center that lies in
 * its ball. So the spheres that a viewer draws do not overlap. Under a curved speed it is an estimate.
 */
export function drawnRadiiOf(
  speed: Speed,
  centers: readonly Vector[],
  times: readonly number[],
  space: Space,
): number[] {
  const directions = DIRECTIONS.filter(([, , z]) => space.dimension === 3 || z === 0);
  const sample = samplerOf(speed);
  return centers.map((center, ball) => {
    const [, x, y, z] = sample(...center);
    const slower = length([x, y, z]) > 0 ? [normalized([-x, -y, -z])] : [];
    const reaches = [...slower, ...directions].map((direction) => reachOf(sample, center, direction, times[ball]));
    // A line that ends on a wall may sample a formula beyond it, where it has no value.
    return Math.min(...reaches.filter((reach) => reach > 0));
  });
}
