// The overlaps between balls in single precision, four pairs at a time and without a branch.
// `spheres` holds x, y, z and radius for each ball; `pushes` gains the force on each, and its summed overlap.

import { pairFirst, pairSecond } from "../geometry/grid";
import {
  addProduct,
  addTo,
  highHalves,
  length3,
  lowHalves,
  positivePart,
  subtractFrom,
  sumLanes,
  zipHigh,
  zipLow,
} from "./lanes";

/** The summed overlap of all pairs, left by `pushEqualPairs`. */
export let totalOverlap: f64 = 0;

/**
 * Each lane works through its own quarter of the list. Pairs that follow each other share a ball, and would
 * otherwise wait for each other's stores.
 */
function quarterBytes(): usize {
  return usize((pairFirst.length + 3) & ~3);
}

/** Returns Σ overlap² for balls that all have one radius, and leaves the summed overlaps in `pushes` at zero. */
export function pushEqualPairs(spheres: usize, pushes: usize, radius: f32): f64 {
  const quarter = quarterBytes();
  const firsts = pairFirst.start;
  const seconds = pairSecond.start;
  const diameter = f32x4.splat(2 * radius);
  let energy = f32x4.splat(0);
  let overlaps = f32x4.splat(0);
  for (let at: usize = 0; at < quarter; at += 4) {
    const a0 = load<u32>(firsts + at);
    const b0 = load<u32>(seconds + at);
    const a1 = load<u32>(firsts + quarter + at);
    const b1 = load<u32>(seconds + quarter + at);
    const a2 = load<u32>(firsts + 2 * quarter + at);
    const b2 = load<u32>(seconds + 2 * quarter + at);
    const a3 = load<u32>(firsts + 3 * quarter + at);
    const b3 = load<u32>(seconds + 3 * quarter + at);
    const d0 = f32x4.sub(v128.load(spheres + a0), v128.load(spheres + b0));
    const d1 = f32x4.sub(v128.load(spheres + a1), v128.load(spheres + b1));
    const d2 = f32x4.sub(v128.load(spheres + a2), v128.load(spheres + b2));
    const d3 = f32x4.sub(v128.load(spheres + a3), v128.load(spheres + b3));
    const xy01 = zipLow(d0, d1);
    const xy23 = zipLow(d2, d3);
    const z = lowHalves(zipHigh(d0, d1), zipHigh(d2, d3));
    const distance = length3(lowHalves(xy01, xy23), highHalves(xy01, xy23), z);
    const overlap = positivePart(f32x4.sub(diameter, distance));
    energy = addProduct(energy, overlap, overlap);
    overlaps = f32x4.add(overlaps, overlap);

    const strength = f32x4.div(overlap, distance);
    const push0 = f32x4.mul(d0, v128.shuffle<f32>(strength, strength, 0, 0, 0, 0));
    const push1 = f32x4.mul(d1, v128.shuffle<f32>(strength, strength, 1, 1, 1, 1));
    const push2 = f32x4.mul(d2, v128.shuffle<f32>(strength, strength, 2, 2, 2, 2));
    const push3 = f32x4.mul(d3, v128.shuffle<f32>(strength, strength, 3, 3, 3, 3));
    addTo(pushes + a0, push0);
    subtractFrom(pushes + b0, push0);
    addTo(pushes + a1, push1);
    subtractFrom(pushes + b1, push1);
    addTo(pushes + a2, push2);
    subtractFrom(pushes + b2, push2);
    addTo(pushes + a3, push3);
    subtractFrom(pushes + b3, push3);
  }
  totalOverlap = sumLanes(overlaps);
  return sumLanes(energy);
}

/** Negates x, y and z but not the fourth lane: what one ball of a pair gets is the mirror of what the other gets. */
function mirror(a: v128): v128 {
  return v128.xor(a, f32x4(-0.0, -0.0, -0.0, 0));
}

/** The offset between the centers of a pair, and the sum of their radii. */
function separation(spheres: usize, at: usize): v128 {
  const first = v128.load(spheres + load<u32>(pairFirst.start + at));
  return f32x4.add(first, mirror(v128.load(spheres + load<u32>(pairSecond.start + at))));
}

function pushApart(pushes: usize, at: usize, push: v128): void {
  addTo(pushes + load<u32>(pairFirst.start + at), push);
  addTo(pushes + load<u32>(pairSecond.start + at), mirror(push));
}

/** Returns Σ overlap² for balls of any radii. */
export function pushUnequalPairs(spheres: usize, pushes: usize): f64 {
  const quarter = quarterBytes();
  let energy = f32x4.splat(0);
  for (let at: usize = 0; at < quarter; at += 4) {
    const d0 = separation(spheres, at);
    const d1 = separation(spheres, at + quarter);
    const d2 = separation(spheres, at + 2 * quarter);
    const d3 = separation(spheres, at + 3 * quarter);
    const x = lowHalves(zipLow(d0, d1), zipLow(d2, d3));
    const y = highHalves(zipLow(d0, d1), zipLow(d2, d3));
    const z = lowHalves(zipHigh(d0, d1), zipHigh(d2, d3));
    const distance = length3(x, y, z);
    const overlap = positivePart(f32x4.sub(highHalves(zipHigh(d0, d1), zipHigh(d2, d3)), distance));
    energy = addProduct(energy, overlap, overlap);

    const strength = f32x4.div(overlap, distance);
    const pushX = f32x4.mul(x, strength);
    const pushY = f32x4.mul(y, strength);
    const pushZ = f32x4.mul(z, strength);
    pushApart(pushes, at, lowHalves(zipLow(pushX, pushY), zipLow(pushZ, overlap)));
    pushApart(pushes, at + quarter, highHalves(zipLow(pushX, pushY), zipLow(pushZ, overlap)));
    pushApart(pushes, at + 2 * quarter, lowHalves(zipHigh(pushX, pushY), zipHigh(pushZ, overlap)));
    pushApart(pushes, at + 3 * quarter, highHalves(zipHigh(pushX, pushY), zipHigh(pushZ, overlap)));
  }
  return sumLanes(energy);
}
