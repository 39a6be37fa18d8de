// Basin hopping: a chain of relaxed packings, each a move away from the one before.

import { ballCount, Packing } from "../balls";
import { mustWrapUp, work } from "../effort";
import { Relaxer } from "../energy/relax";
import { meshes, meshesAdmit, walls } from "../geometry/container";
import { ballInSlot } from "../geometry/grid";
import { refreshNeighborsOf, resetNeighbors } from "../geometry/neighbors";
import { metric } from "../metric";
import { space } from "../space";
import { hopsStiffly, sortsBalls } from "../tuning";
import { Acceptance } from "./acceptance";
import { Elite } from "./elite";
import { Jams } from "./jams";
import { Move, moveToHole } from "./moves";
import { Visited } from "./visited";

// The stiffer the balls, the smaller the differences that matter, and the further they are relaxed.
const ROUGH_TOLERANCE = 0.03;
const SOFT_TOLERANCE = 0.012;
const STIFF_TOLERANCE = 0.003;
const STIFF = 0.003;
const DISC_TOLERANCE_FACTOR = 2;
const STIFF_HOP_TOLERANCE = 0.035;
/** Soft scales that differ by less than this share of the softness are those of one minimum. */
const SAME_MINIMUM = 0.003;
const ELITE_SIZE = 6;
const MOST_CALIBRATIONS = 8;
const MOST_REPAIRS = 20;

/** A ball whose center has slipped through a mesh, or −1. */
function findEscapedBall(packing: Packing): i32 {
  for (let ball = 0; meshes.length > 0 && ball < ballCount; ball++) {
    if (!meshesAdmit(packing.x(ball), packing.y(ball), packing.z(ball))) return ball;
  }
  return -1;
}

export class BasinHopping {
  readonly relaxer: Relaxer = new Relaxer();
  /** The typical overlap, over the typical radius. */
  softness: f64 = 0;
  /** The minima of this softness whose extrapolated scales are the largest. */
  elite: Elite = new Elite(ELITE_SIZE);

  /** No hop may end at a packing that has one of these. */
  readonly forbidden: Jams = new Jams();

  readonly current: Packing = Packing.create();
  /** That of `current`. */
  softScale: f64 = 0;
  private acceptance: Acceptance = new Acceptance();
  private visited: Visited = new Visited();
  private trial: Packing = Packing.create();
  private bestSoFar: Packing = Packing.create();
  private spareElite: Elite = new Elite(ELITE_SIZE);

  /** Begins at a packing whose scale is a rough guess. */
  begin(packing: Packing, softness: f64): void {
    const relaxer = this.relaxer;
    const current = this.current;
    this.softness = softness;
    this.acceptance.reset();
    this.visited.clear();
    current.copyFrom(packing);
    for (let pass = 0; pass < MOST_CALIBRATIONS; pass++) {
      relaxer.calibrate(current);
      relaxer.relax(current, softness, ROUGH_TOLERANCE);
      if (abs(current.scale / relaxer.unit - 1) < 0.2) break;
    }
    this.elite.count = 0;
    this.settleAt(current);
  }

  /** Relaxes a packing, and goes on from it. The elite stays. */
  settleAt(packing: Packing): void {
    const current = this.current;
    current.copyFrom(packing);
    for (let pass = 0; pass === 0 || (pass < MOST_REPAIRS && findEscapedBall(current) >= 0); pass++) {
      for (
        let escaped = findEscapedBall(current), k = 0;
        escaped >= 0 && k < ballCount;
        escaped = findEscapedBall(current), k++
      ) {
        moveToHole(current, escaped);
      }
      this.relaxer.relax(current, this.softness, this.tolerance);
    }
    this.sortBalls();
    this.adoptCurrent();
  }

  protected admits(packing: Packing): bool {
    return findEscapedBall(packing) < 0 && this.forbidden.find(packing) < 0;
  }

  /** Numbers the balls of a large packing by position, so that near balls lie near each other in memory. */
  sortBalls(): void {
    if (!sortsBalls()) return;
    const unsorted = this.trial;
    unsorted.copyFrom(this.current);
    resetNeighbors(0, walls.length);
    refreshNeighborsOf(unsorted, unsorted.scale);
    for (let slot = 0; slot < ballCount; slot++) {
      const ball = ballInSlot(slot);
      this.current.place(slot, unsorted.x(ball), unsorted.y(ball), unsorted.z(ball));
    }
  }

  /** A packing counts as relaxed when the net force on a ball is this share of a contact's. */
  private get tolerance(): f64 {
    if (!metric.isEuclidean) return STIFF_TOLERANCE;
    if (hopsStiffly()) return STIFF_HOP_TOLERANCE;
    return space.either(1, DISC_TOLERANCE_FACTOR) * (this.softness > STIFF ? SOFT_TOLERANCE : STIFF_TOLERANCE);
  }

  /** Goes on from a packing that is nearly relaxed, with the relaxer calibrated. The elite stays. */
  resume(packing: Packing, softness: f64): void {
    this.softness = softness;
    this.current.copyFrom(packing);
    this.relaxer.relax(this.current, softness, this.tolerance);
    this.adoptCurrent();
  }

  private adoptCurrent(): void {
    this.softScale = this.relaxer.softScale;
    if (this.noteVisit()) this.elite.offer(this.current, this.relaxer.extrapolatedScale);
  }

  /** Returns false if the relaxer's latest minimum is a known one. Only a chain of stiff balls keeps that memory. */
  private noteVisit(): bool {
    return !hopsStiffly() || this.visited.add(this.relaxer.softScale, SAME_MINIMUM * this.softness);
  }

  /** Goes on from another packing of this softness, which is relaxed. The elite stays. */
  moveTo(packing: Packing, softScale: f64): void {
    this.current.copyFrom(packing);
    this.softScale = softScale;
  }

  /** Goes to the best packing that `move` gives within `budget`, even if the present one is better. */
  sample(move: Move, budget: f64): void {
    const before = this.softScale;
    this.softScale = -Infinity;
    this.hop(move, budget, 0);
    if (this.softScale === -Infinity) this.softScale = before;
  }

  /**
   * Hops for `budget` units of work, or once if that is zero, and ends at the best packing that it has seen.
   * `temperature` is the share of the soft scale that a typical accepted hop may lose.
   */
  hop(move: Move, budget: f64, temperature: f64): void {
    const relaxer = this.relaxer;
    const trial = this.trial;
    let record = this.softScale;
    this.bestSoFar.copyFrom(this.current);
    for (const end = work + budget; work <= end && !mustWrapUp(); ) {
      trial.copyFrom(this.current);
      if (!move.apply(trial, relaxer.radius)) break;
      if (this.forbidden.find(trial) >= 0) continue;
      const floor = this.acceptance.drawFloor(this.softScale, temperature);
      if (!(relaxer.relax(trial, this.softness, this.tolerance, floor) && this.admits(trial))) continue;
      // A known minimum is taken only for a clear gain, as when another start of the restart has found it.
      const isNew = this.noteVisit();
      if (!isNew && relaxer.softScale < record * (1 + SAME_MINIMUM * this.softness)) continue;
      this.acceptance.noteAccepted(temperature);
      if (isNew) this.elite.offer(trial, relaxer.extrapolatedScale);
      this.current.copyFrom(trial);
      this.softScale = relaxer.softScale;
      if (this.softScale <= record) continue;
      record = this.softScale;
      this.bestSoFar.copyFrom(trial);
    }
    this.current.copyFrom(this.bestSoFar);
    this.softScale = record;
  }

  /** Multiplies the softness by `factor`, relaxes as many of the elite as `budget` allows, and goes on from the best of them. */
  harden(factor: f64, budget: f64): void {
    const end = work + budget;
    const relaxer = this.relaxer;
    const softer = this.elite;
    const harder = this.spareElite;
    this.elite = harder;
    this.spareElite = softer;
    harder.count = 0;
    this.visited.clear();
    this.softness *= factor;
    for (let k = 0; k < softer.count && (k === 0 || (work < end && !mustWrapUp())); k++) {
      const packing = softer.packings[k];
      if (!relaxer.relax(packing, this.softness, this.tolerance, harder.bestMerit) && k > 0) continue;
      if (k === 0 || relaxer.extrapolatedScale > harder.bestMerit) {
        this.current.copyFrom(packing);
        this.softScale = relaxer.softScale;
      }
      harder.offer(packing, relaxer.extrapolatedScale);
    }
  }
}
