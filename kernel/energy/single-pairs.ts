// The overlaps between balls in single precision, four pairs at a time and without a branch.
// Each ball has a record of two vectors: x, y, z and radius, then the force on it and its summed overlap.

import { paddedCount } from "../balls";
import { firstOf, pairFirst, secondOf } from "../geometry/grid";
import { listVersion } from "../geometry/neighbors";
import { allocate, List } from "../list";
import {
  addProduct,
  highHalves,
  length3,
  lowHalves,
  positivePart,
  sumLanes,
  transposeInto,
  zipHigh,
  zipLow,
} from "./lanes";

export let records: usize = 0;
/** The summed overlap of all pairs, left by `pushEqualPairs`. */
export let totalOverlap: f64 = 0;

/** The addresses of the two records of each pair. */
const links = new List<u32>();
let phantom = 0;
let linkedVersion = -1;
/**
 * Each pair's push, or for equal balls its strength. Finding them all before adding any keeps both loops short enough for the processor to
 * overlap several passes, which hides the wait for the square root and the division.
 */
const pairPushes = new List<v128>();

export function createRecords(): void {
  // Two phantom balls, far apart, fill the last group of four pairs.
  records = allocate(32 * (paddedCount + 2));
  phantom = paddedCount;
  store<f32>(records + 32 * phantom, 1000);
}

/** Deals the pairs out so that those of one ball are far apart, and do not wait for each other's stores. */
function link(): void {
  linkedVersion = listVersion;
  const groups = (pairFirst.length + 3) >> 2;
  links.reserve(8 * groups);
  links.length = 8 * groups;
  pairPushes.reserve(4 * groups);
  for (let lane = 0, pair = 0; lane < 4; lane++) {
    for (let at = links.start + 8 * lane, end = at + 32 * groups; at < end; at += 32, pair++) {
      const isReal = pair < pairFirst.length;
      store<u32>(at, records + 32 * (isReal ? firstOf(pair) : phantom));
      store<u32>(at, records + 32 * (isReal ? secondOf(pair) : phantom + 1), 4);
    }
  }
}

function offsetOf(first: usize, second: usize): v128 {
  return f32x4.sub(v128.load(first), v128.load(second));
}

function pushApart(first: usize, second: usize, onFirst: v128, offSecond: v128): void {
  v128.store(first, f32x4.add(v128.load(first, 16), onFirst), 16);
  v128.store(second, f32x4.sub(v128.load(second, 16), offSecond), 16);
}

/** Returns Σ overlap² for balls that all have one radius, and leaves the records' summed overlaps at zero. */
export function pushEqualPairs(radius: f32): f64 {
  if (linkedVersion !== listVersion) link();
  const end = links.start + 4 * links.length;
  const diameter = f32x4.splat(2 * radius);
  let energy = f32x4.splat(0);
  let overlaps = f32x4.splat(0);
  for (let at = links.start, to = pairPushes.start; at < end; at += 32, to += 16) {
    const d0 = offsetOf(load<u32>(at, 0), load<u32>(at, 4));
    const d1 = offsetOf(load<u32>(at, 8), load<u32>(at, 12));
    const d2 = offsetOf(load<u32>(at, 16), load<u32>(at, 20));
    const d3 = offsetOf(load<u32>(at, 24), load<u32>(at, 28));
    const xy01 = zipLow(d0, d1);
    const xy23 = zipLow(d2, d3);
    const z = lowHalves(zipHigh(d0, d1), zipHigh(d2, d3));
    const distance = length3(lowHalves(xy01, xy23), highHalves(xy01, xy23), z);
    const overlap = positivePart(f32x4.sub(diameter, distance));
    energy = addProduct(energy, overlap, overlap);
    overlaps = f32x4.add(overlaps, overlap);
    v128.store(to, f32x4.div(overlap, distance));
  }
  for (let at = links.start, from = pairPushes.start; at < end; at += 32, from += 16) {
    pushAlong(load<u32>(at, 0), load<u32>(at, 4), v128.load32_splat(from, 0));
    pushAlong(load<u32>(at, 8), load<u32>(at, 12), v128.load32_splat(from, 4));
    pushAlong(load<u32>(at, 16), load<u32>(at, 20), v128.load32_splat(from, 8));
    pushAlong(load<u32>(at, 24), load<u32>(at, 28), v128.load32_splat(from, 12));
  }
  totalOverlap = sumLanes(overlaps);
  return sumLanes(energy);
}

function pushAlong(first: usize, second: usize, strength: v128): void {
  const push = f32x4.mul(offsetOf(first, second), strength);
  pushApart(first, second, push, push);
}

/** Negates the fourth lane alone. Radii and overlaps add where offsets and forces subtract. */
export function flipLast(a: v128): v128 {
  return v128.xor(a, f32x4(0, 0, 0, -0.0));
}

/** The offset between the centers of a pair, and the sum of their radii. */
export function separationOf(link: usize): v128 {
  return f32x4.sub(v128.load(load<u32>(link)), flipLast(v128.load(load<u32>(link, 4))));
}

/** From the separations of four pairs, stores the force and the overlap of each at `to`. Returns the overlaps. */
export function findPushes(a: v128, b: v128, c: v128, d: v128, to: usize): v128 {
  const x = lowHalves(zipLow(a, b), zipLow(c, d));
  const y = highHalves(zipLow(a, b), zipLow(c, d));
  const z = lowHalves(zipHigh(a, b), zipHigh(c, d));
  const distance = length3(x, y, z);
  const overlap = positivePart(f32x4.sub(highHalves(zipHigh(a, b), zipHigh(c, d)), distance));
  const strength = f32x4.div(overlap, distance);
  transposeInto(to, 16, f32x4.mul(x, strength), f32x4.mul(y, strength), f32x4.mul(z, strength), overlap);
  return overlap;
}

/** Returns Σ overlap² for balls of any radii. */
export function pushUnequalPairs(): f64 {
  if (linkedVersion !== listVersion) link();
  const end = links.start + 4 * links.length;
  let energy = f32x4.splat(0);
  for (let at = links.start, to = pairPushes.start; at < end; at += 32, to += 64) {
    const a = separationOf(at);
    const b = separationOf(at + 8);
    const overlap = inline.always(findPushes(a, b, separationOf(at + 16), separationOf(at + 24), to));
    energy = addProduct(energy, overlap, overlap);
  }
  for (let at = links.start, from = pairPushes.start; at < end; at += 8, from += 16) {
    pushApart(load<u32>(at), load<u32>(at, 4), v128.load(from), flipLast(v128.load(from)));
  }
  return sumLanes(energy);
}
