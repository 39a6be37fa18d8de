// The pairs of balls, and the pairs of a ball and a wall, that are within a skin of touching.
// The lists stay valid until some ball has moved or grown by half the skin.

import { ballCount, freeCount, Packing, paddedCount, weightsAreEqual } from "../balls";
import { spend } from "../effort";
import { List } from "../list";
import { findPeriodicPairs, pairShifts } from "../periodic/pairs";
import { space } from "../space";
import { findNearWalls, walls } from "./container";
import { findPairs, firstOf, pairFirst, pairSecond, secondOf } from "./grid";
import { wallFactor } from "./wall-rule";

/** Ball b is near the walls `nearWalls.at(k)` for k from `nearWallsStart.at(b)` up to `nearWallsStart.at(b + 1)`. */
export const nearWalls = new List<i32>();
export const nearWallsStart = new List<i32>();
/** Rises whenever the lists are made anew, so that what is kept beside them can follow. */
export let listVersion = 0;

/** Rows of x, y, z and radius, as they were when the lists were made. */
const anchors = new List<f32>();
/** The same rows for a double-precision packing. */
const rounded = new List<f32>();
let skin: f32 = 0;
let firstListedWall = 0;
let isStale = true;
let isHeld = false;

/** Starts afresh. Walls before `firstWall` are left off the lists, for a caller that tests them against every ball. */
export function resetNeighbors(newSkin: f64, firstWall: i32): void {
  skin = f32(newSkin);
  firstListedWall = firstWall;
  isStale = true;
  isHeld = false;
}

/** Keeps the next lists, however far the balls move, until `resetNeighbors`. */
export function holdNeighbors(): void {
  isHeld = true;
}

function hasDrifted(centers: usize, radii: usize): bool {
  const row = usize(paddedCount) * 4;
  const start = anchors.start;
  const halfSkin = f32x4.splat(0.5 * skin);
  let drifted = i32x4.splat(0);
  for (let at: usize = 0; at < row; at += 16) {
    const dx = f32x4.sub(v128.load(centers + at), v128.load(start + at));
    const dy = f32x4.sub(v128.load(centers + row + at), v128.load(start + row + at));
    const dz = f32x4.sub(v128.load(centers + 2 * row + at), v128.load(start + 2 * row + at));
    const slack = f32x4.sub(halfSkin, f32x4.sub(v128.load(radii + at), v128.load(start + 3 * row + at)));
    const squared = f32x4.add(f32x4.add(f32x4.mul(dx, dx), f32x4.mul(dy, dy)), f32x4.mul(dz, dz));
    drifted = v128.or(drifted, f32x4.gt(squared, f32x4.mul(slack, f32x4.abs(slack))));
  }
  return v128.any_true(drifted);
}

function listNearWalls(): void {
  nearWalls.length = 0;
  nearWallsStart.reset(ballCount + 1);
  if (firstListedWall === walls.length) return;
  for (let ball = 0; ball < ballCount; ball++) {
    const x = anchors.at(ball);
    const y = anchors.at(paddedCount + ball);
    const z = anchors.at(2 * paddedCount + ball);
    // A wall stands still, so half the skin is enough. The rest covers the rounding to single precision.
    const reach = max(1, wallFactor(ball)) * (f64(anchors.at(3 * paddedCount + ball)) + 0.5 * skin) + 5e-7;
    if (ball < freeCount) findNearWalls(x, y, z, reach, firstListedWall, nearWalls);
    nearWallsStart.set(ball + 1, nearWalls.length);
  }
}

/** No move can part two fixed balls, so their overlap must not hold back the free ones. */
function dropFixedPairs(): void {
  let kept = 0;
  for (let pair = 0; pair < pairFirst.length; pair++) {
    if (min(firstOf(pair), secondOf(pair)) >= freeCount) continue;
    if (space.isPeriodic) pairShifts.set(kept, pairShifts.at(pair));
    pairFirst.set(kept, pairFirst.at(pair));
    pairSecond.set(kept++, pairSecond.at(pair));
  }
  pairFirst.length = kept;
  pairSecond.length = kept;
  if (space.isPeriodic) pairShifts.length = kept;
}

/** Brings the lists up to date for single-precision rows of x, y and z, and a row of radii. */
export function refreshNeighbors(centers: usize, radii: usize): void {
  if (!isStale && (isHeld || !hasDrifted(centers, radii))) return;
  const row = usize(paddedCount) * 4;
  anchors.reserve(4 * paddedCount);
  memory.copy(anchors.start, centers, 3 * row);
  memory.copy(anchors.start + 3 * row, radii, row);
  if (space.isPeriodic) findPeriodicPairs(centers, radii, skin);
  else findPairs(centers, radii, skin);
  if (freeCount < ballCount) dropFixedPairs();
  listNearWalls();
  isStale = false;
  listVersion++;
  spend(2 * ballCount);
}

/** Brings the lists up to date for a packing whose balls have the given scale. */
export function refreshNeighborsOf(packing: Packing, scale: f64): void {
  if (rounded.length === 0) rounded.reset(4 * paddedCount);
  const from = packing.start;
  const to = rounded.start;
  for (let at: usize = 0, end = usize(paddedCount) * 12; at < end; at += 8) {
    v128.store64_lane(to + at, f32x4.demote_f64x2_zero(v128.load(from + 2 * at)), 0);
  }
  for (let ball = 0; ball < ballCount; ball++) {
    rounded.set(3 * paddedCount + ball, f32(weightsAreEqual ? scale : scale * packing.weight(ball)));
  }
  refreshNeighbors(to, to + 12 * paddedCount);
}
