// Hops among hard packings. Those of one structure differ in which balls touch and which are rattlers, by as little as 1e-9
// in scale. Softness hides such differences and even reverses them, so each hop is finished before it is judged.

import { Packing } from "../balls";
import { mustWrapUp, work } from "../effort";
import { Relaxer } from "../energy/relax";
import { Newton } from "../finish/newton";
import { keepIfBetter } from "../geometry/hard-scale";
import { chance, uniform } from "../random";
import * as tuning from "../tuning";
import { Rearrange, SmallShake, shake } from "./moves";
import { Visited } from "./visited";

/** Over the softness, the least by which a soft scale exceeds that of the hard packing that it leads to. */
const LEAST_SOFT_EXCESS = 0.3;
// The softness from which the finish of a shaken packing starts, and that of a tilted one.
const SHAKEN_SOFTNESS = 0.02;
const TILTED_SOFTNESS = 0.01;
/** In radii. The finish never returns less than it is given, so without this shake a tilt could only go uphill. */
const TILTED_REACH = 0.005;
/** The error in the scale at which a hop is judged. Only the packing that is kept needs its last digits. */
const PRECISION = 1e-11;
/** Scales this close, relatively, are those of one local optimum. */
const SAME_OPTIMUM = 3e-10;
/** A new local optimum this close to the best, relatively, suggests that there are more. */
const CLOSE = 3e-6;

export class Polisher {
  private current: Packing = Packing.create();
  private trial: Packing = Packing.create();
  private smallShake: SmallShake = new SmallShake();
  private visited: Visited = new Visited();

  constructor(
    private relaxer: Relaxer,
    private newton: Newton,
    private rearrange: Rearrange,
  ) {}

  /**
   * Hops from `best`, which has its hard scale, and replaces it by any better packing that it finds. It ends after
   * `budget` units of work without a new close optimum.
   */
  polish(best: Packing, budget: f64): void {
    const trial = this.trial;
    const temperature = tuning.drawPolishingTemperature();
    const latest = work + tuning.mostPolishingBudgets() * budget;
    this.current.copyFrom(best);
    this.relaxer.calibrate(best);
    this.visited.clear();
    this.visited.add(best.scale, SAME_OPTIMUM);
    for (let end = work + budget; work < end && !mustWrapUp(); ) {
      trial.copyFrom(this.current);
      if (!this.hop(trial, trial.scale * (1 + temperature * Math.log(uniform(0, 1))), budget)) continue;
      this.current.copyFrom(trial);
      keepIfBetter(trial, best);
      if (trial.scale > best.scale * (1 - CLOSE) && this.visited.add(trial.scale, SAME_OPTIMUM))
        end = min(latest, work + budget);
    }
  }

  /** Returns whether the packing has become a hard one whose scale is at least `floor`. */
  private hop(packing: Packing, floor: f64, budget: f64): bool {
    const relaxer = this.relaxer;
    let softness = SHAKEN_SOFTNESS;
    let tilt: f64 = 0;
    if (tuning.hopsStiffly() && chance(tuning.TILTING_SHARE)) {
      shake(packing, TILTED_REACH * relaxer.radius);
      softness = TILTED_SOFTNESS;
      tilt = tuning.drawTilt();
    } else if (chance(tuning.unrelaxedShare())) {
      // Relaxing leads back to the same few soft minima, which not every hard one is near.
      shake(packing, tuning.drawUnrelaxedReach() * relaxer.radius);
    } else {
      if (chance(tuning.rearrangingShare())) this.rearrange.apply(packing, relaxer.radius);
      else this.smallShake.apply(packing, relaxer.radius);
      softness = tuning.drawPolishingSoftness();
      const softFloor = floor * (1 + LEAST_SOFT_EXCESS * softness);
      if (!relaxer.relax(packing, softness, tuning.polishingTolerance(), softFloor)) return false;
      if (relaxer.extrapolatedScale < floor * (1 - tuning.EXTRAPOLATION_MARGIN * softness)) return false;
    }
    this.newton.solve(packing, relaxer.radius, softness, floor, budget, PRECISION, tilt);
    return packing.scale >= floor;
  }
}
