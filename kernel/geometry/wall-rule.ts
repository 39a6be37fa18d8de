// How far a ball's center must stay from the walls. By default that is its radius. A clearance adds to it, and a gap
// between balls takes from it, because the kernel's balls include half of the gap. It is zero if the walls confine only
// the centers.

import { sizes } from "../balls";

let share: f64 = 1;
let extra: f64 = 0;
export let isPlainWallRule = true;
export let confinesCenters = false;

/** The host calls it before it describes the container. */
export function setWallRule(radiusShare: f64, extraLength: f64): void {
  share = radiusShare;
  extra = extraLength;
  isPlainWallRule = share === 1 && extra === 0;
  confinesCenters = share === 0 && extra === 0;
}

/** The distance that a ball of this radius keeps from the walls. */
export function wallReach(radius: f64): f64 {
  return share * radius + extra;
}

/** In the search, the rule is for scale 1 and grows with the balls. So a ball keeps this multiple of its radius. */
export function wallFactor(ball: i32): f64 {
  return isPlainWallRule ? 1 : wallReach(sizes.at(ball)) / sizes.at(ball);
}
