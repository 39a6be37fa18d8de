import type { Bounds } from "../problem/problem.js";
import { centerOf, length, subtract } from "../problem/vector.js";

/**
 * Visits every pair of centers at most `reach` apart, by sweeping along the longest side of `bounds`.
 * The visitor may return a shorter reach for the rest of the sweep.
 */
export function forEachNearPair(
  centers: Float64Array,
  bounds: Bounds,
  reach: number,
  visit: (first: number, second: number, distance: number) => number | undefined,
): void {
  const sides = subtract(bounds.max, bounds.min);
  const axis = sides.indexOf(Math.max(...sides));
  const [across, up] = [(axis + 1) % 3, (axis + 2) % 3];
  const order = Uint32Array.from({ length: centers.length / 3 }, (_, ball) => ball);
  order.sort((a, b) => centers[3 * a + axis] - centers[3 * b + axis] || a - b);

  let limit = reach;
  for (let i = 0; i < order.length; i++) {
    const a = order[i];
    for (let j = i + 1; j < order.length; j++) {
      const b = order[j];
      if (centers[3 * b + axis] - centers[3 * a + axis] > limit) break;
      if (Math.abs(centers[3 * b + across] - centers[3 * a + across]) > limit) continue;
      if (Math.abs(centers[3 * b + up] - centers[3 * a + up]) > limit) continue;
      const distance = length(subtract(centerOf(centers, a), centerOf(centers, b)));
      if (distance <= limit) limit = visit(Math.min(a, b), Math.max(a, b), distance) ?? limit;
    }
  }
}
