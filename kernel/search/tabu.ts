// Tabu search over jams. Each round hops among soft packings, finishes the best, and forbids the jams that limit it.

import { ballCount, Packing } from "../balls";
import { mustStop, mustWrapUp, work } from "../effort";
import { Newton } from "../finish/newton";
import { keepIfBetter } from "../geometry/hard-scale";
import { chance, uniform } from "../random";
import * as tuning from "../tuning";
import { BasinHopping } from "./basin-hopping";
import { Jams } from "./jams";
import { Move, moveToHole, shakeAround } from "./moves";

/** The error in the scale at which a finish ends. It is small enough to recognize a hit. */
const PRECISION = 1e-12;
/** Newton's method begins at this share of the chain's softness. */
const STIFFENING = 0.2;
const TOLERANCE = 0.01;
/** Of a round's most promising minima, this many are finished too. */
const FINISHED_ELITE = 3;
/** The share of the balls below which a jam is small. */
const SMALL_JAM = 0.4;
/** The share of a round's work that is added for breaking a small jam. */
const ESCAPING_BUDGET = 0.15;
const MOST_ESCAPES = 30;
/** In temperatures. */
const ALLOWED_LOSS = 2.0;

/** Breaks the forbidden jams: a ball of each goes to a hole, or its surroundings are shaken. */
class Escape extends Move {
  constructor(private jams: Jams) {
    super();
  }

  apply(packing: Packing, radius: f64): bool {
    // A shaken ball may fall back into its jam, so one shake would spoil an escape from several jams by holes.
    const usesHoles = chance(0.6);
    for (let tries = 0, ball = this.jams.find(packing); ball >= 0 && tries < MOST_ESCAPES; tries++) {
      if (usesHoles) moveToHole(packing, ball);
      else shakeAround(packing, ball, uniform(0.6, 1.3) * radius, uniform(2.2, 7) * radius);
      ball = this.jams.find(packing);
    }
    return true;
  }
}

export class TabuSearch {
  private trial: Packing = Packing.create();
  private escape: Escape;

  constructor(
    private chain: BasinHopping,
    private newton: Newton,
    private rearrange: Move,
  ) {
    this.escape = new Escape(chain.forbidden);
  }

  /** Searches on from the chain's packing. Replaces `best`, which has its hard scale, by any better packing that it finds. */
  search(best: Packing, budget: f64, temperature: f64): void {
    const chain = this.chain;
    const start = work;
    const softest = chain.softness;
    const stiffening = tuning.drawTabuStiffening();
    while (!mustStop()) {
      this.finishRound(best);
      const progress = (work - start) / budget;
      if (progress > 1 || mustWrapUp()) break;
      chain.resume(chain.current, softest * Math.pow(stiffening, progress));
      chain.elite.count = 0;
      this.leaveJam(temperature);
      chain.hop(this.rearrange, tuning.tabuRoundBudget(), temperature);
    }
    chain.forbidden.clear();
  }

  /** A small jam is broken at any cost. A large one is most of a good packing, so the next hops may only lose a little. */
  private leaveJam(temperature: f64): void {
    const chain = this.chain;
    if (this.hasSmallJam()) chain.sample(this.escape, ESCAPING_BUDGET * tuning.tabuRoundBudget());
    chain.softScale = this.hasSmallJam() ? -Infinity : chain.softScale * (1 - ALLOWED_LOSS * temperature);
  }

  private hasSmallJam(): bool {
    const forbidden = this.chain.forbidden;
    return forbidden.find(this.chain.current) >= 0 && forbidden.foundSize < SMALL_JAM * ballCount;
  }

  private finishRound(best: Packing): void {
    const chain = this.chain;
    if (chain.forbidden.find(chain.current) < 0) {
      this.finish(chain.current, 0, best);
      chain.forbidden.record(chain.current, this.newton.gaps);
    }
    for (let k = 0; k < min(FINISHED_ELITE, chain.elite.count) && !mustWrapUp(); k++) {
      const packing = chain.elite.packings[k];
      if (chain.elite.meritOf(k) > best.scale && chain.forbidden.find(packing) < 0)
        this.finish(packing, best.scale, best);
    }
  }

  /** What cannot reach the scale `floor` is given up. */
  private finish(packing: Packing, floor: f64, best: Packing): void {
    const relaxer = this.chain.relaxer;
    const trial = this.trial;
    const softness = STIFFENING * this.chain.softness;
    trial.copyFrom(packing);
    if (!relaxer.relax(trial, softness, TOLERANCE, floor)) return;
    if (relaxer.extrapolatedScale < floor * (1 - tuning.EXTRAPOLATION_MARGIN * softness)) return;
    this.newton.solve(trial, relaxer.radius, softness, floor, tuning.NEWTON_BUDGET, PRECISION);
    keepIfBetter(trial, best);
  }
}
