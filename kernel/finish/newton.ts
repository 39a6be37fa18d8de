// The largest scale at which no gap is negative, by a primal-dual interior-point method with Mehrotra's corrector.
// It needs no guess of which gaps are contacts, so rattlers and redundant contacts do it no harm.

import { ballCount, freeCount, Packing } from "../balls";
import { mustStop, work } from "../effort";
import { pinFixedBalls } from "../geometry/confinement";
import { surfaceCount } from "../geometry/container";
import { List } from "../list";
import { metric } from "../metric";
import { uniform } from "../random";
import { space } from "../space";
import { Gap, scaleVariable } from "./gap";
import { Gaps } from "./gaps";

// In radii.
const SKIN = 0.4;
const LONGEST_STEP = 0.1;
/** A step goes this share of the way to where a slack or a force would vanish. */
const FRACTION_TO_BOUNDARY = 0.99;
const USUAL_STEPS = 20;
const MOST_STEPS = 100;

// The barrier is what each slack × force is to be: at first this share of the soft packing's overlap.
const FIRST_BARRIER = 0.3;
const LEAST_BARRIER = 1e-17;
const STEEPEST_BARRIER_FALL = 1e-3;
/** While the scale still grows, the barrier stays at this share of the gain, or balls would jam on false contacts. */
const GAIN_BARRIER = 0.1;

// Over the radius.
const FIRST_DAMPING = 1e-3;
const LEAST_DAMPING = 1e-7;
const MOST_DAMPING = 1e3;
/** Contacts yield by this much for a unit of force, so that redundant ones leave the matrix solvable. */
const COMPLIANCE = 1e-10;

/** In radii. A tilt has its full strength while the barrier is above this, and then fades with the barrier. */
const FADING_BARRIER = 5e-5;

/** Reflecting two centers back into their corners narrows their gap by up to this many times their way beyond a wall. */
const REFLECTION_COST = 16;

/** An estimated error of this size in the scale is rounding error. */
const EXACT = 1e-15;
/** The scale may still grow by this many times its estimated error. */
const ERROR_SAFETY_FACTOR = 10;

/** A step's work grows as n^(7/3), and past this many balls a finish would take longer than the search. */
const MOST_BALLS = 1500;
/** In the plane it grows as n². */
const MOST_DISCS = 5000;

/** The distance to a `Surface` has a crease at each corner, and that is where its centers go. */
export function newtonApplies(): bool {
  return metric.isEuclidean && surfaceCount === 0 && ballCount <= space.either(MOST_BALLS, MOST_DISCS);
}

export class Newton {
  /** The largest scale at which the method has converged since its user set this to zero. */
  exactScale: f64 = 0;

  /** After `solve`, they hold the forces. */
  readonly gaps: Gaps = new Gaps();
  /** The change of each variable. */
  private step: List<f64> = new List<f64>();
  /** The force of the tilt on each variable. */
  private tilts: List<f64> = new List<f64>();
  /** The best hard packing so far. */
  private bestSoFar: Packing = Packing.create();
  private pressure: f64 = 0;
  private radius: f64 = 0;
  /** Added to the matrix's diagonal, to hold rattlers and to keep steps short. */
  private damping: f64 = 0;

  /**
   * Hardens a packing of this softness, whose typical ball has this radius, and gives it its hard scale. Returns whether
   * it is done: it has converged to `precision`, or cannot reach the scale `incumbent`.
   *
   * `tilt` is the largest random force on a ball along each axis, over a contact's. The barrier alone always takes the
   * same side where a chain of contacts can buckle either way. A tilt leads to the other local optima.
   */
  solve(
    packing: Packing,
    radius: f64,
    softness: f64,
    incumbent: f64,
    budget: f64,
    precision: f64 = EXACT,
    tilt: f64 = 0,
  ): bool {
    const gaps = this.gaps;
    const end = work + budget;
    this.begin(packing, radius, softness * radius);
    this.drawTilts(tilt);
    let isDone = false;
    let floor: f64 = 0;
    const mostSteps = USUAL_STEPS * gaps.matrix.workToFactor < budget ? MOST_STEPS : 0;
    for (let steps = 0; steps < mostSteps && !isDone && work < end && !mustStop() && this.factor(packing); steps++) {
      const barrier = this.meanProduct(0, 0);
      const target = this.predictBarrier(barrier, floor);
      this.findStep(target);
      const gain = abs(this.step.at(scaleVariable()));
      const length = this.takeStep(packing);
      floor = (GAIN_BARRIER * gain * length * this.pressure) / gaps.count;
      if (gaps.follow(packing)) this.renewSlacks(target);
      // Balls are convex, so a step opens a gap between two at least as far as planned.
      for (let k = 0; k < gaps.count; k++) gaps.at(k).slack = max(gaps.at(k).slack, gaps.at(k).width);
      const scale = this.noteHardScale(packing);
      const error = gain + abs(packing.scale - scale) + (barrier * gaps.count) / this.pressure;
      if (error < EXACT) this.exactScale = max(this.exactScale, scale);
      isDone = error < precision || (length > 0.5 && scale + ERROR_SAFETY_FACTOR * error < incumbent);
    }
    packing.copyFrom(this.bestSoFar);
    return isDone;
  }

  private begin(packing: Packing, radius: f64, overlap: f64): void {
    this.radius = radius;
    // Forces are scaled so that a contact's is about 1. A jammed ball has about two contacts for each coordinate.
    this.pressure = (2 * space.dimension * freeCount * radius) / packing.scale;
    pinFixedBalls(packing);
    this.damping = FIRST_DAMPING / radius;
    this.gaps.begin(packing, SKIN * radius);
    const barrier = FIRST_BARRIER * overlap;
    for (let k = 0; k < this.gaps.count; k++) {
      const gap = this.gaps.at(k);
      // The root of slack × force = barrier with slack − force × overlap = width.
      gap.slack = 0.5 * (gap.width + sqrt(gap.width * gap.width + 4 * barrier * overlap));
      gap.force = barrier / gap.slack;
    }
    this.bestSoFar.scale = -Infinity;
    this.noteHardScale(packing);
  }

  private drawTilts(tilt: f64): void {
    this.tilts.reset(tilt > 0 ? scaleVariable() : 0);
    for (let ball = 0; tilt > 0 && ball < freeCount; ball++) {
      const first = space.dimension * this.gaps.places.at(ball);
      for (let axis = 0; axis < space.dimension; axis++) this.tilts.set(first + axis, uniform(-tilt, tilt));
    }
  }

  /** Mehrotra's rule: the further a step towards no barrier at all would get, the lower the next barrier. */
  private predictBarrier(barrier: f64, floor: f64): f64 {
    for (let k = 0; k < this.gaps.count; k++) {
      this.gaps.at(k).slackStep = 0;
      this.gaps.at(k).forceStep = 0;
    }
    this.findStep(0);
    const left = this.meanProduct(this.primalLength(), this.dualLength()) / barrier;
    const fall = min(1.0, max(STEEPEST_BARRIER_FALL, left * left));
    return max(max(min(barrier, floor), LEAST_BARRIER), barrier * fall);
  }

  private noteHardScale(packing: Packing): f64 {
    let room = Infinity;
    // A wall that confines only centers has no weight.
    let beyond: f64 = 0;
    let lightest = Infinity;
    for (let k = 0; k < this.gaps.count; k++) {
      const gap = this.gaps.at(k);
      if (gap.weight === 0) {
        beyond = max(beyond, -gap.width);
        continue;
      }
      room = min(room, gap.width / gap.weight);
      lightest = min(lightest, gap.weight);
    }
    const scale = packing.scale + room - (REFLECTION_COST * beyond) / lightest;
    if (scale > this.bestSoFar.scale) {
      this.bestSoFar.copyFrom(packing);
      this.bestSoFar.scale = scale;
    }
    return scale;
  }

  private renewSlacks(barrier: f64): void {
    for (let k = 0; k < this.gaps.count; k++) {
      const gap = this.gaps.at(k);
      gap.slack = max(max(gap.width, barrier), gap.force > 0 ? barrier / gap.force : 0);
      if (gap.force === 0) gap.force = barrier / gap.slack;
    }
  }

  private factor(packing: Packing): bool {
    const gaps = this.gaps;
    for (; this.damping * this.radius < MOST_DAMPING; this.damping *= 10) {
      gaps.matrix.reset(this.damping);
      for (let k = 0; k < gaps.count; k++) gaps.at(k).addTo(gaps.matrix, stiffnessOf(gaps.at(k)), packing);
      if (gaps.matrix.factor()) return true;
    }
    return false;
  }

  /** Towards slack × force = `barrier`, allowing for the product of the steps that the gaps hold. */
  private findStep(barrier: f64): void {
    const gaps = this.gaps;
    this.step.reset(scaleVariable() + 3);
    this.step.set(scaleVariable(), this.pressure);
    const strength = min(1.0, barrier / (FADING_BARRIER * this.radius));
    for (let k = 0; k < this.tilts.length; k++) this.step.set(k, strength * this.tilts.at(k));
    for (let k = 0; k < gaps.count; k++) {
      const gap = gaps.at(k);
      gap.slackStep = (barrier - gap.slackStep * gap.forceStep) / gap.force - gap.slack;
      gap.forceStep = stiffnessOf(gap) * (gap.slackStep + gap.slack - gap.width);
      gap.addGradient(this.step, gap.force + gap.forceStep);
    }
    gaps.matrix.solve(this.step);
    for (let k = 0; k < gaps.count; k++) {
      const gap = gaps.at(k);
      gap.forceStep -= stiffnessOf(gap) * gap.widening(this.step);
      gap.slackStep -= (gap.slack / gap.force) * gap.forceStep;
    }
  }

  private primalLength(): f64 {
    let fall: f64 = 1;
    for (let k = 0; k < this.gaps.count; k++) fall = max(fall, -this.gaps.at(k).slackStep / this.gaps.at(k).slack);
    return 1 / fall;
  }

  private dualLength(): f64 {
    let fall: f64 = 1;
    for (let k = 0; k < this.gaps.count; k++) fall = max(fall, -this.gaps.at(k).forceStep / this.gaps.at(k).force);
    return 1 / fall;
  }

  /** The mean of slack × force after steps of these lengths. */
  private meanProduct(primal: f64, dual: f64): f64 {
    let sum: f64 = 0;
    for (let k = 0; k < this.gaps.count; k++) {
      const gap = this.gaps.at(k);
      sum += (gap.slack + primal * gap.slackStep) * (gap.force + dual * gap.forceStep);
    }
    return sum / this.gaps.count;
  }

  /** Returns the share of the step that was taken. */
  private takeStep(packing: Packing): f64 {
    const step = this.step;
    let largest: f64 = 0;
    for (let k = 0; k < step.length; k++) largest = max(largest, abs(step.at(k)));
    const allowed = (LONGEST_STEP * this.radius) / largest;
    const primal = min(allowed, FRACTION_TO_BOUNDARY * this.primalLength());
    const dual = min(allowed, FRACTION_TO_BOUNDARY * this.dualLength());
    this.damping = max(LEAST_DAMPING / this.radius, this.damping * (allowed < 1 ? 3 : 0.3));
    for (let ball = 0; ball < ballCount; ball++) {
      const at = space.dimension * this.gaps.places.at(ball);
      packing.place(
        ball,
        packing.x(ball) + primal * step.at(at),
        packing.y(ball) + primal * step.at(at + 1),
        space.isPlane ? 0 : packing.z(ball) + primal * step.at(at + 2),
      );
    }
    packing.scale += primal * step.at(scaleVariable());
    for (let k = 0; k < this.gaps.count; k++) {
      const gap = this.gaps.at(k);
      gap.slack += primal * gap.slackStep;
      gap.force += dual * gap.forceStep;
    }
    return primal;
  }
}

function stiffnessOf(gap: Gap): f64 {
  return gap.force / (gap.slack + COMPLIANCE * gap.force);
}
