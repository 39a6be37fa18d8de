// L-BFGS on the enthalpy of a bed: the overlap energy less pressure × scale. Unlike the minimizer of the search, it can
// pause after any iteration, it is preconditioned for unequal balls, and it limits each ball's step separately, so that
// one fast ball in a million does not slow the rest.

import { List } from "../list";
import { bed } from "./bed";
import { listNeighbors, nearWallBalls, staleShare } from "./neighbors";
import { overlaps } from "./overlaps";
import { FIRST, pairs, SECOND, STIFFNESS } from "./pairs";
import { addScaledAndDot, clear, Secant, Vector, vectorBytes } from "./vectors";

const MEMORY = 3;
const FIRST_STEP = 0.5;
const MOST_BACKTRACKS = 10;
/** Rounding changes the energy by up to this share. */
const ENERGY_NOISE = 1e-4;
// In typical radii.
const LONGEST_STEP = 0.4;
const SOFT_SKIN = 0.6;
const STIFF_SKIN = 0.3;
const LONGEST_SCALE_STEP = 0.02;
/** Below this softness, balls move little. */
const STIFF = 0.01;
// The lists are renewed when this share of the balls may have unlisted neighbors. `settle` leaves none unlisted.
const SOFT_STALE_SHARE = 0.05;
const STIFF_STALE_SHARE = 0.003;
/** After this many iterations, one such ball is enough. */
const OLD_LIST = 30;

class Relaxation {
  /** Zero holds the scale fixed. */
  private pressure: f64 = 0;
  private skin: f64 = 0;
  private staleLimit: f64 = 0;
  private listAge: i32 = 0;
  private longestStep: f64 = 0;
  /** A variable is a move over its mobility, which makes all variables about equally stiff. The last is the scale's. */
  private mobilities: List<f32> = new List<f32>();
  private gradient: Vector = new List<f32>();
  private trialGradient: Vector = new List<f32>();
  private direction: Vector = new List<f32>();
  private stepFactor: f64 = FIRST_STEP;
  /** The first `historyLength` are in use, newest first. The last is always free. */
  private secants: Secant[] = [];
  private historyLength: i32 = 0;

  /** The scale at which the bed would jam if the pressure fell to zero and no contact changed. */
  get extrapolatedScale(): f64 {
    return bed.scale - (2 * overlaps.scaledEnergy) / this.pressure;
  }

  /** Softness is the typical overlap over the radius. At zero, the scale stays as it is. */
  begin(softness: f64): void {
    while (this.secants.length <= MEMORY) this.secants.push(new Secant());
    for (let k = 0; k <= MEMORY; k++) {
      clear(this.secants[k].step);
      clear(this.secants[k].change);
    }
    clear(this.gradient);
    clear(this.trialGradient);
    clear(this.direction);
    const radius = bed.typicalRadius;
    const isSoft = softness === 0 || softness > STIFF;
    // A ball has about eight contacts, each resisting growth with twice its overlap.
    this.pressure = 16 * softness * bed.scale * bed.count * radius * radius;
    this.skin = (isSoft ? SOFT_SKIN : STIFF_SKIN) * bed.scale * radius;
    this.staleLimit = softness > STIFF ? SOFT_STALE_SHARE : STIFF_STALE_SHARE;
    this.longestStep = (LONGEST_STEP / SOFT_SKIN) * this.skin;
    this.historyLength = 0;
    this.stepFactor = FIRST_STEP;
    this.listAge = 0;
    bed.applyMoves();
    listNeighbors(this.skin);
    this.setMobilities();
    this.evaluate(this.gradient);
  }

  /** Applies the moves and renews the lists, after which `overlaps` is exact. */
  settle(): void {
    bed.applyMoves();
    listNeighbors(this.skin);
    this.evaluate(this.gradient);
  }

  /** Returns false if rounding hides every way down. */
  iterate(): bool {
    if (this.searchLine(this.findDirection())) {
      this.listAge++;
      if (staleShare() <= (this.listAge < OLD_LIST ? this.staleLimit : 0)) return true;
      this.listAge = 0;
      listNeighbors(this.skin);
      this.evaluate(this.gradient);
      return true;
    }
    const hadHistory = this.historyLength > 0;
    this.historyLength = 0;
    this.stepFactor = FIRST_STEP;
    this.evaluate(this.gradient);
    return hadHistory;
  }

  /** Estimates the diagonal of the Hessian. About half the listed pairs touch, and each acts along one axis of three. */
  private setMobilities(): void {
    const sums = this.mobilities;
    sums.reset(bed.count + 1);
    for (let pair = 0; pair < pairs.count; pair++) {
      const at = pairs.at(pair);
      const first = load<i32>(at, FIRST);
      const second = load<i32>(at, SECOND);
      sums.set(first, sums.at(first) + load<f32>(at, STIFFNESS));
      sums.set(second, sums.at(second) + load<f32>(at, STIFFNESS));
    }
    for (let k = 0; k < nearWallBalls.length; k++) {
      const ball = nearWallBalls.at(k);
      sums.set(ball, sums.at(ball) + f32(bed.radii.at(ball) / bed.typicalRadius));
    }
    for (let ball = 0; ball < bed.count; ball++) {
      sums.set(ball, f32(1 / sqrt(sums.at(ball) / 3 + (2 * bed.radii.at(ball)) / bed.typicalRadius)));
    }
    if (this.pressure > 0) sums.set(bed.count, f32(1 / (bed.typicalRadius * sqrt(32.0 * bed.count))));
  }

  private evaluate(gradient: Vector): void {
    overlaps.evaluate(gradient.start);
    gradient.set(4 * bed.count, f32(overlaps.scaleGradient - this.pressure));
    const mobilities = this.mobilities.start;
    for (let at: usize = 0, start = gradient.start, end = vectorBytes(); at < end; at += 16) {
      v128.store(start + at, f32x4.mul(v128.load(start + at), v128.load32_splat(mobilities + (at >> 2))));
    }
  }

  /** The two-loop recursion, each update fused with the next dot product. Returns direction · gradient. */
  private findDirection(): f64 {
    const count = this.historyLength;
    const secants = this.secants;
    const direction = this.direction.start;
    const gradient = this.gradient.start;
    if (count === 0) return addScaledAndDot(direction, gradient, 0, gradient, gradient);
    let product = secants[0].slopeAfter;
    for (let k = 0; k < count; k++) {
      const secant = secants[k];
      secant.share = product / secant.curvature;
      const probe = k + 1 < count ? secants[k + 1].step : secant.change;
      const base = k === 0 ? gradient : direction;
      product = addScaledAndDot(direction, base, -secant.share, secant.change.start, probe.start);
    }
    for (let k = count - 1; k >= 0; k--) {
      const secant = secants[k];
      const factor = secant.share / this.stepFactor - product / secant.curvature;
      const probe = k > 0 ? secants[k - 1].change.start : gradient;
      product = addScaledAndDot(direction, direction, factor, secant.step.start, probe);
    }
    return product;
  }

  /** Moves the bed to `length` against the direction. `step` holds the trial before, which is taken back. */
  private moveTo(length: f64, step: Vector): void {
    const steps = step.start;
    const moves = bed.moves.start;
    const direction = this.direction.start;
    const mobilities = this.mobilities.start;
    const factor = f32x4.splat(f32(-length));
    const longest = f32x4.splat(f32(this.longestStep));
    for (let at: usize = 0, end = usize(bed.count) << 4; at < end; at += 16) {
      const mobility = v128.load32_splat(mobilities + (at >> 2));
      const limit = f32x4.div(longest, mobility);
      const next = f32x4.pmax(f32x4.neg(limit), f32x4.pmin(limit, f32x4.mul(factor, v128.load(direction + at))));
      const move = f32x4.mul(mobility, f32x4.sub(next, v128.load(steps + at)));
      v128.store(moves + at, f32x4.add(v128.load(moves + at), move));
      v128.store(steps + at, next);
    }
    if (this.pressure === 0) return;
    const last = 4 * bed.count;
    const mobility = f64(this.mobilities.at(bed.count));
    const limit = (LONGEST_SCALE_STEP * bed.scale) / mobility;
    const next = f32(max(-limit, min(limit, -length * this.direction.at(last))));
    bed.scale += mobility * (f64(next) - step.at(last));
    step.set(last, next);
  }

  /** Backtracks until the enthalpy falls. Returns whether it did. */
  private searchLine(slope: f64): bool {
    if (!(slope > 0)) return false;
    const secant = this.secants[MEMORY];
    const energy = overlaps.energy;
    const scale = bed.scale;
    clear(secant.step);
    let length = this.stepFactor;
    for (let attempt = 0; attempt < MOST_BACKTRACKS; attempt++) {
      this.moveTo(length, secant.step);
      this.evaluate(this.trialGradient);
      const gain = energy - overlaps.energy + this.pressure * (bed.scale - scale);
      const noise = ENERGY_NOISE * energy;
      if (gain >= -noise) {
        secant.measure(this.gradient.start, this.trialGradient.start);
        // Where rounding hides the gain, the slopes at both ends of the step still show it.
        if (gain > noise || secant.slopeAfter < 0.9 * (secant.curvature - secant.slopeAfter)) {
          this.accept(secant);
          return true;
        }
      }
      length *= max(0.1, min(0.5, (0.5 * length * slope) / (length * slope - gain)));
    }
    this.moveTo(0, secant.step);
    return false;
  }

  private accept(secant: Secant): void {
    const gradient = this.gradient;
    this.gradient = this.trialGradient;
    this.trialGradient = gradient;
    if (secant.curvature > 1e-6 * secant.changeSquared && secant.changeSquared > 0) {
      for (let k = MEMORY; k > 0; k--) this.secants[k] = this.secants[k - 1];
      this.secants[0] = secant;
      this.historyLength = min(this.historyLength + 1, MEMORY);
      this.stepFactor = secant.curvature / secant.changeSquared;
    } else {
      // The curvature is not positive, so longer steps are safe.
      this.historyLength = 0;
      this.stepFactor = min(1e3, 2 * this.stepFactor);
    }
  }
}

export const relaxation = new Relaxation();
