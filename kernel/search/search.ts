// One restart of the search: a start, hops among soft packings, hops at falling softness, the finish, and hops among
// hard packings.

import { Packing, weightsAreEqual } from "../balls";
import { work } from "../effort";
import { Finisher } from "../finish/finish";
import { Newton, newtonApplies } from "../finish/newton";
import { fillingScale, hardScale, keepIfBetter } from "../geometry/hard-scale";
import { chance, uniform } from "../random";
import { Billiard } from "../start/billiard";
import { Lattice } from "../start/lattice";
import { Inherit } from "../start/parents";
import { scatter } from "../start/scatter";
import { SymmetricMove, SymmetricStart, Symmetrizer } from "../start/symmetrizer";
import { findDetours } from "../travel/metric";
import { isCurved } from "../travel/speed";
import * as tuning from "../tuning";
import { Chain } from "./chain";
import { Move } from "./move";
import { Rearrange, Tremble } from "./moves";
import { Polisher } from "./polisher";

// The billiard need only spread the balls out: the minimizer does the rest far faster.
const BILLIARD_ROUNDS = 3;
const BILLIARD_PRECISION = 0.05;
const MOST_DETOUR_ROUNDS = 3;
/** A newly found detour is a large overlap, which only soft balls resolve. */
const DETOUR_SOFTNESS = 0.01;

export class Search {
  /** Whether the latest restart began at a parent. */
  hasInherited: bool = false;

  private chain: Chain = new Chain();
  private newton: Newton = new Newton();
  private finisher: Finisher = new Finisher(this.chain.relaxer, this.newton);
  private polisher: Polisher = new Polisher(this.chain.relaxer, this.newton);
  private inherit: Inherit = new Inherit();
  private lattice: Lattice = new Lattice();
  private symmetrizer: Symmetrizer = new Symmetrizer();
  private symmetricStart: SymmetricStart = new SymmetricStart(this.symmetrizer);
  private symmetricMove: SymmetricMove = new SymmetricMove(this.symmetrizer);
  private rearrange: Rearrange = new Rearrange();
  private tremble: Tremble = new Tremble();
  private budget: f64 = tuning.hoppingBudget();
  /** The scale to beat: that of the case's best so far, or zero. */
  private bar: f64 = 0;

  constructor(private billiard: Billiard) {}

  /** Leaves the best packing that it finds in `packing`, with its hard scale. */
  run(packing: Packing): void {
    this.bar = this.inherit.scaleToBeat(packing);
    this.newton.exactScale = 0;
    this.seek(packing);
    this.finisher.complete(packing, this.bar);
  }

  private seek(packing: Packing): void {
    const draw = uniform(0, 1);
    const takesOwn = draw < tuning.ownShare() && this.inherit.takeOwn();
    this.hasInherited = takesOwn || (draw > 1 - tuning.NEIGHBOR_SHARE && this.inherit.drawNeighbor());
    const mayPolish = newtonApplies() && chance(tuning.polishingOdds());

    if (takesOwn && mayPolish && chance(tuning.POLISHING_SHARE)) {
      this.inherit.apply(packing, 0);
      packing.scale = this.bar;
      this.polisher.polish(packing, tuning.polishingBudget());
      return;
    }
    if (takesOwn) this.refine(packing);
    else this.explore(packing);
    this.finishInto(packing);
    if (mayPolish && this.rivalsBar(packing)) this.polisher.polish(packing, tuning.RIVAL_BUDGET * this.budget);
  }

  private refine(packing: Packing): void {
    this.beginAtParent(packing, tuning.drawRefiningSoftness());
    this.hop(this.rearrange, tuning.REFINING_BUDGET, tuning.refiningTemperature(this.chain.softness));
    this.harden(tuning.REFINED_HARDENING_BUDGET);
  }

  private explore(packing: Packing): void {
    const temperature = tuning.drawTemperature();
    if (this.hasInherited) this.startFromNeighbor(packing);
    else this.startAfresh(packing, temperature);
    this.hop(this.rearrange, max(1 - work / this.budget, tuning.LEAST_FREE_BUDGET), temperature);
    this.harden(tuning.HARDENING_BUDGET);
  }

  /** Whether a finished packing is another one than the best so far, and better or nearly as good. */
  private rivalsBar(packing: Packing): bool {
    const lead = packing.scale - this.bar;
    return lead > -tuning.RIVAL_GAP * this.bar && abs(lead) > tuning.NEAR_MISS * this.bar;
  }

  private hop(move: Move, share: f64, temperature: f64): void {
    this.chain.hop(move, share * this.budget, temperature);
  }

  /** Lattices and symmetric starts take their scale from the billiard's packing, once it is relaxed. */
  private startAfresh(packing: Packing, temperature: f64): void {
    scatter(packing);
    for (let round = 0; round < BILLIARD_ROUNDS; round++) this.billiard.playRound(packing, BILLIARD_PRECISION);
    // A restart that is stopped at once has had no round to give it a scale.
    if (packing.scale === 0) packing.scale = hardScale(packing);
    this.chain.begin(packing, tuning.drawSoftness());
    if (!weightsAreEqual || isCurved) return;

    const draw = uniform(0, 1);
    const group = this.symmetrizer.group;
    if (draw < tuning.latticeShare()) {
      this.chain.forget();
      this.hop(this.lattice, tuning.SURVEY_BUDGET, 0);
    } else if (draw > 1 - tuning.SYMMETRIC_SHARE && group.isAvailable) {
      group.draw();
      this.chain.forget();
      this.hop(this.symmetricStart, tuning.SYMMETRIC_SURVEY_BUDGET, 0);
      // A whole orbit moves at once, and costs as many times more.
      this.hop(this.symmetricMove, tuning.SYMMETRIC_HOPPING_BUDGET, temperature * group.order);
    }
  }

  private startFromNeighbor(packing: Packing): void {
    this.beginAtParent(packing, tuning.drawSoftness());
    this.hop(this.inherit, tuning.SURVEY_BUDGET, 0);
  }

  private beginAtParent(packing: Packing, softness: f64): void {
    scatter(packing);
    // Good packings fill about half of their container.
    packing.scale = 0.8 * fillingScale(packing);
    this.inherit.apply(packing, 0);
    this.chain.begin(packing, softness);
  }

  private harden(share: f64): void {
    while (this.chain.softness > tuning.HARD && this.mayReachBar()) {
      this.chain.harden(tuning.HARDENING_FACTOR, share * this.budget);
      if (this.mayReachBar()) this.hop(this.tremble, share, 0);
    }
  }

  private mayReachBar(): bool {
    return this.chain.elite.bestMerit >= this.bar * (1 - tuning.LEEWAY * this.chain.softness);
  }

  /** `best` holds the start, which stands if the search was stopped before it had anything better. */
  private finishInto(best: Packing): void {
    const chain = this.chain;
    best.scale = hardScale(best);
    keepIfBetter(chain.elite.packings[0], best);
    if (!this.mayReachBar()) return;
    this.finisher.finish(chain.elite.packings[0], chain.softness, this.bar, best);
    for (let round = 0; isCurved && round < MOST_DETOUR_ROUNDS && findDetours(best); round++) {
      chain.begin(best, DETOUR_SOFTNESS);
      best.scale = hardScale(best);
      this.finisher.finish(chain.elite.packings[0], chain.softness, this.bar, best);
    }
  }
}
