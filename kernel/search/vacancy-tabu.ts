// Tabu search over vacancies, after Lai, Lin, Hao and Wu (2024). Each step takes the best of a few moves of a squeezed
// ball to a hole, even if it loses, and then hops downhill. A ball that has moved may not move in the next steps.

import { Packing } from "../balls";
import { mustWrapUp, work } from "../effort";
import { vacancyDescentBudget } from "../tuning";
import { BasinHopping } from "./basin-hopping";
import { Move, moveToHole, pickStressedBall } from "./moves";

const CANDIDATES = 8;
const TENURE = 3;
// The candidates are compared as soft balls, and relaxed roughly.
const SOFTNESS = 0.008;
const TOLERANCE = 0.06;

export class VacancyTabu {
  private trial: Packing = Packing.create();
  private chosen: Packing = Packing.create();
  private tabu: StaticArray<i32> = new StaticArray<i32>(TENURE);

  constructor(
    private chain: BasinHopping,
    private rearrange: Move,
  ) {}

  /** Searches on from the chain's packing. The chain's elite keeps the best minima. */
  search(budget: f64): void {
    this.tabu.fill(-1);
    for (let step = 0, end = work + budget; work < end && !mustWrapUp(); step++) {
      const ball = this.chooseMove();
      this.tabu[step % TENURE] = ball;
      if (ball < 0) continue;
      this.chain.settleAt(this.chosen);
      this.chain.hop(this.rearrange, vacancyDescentBudget(), 0);
    }
  }

  /** Leaves the best candidate in `chosen`, and returns the ball that it has moved, or −1 if all were tabu. */
  private chooseMove(): i32 {
    const relaxer = this.chain.relaxer;
    const trial = this.trial;
    let moved = -1;
    for (let candidate = 0, best = -Infinity; candidate < CANDIDATES && !mustWrapUp(); candidate++) {
      trial.copyFrom(this.chain.current);
      const ball = pickStressedBall(trial);
      if (this.tabu.includes(ball)) continue;
      moveToHole(trial, ball);
      if (!relaxer.relax(trial, SOFTNESS, TOLERANCE, best)) continue;
      best = relaxer.softScale;
      moved = ball;
      this.chosen.copyFrom(trial);
    }
    return moved;
  }
}
