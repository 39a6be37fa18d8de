// L-BFGS on the enthalpy, in single or double precision.

import { ballCount, freeCount, isRegion, Packing } from "../balls";
import { mustStop } from "../effort";
import { metric } from "../metric";
import { enthalpy } from "./enthalpy";
import { singleEnthalpy } from "./single";
import {
  addScaled,
  addScaledAndDot,
  allocateVector,
  copyVector,
  dot,
  readPacking,
  Secant,
  scaleByte,
  writePacking,
} from "./vectors";

/** Armijo's condition: a step must gain this share of the decrease that its slope predicts. */
const SUFFICIENT_DECREASE = 1e-4;
const MOST_BACKTRACKS = 12;
/** A step down the bare gradient, per unit of gradient: about the inverse stiffness of a caged ball. */
const FIRST_STEP = 0.15;

/** The iterations over which the fall of the enthalpy is measured. */
const PACE_ITERATIONS = 8;

/** When a minimization ends. */
export class Goal {
  /** It has converged when gradient · gradient is below this. */
  gradientSquared: f64 = 0;
  mostIterations: i32 = 0;
  /** No coordinate changes by more than this in one step. */
  longestStep: f64 = 0;
  /** It gives up once the enthalpy, less `decreaseBound` × gradient · gradient, is above `ceiling`. */
  ceiling: f64 = Infinity;
  decreaseBound: f64 = 0;
  /** It also gives up if the enthalpy, falling as in the latest iterations, would stay above `ceiling` for this many more. */
  patience: f64 = Infinity;
}

export class Lbfgs<T> {
  /** The enthalpy where the latest minimization ended. */
  value: f64 = 0;
  iterations: i32 = 0;

  private variables: usize = allocateVector<T>();
  private gradient: usize = allocateVector<T>();
  private trial: usize = allocateVector<T>();
  private trialGradient: usize = allocateVector<T>();
  /** The gradient times the inverse Hessian, over `stepFactor`. */
  private direction: usize = allocateVector<T>();
  private stepFactor: f64 = FIRST_STEP;
  private gradientSquared: f64 = 0;
  /** The first `historyLength` are in use, newest first. The last is always free. */
  private secants: Secant<T>[] = [];
  private historyLength: i32 = 0;

  constructor(memory: i32) {
    for (let k = 0; k <= memory; k++) this.secants.push(new Secant<T>(allocateVector<T>(), allocateVector<T>()));
  }

  /** Moves the packing towards a minimum. Returns false if it gave up at the ceiling. */
  minimize(packing: Packing, goal: Goal): bool {
    readPacking<T>(packing, this.variables);
    this.historyLength = 0;
    this.stepFactor = FIRST_STEP;
    this.value = this.evaluate(this.variables, this.gradient);
    this.gradientSquared = dot<T>(this.gradient, this.gradient);

    let earlier = Infinity;
    for (this.iterations = 0; this.iterations < goal.mostIterations && !mustStop(); this.iterations++) {
      if (this.gradientSquared <= goal.gradientSquared) break;
      if (this.value - goal.decreaseBound * this.gradientSquared > goal.ceiling) return false;
      if (this.iterations % PACE_ITERATIONS === 0) {
        const pace = max(0.0, earlier - this.value) / PACE_ITERATIONS;
        if (this.value - goal.patience * pace > goal.ceiling) return false;
        earlier = this.value;
      }
      if (this.searchLine(this.findDirection(), goal.longestStep)) continue;
      if (this.historyLength === 0) {
        // Rounding hides every descent direction. Evaluate again, because the last trial changed the shared state.
        this.evaluate(this.variables, this.gradient);
        break;
      }
      this.historyLength = 0;
      this.stepFactor = FIRST_STEP;
      this.evaluate(this.variables, this.gradient);
    }
    writePacking<T>(this.variables, packing);
    return true;
  }

  private evaluate(variables: usize, gradient: usize): f64 {
    if (sizeof<T>() === 4) {
      const value = singleEnthalpy(variables, gradient);
      // A region keeps the scale of the packing that it is part of.
      if (isRegion()) store<f32>(gradient + scaleByte<f32>(), 0);
      return value;
    }
    const value = metric.enthalpy(changetype<Packing>(variables), changetype<Packing>(gradient));
    for (let ball = freeCount; ball < ballCount; ball++) changetype<Packing>(gradient).place(ball, 0, 0, 0);
    return value;
  }

  /** The two-loop recursion, each update fused with the next dot product. Returns direction · gradient. */
  private findDirection(): f64 {
    const count = this.historyLength;
    const secants = this.secants;
    const direction = this.direction;
    if (count === 0) {
      copyVector<T>(direction, this.gradient);
      return this.gradientSquared;
    }
    let product = secants[0].slopeAfter;
    for (let k = 0; k < count; k++) {
      const secant = secants[k];
      secant.share = product / secant.curvature;
      const probe = k + 1 < count ? secants[k + 1].step : secant.change;
      product = addScaledAndDot<T>(direction, k === 0 ? this.gradient : direction, -secant.share, secant.change, probe);
    }
    for (let k = count - 1; k >= 0; k--) {
      const secant = secants[k];
      const factor = secant.share / this.stepFactor - product / secant.curvature;
      const probe = k > 0 ? secants[k - 1].change : this.gradient;
      product = addScaledAndDot<T>(direction, direction, factor, secant.step, probe);
    }
    return product;
  }

  /** Steps against the direction, backtracking until the enthalpy falls. Returns whether it did. */
  private searchLine(slope: f64, longestStep: f64): bool {
    if (!(slope > 0)) return false;
    const secant = this.secants[this.secants.length - 1];
    const noise = enthalpy.pressure * (sizeof<T>() === 4 ? 1e-7 : metric.isEuclidean ? 1e-15 : 0.1 * enthalpy.accuracy);
    let length = this.stepFactor;
    for (let attempt = 0; attempt < MOST_BACKTRACKS; attempt++) {
      const largest = addScaled<T>(this.trial, this.variables, -length, this.direction);
      if (largest > longestStep) {
        length *= (0.99 * longestStep) / largest;
        continue;
      }
      const value = this.evaluate(this.trial, this.trialGradient);
      const gain = this.value - value;
      const predicted = length * slope;
      if (gain >= -noise) {
        secant.measure(this.variables, this.trial, this.gradient, this.trialGradient);
        // Where rounding hides the gain, the slopes at both ends of the step still show it (Hager and Zhang).
        if (gain > SUFFICIENT_DECREASE * predicted + noise || secant.slopeAfter < 0.9 * predicted) {
          return this.accept(secant, value);
        }
      }
      // The lowest point of the parabola through what is known.
      length *= max(0.1, min(0.5, (0.5 * predicted) / (predicted - gain)));
    }
    return false;
  }

  private accept(secant: Secant<T>, value: f64): bool {
    if (secant.changeSquared === 0 && secant.slopeAfter === 0) return false;
    const variables = this.variables;
    const gradient = this.gradient;
    this.variables = this.trial;
    this.gradient = this.trialGradient;
    this.trial = variables;
    this.trialGradient = gradient;
    this.value = value;
    this.gradientSquared = secant.gradientSquared;

    const secants = this.secants;
    if (secant.curvature > 1e-6 * secant.changeSquared && secant.changeSquared > 0) {
      for (let k = secants.length - 1; k > 0; k--) secants[k] = secants[k - 1];
      secants[0] = secant;
      this.historyLength = min(this.historyLength + 1, secants.length - 1);
      this.stepFactor = secant.curvature / secant.changeSquared;
    } else if (this.historyLength > 0) {
      // The curvature is not positive: skip the update and try longer steps.
      secants[0].slopeAfter = dot<T>(secants[0].step, this.gradient);
      this.stepFactor *= 2;
    } else {
      this.stepFactor *= 4;
    }
    return true;
  }
}
