// The lines and arcs that bound a container in the plane.

import { add, length, subtract, type Vector } from "../../geometry/vector.js";
import { between } from "./face.js";

/** A part of a circle, or of an ellipse whose axes are x and y. Angles are counterclockwise, in radians. */
export interface Arc {
  readonly center: Vector;
  /** Along x and y. */
  readonly radii: readonly [number, number];
  readonly start: number;
  readonly sweep: number;
}

/** It is straight unless it has an arc. */
export interface Curve {
  readonly from: Vector;
  readonly to: Vector;
  readonly arc?: Arc;
  /** Whether it is a side of a periodic cell, and so no wall. */
  readonly isOpen?: true;
}

/** Each curve starts where the last has ended. A point is inside if an odd number of loops are around it. */
export type Loop = readonly Curve[];

export function pointOn({ from, to, arc }: Curve, share: number): Vector {
  if (share === 0 || share === 1) return share === 0 ? from : to;
  if (!arc) return between(from, to, share);
  const angle = arc.start + share * arc.sweep;
  return add(arc.center, [arc.radii[0] * Math.cos(angle), arc.radii[1] * Math.sin(angle), 0]);
}

/** Exact, except that it is too large for an ellipse. */
export function lengthOf({ from, to, arc }: Curve): number {
  return arc ? Math.max(...arc.radii) * Math.abs(arc.sweep) : length(subtract(to, from));
}

/** The part between two shares of a curve. It runs backward if `last` is less than `first`. */
export function partOf(curve: Curve, first: number, last: number): Curve {
  const { arc } = curve;
  const part = arc && { arc: { ...arc, start: arc.start + first * arc.sweep, sweep: (last - first) * arc.sweep } };
  return { ...curve, from: pointOn(curve, first), to: pointOn(curve, last), ...part };
}

/** A curve in equal parts, none of which turns by more than `angle`. */
export function inSteps(curve: Curve, angle: number): Curve[] {
  const count = Math.max(1, Math.ceil(Math.abs(curve.arc?.sweep ?? 0) / angle - 1e-9));
  return Array.from({ length: count }, (_, i) => partOf(curve, i / count, (i + 1) / count));
}

/** The circle or ellipse that a loop is, if it is a whole one. */
export function ovalOf(loop: Loop): Arc | undefined {
  const first = loop[0].arc;
  const isSame = ({ arc }: Curve): boolean =>
    Boolean(arc && first && length(subtract(arc.center, first.center)) <= 1e-9 * first.radii[0]);
  return loop.every(isSame) ? first : undefined;
}
