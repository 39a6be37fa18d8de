// The method of multipliers. Each contact remembers the overlap that its force needs and gets it for free,
// so that the true overlaps fall to zero while the pressure, and with it the conditioning, stays as it is.

import { ballCount } from "../balls";
import { overlapWith, surfaceCount, walls } from "../geometry/container";
import { firstOf, pairFirst, secondOf } from "../geometry/grid";
import { listVersion, nearWalls, nearWallsStart } from "../geometry/neighbors";
import { Surface } from "../geometry/surface";
import { inward } from "../geometry/wall";
import { List } from "../list";
import { partnerOf } from "../periodic/pairs";

// Both are by entry of the neighbor lists: the pairs, then the near walls.
/** What is added to each overlap. */
export const shifts = new List<f64>();
/** Each shifted overlap, or zero, at the latest evaluation. */
export const loads = new List<f64>();

// The shifts that are not zero, in a form that outlives the neighbor lists: one chain for each ball.
// Links count from 1, and a partner is a higher ball, a periodic image if it is negative, or, past `ballCount`, a wall.
const chainStart = new List<i32>();
const chainNext = new List<i32>();
const chainPartner = new List<i32>();
const chainShift = new List<f64>();
let alignedVersion = -1;

// A center in a corner of a `Surface` has one contact with several faces, so its shift is a vector. For each ball and
// surface, these have three numbers: the direction of the shift, and that of the latest load.
const shiftDirections = new List<f64>();
const loadDirections = new List<f64>();

/** The shifted overlap of a ball with a near wall, from which it keeps `reach`. It sets `inward`. */
export function loadOnWall(ball: i32, wall: i32, x: f64, y: f64, z: f64, reach: f64, shift: f64): f64 {
  if (surfaceCount === 0 || !(walls[wall] instanceof Surface))
    return max(0.0, overlapWith(wall, x, y, z, reach + shift));
  const surface = changetype<Surface>(walls[wall]);
  const at = 3 * (surfaceCount * ball + surface.index);
  const distance = surface.distanceTo(
    x - shift * shiftDirections.at(at),
    y - shift * shiftDirections.at(at + 1),
    z - shift * shiftDirections.at(at + 2),
  );
  for (let axis = 0; axis < 3; axis++) loadDirections.set(at + axis, inward.along(axis));
  return max(0.0, -distance);
}

export function clearMultipliers(): void {
  forgetShifts();
  shiftDirections.reset(3 * surfaceCount * ballCount);
  loadDirections.reset(shiftDirections.length);
}

function forgetShifts(): void {
  chainStart.reset(ballCount);
  chainNext.reset(1);
  chainPartner.reset(1);
  chainShift.reset(1);
  alignedVersion = -1;
}

function remember(ball: i32, partner: i32, shift: f64): void {
  if (shift === 0) return;
  chainNext.push(chainStart.at(ball));
  chainStart.set(ball, chainPartner.length);
  chainPartner.push(partner);
  chainShift.push(shift);
}

function recall(ball: i32, partner: i32): f64 {
  let link = chainStart.at(ball);
  while (link !== 0 && chainPartner.at(link) !== partner) link = chainNext.at(link);
  return chainShift.at(link);
}

/** Lays the shifts out beside the current neighbor lists. */
export function alignMultipliers(): void {
  if (alignedVersion === listVersion) return;
  alignedVersion = listVersion;
  const pairs = pairFirst.length;
  shifts.reset(pairs + nearWalls.length);
  loads.reset(shifts.length);
  if (chainShift.length === 1) return;
  for (let pair = 0; pair < pairs; pair++) {
    shifts.set(pair, recall(min(firstOf(pair), secondOf(pair)), partnerOf(pair)));
  }
  for (let ball = 0; ball < ballCount; ball++) {
    for (let entry = nearWallsStart.at(ball); entry < nearWallsStart.at(ball + 1); entry++) {
      shifts.set(pairs + entry, recall(ball, ballCount + nearWalls.at(entry)));
    }
  }
}

/** The largest true overlap, or gap at a loaded contact, at the latest evaluation. */
export function largestViolation(): f64 {
  let largest: f64 = 0;
  for (let entry = 0; entry < shifts.length; entry++) largest = max(largest, abs(loads.at(entry) - shifts.at(entry)));
  return largest;
}

/** Makes the latest loads the shifts, for a pressure that is `factor` times the latest. */
export function updateMultipliers(factor: f64): void {
  forgetShifts();
  memory.copy(shiftDirections.start, loadDirections.start, 8 * shiftDirections.length);
  const pairs = pairFirst.length;
  for (let pair = 0; pair < pairs; pair++) {
    remember(min(firstOf(pair), secondOf(pair)), partnerOf(pair), factor * loads.at(pair));
  }
  for (let ball = 0; ball < ballCount; ball++) {
    for (let entry = nearWallsStart.at(ball); entry < nearWallsStart.at(ball + 1); entry++) {
      remember(ball, ballCount + nearWalls.at(entry), factor * loads.at(pairs + entry));
    }
  }
}
