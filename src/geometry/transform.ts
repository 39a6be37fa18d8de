// Scales and rotates walls about the origin.

import type { Container } from "./container.js";
import { verticesOf } from "./mesh/corners.js";
import { movedOutline } from "./outline/loops.js";
import { Space } from "./space.js";
import { dot, scale, type Vector } from "./vector.js";
import type { Wall } from "./wall.js";

/** Three perpendicular unit vectors, right-handed. */
export type Axes = readonly [Vector, Vector, Vector];

export const COORDINATE_AXES: Axes = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** A vector's coordinates along other axes. */
export function along([u, v, w]: Axes, vector: Vector): Vector {
  return [dot(vector, u), dot(vector, v), dot(vector, w)];
}

/** The wall in coordinates along `axes`, and `factor` times as large. An ellipsoid can only be scaled, and an outline must keep its z axis. */
export function transformedWall(wall: Wall, axes: Axes, factor = 1): Wall {
  const moved = (point: Vector): Vector => scale(along(axes, point), factor);
  switch (wall.kind) {
    case "plane":
      return { ...wall, normal: along(axes, wall.normal), offset: factor * wall.offset };
    case "sphere":
      return { ...wall, center: moved(wall.center), radius: factor * wall.radius };
    case "cylinder":
    case "capsule":
      return {
        ...wall,
        center: moved(wall.center),
        axis: along(axes, wall.axis),
        radius: factor * wall.radius,
        ...(wall.halfLength !== undefined && { halfLength: factor * wall.halfLength }),
      };
    case "ellipsoid":
      return { ...wall, center: moved(wall.center), semiAxes: scale(wall.semiAxes, factor) };
    case "cone":
      return { ...wall, apex: moved(wall.apex), axis: along(axes, wall.axis) };
    case "mesh":
      return { ...wall, vertices: verticesOf(wall).flatMap(moved) };
    case "outline":
      return movedOutline(wall, moved);
  }
}

/** The geometry of a container that is `factor` times as large. */
export function scaledGeometry(container: Container, factor: number): Omit<Container, "key"> {
  const { walls, bounds, volume, periods, unit, yDown } = container;
  const space = new Space(container);
  return {
    walls: walls.map((wall) => transformedWall(wall, COORDINATE_AXES, factor)),
    bounds: { min: scale(bounds.min, factor), max: scale(bounds.max, factor) },
    volume: space.coordinates([factor, factor, factor]).reduce((product, each) => product * each, volume),
    ...space.mark,
    ...(unit && { unit }),
    ...(yDown && { yDown }),
    ...(periods && { periods: scale(periods, factor) }),
  };
}
