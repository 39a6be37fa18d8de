// One restart of the search: a start, hops among soft packings, hops at falling softness, and the finish.

import { ballCount, Packing, weightsAreEqual } from "../balls";
import { work } from "../effort";
import { fillingScale, hardScale } from "../geometry/hard-scale";
import { chance, logUniform, uniform } from "../random";
import { Billiard } from "../start/billiard";
import { Lattice } from "../start/lattice";
import { hasParents, Inherit } from "../start/parents";
import { scatter } from "../start/scatter";
import { SymmetricMove, SymmetricStart, Symmetrizer } from "../start/symmetrizer";
import { findDetours } from "../travel/metric";
import { isCurved } from "../travel/speed";
import { note, P } from "../tuning";
import { Chain } from "./chain";
import { finish, keepIfBetter } from "./finish";
import { Rearrange, Tremble } from "./moves";

const BILLIARD_ROUNDS = 3;
const BILLIARD_PRECISION = 0.05;
/** Hardening ends, and the finish begins, below this softness. */
const HARD = 1e-4;
const MOST_DETOUR_ROUNDS = 3;

/** The work for hopping among soft packings. A hop's cost grows with n, and so does the number of hops. */
function hoppingBudget(): f64 {
  const n = f64(ballCount);
  return min(P(61, 3e8), isCurved ? 30000 * n * n : P(32, 300) * n * (n + P(62, 30)));
}

export class Search {
  /** Whether the latest restart began at a parent. */
  hasInherited: bool = false;

  private chain: Chain = new Chain();
  private inherit: Inherit = new Inherit();
  private lattice: Lattice = new Lattice();
  private symmetrizer: Symmetrizer = new Symmetrizer();
  private symmetricStart: SymmetricStart = new SymmetricStart(this.symmetrizer);
  private symmetricMove: SymmetricMove = new SymmetricMove(this.symmetrizer);
  private rearrange: Rearrange = new Rearrange();
  private tremble: Tremble = new Tremble();
  private scratch: Packing = Packing.create();

  constructor(private billiard: Billiard) {}

  /** Leaves the best packing that it finds in `best`, with its hard scale. */
  run(best: Packing): void {
    const chain = this.chain;
    const bar = this.inherit.scaleToBeat(this.scratch);
    const budget = hoppingBudget();
    const temperature = logUniform(P(33, 0.01), P(34, 0.1)) / ballCount;
    let hardeningShare = P(36, 0.05);

    this.hasInherited = hasParents() && chance(P(63, 0.35));
    if (this.hasInherited) this.inherit.drawParent();
    if (this.hasInherited && this.inherit.isOwn) {
      // Packings that differ from the best only in which balls rattle show up at low softness alone.
      this.beginAtParent(best, logUniform(P(65, 2e-4), P(66, 1e-2)));
      chain.hop(this.rearrange, P(64, 1.5) * budget, temperature * chain.softness * P(70, 50));
      hardeningShare = P(67, 0.15);
      note(7, chain.softness < 1.5e-3 ? 4 : 5);
    } else {
      const softness = logUniform(P(30, 0.001), P(31, 0.03));
      note(9, softness);
      note(10, temperature * ballCount);
      if (this.hasInherited) this.exploreFromParent(best, softness, budget);
      else this.exploreAfresh(best, softness, budget, temperature);
      chain.hop(this.rearrange, max(budget - work, P(68, 0.3) * budget), temperature);
    }
    note(0, work);

    while (chain.softness > HARD && this.mayPass(bar, P(58, 0.01))) {
      chain.harden(P(35, 0.2));
      if (this.mayPass(bar, P(59, 0.05))) chain.hop(this.tremble, hardeningShare * budget, 0);
    }
    note(1, work);
    this.finishInto(best, bar);
    note(2, work);
  }

  private exploreAfresh(packing: Packing, softness: f64, budget: f64, temperature: f64): void {
    const chain = this.chain;
    scatter(packing);
    for (let round = 0; round < BILLIARD_ROUNDS; round++) this.billiard.playRound(packing, BILLIARD_PRECISION);
    // A restart that is stopped at once has had no round to give it a scale.
    if (packing.scale === 0) packing.scale = hardScale(packing);
    chain.begin(packing, softness);
    note(7, 0);
    if (!weightsAreEqual || isCurved) return;

    const draw = uniform(0, 1);
    const group = this.symmetrizer.group;
    if (draw < P(51, 0.25)) {
      note(7, 1);
      chain.forget();
      chain.hop(this.lattice, P(53, 0.3) * budget, 0);
    } else if (draw > 1 - P(52, 0.5) && group.isAvailable) {
      group.draw();
      note(7, 2);
      note(8, group.order);
      chain.forget();
      chain.hop(this.symmetricStart, P(54, 0.1) * budget, 0);
      chain.hop(this.symmetricMove, P(55, 0.6) * budget, temperature * group.order);
    }
  }

  private exploreFromParent(packing: Packing, softness: f64, budget: f64): void {
    note(7, 3);
    this.beginAtParent(packing, softness);
    this.chain.hop(this.inherit, P(69, 0.3) * budget, 0);
  }

  private beginAtParent(packing: Packing, softness: f64): void {
    scatter(packing);
    // Good packings fill about half of their container.
    packing.scale = 0.8 * fillingScale(packing);
    this.inherit.apply(packing, 0);
    this.chain.begin(packing, softness);
  }

  /** Whether the best so far is within reach of `bar`. Harder packings can be judged more closely. */
  private mayPass(bar: f64, leeway: f64): bool {
    return this.chain.elite.bestMerit >= bar * (1 - leeway * this.chain.softness);
  }

  /** `best` holds the start, which stands if the search was stopped before it had anything better. */
  private finishInto(best: Packing, bar: f64): void {
    const chain = this.chain;
    const packing = chain.elite.packings[0];
    best.scale = hardScale(best);
    keepIfBetter(packing, best);
    if (!this.mayPass(bar, 0.003)) return;
    finish(chain.relaxer, packing, chain.softness, bar, best);
    for (let round = 0; isCurved && round < MOST_DETOUR_ROUNDS && findDetours(best); round++) {
      chain.begin(best, 100 * HARD);
      best.scale = hardScale(best);
      finish(chain.relaxer, chain.elite.packings[0], chain.softness, bar, best);
    }
  }
}
