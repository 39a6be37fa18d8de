// Simulated annealing by molecular dynamics on the enthalpy. All regions of a packing rearrange at the same time, so a
// rearrangement costs the same at any n, while a hop relaxes all the balls to judge one change.

import { freeCount, isRegion, mobileCount, Packing, paddedCount, sizesAreEqual } from "../balls";
import { mustStop, mustWrapUp, work } from "../effort";
import { enthalpy } from "../energy/enthalpy";
import { addProduct, sumLanes } from "../energy/lanes";
import { Relaxer } from "../energy/relax";
import { singleEnthalpy } from "../energy/single";
import { sweptWallCount } from "../energy/single-walls";
import { allocateVector, clearVector, readPacking, scaleByte, writePacking } from "../energy/vectors";
import { holdNeighbors, resetNeighbors } from "../geometry/neighbors";
import { uniform } from "../random";
import { space } from "../space";
import { Schedule } from "../tuning";
import { Swaps } from "./swaps";

/** Masses are 1, and a ball in a dense cage vibrates with a period of about 2. */
const TIME_STEP: f32 = 0.4;
/** The scale follows the pressure with friction, or all the balls would breathe together. */
const SCALE_DAMPING: f32 = 0.7;
const SCALE_MASS: f32 = 4;
/** In radii: the skin of the neighbor lists, and how far a ball of typical speed flies along one axis while they last. */
const SKIN = 0.7;
const FLIGHT = 0.3;
const MOST_STEPS_PER_LIST = 25;
/** Velocities are drawn again after this many lists. Rescaling alone would turn heat into a rotation of the whole. */
const LISTS_PER_DRAW = 20;
/** A restart that must wrap up ends its schedule in this share of the work that the schedule has had. */
const HURRIED_SHARE = 0.2;

export class Dynamics {
  private variables: usize = allocateVector<f32>();
  private gradient: usize = allocateVector<f32>();
  private velocities: usize = allocateVector<f32>();
  private swaps: Swaps = new Swaps();
  /** The mean square of a velocity's component. */
  private measuredTemperature: f64 = 0;

  constructor(private relaxer: Relaxer) {}

  /**
   * Cools a packing. The schedule gives a temperature as T / (pressure × volume per ball), the inverse of the
   * compressibility factor. Hard balls freeze at about 0.08. Does nothing where single precision does not apply.
   */
  anneal(packing: Packing, schedule: Schedule): void {
    const relaxer = this.relaxer;
    if (!relaxer.allowsSingle(schedule.softness)) return;
    const radius = relaxer.radius;
    relaxer.setPressure(schedule.softness);
    readPacking<f32>(packing, this.variables);
    if (!sizesAreEqual) this.swaps.begin();
    const start = work;
    let end = start + schedule.budget;
    for (let lists = 0, progress = 0.0; work < end && !mustStop(); lists++) {
      const before = work;
      relaxer.setPressure(schedule.softness * Math.pow(schedule.stiffening, progress));
      const unit = (enthalpy.pressure * relaxer.unit) / (space.dimension * freeCount);
      const temperature = unit * (schedule.hottest + (schedule.coldest - schedule.hottest) * progress);
      if (lists % LISTS_PER_DRAW === 0) this.drawVelocities(temperature);
      resetNeighbors(SKIN * radius, sweptWallCount);
      // A collision that the lists miss only adds some heat, so they are kept without a check.
      holdNeighbors();
      const steps = min(MOST_STEPS_PER_LIST, 1 + i32((FLIGHT * radius) / (TIME_STEP * sqrt(temperature))));
      for (let step = 0; step < steps; step++) {
        this.step(temperature);
        if (!sizesAreEqual) this.swaps.sweep(temperature, relaxer.unit);
      }
      // A packing that is left hot is far worse than one that is cooled in a hurry.
      if (mustWrapUp()) end = min(end, work + HURRIED_SHARE * (work - start));
      progress += ((1 - progress) * (work - before)) / (end - before);
    }
    const scale = packing.scale;
    writePacking<f32>(this.variables, packing);
    if (!sizesAreEqual) this.swaps.end(packing);
    // A region may shrink while it is hot, but must return to the scale of the packing that it is part of.
    if (isRegion()) packing.scale = scale;
  }

  private drawVelocities(temperature: f64): void {
    clearVector<f32>(this.velocities);
    const fastest = sqrt(3 * temperature);
    for (let axis = 0; axis < space.dimension; axis++) {
      const row = this.velocities + 4 * axis * paddedCount;
      for (let ball = 0; ball < mobileCount; ball++) store<f32>(row + 4 * ball, f32(uniform(-fastest, fastest)));
    }
    this.measuredTemperature = temperature;
  }

  /** One leapfrog step, with the velocities rescaled towards the temperature. */
  private step(temperature: f64): void {
    const variables = this.variables;
    const gradient = this.gradient;
    const velocities = this.velocities;
    singleEnthalpy(variables, gradient);
    const last = scaleByte<f32>();
    const rescale = f32x4.splat(f32(sqrt(sqrt(temperature / this.measuredTemperature))));
    const forwards = f32x4.splat(TIME_STEP);
    const backwards = f32x4.splat(-TIME_STEP);
    let squares = f32x4.splat(0);
    for (let at: usize = 0, end = usize(4 * space.dimension * paddedCount); at < end; at += 16) {
      const velocity = addProduct(f32x4.mul(v128.load(velocities + at), rescale), backwards, v128.load(gradient + at));
      v128.store(velocities + at, velocity);
      v128.store(variables + at, addProduct(v128.load(variables + at), forwards, velocity));
      squares = addProduct(squares, velocity, velocity);
    }
    this.measuredTemperature = sumLanes(squares) / (space.dimension * mobileCount);
    const growth = SCALE_DAMPING * load<f32>(velocities + last) - (TIME_STEP / SCALE_MASS) * load<f32>(gradient + last);
    store<f32>(velocities + last, growth);
    store<f32>(variables + last, load<f32>(variables + last) + TIME_STEP * growth);
  }
}
