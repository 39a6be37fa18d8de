// Balls that relaxing cannot free: those pushed through a mesh, those caught in a place too narrow for them, and those in
// a part of the container that jams before the rest.

import { meshesAdmit } from "../geometry/container";
import { List } from "../list";
import { randomIndex } from "../random";
import { bed } from "./bed";
import { nearWallBalls, nearWalls } from "./neighbors";
import { wallOverlap } from "./overlaps";
import { FIRST, pairDistance, pairs, RADIUS_SUM, SECOND } from "./pairs";
import { relocate, relocateBeside } from "./place";

// What becomes of a ball.
const STAYS: u8 = 0;
const LEAVES: u8 = 1;
/** It stays, and gets room from a neighbor that leaves. */
const IS_RELIEVED: u8 = 2;

/** Random balls to try in the search for one that bears no load. */
const MOST_DRAWS = 1000;

const fates = new List<u8>();
/** Each ball's deepest overlap with another, over the sum of their radii. */
const loads = new List<f32>();

/**
 * Relocates the balls that are outside, and those that overlap something by more than `share` of their radius, at a
 * scale of at most `largestScale`. Of a crowded group only one leaves. The bed must be settled. Returns the number of
 * balls that it moved.
 */
export function relocateTrapped(share: f64, largestScale: f64): i32 {
  const scale = min(largestScale, bed.scale);
  const wallScale = min(largestScale, bed.wallScale);
  fates.reset(bed.count);
  for (let pair = 0; pair < pairs.count; pair++) {
    const at = pairs.at(pair);
    if (pairDistance(at) >= (scale - share / 2) * load<f32>(at, RADIUS_SUM)) continue;
    const first = load<i32>(at, FIRST);
    const second = load<i32>(at, SECOND);
    if (fates.at(first) === STAYS && fates.at(second) === STAYS) fates.set(first, LEAVES);
    if (fates.at(first) === STAYS) fates.set(first, IS_RELIEVED);
    if (fates.at(second) === STAYS) fates.set(second, IS_RELIEVED);
  }
  for (let k = 0; k < nearWalls.length; k++) {
    const ball = nearWallBalls.at(k);
    if (fates.at(ball) !== STAYS) continue;
    if (wallOverlap(ball, nearWalls.at(k), wallScale) > (share / 2) * bed.radii.at(ball)) fates.set(ball, LEAVES);
  }
  let moved = 0;
  for (let ball = 0; ball < bed.count; ball++) {
    const isInside = meshesAdmit(bed.coordinate(ball, 0), bed.coordinate(ball, 1), bed.coordinate(ball, 2));
    if (isInside && fates.at(ball) !== LEAVES) continue;
    relocate(ball);
    moved++;
  }
  return moved;
}

function measureLoads(): void {
  loads.reset(bed.count);
  for (let pair = 0; pair < pairs.count; pair++) {
    const at = pairs.at(pair);
    const load = f32(bed.scale - pairDistance(at) / f32.load(at, RADIUS_SUM));
    const first = i32.load(at, FIRST);
    const second = i32.load(at, SECOND);
    loads.set(first, max(loads.at(first), load));
    loads.set(second, max(loads.at(second), load));
  }
}

/** The share of the balls' volume that bears some load. The bed must be settled. */
export function loadedShare(): f64 {
  measureLoads();
  let loaded: f64 = 0;
  for (let ball = 0; ball < bed.count; ball++) {
    if (loads.at(ball) > 0) loaded += bed.relativeVolume(ball);
  }
  return loaded / bed.count;
}

/** Marks a ball and its neighbors as neither loaded nor free, so that only one ball of a crowded group leaves. */
function relieve(ball: i32): void {
  loads.set(ball, -1);
  for (let pair = 0; pair < pairs.count; pair++) {
    const first = i32.load(pairs.at(pair), FIRST);
    const second = i32.load(pairs.at(pair), SECOND);
    if (first === ball || second === ball) loads.set(first + second - ball, -1);
  }
}

/** Moves up to `count` balls that bear the most load next to balls that bear none. The bed must be settled. */
export function relocateLoaded(count: i32): void {
  measureLoads();
  for (let moved = 0; moved < count; moved++) {
    let ball = 0;
    for (let other = 1; other < bed.count; other++) if (loads.at(other) > loads.at(ball)) ball = other;
    if (loads.at(ball) <= 0) return;
    relieve(ball);
    let isPlaced = false;
    for (let draw = 0; draw < MOST_DRAWS && !isPlaced; draw++) {
      const other = randomIndex(bed.count);
      // Much smaller balls may be loose in a part that is jammed.
      if (loads.at(other) === 0 && 2 * bed.radii.at(other) > bed.radii.at(ball)) isPlaced = relocateBeside(ball, other);
    }
    if (!isPlaced) relocate(ball);
  }
}
