// The packings from which a restart's chains begin: new ones, or offspring of the case's own best.

import { ballCount, Packing, weightsAreEqual } from "../balls";
import { firstTriangle, isBallLike, meshes, walls } from "../geometry/container";
import { keepIfBetter } from "../geometry/hard-scale";
import { metric } from "../metric";
import { startOnPeriodicLattice } from "../periodic/lattice";
import { chance } from "../random";
import { space } from "../space";
import { Billiard, scatter } from "../start/billiard";
import { Gathering } from "../start/gathering";
import { Guess } from "../start/guess";
import { LatticeSearch } from "../start/lattice-search";
import { Rings } from "../start/rings";
import { RowSearch } from "../start/row-search";
import { SymmetricMove, SymmetricStart, Symmetrizer } from "../start/symmetrizer";
import { TwinnedCore } from "../start/twinned-core";
import { WarmStart } from "../start/warm-start";
import { underWallRule } from "../start/whole-balls";
import * as tuning from "../tuning";
import { BasinHopping } from "./basin-hopping";
import { Crossover } from "./crossover";
import { Dynamics } from "./dynamics";
import { Move } from "./moves";

// The billiard need only spread the balls out: the minimizer does the rest far faster.
const BILLIARD_ROUNDS = 3;
const BILLIARD_PRECISION = 0.05;
// A short relaxation removes the deep overlaps around a planted crystal, which annealing would turn into heat.
const PLANTING_SOFTNESS = 0.1;
const PLANTING_TOLERANCE = 0.3;

export class Starts {
  private billiard: Billiard = new Billiard();
  private gathering: Gathering = new Gathering();
  private twinnedCore: TwinnedCore = new TwinnedCore();
  private lattice: LatticeSearch = new LatticeSearch();
  private rows: RowSearch = new RowSearch();
  private rings: Rings = new Rings();
  private symmetrizer: Symmetrizer = new Symmetrizer();
  private symmetricStart: SymmetricStart = new SymmetricStart(this.symmetrizer);
  private symmetricMove: SymmetricMove = new SymmetricMove(this.symmetrizer);
  private guess: Guess = new Guess();
  private crossover: Crossover = new Crossover(this.symmetrizer.group, this.dynamics);
  /** The billiard's packing or the own best, relaxed. Every start takes its scale from it. */
  private origin: Packing = Packing.create();
  private originSoftScale: f64 = 0;
  private annealed: Packing = Packing.create();
  /** Whether a start of this restart has used the billiard's packing. */
  private isRandomUsed: bool = false;

  constructor(
    private chain: BasinHopping,
    private dynamics: Dynamics,
    private warmStart: WarmStart,
  ) {}

  /** Leaves a hard packing of the billiard in `packing`, and begins the chain there. */
  begin(packing: Packing, softness: f64): void {
    this.playBilliard(packing);
    this.chain.begin(packing, softness);
    this.tryGuess(packing);
    this.takeOrigin();
  }

  /** The next starts come from the chain's packing. */
  takeOrigin(): void {
    this.origin.copyFrom(this.chain.current);
    this.originSoftScale = this.chain.softScale;
    this.isRandomUsed = false;
  }

  /** Puts the chain at a start of a kind drawn at random. `budget` is for the start and the hops that follow it. */
  draw(isFirst: bool, budget: f64, temperature: f64): void {
    const chain = this.chain;
    chain.moveTo(this.origin, this.originSoftScale);
    if (!metric.isEuclidean) return;
    if (space.isPlane) this.drawInPlane(budget, temperature);
    else this.drawInSpace(isFirst, budget, temperature);
  }

  /** Puts the chain at a child of the origin: a cross with one of the parents, or the origin melted in part. */
  drawOffspring(budget: f64): void {
    const mate = this.crossover.mate;
    this.chain.moveTo(this.origin, this.originSoftScale);
    if (firstTriangle === walls.length && !chance(tuning.CROSSING_SHARE)) {
      this.annealed.copyFrom(this.origin);
      this.anneal(budget);
      return;
    }
    mate.copyFrom(this.origin);
    if (chance(tuning.MATING_SHARE) && this.warmStart.drawNeighbor()) this.warmStart.apply(mate, 0);
    this.chain.sample(this.crossover, tuning.SAMPLING_BUDGET * budget);
  }

  private drawInPlane(budget: f64, temperature: f64): void {
    if (!weightsAreEqual) this.startRandomly(budget);
    else if (isBallLike() && chance(tuning.RING_SHARE)) this.startOnLattice(this.rings, budget);
    else if (chance(tuning.ROW_SHARE)) this.startOnLattice(this.rows, budget);
    else if (this.symmetrizer.group.isAvailable && chance(tuning.symmetricShare()))
      this.startSymmetrically(budget, temperature);
    else this.startRandomly(budget);
  }

  private drawInSpace(isFirst: bool, budget: f64, temperature: f64): void {
    if (startOnPeriodicLattice(this.chain, tuning.SAMPLING_BUDGET * budget)) return;
    if (!weightsAreEqual) this.startRandomly(budget);
    else if ((isFirst && ballCount >= tuning.LEAST_LARGE) || chance(tuning.latticeShare(isBallLike())))
      this.startOnLattice(this.lattice, budget);
    else if (meshes.length === 0 && isBallLike() && chance(tuning.twinnedShare())) this.startOnTwinnedCore(budget);
    else if (this.symmetrizer.group.isAvailable && chance(tuning.symmetricShare()))
      this.startSymmetrically(budget, temperature);
    else this.startRandomly(budget);
  }

  /** The host's guess replaces the chain's packing, and the hard one, where it is the better. */
  private tryGuess(packing: Packing): void {
    this.annealed.copyFrom(this.chain.current);
    if (!this.guess.apply(this.annealed, 0)) return;
    packing.scale = metric.hardScale(packing);
    keepIfBetter(this.annealed, packing);
    this.chain.hop(this.guess, 0, 0);
  }

  private startOnLattice(lattice: Move, budget: f64): void {
    // Not every container suits a lattice, so where no other start follows, it must beat the random packing.
    if (tuning.startCount() > 1) this.chain.sample(underWallRule(lattice), tuning.SAMPLING_BUDGET * budget);
    else this.chain.hop(underWallRule(lattice), tuning.SAMPLING_BUDGET * budget, 0);
    this.chain.sortBalls();
  }

  private startOnTwinnedCore(budget: f64): void {
    this.annealed.copyFrom(this.origin);
    this.twinnedCore.plant(this.annealed);
    this.chain.relaxer.relax(this.annealed, PLANTING_SOFTNESS, PLANTING_TOLERANCE);
    this.anneal(budget);
  }

  private playBilliard(packing: Packing): void {
    scatter(packing);
    for (let round = 0; round < BILLIARD_ROUNDS; round++) this.billiard.playRound(packing, BILLIARD_PRECISION);
    // A restart that is stopped at once has had no round to give it a scale.
    if (packing.scale === 0) packing.scale = metric.hardScale(packing);
    this.gathering.apply(packing);
  }

  private startSymmetrically(budget: f64, temperature: f64): void {
    const group = this.symmetrizer.group;
    group.draw();
    this.chain.sample(this.symmetricStart, tuning.symmetricSamplingBudget() * budget);
    // A whole orbit moves at once, and costs as many times more.
    this.chain.hop(this.symmetricMove, tuning.symmetricHoppingBudget() * budget, temperature * group.order);
  }

  private startRandomly(budget: f64): void {
    const chain = this.chain;
    if (this.isRandomUsed) {
      this.playBilliard(this.annealed);
      chain.settleAt(this.annealed);
    }
    this.isRandomUsed = true;
    this.annealed.copyFrom(chain.current);
    // Hot balls can pass through a mesh. A hop that lets one out is rejected, but a start has nothing to return to.
    if (firstTriangle === walls.length) this.anneal(budget);
  }

  private anneal(budget: f64): void {
    this.dynamics.anneal(this.annealed, tuning.drawStartingSchedule(budget));
    this.chain.settleAt(this.annealed);
  }
}
