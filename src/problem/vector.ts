export type Vector = readonly [x: number, y: number, z: number];

export const ORIGIN: Vector = [0, 0, 0];

export function add(a: Vector, b: Vector): Vector {
  return [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
}

export function subtract(a: Vector, b: Vector): Vector {
  return [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
}

export function scale(a: Vector, factor: number): Vector {
  return [a[0] * factor, a[1] * factor, a[2] * factor];
}

export function dot(a: Vector, b: Vector): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/** Unlike `Math.hypot`, a square root is rounded the same way on every platform. */
export function length(a: Vector): number {
  return Math.sqrt(dot(a, a));
}

/** One ball's center, from centers laid out as x, y, z, x, y, z, … */
export function centerOf(centers: Float64Array, ball: number): Vector {
  return [centers[3 * ball], centers[3 * ball + 1], centers[3 * ball + 2]];
}
