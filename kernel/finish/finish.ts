// From a soft packing to a hard one, to the last digits of a double.

import { Packing } from "../balls";
import { Relaxer } from "../energy/relax";
import { keepIfBetter } from "../geometry/hard-scale";
import { NEAR_MISS, NEWTON_BUDGET } from "../tuning";
import { finishByMultipliers } from "./lagrangian";
import { Newton, newtonApplies } from "./newton";

export class Finisher {
  private trial: Packing = Packing.create();

  constructor(
    private relaxer: Relaxer,
    private newton: Newton,
  ) {}

  /** Hardens `packing` while it may yet reach the scale `bar`, and copies the outcome to `best` if it is the better. */
  finish(packing: Packing, softness: f64, bar: f64, best: Packing): void {
    const floor = bar * (1 - NEAR_MISS);
    if (newtonApplies()) {
      this.trial.copyFrom(packing);
      const isSettled = this.newton.solve(this.trial, this.relaxer.radius, softness, floor, NEWTON_BUDGET);
      keepIfBetter(this.trial, best);
      if (isSettled) return;
    }
    finishByMultipliers(this.relaxer, packing, softness, max(floor, best.scale), best);
  }
}
