// The host moves and scales the container so that its bounding box is centered and about 2 long.

import { List } from "../list";
import { space } from "../space";
import { Edge } from "./edge";
import { Mesh } from "./mesh";
import { Piece } from "./piece";
import { Point } from "./point";
import { Surface } from "./surface";
import { Triangle } from "./triangle";
import { Wall } from "./wall";
import { confinesCenters } from "./wall-rule";

/** The walls that have an inside and an outside, then the edges of the outlines, then the triangles of the meshes. */
export const walls: Wall[] = [];
export let signedWallCount = 0;
export let firstTriangle = 0;
/** The outlines, and then the meshes. Where the walls confine only centers, each is a `Surface` among the walls instead. */
export const meshes: Mesh[] = [];
export let surfaceCount = 0;
/** Half the sides of the bounding box. */
export const halfSides = new Point();
export let volume: f64 = 0;

export function setBounds(halfX: f64, halfY: f64, halfZ: f64, containerVolume: f64): void {
  halfSides.set(halfX, halfY, halfZ);
  volume = containerVolume;
}

/** All of these come before the first mesh. */
export function addSignedWall(wall: Wall): void {
  walls.push(wall);
  firstTriangle = ++signedWallCount;
}

export function addMesh(pieces: Piece[], isObstacle: bool): void {
  const isOutline = pieces[0] instanceof Edge;
  const mesh = new Mesh(pieces, walls.length, isObstacle, isOutline);
  if (confinesCenters) {
    addSignedWall(new Surface(mesh, surfaceCount++));
    return;
  }
  meshes.push(mesh);
  for (let k = 0; k < pieces.length; k++) walls.push(pieces[k]);
  if (isOutline) firstTriangle = walls.length;
}

/** Appends to `found` each wall from `first` on that is within `reach` of a point, and maybe a few beyond. */
export function findNearWalls(x: f64, y: f64, z: f64, reach: f64, first: i32, found: List<i32>): void {
  for (let wall = first; wall < signedWallCount; wall++) {
    if (walls[wall].distanceTo(x, y, z) < reach) found.push(wall);
  }
  for (let k = 0; k < meshes.length; k++) meshes[k].findNear(x, y, z, reach, found);
}

/** How far a ball pokes through a wall, with `inward` set; zero or less when it is clear. */
export function overlapWith(wall: i32, x: f64, y: f64, z: f64, radius: f64): f64 {
  const isClear =
    wall >= firstTriangle && !changetype<Triangle>(walls[wall]).mayBeWithin(f32(x), f32(y), f32(z), f32(radius));
  return isClear ? 0 : radius - walls[wall].distanceTo(x, y, z);
}

/** Whether no mesh or outline has a point on its wrong side. A center that gets through a triangle or an edge is not pushed back. */
export function meshesAdmit(x: f64, y: f64, z: f64): bool {
  for (let k = 0; k < meshes.length; k++) if (!meshes[k].admits(x, y, z)) return false;
  return true;
}

function signedDepthAt(x: f64, y: f64, z: f64): f64 {
  let depth = Infinity;
  for (let wall = 0; wall < signedWallCount; wall++) depth = min(depth, walls[wall].distanceTo(x, y, z));
  return depth;
}

/** The distance from a point to the nearest wall, or `limit` if that is less. Negative outside the container. */
export function depthAt(x: f64, y: f64, z: f64, limit: f64 = Infinity): f64 {
  let depth = min(limit, signedDepthAt(x, y, z));
  for (let k = 0; k < meshes.length && depth > 0; k++) {
    const mesh = meshes[k];
    depth = mesh.admits(x, y, z) ? mesh.distanceTo(x, y, z, depth) : -mesh.distanceTo(x, y, z, limit);
  }
  return depth;
}

/** The cost of `depthAt`, in units of work. */
export function depthWork(): f64 {
  const work = 0.3 + 0.2 * signedWallCount;
  let meshWork: f64 = 40 * surfaceCount;
  for (let k = 0; k < meshes.length; k++) meshWork += meshes[k].depthWork;
  return work + meshWork;
}

/** Draws a point uniformly from the container. */
export function drawPoint(point: Point): void {
  do {
    space.drawDisplacement(1, 1, 1, point);
    point.set(point.x * halfSides.x, point.y * halfSides.y, point.z * halfSides.z);
  } while (signedDepthAt(point.x, point.y, point.z) <= 0 || !meshesAdmit(point.x, point.y, point.z));
}

// Rough tests of the shape, which decide the kinds of start that are worth trying.

/** Whether the container reaches into two opposite corners of its bounding box. */
export function isBoxLike(): bool {
  const x = 0.9 * halfSides.x;
  const y = 0.9 * halfSides.y;
  const z = 0.9 * halfSides.z;
  return min(depthAt(x, y, z), depthAt(-x, -y, -z)) > 0;
}

/** Whether the container is nearly a ball. */
export function isBallLike(): bool {
  const half = max(halfSides.x, max(halfSides.y, halfSides.z));
  return depthAt(0, 0, 0) > 0.8 * half && depthAt(0.7 * half, 0.7 * half, 0.7 * half) < 0;
}
