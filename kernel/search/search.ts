import { ballCount, Packing, weightsAreEqual } from "../balls";
import { mustWrapUp, work } from "../effort";
import { Relaxer } from "../energy/relax";
import { hardScale } from "../geometry/hard-scale";
import { chance, logUniform, uniform, randomIndex } from "../random";
import { Lattice } from "../start/lattice";
import { inherit, parentCount } from "../start/parent";
import { Symmetrizer } from "../start/symmetrizer";
import { findDetours } from "../travel/metric";
import { isCurved } from "../travel/speed";
import { count, note, P } from "../tuning";
import { Elite } from "./elite";
import { finish } from "./finish";
import { perturb, shake } from "./moves";

enum Move { Perturb, Shake, Symmetric, FreshSymmetric, Lattice, Inherit }

export class Search {
  relaxer: Relaxer = new Relaxer();
  private current: Packing = Packing.create();
  private trial: Packing = Packing.create();
  private leader: Packing = Packing.create();
  private lattice: Lattice = new Lattice();
  private symmetrizer: Symmetrizer = new Symmetrizer();
  private elite: Elite = new Elite(i32(P(50, 6)));
  private spare: Elite = new Elite(i32(P(50, 6)));
  private softness: f64 = 0;
  private value: f64 = 0;

  run(best: Packing): void {
    const relaxer = this.relaxer;
    const current = this.current;
    const softness = logUniform(P(30, 0.003), P(31, 0.03));
    this.softness = softness;
    current.copyFrom(best);
    best.scale = hardScale(best);
    for (let k = 0; k < 8; k++) {
      relaxer.calibrate(current);
      relaxer.relax(current, softness, 0.03);
      if (abs(current.scale / relaxer.unit - 1) < 0.2) break;
    }
    this.elite.count = 0;
    this.value = -Infinity;
    const n = f64(ballCount);
    const budget = min(6e8, P(32, 1) * n * n * (isCurved ? 30000 : 1000));
    const temperature = logUniform(P(33, 0.01), P(34, 0.1)) / n;
    const draw = uniform(0, 1);
    let kind = 0;
    if (parentCount() > 0) {
      kind = 3;
      this.hop(Move.Inherit, parentCount() === ballCount ? 1 : 0.2 * budget, 0);
    } else if (weightsAreEqual && draw < P(51, 0.25)) {
      kind = 1;
      this.hop(Move.Lattice, P(53, 0.3) * budget, 0);
    } else if (weightsAreEqual && draw > 1 - P(52, 0.45) && this.symmetrizer.group.isAvailable) {
      kind = 2;
      this.symmetrizer.group.draw();
      this.hop(Move.FreshSymmetric, P(54, 0.1) * budget, 0);
      this.hop(Move.Symmetric, P(55, 0.6) * budget, temperature * this.symmetrizer.group.order);
    }
    note(7, kind); note(8, this.symmetrizer.group.order); note(9, softness); note(10, temperature * n);
    if (this.value === -Infinity) this.adopt(current);
    this.hop(Move.Perturb, budget - work, temperature);
    note(0, work);
    note(11, this.value);
    while (this.softness > 1e-4) {
      if (this.elite.bestMerit < P(60, 0) * (1 - P(58, 0.01) * this.softness)) {
        note(1, work); note(2, work);
        best.copyFrom(this.elite.packings[0]);
        best.scale = hardScale(best);
        return;
      }
      this.harden(P(35, 0.2));
      if (this.elite.bestMerit < P(60, 0) * (1 - P(59, 0.05) * this.softness)) continue;
      this.hop(Move.Shake, budget * P(36, 0.05), 0);
    }
    note(1, work);
    current.copyFrom(this.elite.packings[0]);
    finish(relaxer, current, this.softness, this.elite.bestMerit < P(60, 0) * (1 - 3e-7) ? 0 : P(23, isCurved ? 1e6 : 1e5) * n, best);
    for (let k = 0; isCurved && k < 3 && findDetours(best); k++) {
      current.copyFrom(best);
      best.scale = hardScale(best);
      relaxer.relax(current, softness, 0.003);
      finish(relaxer, current, softness, 1e6 * n, best);
    }
    note(2, work);
  }

  private adopt(packing: Packing): void {
    this.relaxer.relax(packing, this.softness, P(39, 0.003));
    this.value = this.relaxer.softScale;
    this.elite.offer(packing, this.relaxer.promisedScale);
    this.current.copyFrom(packing);
  }

  private harden(factor: f64): void {
    const softer = this.elite;
    this.elite = this.spare;
    this.spare = softer;
    this.elite.count = 0;
    this.softness *= factor;
    for (let k = 0; k < softer.count && (k === 0 || !mustWrapUp()); k++) {
      const packing = softer.packings[k];
      if (!this.relaxer.relax(packing, this.softness, P(39, 0.003), this.elite.bestMerit)) continue;
      if (this.relaxer.promisedScale > this.elite.bestMerit) {
        this.current.copyFrom(packing);
        this.value = this.relaxer.softScale;
      }
      this.elite.offer(packing, this.relaxer.promisedScale);
    }
  }

  private propose(move: Move): bool {
    const trial = this.trial;
    const radius = this.relaxer.radius;
    trial.copyFrom(this.current);
    if (move === Move.Lattice) {
      if (!this.lattice.cut(trial)) return false;
      shake(trial, 0.05 * radius);
    } else if (move === Move.Inherit) inherit(trial);
    else if (move === Move.FreshSymmetric) this.symmetrizer.symmetrize(trial, 0);
    else if (move === Move.Symmetric) {
      const order = this.symmetrizer.group.order;
      if (chance(P(56, 0.5))) this.symmetrizer.symmetrize(trial, ballCount - order - randomIndex(order));
      else {
        shake(trial, uniform(0.3, P(57, 0.8)) * radius);
        this.symmetrizer.symmetrize(trial, ballCount);
      }
    } else if (move === Move.Shake) shake(trial, uniform(P(37, 0.05), P(38, 0.5)) * radius);
    else perturb(trial, radius);
    return true;
  }

  private hop(move: Move, budget: f64, temperature: f64): void {
    const relaxer = this.relaxer;
    const current = this.current;
    const trial = this.trial;
    const end = work + budget;
    let record = this.value;
    this.leader.copyFrom(current);
    while (work < end && !mustWrapUp() && this.propose(move)) {
      count(move === Move.Shake ? 6 : 5, 1);
      const floor = this.value * (1 + 1e-7 + temperature * Math.log(uniform(0, 1)));
      if (!relaxer.relax(trial, this.softness, P(39, 0.003), floor)) continue;
      this.elite.offer(trial, relaxer.promisedScale);
      current.copyFrom(trial);
      this.value = relaxer.softScale;
      if (this.value <= record) continue;
      record = this.value;
      this.leader.copyFrom(current);
    }
    current.copyFrom(this.leader);
    this.value = record;
  }
}
