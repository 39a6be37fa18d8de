import { ballCount, Packing } from "../balls";
import { mustWrapUp, work } from "../effort";
import { Relaxer } from "../energy/relax";
import { hardScale } from "../geometry/hard-scale";
import { logUniform, uniform } from "../random";
import { findDetours } from "../travel/metric";
import { isCurved } from "../travel/speed";
import { count, note, P } from "../tuning";
import { finish } from "./finish";
import { perturb, shake } from "./moves";

export class Search {
  relaxer: Relaxer = new Relaxer();
  private current: Packing = Packing.create();
  private trial: Packing = Packing.create();
  private leader: Packing = Packing.create();

  run(best: Packing): void {
    const relaxer = this.relaxer;
    const current = this.current;
    const softness = logUniform(P(30, 0.005), P(31, 0.05));
    current.copyFrom(best);
    best.scale = hardScale(best);
    for (let k = 0; k < 8; k++) {
      relaxer.calibrate(current);
      relaxer.relax(current, softness, 0.01);
      if (abs(current.scale / relaxer.unit - 1) < 0.2) break;
    }
    const n = f64(ballCount);
    const budget = P(32, 1) * n * n * (isCurved ? 30000 : 1000);
    this.hop(softness, budget, logUniform(P(33, 0.0003), P(34, 0.003)), 0);
    note(0, work);
    let s = softness;
    while (s > 1e-4) {
      s *= P(35, 0.2);
      this.hop(s, budget * P(36, 0.1), 0, uniform(P(37, 0.1), P(38, 0.6)));
    }
    note(1, work);
    finish(relaxer, current, s, (isCurved ? 1e6 : 1e5) * n, best);
    for (let k = 0; isCurved && k < 3 && findDetours(best); k++) {
      current.copyFrom(best);
      best.scale = hardScale(best);
      relaxer.relax(current, softness, 0.003);
      finish(relaxer, current, softness, 1e6 * n, best);
    }
    note(2, work);
  }

  private hop(softness: f64, budget: f64, threshold: f64, reach: f64): void {
    const relaxer = this.relaxer;
    const current = this.current;
    const trial = this.trial;
    const end = work + budget;
    relaxer.relax(current, softness, P(39, 0.003));
    let value = relaxer.softScale;
    let record = value;
    this.leader.copyFrom(current);
    while (work < end && !mustWrapUp()) {
      trial.copyFrom(current);
      if (reach > 0) shake(trial, reach * relaxer.radius);
      else perturb(trial, relaxer.radius);
      count(reach > 0 ? 6 : 5, 1);
      if (!relaxer.relax(trial, softness, P(39, 0.003), value * (1 + 1e-7 + threshold * Math.log(uniform(0, 1)))))
        continue;
      current.copyFrom(trial);
      value = relaxer.softScale;
      if (value <= record) continue;
      record = value;
      this.leader.copyFrom(current);
    }
    current.copyFrom(this.leader);
  }
}
