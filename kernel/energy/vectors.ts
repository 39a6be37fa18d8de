// The minimizer's passes over vectors of numbers of type T. Each pass does all it can while it has them loaded.

import { Packing, paddedCount, variableCount } from "../balls";
import { allocate } from "../list";
import { space } from "../space";
import { enthalpy } from "./enthalpy";

/** The bytes that a pass takes at a time. */
const BLOCK: usize = 32;

/**
 * In the plane, a single-precision vector has the scale in a block before its first row, so that the passes can leave out
 * the row of z. That row stays there, all zeros, for the walls and the neighbor lists. Other vectors are laid out as packings.
 */
function skipsZ<T>(): bool {
  return sizeof<T>() === 4 && space.isPlane;
}

/** The offset at which a pass begins. It may wrap around, as a negative number does. */
function firstByte<T>(): usize {
  return skipsZ<T>() ? -BLOCK : 0;
}

function endByte<T>(): usize {
  return usize(skipsZ<T>() ? 2 * paddedCount : variableCount) * sizeof<T>();
}

/** The offset of the scale. */
export function scaleByte<T>(): usize {
  return skipsZ<T>() ? -BLOCK : usize(3 * paddedCount) * sizeof<T>();
}

export function allocateVector<T>(): usize {
  return allocate(BLOCK + usize(variableCount) * sizeof<T>()) + BLOCK;
}

export function copyVector<T>(to: usize, from: usize): void {
  memory.copy(to + firstByte<T>(), from + firstByte<T>(), endByte<T>() - firstByte<T>());
}

export function clearVector<T>(vector: usize): void {
  memory.fill(vector + firstByte<T>(), 0, endByte<T>() - firstByte<T>());
}

export function readPacking<T>(packing: Packing, variables: usize): void {
  for (let k = 0, end = space.dimension * paddedCount; k < end; k++)
    store<T>(variables + k * sizeof<T>(), <T>load<f64>(packing.start + 8 * k));
  store<T>(variables + scaleByte<T>(), <T>(packing.scale / enthalpy.scaleUnit));
}

export function writePacking<T>(variables: usize, packing: Packing): void {
  for (let k = 0, end = space.dimension * paddedCount; k < end; k++)
    store<f64>(packing.start + 8 * k, f64(load<T>(variables + k * sizeof<T>())));
  packing.scale = f64(load<T>(variables + scaleByte<T>())) * enthalpy.scaleUnit;
}

function sum<T>(lanes: v128): f64 {
  const pair = f64(v128.extract_lane<T>(lanes, 0)) + f64(v128.extract_lane<T>(lanes, 1));
  if (sizeof<T>() === 8) return pair;
  return pair + f64(f32x4.extract_lane(lanes, 2)) + f64(f32x4.extract_lane(lanes, 3));
}

function splat<T>(value: f64): v128 {
  return sizeof<T>() === 8 ? f64x2.splat(value) : f32x4.splat(f32(value));
}

export function dot<T>(a: usize, b: usize): f64 {
  let even = splat<T>(0);
  let odd = even;
  for (let at = firstByte<T>(), end = endByte<T>(); at !== end; at += BLOCK) {
    even = v128.add<T>(even, v128.mul<T>(v128.load(a + at), v128.load(b + at)));
    odd = v128.add<T>(odd, v128.mul<T>(v128.load(a + at, 16), v128.load(b + at, 16)));
  }
  return sum<T>(v128.add<T>(even, odd));
}

/** Sets `result` to `base + factor × addend`, and returns its dot product with `probe`. */
export function addScaledAndDot<T>(result: usize, base: usize, factor: f64, addend: usize, probe: usize): f64 {
  const factors = splat<T>(factor);
  let even = splat<T>(0);
  let odd = even;
  for (let at = firstByte<T>(), end = endByte<T>(); at !== end; at += BLOCK) {
    const first = v128.add<T>(v128.load(base + at), v128.mul<T>(factors, v128.load(addend + at)));
    const second = v128.add<T>(v128.load(base + at, 16), v128.mul<T>(factors, v128.load(addend + at, 16)));
    v128.store(result + at, first);
    v128.store(result + at, second, 16);
    even = v128.add<T>(even, v128.mul<T>(first, v128.load(probe + at)));
    odd = v128.add<T>(odd, v128.mul<T>(second, v128.load(probe + at, 16)));
  }
  return sum<T>(v128.add<T>(even, odd));
}

/** Sets `result` to `base + factor × addend`, and returns the largest change of any number. */
export function addScaled<T>(result: usize, base: usize, factor: f64, addend: usize): f64 {
  const factors = splat<T>(factor);
  let largest = splat<T>(0);
  for (let at = firstByte<T>(), end = endByte<T>(); at !== end; at += BLOCK) {
    const first = v128.mul<T>(factors, v128.load(addend + at));
    const second = v128.mul<T>(factors, v128.load(addend + at, 16));
    v128.store(result + at, v128.add<T>(v128.load(base + at), first));
    v128.store(result + at, v128.add<T>(v128.load(base + at, 16), second), 16);
    largest = v128.pmax<T>(largest, v128.pmax<T>(v128.abs<T>(first), v128.abs<T>(second)));
  }
  largest = v128.pmax<T>(largest, v128.shuffle<f64>(largest, largest, 1, 0));
  return max(f64(v128.extract_lane<T>(largest, 0)), f64(v128.extract_lane<T>(largest, 1)));
}

/** A step of the minimizer and the change of gradient that it caused. */
export class Secant<T> {
  /** step · change */
  curvature: f64 = 0;
  /** change · change */
  changeSquared: f64 = 0;
  /** step · gradient, after the step. */
  slopeAfter: f64 = 0;
  /** gradient · gradient, after the step. */
  gradientSquared: f64 = 0;
  /** The coefficient α that the two-loop recursion keeps between its loops. */
  share: f64 = 0;

  constructor(
    readonly step: usize,
    readonly change: usize,
  ) {}

  measure(from: usize, to: usize, gradientFrom: usize, gradientTo: usize): void {
    const steps = this.step;
    const changes = this.change;
    let curvature = splat<T>(0);
    let changeSquared = curvature;
    let slopeAfter = curvature;
    let gradientSquared = curvature;
    for (let at = firstByte<T>(), end = endByte<T>(); at !== end; at += 16) {
      const gradient = v128.load(gradientTo + at);
      const step = v128.sub<T>(v128.load(to + at), v128.load(from + at));
      const change = v128.sub<T>(gradient, v128.load(gradientFrom + at));
      v128.store(steps + at, step);
      v128.store(changes + at, change);
      curvature = v128.add<T>(curvature, v128.mul<T>(step, change));
      changeSquared = v128.add<T>(changeSquared, v128.mul<T>(change, change));
      slopeAfter = v128.add<T>(slopeAfter, v128.mul<T>(step, gradient));
      gradientSquared = v128.add<T>(gradientSquared, v128.mul<T>(gradient, gradient));
    }
    this.curvature = sum<T>(curvature);
    this.changeSquared = sum<T>(changeSquared);
    this.slopeAfter = sum<T>(slopeAfter);
    this.gradientSquared = sum<T>(gradientSquared);
  }
}
