// Passes over the minimizer's vectors. Each has four lanes for every ball, and then four more for the scale.
// Those of energy/vectors.ts have a fixed length and sum in one precision, which loses too many digits over a million balls.

import { addProduct, sumLanes } from "../energy/lanes";
import { List } from "../list";
import { bed } from "./bed";

export type Vector = List<f32>;

/** Sums in single precision are added to those in double precision after this many bytes. */
const CHUNK_BYTES: usize = 4096;

export function vectorBytes(): usize {
  return usize(bed.count + 1) << 4;
}

export function clear(vector: Vector): void {
  vector.reset(4 * (bed.count + 1));
}

/** Sets `result` to `base + factor × addend`, and returns its dot product with `probe`. */
export function addScaledAndDot(result: usize, base: usize, factor: f64, addend: usize, probe: usize): f64 {
  const factors = f32x4.splat(f32(factor));
  let total: f64 = 0;
  for (let at: usize = 0, bytes = vectorBytes(); at < bytes; ) {
    let sum = f32x4.splat(0);
    for (const end = min(bytes, at + CHUNK_BYTES); at < end; at += 16) {
      const value = addProduct(v128.load(base + at), factors, v128.load(addend + at));
      v128.store(result + at, value);
      sum = addProduct(sum, value, v128.load(probe + at));
    }
    total += sumLanes(sum);
  }
  return total;
}

/** A step of the minimizer and the change of gradient that it caused. */
export class Secant {
  readonly step: Vector = new List<f32>();
  readonly change: Vector = new List<f32>();
  /** step · change */
  curvature: f64 = 0;
  /** change · change */
  changeSquared: f64 = 0;
  /** step · gradient, after the step. */
  slopeAfter: f64 = 0;
  /** The coefficient α that the two-loop recursion keeps between its loops. */
  share: f64 = 0;

  /** Takes the gradients before and after the step. */
  measure(before: usize, after: usize): void {
    const steps = this.step.start;
    const changes = this.change.start;
    this.curvature = 0;
    this.changeSquared = 0;
    this.slopeAfter = 0;
    for (let at: usize = 0, bytes = vectorBytes(); at < bytes; ) {
      let curvature = f32x4.splat(0);
      let changeSquared = curvature;
      let slopeAfter = curvature;
      for (const end = min(bytes, at + CHUNK_BYTES); at < end; at += 16) {
        const step = v128.load(steps + at);
        const change = f32x4.sub(v128.load(after + at), v128.load(before + at));
        v128.store(changes + at, change);
        curvature = addProduct(curvature, step, change);
        changeSquared = addProduct(changeSquared, change, change);
        slopeAfter = addProduct(slopeAfter, step, v128.load(after + at));
      }
      this.curvature += sumLanes(curvature);
      this.changeSquared += sumLanes(changeSquared);
      this.slopeAfter += sumLanes(slopeAfter);
    }
  }
}
