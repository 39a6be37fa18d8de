// A measured speed: a tricubic B-spline, whose coefficients the host has fitted to the measurements.

import { allocate } from "../list";
import { coordinateOf, Jet, ROW_BYTES } from "./jets";

/** The cost of the field at one point, in units of work. */
export const FIELD_WORK = 1.5;

let isHeldAtEdges = false;

/** Beyond its grid, the field then keeps the speed of the grid's edge. Paths between centers on the walls may go there. */
export function holdFieldAtEdges(): void {
  isHeldAtEdges = true;
}

class Axis {
  /** The four B-splines at the latest coordinate, then their derivatives. */
  readonly weights: usize = allocate(64);

  constructor(
    readonly origin: f64,
    readonly step: f64,
    readonly nodes: i32,
  ) {}

  /** Sets the weights, and returns the index of the first B-spline. */
  weigh(coordinate: f64): i32 {
    let perStep = 1 / this.step;
    let place = (coordinate - this.origin) * perStep;
    if (isHeldAtEdges && (place < 0 || place > this.nodes - 1)) {
      place = place < 0 ? 0 : this.nodes - 1;
      perStep = 0;
    }
    const cell = max(0, min(this.nodes - 2, i32(place)));
    const t = place - cell;
    const u = 1 - t;
    v128.store(this.weights, f64x2(u * u * u * (1.0 / 6), 2.0 / 3 - t * t * (1 - 0.5 * t)));
    v128.store(this.weights, f64x2(2.0 / 3 - u * u * (1 - 0.5 * u), t * t * t * (1.0 / 6)), 16);
    v128.store(this.weights, f64x2(-0.5 * u * u * perStep, t * (1.5 * t - 2) * perStep), 32);
    v128.store(this.weights, f64x2(u * (2 - 1.5 * u) * perStep, 0.5 * t * t * perStep), 48);
    return cell;
  }

  weight(k: i32): f64 {
    return load<f64>(this.weights + 8 * k);
  }

  slope(k: i32): f64 {
    return load<f64>(this.weights + 8 * k, 32);
  }
}

const axes: Axis[] = [];
const jets = memory.data(ROW_BYTES, 16);
let coefficients: usize = 0;
let floor: f64 = 0;

export function hasField(): bool {
  return coefficients !== 0;
}

/** Called for x, y and z in turn. */
export function addFieldAxis(origin: f64, step: f64, nodes: i32): void {
  axes.push(new Axis(origin, step, nodes));
}

/** Returns where the host is to write the coefficients. Below `least`, the spline is bent to stay positive. */
export function createField(count: i32, least: f64): usize {
  coefficients = allocate(usize(count) * 8);
  floor = least;
  return coefficients;
}

function addScaled(sum: v128, factor: f64, addend: v128): v128 {
  return f64x2.add(sum, f64x2.mul(f64x2.splat(factor), addend));
}

/** Four numbers, given as two pairs, dotted with the four at `weights`. */
function weighted(low: v128, high: v128, weights: usize): f64 {
  const sum = f64x2.add(f64x2.mul(low, v128.load(weights)), f64x2.mul(high, v128.load(weights, 16)));
  return f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1);
}

function interpolate(point: i32, jet: Jet): void {
  const x = axes[0];
  const y = axes[1];
  const z = axes[2];
  const row = 8 * (x.nodes + 2);
  const layer = row * (y.nodes + 2);
  let corner = coefficients + 8 * x.weigh(coordinateOf(point, 0));
  corner += row * y.weigh(coordinateOf(point, 1)) + layer * z.weigh(coordinateOf(point, 2));

  jet.set(0, 0, 0, 0);
  for (let k = 0; k < 4; k++) {
    // One layer's four rows, summed along y for the value and for the derivative.
    let low = f64x2.splat(0);
    let high = low;
    let lowByY = low;
    let highByY = low;
    for (let j = 0, at = corner + k * layer; j < 4; j++, at += row) {
      low = addScaled(low, y.weight(j), v128.load(at));
      high = addScaled(high, y.weight(j), v128.load(at, 16));
      lowByY = addScaled(lowByY, y.slope(j), v128.load(at));
      highByY = addScaled(highByY, y.slope(j), v128.load(at, 16));
    }
    const value = weighted(low, high, x.weights);
    jet.value += z.weight(k) * value;
    jet.byX += z.weight(k) * weighted(low, high, x.weights + 32);
    jet.byY += z.weight(k) * weighted(lowByY, highByY, x.weights);
    jet.byZ += z.slope(k) * value;
  }
  if (jet.value >= floor) return;
  const squeeze = floor / (2 * floor - jet.value);
  jet.chain(floor * squeeze, squeeze * squeeze);
}

/** Returns the row of the field's jets at the first `count` points. */
export function sampleField(count: i32): usize {
  for (let point = 0; point < count; point++) interpolate(point, Jet.at(jets, point));
  return jets;
}
