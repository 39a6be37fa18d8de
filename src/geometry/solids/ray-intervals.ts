import { crossings, treeOf } from "../mesh/tree.js";
import { edgeTreeOf, lineCrossings } from "../outline/tree.js";
import { across, add, dot, negated, scale, subtract, type Vector } from "../vector.js";
import type { CapsuleWall, ConeWall, CylinderWall, Wall } from "../wall.js";
import { isObstacle } from "../wall-distance.js";

export interface Ray {
  readonly from: Vector;
  /** It has length 1, and is not the axis of a wall. */
  readonly direction: Vector;
}

/** Intervals along a ray, as the ascending distances at which it enters, leaves, enters, … */
export type RayIntervals = readonly number[];

export function intersection(a: RayIntervals, b: RayIntervals): RayIntervals {
  const shared: number[] = [];
  for (let i = 0, j = 0; i < a.length && j < b.length; ) {
    const [enter, leave] = [Math.max(a[i], b[j]), Math.min(a[i + 1], b[j + 1])];
    if (enter < leave) shared.push(enter, leave);
    if (a[i + 1] < b[j + 1]) i += 2;
    else j += 2;
  }
  return shared;
}

/** The ascending roots of a t² + 2 b t + c. */
function roots(a: number, b: number, c: number): RayIntervals {
  const spread = Math.sqrt(b * b - a * c) / Math.abs(a);
  return spread > 0 ? [-b / a - spread, -b / a + spread] : [];
}

function inBall(offset: Vector, heading: Vector, radius: number): RayIntervals {
  return roots(dot(heading, heading), dot(offset, heading), dot(offset, offset) - radius * radius);
}

function inHalfSpace(normal: Vector, offset: number, { from, direction }: Ray): RayIntervals {
  // A ray that is parallel to the plane gets an infinite distance, whose sign −0 would turn.
  const rate = dot(normal, direction) + 0;
  const distance = (offset - dot(normal, from)) / rate;
  return rate < 0 ? [distance, Infinity] : [-Infinity, distance];
}

function inCylinder(
  { center, axis, radius, halfLength = Infinity }: CylinderWall | CapsuleWall,
  ray: Ray,
): RayIntervals {
  const local = { ...ray, from: subtract(ray.from, center) };
  const slab = intersection(inHalfSpace(axis, halfLength, local), inHalfSpace(negated(axis), halfLength, local));
  return intersection(slab, inBall(across(local.from, axis), across(ray.direction, axis), radius));
}

function inCapsule(wall: CapsuleWall, ray: Ray): RayIntervals {
  const caps = [-wall.halfLength, wall.halfLength].map((height) => add(wall.center, scale(wall.axis, height)));
  const ends = caps.flatMap((cap) => inBall(subtract(ray.from, cap), ray.direction, wall.radius));
  ends.push(...inCylinder(wall, ray));
  return ends.length > 0 ? [Math.min(...ends), Math.max(...ends)] : [];
}

function inCone({ apex, axis, slope }: ConeWall, { from, direction }: Ray): RayIntervals {
  const offset = subtract(from, apex);
  const form = (a: Vector, b: Vector): number => dot(a, b) - (1 + slope * slope) * dot(a, axis) * dot(b, axis);
  const steepness = form(direction, direction);
  const ends = roots(steepness, form(offset, direction), form(offset, offset));
  const bothCones = steepness < 0 ? [-Infinity, ...ends, Infinity] : ends;
  return intersection(bothCones, inHalfSpace(negated(axis), 0, { from: offset, direction }));
}

function inSolid(wall: Wall, ray: Ray): RayIntervals {
  switch (wall.kind) {
    case "plane":
      return inHalfSpace(wall.normal, wall.offset, ray);
    case "sphere":
      return inBall(subtract(ray.from, wall.center), ray.direction, wall.radius);
    case "cylinder":
      return inCylinder(wall, ray);
    case "capsule":
      return inCapsule(wall, ray);
    case "ellipsoid": {
      const [a, b, c] = wall.semiAxes;
      const squeezed = ([x, y, z]: Vector): Vector => [x / a, y / b, z / c];
      return inBall(squeezed(subtract(ray.from, wall.center)), squeezed(ray.direction), 1);
    }
    case "cone":
      return inCone(wall, ray);
    case "mesh": {
      const distances = crossings(treeOf(wall), ray.from, ray.direction)?.sort((a, b) => a - b) ?? [];
      return distances.length % 2 === 1 ? [0, ...distances] : distances;
    }
    case "outline":
      return lineCrossings(edgeTreeOf(wall), ray.from, ray.direction);
  }
}

/** The intervals in which a ray is on the allowed side of a wall. */
export function rayIntervalsOf(wall: Wall, ray: Ray): RayIntervals {
  return isObstacle(wall) ? [-Infinity, ...inSolid(wall, ray), Infinity] : inSolid(wall, ray);
}
