// Hops among hard packings. Those of one structure differ in which balls touch and which are rattlers, by as little as 1e-8
// in scale. Softness hides such differences and even reverses them, so each hop is finished before it is judged.

import { Packing } from "../balls";
import { mustWrapUp, work } from "../effort";
import { Relaxer } from "../energy/relax";
import { Newton } from "../finish/newton";
import { keepIfBetter } from "../geometry/hard-scale";
import { chance, uniform } from "../random";
import * as tuning from "../tuning";
import { Rearrange, SmallShake, shake } from "./moves";

/** A packing counts as relaxed when the net force on a ball is this share of a contact's. */
const TOLERANCE = 0.005;
/** Over the softness, the least by which a soft scale exceeds that of the hard packing that it leads to. */
const LEAST_SOFT_EXCESS = 0.3;
/** The softness from which the finish of a shaken packing starts. */
const SHAKEN_SOFTNESS = 0.02;
/** The error in the scale at which a hop is judged. Only the packing that is kept needs its last digits. */
const PRECISION = 1e-11;

export class Polisher {
  private current: Packing = Packing.create();
  private trial: Packing = Packing.create();
  private smallShake: SmallShake = new SmallShake();

  constructor(
    private relaxer: Relaxer,
    private newton: Newton,
    private rearrange: Rearrange,
  ) {}

  /** Hops from `best`, which has its hard scale, and replaces it by any better packing that it finds. */
  polish(best: Packing, budget: f64): void {
    const trial = this.trial;
    const temperature = tuning.drawPolishingTemperature();
    this.current.copyFrom(best);
    this.relaxer.calibrate(best);
    for (const end = work + budget; work < end && !mustWrapUp(); ) {
      trial.copyFrom(this.current);
      if (!this.hop(trial, trial.scale * (1 + temperature * Math.log(uniform(0, 1))), budget)) continue;
      this.current.copyFrom(trial);
      keepIfBetter(trial, best);
    }
  }

  /** Returns whether the packing has become a hard one whose scale is at least `floor`. */
  private hop(packing: Packing, floor: f64, budget: f64): bool {
    const relaxer = this.relaxer;
    let softness = SHAKEN_SOFTNESS;
    if (chance(tuning.UNRELAXED_SHARE)) {
      // Relaxing leads back to the same few soft minima, which not every hard one is near.
      shake(packing, tuning.drawUnrelaxedReach() * relaxer.radius);
    } else {
      if (chance(tuning.REARRANGING_SHARE)) this.rearrange.apply(packing, relaxer.radius);
      else this.smallShake.apply(packing, relaxer.radius);
      softness = tuning.drawPolishingSoftness();
      if (!relaxer.relax(packing, softness, TOLERANCE, floor * (1 + LEAST_SOFT_EXCESS * softness))) return false;
      if (relaxer.extrapolatedScale < floor * (1 - tuning.EXTRAPOLATION_MARGIN * softness)) return false;
    }
    this.newton.solve(packing, relaxer.radius, softness, floor, budget, PRECISION);
    return packing.scale >= floor;
  }
}
