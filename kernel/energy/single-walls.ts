// The overlaps with walls in single precision. `centers` is rows of x, y and z. `pushes` is rows of the force along
// x, y and z and of the summed overlap, all of which grow here.

import { ballCount, paddedCount } from "../balls";
import { firstTriangle, signedWallCount, walls } from "../geometry/container";
import { nearWalls, nearWallsStart } from "../geometry/neighbors";
import { inward, Plane, RoundWall, Wall } from "../geometry/wall";
import { addProduct, addTo, dot3, length3, positivePart, raise, subtractFrom, sumLanes } from "./lanes";
import { pushFromEdges } from "./single-edges";
import { pushFromTriangles } from "./single-triangles";

/** With more walls than this, listing the few near each ball beats testing them all. */
const MOST_SWEPT_WALLS = 24;

function isSweepable(wall: Wall): bool {
  if (!(wall instanceof RoundWall)) return wall instanceof Plane;
  const round = changetype<RoundWall>(wall);
  return round.side > 0 && (round.halfLength === 0 || round.halfLength === Infinity);
}

/** How many of the walls, from the first, are tested against every ball, four balls at a time. */
export let sweptWallCount = 0;

/** The offsets of the swept planes that face −x, +x, −y, +y, −z and +z. */
const slabs = new StaticArray<f32>(6).fill(Infinity);
const otherSweptWalls: Wall[] = [];

/** Returns false if the wall is not across a coordinate axis, or if another has its place. */
function addToSlabs(wall: Wall): bool {
  if (!(wall instanceof Plane)) return false;
  const plane = changetype<Plane>(wall);
  const normal = plane.normal;
  if (i32(normal.x !== 0) + i32(normal.y !== 0) + i32(normal.z !== 0) > 1) return false;
  const side = (normal.x !== 0 ? 0 : normal.y !== 0 ? 2 : 4) + i32(normal.x + normal.y + normal.z > 0);
  if (slabs[side] < Infinity) return false;
  slabs[side] = f32(plane.offset);
  return true;
}

export function chooseSweptWalls(): void {
  while (sweptWallCount < signedWallCount && isSweepable(walls[sweptWallCount])) sweptWallCount++;
  if (sweptWallCount > MOST_SWEPT_WALLS) sweptWallCount = 0;
  for (let wall = 0; wall < sweptWallCount; wall++) if (!addToSlabs(walls[wall])) otherSweptWalls.push(walls[wall]);
}

function sweepPlane(wall: Plane, centers: usize, radii: usize, pushes: usize): f64 {
  const row = usize(paddedCount) * 4;
  const normalX = f32x4.splat(f32(wall.normal.x));
  const normalY = f32x4.splat(f32(wall.normal.y));
  const normalZ = f32x4.splat(f32(wall.normal.z));
  const offset = f32x4.splat(f32(wall.offset));
  let energy = f32x4.splat(0);
  for (let at: usize = 0; at < row; at += 16) {
    const x = v128.load(centers + at);
    const y = v128.load(centers + row + at);
    const z = v128.load(centers + 2 * row + at);
    const height = f32x4.sub(dot3(x, y, z, normalX, normalY, normalZ), offset);
    const overlap = positivePart(f32x4.add(height, v128.load(radii + at)));
    energy = addProduct(energy, overlap, overlap);
    subtractFrom(pushes + at, f32x4.mul(normalX, overlap));
    subtractFrom(pushes + row + at, f32x4.mul(normalY, overlap));
    subtractFrom(pushes + 2 * row + at, f32x4.mul(normalZ, overlap));
    addTo(pushes + 3 * row + at, overlap);
  }
  return sumLanes(energy);
}

/** The planes across one coordinate axis, as a box has, need only that coordinate's row. */
function sweepSlab(axis: i32, centers: usize, radii: usize, pushes: usize): f64 {
  const row = usize(paddedCount) * 4;
  const coordinates = centers + usize(axis) * row;
  const forces = pushes + usize(axis) * row;
  const overlaps = pushes + 3 * row;
  const low = f32x4.splat(-slabs[2 * axis]);
  const high = f32x4.splat(slabs[2 * axis + 1]);
  let energy = f32x4.splat(0);
  for (let at: usize = 0; at < row; at += 16) {
    const coordinate = v128.load(coordinates + at);
    const radius = v128.load(radii + at);
    const below = positivePart(f32x4.add(f32x4.sub(low, coordinate), radius));
    const above = positivePart(f32x4.add(f32x4.sub(coordinate, high), radius));
    energy = f32x4.add(energy, addProduct(f32x4.mul(below, below), above, above));
    addTo(forces + at, f32x4.sub(below, above));
    addTo(overlaps + at, f32x4.add(below, above));
  }
  return sumLanes(energy);
}

/** A sphere is a cylinder whose axis is zero. */
function sweepRoundWall(wall: RoundWall, centers: usize, radii: usize, pushes: usize): f64 {
  const row = usize(paddedCount) * 4;
  const centerX = f32x4.splat(f32(wall.center.x));
  const centerY = f32x4.splat(f32(wall.center.y));
  const centerZ = f32x4.splat(f32(wall.center.z));
  const axisX = f32x4.splat(f32(wall.axis.x));
  const axisY = f32x4.splat(f32(wall.axis.y));
  const axisZ = f32x4.splat(f32(wall.axis.z));
  const wallRadius = f32x4.splat(f32(wall.radius));
  const hasAxis = wall.halfLength > 0;
  let energy = f32x4.splat(0);
  for (let at: usize = 0; at < row; at += 16) {
    let x = f32x4.sub(v128.load(centers + at), centerX);
    let y = f32x4.sub(v128.load(centers + row + at), centerY);
    let z = f32x4.sub(v128.load(centers + 2 * row + at), centerZ);
    if (hasAxis) {
      const along = dot3(x, y, z, axisX, axisY, axisZ);
      x = f32x4.sub(x, f32x4.mul(along, axisX));
      y = f32x4.sub(y, f32x4.mul(along, axisY));
      z = f32x4.sub(z, f32x4.mul(along, axisZ));
    }
    const distance = length3(x, y, z);
    const overlap = positivePart(f32x4.add(f32x4.sub(distance, wallRadius), v128.load(radii + at)));
    energy = addProduct(energy, overlap, overlap);
    const strength = f32x4.div(overlap, distance);
    subtractFrom(pushes + at, f32x4.mul(x, strength));
    subtractFrom(pushes + row + at, f32x4.mul(y, strength));
    subtractFrom(pushes + 2 * row + at, f32x4.mul(z, strength));
    addTo(pushes + 3 * row + at, overlap);
  }
  return sumLanes(energy);
}

function sweep(wall: Wall, centers: usize, radii: usize, pushes: usize): f64 {
  if (wall instanceof RoundWall) return sweepRoundWall(changetype<RoundWall>(wall), centers, radii, pushes);
  return sweepPlane(changetype<Plane>(wall), centers, radii, pushes);
}

/** Edges and triangles, which come last on each ball's list, have loops of their own. */
function pushFromListedWalls(centers: usize, radii: usize, pushes: usize): f64 {
  const row = usize(paddedCount) * 4;
  let energy: f64 = 0;
  for (let ball = 0; ball < ballCount; ball++) {
    const at = usize(ball) * 4;
    const x = f64(load<f32>(centers + at));
    const y = f64(load<f32>(centers + row + at));
    const z = f64(load<f32>(centers + 2 * row + at));
    const radius = f64(load<f32>(radii + at));
    for (let entry = nearWallsStart.at(ball), end = nearWallsStart.at(ball + 1); entry < end; entry++) {
      if (nearWalls.at(entry) >= signedWallCount) break;
      const overlap = radius - walls[nearWalls.at(entry)].distanceTo(x, y, z);
      if (overlap <= 0) continue;
      energy += overlap * overlap;
      raise(pushes + at, overlap * inward.x);
      raise(pushes + row + at, overlap * inward.y);
      raise(pushes + 2 * row + at, overlap * inward.z);
      raise(pushes + 3 * row + at, overlap);
    }
  }
  return energy;
}

/** Returns Σ overlap² over all balls and walls. */
export function pushFromWalls(centers: usize, radii: usize, pushes: usize): f64 {
  let energy = sweptWallCount < signedWallCount ? pushFromListedWalls(centers, radii, pushes) : 0;
  if (signedWallCount < firstTriangle) energy += pushFromEdges(centers, radii, pushes);
  if (firstTriangle < walls.length) energy += pushFromTriangles(centers, radii, pushes);
  for (let axis = 0; axis < 3; axis++) {
    if (min(slabs[2 * axis], slabs[2 * axis + 1]) < Infinity) energy += sweepSlab(axis, centers, radii, pushes);
  }
  for (let k = 0; k < otherSweptWalls.length; k++) energy += sweep(otherSweptWalls[k], centers, radii, pushes);
  return energy;
}
