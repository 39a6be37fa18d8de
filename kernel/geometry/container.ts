// The host moves and scales the container so that its bounding box is centered and about 2 long.

import { List } from "../list";
import { uniform } from "../random";
import { Point } from "./point";
import { Wall, WallKind } from "./wall";

export const walls: Wall[] = [];
/** Half the sides of the bounding box. */
export const halfSides = new Point();
export let volume: f64 = 0;

export function setBounds(halfX: f64, halfY: f64, halfZ: f64, containerVolume: f64): void {
  halfSides.set(halfX, halfY, halfZ);
  volume = containerVolume;
}

export function addWall(kind: WallKind, x: f64, y: f64, z: f64, axisX: f64, axisY: f64, axisZ: f64, extent: f64): void {
  walls.push(new Wall(kind, x, y, z, axisX, axisY, axisZ, extent));
}

/** Appends to `found` each wall from `first` on that is within `reach` of a point. */
export function findNearWalls(x: f64, y: f64, z: f64, reach: f64, first: i32, found: List<i32>): void {
  for (let wall = first; wall < walls.length; wall++) {
    if (walls[wall].distanceTo(x, y, z) < reach) found.push(wall);
  }
}

/** The distance from a point to the nearest wall; negative outside the container. */
export function depthAt(x: f64, y: f64, z: f64): f64 {
  let depth = Infinity;
  for (let wall = 0; wall < walls.length; wall++) depth = min(depth, walls[wall].distanceTo(x, y, z));
  return depth;
}

/** Draws a point uniformly from the container. */
export function drawPoint(point: Point): void {
  do {
    point.set(uniform(-1, 1) * halfSides.x, uniform(-1, 1) * halfSides.y, uniform(-1, 1) * halfSides.z);
  } while (depthAt(point.x, point.y, point.z) <= 0);
}
