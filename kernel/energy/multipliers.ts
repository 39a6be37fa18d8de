// The method of multipliers. Each contact remembers the overlap that its force needs and gets it for free,
// so that the true overlaps fall to zero while the pressure, and with it the conditioning, stays as it is.

import { ballCount } from "../balls";
import { firstOf, pairFirst, secondOf } from "../geometry/grid";
import { listVersion, nearWalls, nearWallsStart } from "../geometry/neighbors";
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

export function clearMultipliers(): void {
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
  clearMultipliers();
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
