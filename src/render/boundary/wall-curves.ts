// The curves in which each kind of wall meets the plane.

import { pairs } from "d3-array";
import { boundsOf, cornersOfBounds } from "../../geometry/bounds.js";
import { verticesOf } from "../../geometry/mesh/corners.js";
import { circleOf, type Stroke } from "../../geometry/outline/edge.js";
import { loopsOf } from "../../geometry/outline/loops.js";
import { withHalfHeight } from "../../geometry/solids/figures.js";
import { add, negated, scale, subtract, type Vector } from "../../geometry/vector.js";
import type { OutlineWall, Wall } from "../../geometry/wall.js";
import { type Arc, type Curve, type Loop, lengthOf } from "./curves.js";

/** A flatter arc is drawn as a line, which is nearer to it than what its distant center would give. */
const LEAST_BULGE = 1e-8;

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
