import { add, scale, subtract, type Vector } from "./vector.js";

/** A box along the axes. */
export interface Bounds {
  readonly min: Vector;
  readonly max: Vector;
}

export function boundsOf(points: Iterable<Vector>): Bounds {
  const min: [number, number, number] = [Infinity, Infinity, Infinity];
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (const point of points) {
    for (let axis = 0; axis < 3; axis++) {
      min[axis] = Math.min(min[axis], point[axis]);
      max[axis] = Math.max(max[axis], point[axis]);
    }
  }
  return { min, max };
}

export function sidesOf({ min, max }: Bounds): Vector {
  return subtract(max, min);
}

export function middleOf({ min, max }: Bounds): Vector {
  return scale(add(min, max), 0.5);
}

export function longestAxis(bounds: Bounds): number {
  const sides = sidesOf(bounds);
  return sides.indexOf(Math.max(...sides));
}

/** The largest coordinate, which sets the rounding error of any point within the bounds. */
export function magnitudeOf({ min, max }: Bounds): number {
  return Math.max(...min.map(Math.abs), ...max.map(Math.abs));
}
