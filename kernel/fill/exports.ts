// What the host calls to make a random bed, after it has described the container. The host decides the schedule.

import { List } from "../list";
import { seedRandom } from "../random";
import { bed } from "./bed";
import { overlaps } from "./overlaps";
import { resize, scatter } from "./place";
import { relaxation } from "./relax";

export { shake as bedShake } from "./place";
export {
  loadedShare as bedLoadedShare,
  relocateLoaded as bedRelocateLoaded,
  relocateTrapped as bedRelocateTrapped,
} from "./trapped";

const ascendingRadii = new List<f64>();

/** The lists say nothing of larger scales than the present one. */
function hardScale(): f64 {
  return min(min(bed.scale, bed.wallScale), overlaps.hardScale);
}

/** The last four numbers are a seed of 128 bits. */
export function bedCreate(gap: f64, a: u32, b: u32, c: u32, d: u32): void {
  bed.halfGap = gap / 2;
  seedRandom(a, b, c, d);
}

/** The address at which the host writes the radii for `bedScatter` or `bedResize`, from the smallest up. */
export function bedRadii(count: i32): usize {
  ascendingRadii.reset(count);
  return ascendingRadii.start;
}

export function bedScatter(): void {
  scatter(ascendingRadii);
}

export function bedResize(): void {
  resize(ascendingRadii);
}

/** Begins a relaxation from a scale, which stays fixed at a softness of zero. See `bed` for `fixedWallScale`. */
export function bedBegin(softness: f64, scale: f64, fixedWallScale: f64): void {
  bed.scale = scale;
  bed.fixedWallScale = fixedWallScale;
  relaxation.begin(softness);
}

/** Runs some iterations. Returns false if more are of no use: the bed is at a minimum, or has the wanted hard scale. */
export function bedIterate(iterations: i32, wantedScale: f64): bool {
  for (let k = 0; k < iterations; k++) {
    if (hardScale() >= wantedScale) relaxation.settle();
    if (hardScale() >= wantedScale || !relaxation.iterate()) return false;
  }
  return true;
}

/** Ends a relaxation. Returns the hard scale: the largest at which no ball overlaps another or a wall. */
export function bedSettle(): f64 {
  relaxation.settle();
  return hardScale();
}

export function bedScale(): f64 {
  return bed.scale;
}

export function bedExtrapolatedScale(): f64 {
  return relaxation.extrapolatedScale;
}

/** The address of the centers of a settled bed. */
export function bedCenters(): usize {
  return bed.centers.start;
}

/** The address of each ball's place in the order of size. */
export function bedRanks(): usize {
  return bed.ranks.start;
}
