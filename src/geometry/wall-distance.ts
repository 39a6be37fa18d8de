import { magnitudeOf } from "./bounds.js";
import { ellipsoidClearance } from "./ellipsoid.js";
import { treeOf } from "./mesh/tree.js";
import { edgeTreeOf } from "./outline/tree.js";
import { forEachNearPiece, isInsideSurface, isSurface, type SurfaceWall } from "./surface.js";
import {
  across,
  add,
  dot,
  length,
  negated,
  normalized,
  perpendicularTo,
  scale,
  subtract,
  type Vector,
} from "./vector.js";
import type { CapsuleWall, Clearance, ConeWall, CylinderWall, Wall } from "./wall.js";

const UP: Vector = [0, 0, 1];

/** Inside the points that are within `radius` of a core, for a point at `offset` from that core. */
function around(offset: Vector, radius: number, axis: Vector): Clearance {
  const away = length(offset);
  return { distance: radius - away, normal: away > 0 ? scale(offset, -1 / away) : perpendicularTo(axis) };
}

function insideCylinder({ center, axis, radius, halfLength }: CylinderWall, point: Vector): Clearance {
  const offset = subtract(point, center);
  const side = around(across(offset, axis), radius, axis);
  if (halfLength === undefined) return side;
  const height = dot(offset, axis);
  const end = { distance: halfLength - Math.abs(height), normal: height > 0 ? negated(axis) : axis };
  if (side.distance >= 0 || end.distance >= 0) return side.distance <= end.distance ? side : end;
  const fromRim = add(scale(side.normal, side.distance), scale(end.normal, end.distance));
  return around(fromRim, 0, axis);
}

function insideCapsule({ center, axis, radius, halfLength }: CapsuleWall, point: Vector): Clearance {
  const offset = subtract(point, center);
  const height = Math.max(-halfLength, Math.min(halfLength, dot(offset, axis)));
  return around(subtract(offset, scale(axis, height)), radius, axis);
}

function insideCone({ apex, axis, slope }: ConeWall, point: Vector): Clearance {
  const offset = subtract(point, apex);
  const height = dot(offset, axis);
  const side = around(across(offset, axis), 0, axis);
  if (height < slope * side.distance) return around(offset, 0, axis);
  return {
    distance: (slope * height + side.distance) / Math.sqrt(1 + slope * slope),
    normal: normalized(add(side.normal, scale(axis, slope))),
  };
}

function insideSurface(wall: SurfaceWall, point: Vector): Clearance {
  let nearest: Clearance = { distance: Number.NaN, normal: UP };
  forEachNearPiece(wall, point, Infinity, (offset, distance, inward) => {
    nearest = { distance, normal: distance > 0 ? scale(offset, 1 / distance) : inward };
    return distance;
  });
  // If the side is unclear, the point is on the surface to within rounding, and counts as outside the container.
  const inside = isInsideSurface(wall, point) ?? wall.obstacle;
  return inside || nearest.distance === 0 ? nearest : reversed(nearest);
}

function inside(wall: Wall, point: Vector): Clearance {
  switch (wall.kind) {
    case "plane":
      return { distance: wall.offset - dot(wall.normal, point), normal: negated(wall.normal) };
    case "sphere":
      return around(subtract(point, wall.center), wall.radius, UP);
    case "cylinder":
      return insideCylinder(wall, point);
    case "capsule":
      return insideCapsule(wall, point);
    case "ellipsoid":
      return ellipsoidClearance(wall.semiAxes, subtract(point, wall.center));
    case "cone":
      return insideCone(wall, point);
    case "mesh":
    case "outline":
      return insideSurface(wall, point);
  }
}

function reversed({ distance, normal }: Clearance): Clearance {
  return { distance: -distance, normal: negated(normal) };
}

export function isObstacle(wall: Wall): boolean {
  return "obstacle" in wall && wall.obstacle === true;
}

/** A point's signed distance from a wall, and the inward normal there. */
export function wallClearance(wall: Wall, point: Vector): Clearance {
  return isObstacle(wall) ? reversed(inside(wall, point)) : inside(wall, point);
}

/** How far a point is from a wall: positive on the side where balls may be, negative beyond it. */
export function wallDistance(wall: Wall, point: Vector): number {
  return wall.kind === "plane" ? wall.offset - dot(wall.normal, point) : wallClearance(wall, point).distance;
}

/** As `wallDistance`, but it may give Infinity for a distance above `reach`. That spares a search of a whole mesh. */
export function wallDistanceWithin(wall: Wall, point: Vector, reach: number): number {
  if (!isSurface(wall) || isInsideSurface(wall, point) !== !wall.obstacle) return wallDistance(wall, point);
  let nearest = Infinity;
  forEachNearPiece(wall, point, reach, (_offset, distance) => {
    nearest = distance;
    return distance;
  });
  return nearest;
}

/** The largest length that describes a wall, which sets the rounding error of a distance from it. */
export function wallMagnitude(wall: Wall): number {
  switch (wall.kind) {
    case "plane":
      return Math.abs(wall.offset);
    case "sphere":
      return length(wall.center) + wall.radius;
    case "cylinder":
    case "capsule":
      return length(wall.center) + wall.radius + (wall.halfLength ?? 0);
    case "ellipsoid":
      return length(wall.center) + Math.max(...wall.semiAxes);
    case "cone":
      return length(wall.apex);
    case "mesh":
      return magnitudeOf(treeOf(wall));
    case "outline":
      return magnitudeOf(edgeTreeOf(wall));
  }
}
