// The lines and arcs that bound a container in the plane.

import { pairs } from "d3-array";
import { boundsOf, cornersOfBounds } from "../../geometry/bounds.js";
import { verticesOf } from "../../geometry/mesh/corners.js";
import { circleOf, type Stroke } from "../../geometry/outline/edge.js";
import { loopsOf } from "../../geometry/outline/loops.js";
import { withHalfHeight } from "../../geometry/solids/figures.js";
import { add, length, negated, scale, subtract, type Vector } from "../../geometry/vector.js";
import type { OutlineWall, Wall } from "../../geometry/wall.js";
import { between } from "./face.js";

/** A flatter arc is drawn as a line, which is nearer to it than what its distant center would give. */
const LEAST_BULGE = 1e-8;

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

/** The half of an oval that runs counterclockwise from `center + offset`. */
function half(center: Vector, radii: Arc["radii"], offset: Vector): Curve {
  const arc = { center, radii, start: Math.atan2(offset[1], offset[0]), sweep: Math.PI };
  return { from: add(center, offset), to: subtract(center, offset), arc };
}

function oval(center: Vector, a: number, b = a): Loop {
  return [a, -a].map((x) => half(center, [a, b], [x, 0, 0]));
}

export function curvesOfOutline(wall: OutlineWall): Loop[] {
  const curveOf = ({ from, to, bulge }: Stroke): Curve => {
    if (Math.abs(bulge) < LEAST_BULGE) return { from, to };
    const { center, radius, sweep } = circleOf({ from, to, bulge });
    const [x, y] = subtract(from, center);
    return { from, to, arc: { center, radii: [radius, radius], start: Math.atan2(y, x), sweep } };
  };
  return loopsOf(wall).map((loop) => loop.map(curveOf));
}

/** Where a wall meets the plane. A straight wall has no ends, so it reaches `reach` each way from beside `middle`. */
export function curvesOf(wall: Wall, middle: Vector, reach: number): Loop[] {
  switch (wall.kind) {
    case "plane": {
      const [x, y] = wall.normal;
      const along = middle[1] * x - middle[0] * y;
      const [from, to] = [-reach, reach].map((end) =>
        add(scale([x, y, 0], wall.offset), scale([-y, x, 0], along + end)),
      );
      return [[{ from, to }]];
    }
    case "sphere":
      return [oval(wall.center, wall.radius)];
    case "ellipsoid":
      return [oval(wall.center, wall.semiAxes[0], wall.semiAxes[1])];
    case "capsule": {
      const { center, axis, radius, halfLength } = wall;
      const [head, tail] = [axis, negated(axis)].map(([x, y]) =>
        half(add(center, scale([x, y, 0], halfLength)), [radius, radius], scale([y, -x, 0], radius)),
      );
      return [[head, { from: head.to, to: tail.from }, tail, { from: tail.to, to: head.from }].filter(lengthOf)];
    }
    case "outline":
      return curvesOfOutline(wall);
    case "mesh": {
      // The only mesh in the plane is the box of a rectangular obstacle.
      const corners = cornersOfBounds(withHalfHeight(boundsOf(verticesOf(wall)), 0));
      const ring = [0, 1, 3, 2, 0].map((corner) => corners[corner]);
      return [pairs(ring, (from, to) => ({ from, to }))];
    }
    case "cylinder":
    case "cone":
      throw new Error(`A container in the plane has no ${wall.kind}.`);
  }
}
