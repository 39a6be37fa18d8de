// From a soft packing to a hard one, to the last digits of a double, by the method of multipliers.

import { ballCount, Packing } from "../balls";
import { mustStop, work } from "../effort";
import { clearMultipliers, largestViolation, updateMultipliers } from "../energy/multipliers";
import { FINEST_TRAVEL, Relaxer } from "../energy/relax";
import { hardScale } from "../geometry/hard-scale";
import { isCurved } from "../travel/speed";
import { note, P } from "../tuning";

const MOST_ROUNDS = 60;
/** An overlap of this length is rounding error. */
const EXACT = 2e-15;
const LEAST_SOFTNESS = 1e-11;

export function keepIfBetter(packing: Packing, best: Packing): void {
  const scale = hardScale(packing);
  if (!(scale > best.scale)) return;
  best.copyFrom(packing);
  best.scale = scale;
}

/** Hardens `packing` while it may yet reach the scale `bar`, and copies it to `best` whenever it is the better. */
export function finish(
  relaxer: Relaxer,
  packing: Packing,
  firstSoftness: f64,
  bar: f64,
  best: Packing,
): void {
  const end = work + min(P(24, 3e8), P(23, isCurved ? 1e6 : 2e5) * ballCount);
  const exact = isCurved ? FINEST_TRAVEL * relaxer.radius : EXACT;
  let softness = firstSoftness;
  let violation = softness * relaxer.radius;
  clearMultipliers();
  for (let round = 0; round < MOST_ROUNDS && violation > exact && work < end && !mustStop(); round++) {
    const force = P(20, 0.003) * min(violation, softness * relaxer.radius);
    relaxer.relaxWithMultipliers(packing, softness, force, i32(P(21, 2000)));
    const before = violation;
    violation = largestViolation();
    // Multipliers let go of a false contact only slowly. Stiffer balls do so at once.
    const factor = round > 0 && violation > 0.2 * before && softness > LEAST_SOFTNESS ? P(22, 0.2) : 1;
    updateMultipliers(factor);
    softness *= factor;
    keepIfBetter(packing, best);
    if (round > 0 && packing.scale + (violation * relaxer.unit) / relaxer.radius < bar * (1 - 2e-9)) return;
    note(3, round);
    note(4, violation);
  }
}
