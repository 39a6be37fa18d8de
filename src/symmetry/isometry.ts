import { type Axes, along } from "../geometry/transform.js";
import { across, add, cross, dot, length, normalized, scale, type Vector } from "../geometry/vector.js";

/** A rotation, a reflection or their product, which keeps the origin. It is the three rows of its matrix. */
export type Isometry = Axes;

export const INVERSION: Isometry = [
  [-1, 0, 0],
  [0, -1, 0],
  [0, 0, -1],
];

export const imageOf: (isometry: Isometry, vector: Vector) => Vector = along;

/** Right-handed axes: the first is along `a`, and the second is in the plane of `a` and `b`. */
export function frameOf(a: Vector, b: Vector): Axes {
  const first = normalized(a);
  const second = normalized(across(b, first));
  return [first, second, cross(first, second)];
}

/** The isometry that maps each axis of `from` to that of `to`. */
export function between(from: Axes, to: Axes): Isometry {
  const row = (i: number): Vector =>
    add(add(scale(from[0], to[0][i]), scale(from[1], to[1][i])), scale(from[2], to[2][i]));
  return [row(0), row(1), row(2)];
}

export function isRotation([u, v, w]: Isometry): boolean {
  return dot(cross(u, v), w) > 0;
}

/** From 0 to π. An isometry that is no rotation is a rotation followed by the inversion, and has that rotation's angle. */
export function angleOf(isometry: Isometry): number {
  const [u, v, w] = isometry;
  const trace = (isRotation(isometry) ? 1 : -1) * (u[0] + v[1] + w[2]);
  return Math.atan2(length([w[1] - v[2], u[2] - w[0], v[0] - u[1]]), trace - 1);
}
