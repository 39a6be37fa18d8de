// Relaxing a packing: minimizing its enthalpy at a given softness, the typical overlap over the typical radius.

import { ballCount, freeCount, Packing } from "../balls";
import { pinFixedBalls } from "../geometry/confinement";
import { resetNeighbors } from "../geometry/neighbors";
import { metric } from "../metric";
import { space } from "../space";
import { hopsStiffly } from "../tuning";
import { enthalpy } from "./enthalpy";
import { Goal, Lbfgs } from "./lbfgs";
import { clearMultipliers } from "./multipliers";
import { sweptWallCount } from "./single-walls";

/** Single precision resolves overlaps down to this length. */
const SMALLEST_SINGLE_OVERLAP = 8e-6;
/** A gradient of this size per ball is rounding error. */
const SINGLE_NOISE = 3e-7;
const DOUBLE_NOISE = 5e-16;

// Steps that L-BFGS remembers. More would save iterations in single precision, but fewer than they cost.
const SINGLE_MEMORY = 3;
const DOUBLE_MEMORY = 8;
/** Stiff balls are relaxed only roughly, and then one step does as well as three. */
const STIFF_MEMORY = 1;
/** Over √softness, how far the enthalpy may yet fall for each unit of gradient². Less drops hops that would succeed. */
const DECREASE_BOUND = 10;
/** Over √softness, the iterations in which a hop of discs must be on course to reach its floor. */
const PATIENCE = 12;
// In radii.
const LONGEST_STEP = 0.6;
const SOFT_SKIN = 0.6;
/** A disc has no second neighbors as near as a ball has, so a wider skin adds few pairs. */
const SOFT_SKIN_OF_DISCS = 1.0;
/** Below this softness, balls move little and half the skin will do. */
const STIFF = 1e-3;
const FINISHING_SKIN = 0.1;
const MOST_ITERATIONS = 3000;
/** A very large packing gains little from its later iterations. */
const MOST_WORK = 1.5e7;

export class Relaxer {
  /** The scale that softness refers to. */
  unit: f64 = 0;
  /** A typical ball's radius at that scale. */
  radius: f64 = 0;
  /** After `relax`: −enthalpy / pressure, the measure by which packings of one softness are compared. */
  softScale: f64 = 0;
  /** After `relax`: the scale extrapolated to zero pressure. The hard packing rarely does better. */
  extrapolatedScale: f64 = 0;
  iterations: i32 = 0;

  private squaredWeights: f64 = 0;
  private goal: Goal = new Goal();
  private single: Lbfgs<f32> = new Lbfgs<f32>(hopsStiffly() ? STIFF_MEMORY : SINGLE_MEMORY);
  private double: Lbfgs<f64> = new Lbfgs<f64>(DOUBLE_MEMORY);

  /** Takes `unit` as the scale that softness refers to. */
  calibrate(packing: Packing, unit: f64 = packing.scale): void {
    this.squaredWeights = 0;
    for (let ball = 0; ball < freeCount; ball++) this.squaredWeights += packing.weight(ball) * packing.weight(ball);
    this.unit = unit;
    this.radius = this.unit * sqrt(this.squaredWeights / freeCount);
  }

  /**
   * Relaxes until the net force on a ball is `tolerance` times a contact's. Returns false, leaving the packing as it
   * was, once its soft scale is unlikely to pass `floor`.
   */
  relax(packing: Packing, softness: f64, tolerance: f64, floor: f64 = -Infinity): bool {
    const isSingle = this.allowsSingle(softness);
    this.setGoal(softness, tolerance * softness * this.radius, isSingle ? SINGLE_NOISE : DOUBLE_NOISE);
    enthalpy.accuracy = max(metric.finestAccuracy, 0.01 * softness);
    this.goal.ceiling = -floor * enthalpy.pressure;
    this.goal.decreaseBound = DECREASE_BOUND / sqrt(softness);
    this.goal.patience = space.isPlane && metric.isEuclidean ? PATIENCE / sqrt(softness) : Infinity;
    // Travel times are expensive, and at a kink between two routes the minimizer would run to any limit.
    this.goal.mostIterations = metric.isEuclidean
      ? min(MOST_ITERATIONS, i32(MOST_WORK / ballCount))
      : 200 + 20 * ballCount;
    const skin = space.either(SOFT_SKIN, SOFT_SKIN_OF_DISCS);
    resetNeighbors(skin * this.radius * (softness < STIFF ? 0.5 : 1), isSingle ? sweptWallCount : 0);
    if (!isSingle) clearMultipliers();
    pinFixedBalls(packing);
    packing.wrap();

    if (!(isSingle ? this.single.minimize(packing, this.goal) : this.double.minimize(packing, this.goal))) return false;
    this.iterations = isSingle ? this.single.iterations : this.double.iterations;
    this.softScale = -(isSingle ? this.single.value : this.double.value) / enthalpy.pressure;
    this.extrapolatedScale = this.softScale - enthalpy.overlapEnergy / enthalpy.pressure;
    return this.softScale > floor;
  }

  /** Relaxes in double precision, with the multipliers as they stand, until the net force on a ball is `force`. */
  relaxWithMultipliers(packing: Packing, softness: f64, force: f64, mostIterations: i32): void {
    this.setGoal(softness, force, DOUBLE_NOISE);
    enthalpy.accuracy = metric.finestAccuracy;
    this.goal.ceiling = Infinity;
    this.goal.mostIterations = mostIterations;
    resetNeighbors(FINISHING_SKIN * this.radius, 0);
    pinFixedBalls(packing);
    this.double.minimize(packing, this.goal);
  }

  /** Whether single precision resolves the overlaps at this softness. */
  allowsSingle(softness: f64): bool {
    return metric.isEuclidean && softness * this.radius >= SMALLEST_SINGLE_OVERLAP;
  }

  setPressure(softness: f64): void {
    // A ball has about eight contacts, each resisting growth with twice its overlap.
    enthalpy.scaleUnit = 1 / sqrt(6 * this.squaredWeights);
    enthalpy.pressure = 16 * softness * this.unit * this.squaredWeights;
  }

  private setGoal(softness: f64, force: f64, noise: f64): void {
    this.setPressure(softness);
    const resolvable = max(force, metric.isEuclidean ? noise : 0.1 * metric.finestAccuracy * this.radius);
    this.goal.gradientSquared = resolvable * resolvable * freeCount;
    this.goal.longestStep = LONGEST_STEP * this.radius;
  }
}
