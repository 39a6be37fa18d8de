// The overlaps between equal discs in single precision, four discs at a time. A disc has only about six neighbors, so it
// is quicker to visit each pair from both ends than to add its force to two scattered places.

import { paddedCount } from "../balls";
import { firstOf, pairFirst, secondOf } from "../geometry/grid";
import { listVersion } from "../geometry/neighbors";
import { List } from "../list";
import { addProduct, positivePart, sumLanes, zipHigh, zipLow } from "./lanes";

/** The summed overlap of all pairs, left by `pushDiscs`. */
export let discOverlap: f64 = 0;

/** x and y of each disc, and then of a phantom that is far from all. */
const points = new List<f32>();
/** For each group of four discs in turn, vectors with the address of one neighbor of each. The phantom fills the gaps. */
const neighbors = new List<v128>();
/** Where each group ends in `neighbors`, in bytes. */
const groupEnds = new List<u32>();
/** By disc: first its number of neighbors, and then the address of its next free entry. */
const cursors = new List<u32>();
let linkedVersion = -1;

function advance(disc: i32, step: u32): u32 {
  const before = cursors.at(disc);
  cursors.set(disc, before + step);
  return before;
}

function link(): void {
  linkedVersion = listVersion;
  points.reserve(2 * paddedCount + 2);
  points.set(2 * paddedCount, 1000);
  points.set(2 * paddedCount + 1, 0);
  cursors.reset(paddedCount);
  for (let pair = 0, count = pairFirst.length; pair < count; pair++) {
    advance(firstOf(pair), 1);
    advance(secondOf(pair), 1);
  }
  groupEnds.reserve(paddedCount >> 2);
  let end: u32 = 0;
  for (let disc = 0; disc < paddedCount; disc += 4) {
    end += 16 * max(max(cursors.at(disc), cursors.at(disc + 1)), max(cursors.at(disc + 2), cursors.at(disc + 3)));
    groupEnds.set(disc >> 2, end);
  }
  neighbors.reserve(end >> 4);
  const start = points.start;
  const phantom = i32x4.splat(i32(start) + 8 * paddedCount);
  for (let at = neighbors.start, last = at + end; at < last; at += 16) v128.store(at, phantom);
  for (let disc = 0; disc < paddedCount; disc += 4) {
    const first = u32(neighbors.start) + (disc > 0 ? groupEnds.at((disc >> 2) - 1) : 0);
    v128.store(cursors.start + 4 * disc, i32x4.add(i32x4.splat(first), i32x4(0, 4, 8, 12)));
  }
  for (let pair = 0, count = pairFirst.length; pair < count; pair++) {
    const a = firstOf(pair);
    const b = secondOf(pair);
    store<u32>(advance(a, 16), start + 8 * b);
    store<u32>(advance(b, 16), start + 8 * a);
  }
}

/** The two points whose addresses are at `entries`. */
function twoPoints(entries: usize): v128 {
  return v128.load64_lane(load<u32>(entries, 4), v128.load64_zero(load<u32>(entries)), 1);
}

/** Returns Σ overlap², and sets the rows of `pushes` to the forces along x and y, and to no summed overlaps. */
export function pushDiscs(centers: usize, radius: f32, pushes: usize): f64 {
  if (linkedVersion !== listVersion) link();
  const row = usize(paddedCount) * 4;
  for (let at: usize = 0, to = points.start; at < row; at += 16, to += 32) {
    v128.store(to, zipLow(v128.load(centers + at), v128.load(centers + row + at)));
    v128.store(to, zipHigh(v128.load(centers + at), v128.load(centers + row + at)), 16);
  }
  const diameter = f32x4.splat(2 * radius);
  const zero = f32x4.splat(0);
  const start = neighbors.start;
  const ends = groupEnds.start;
  let energy = zero;
  let overlaps = zero;
  for (let at: usize = 0, entries = start; at < row; at += 16) {
    const x = v128.load(centers + at);
    const y = v128.load(centers + row + at);
    let pushX = zero;
    let pushY = zero;
    for (const end = start + load<u32>(ends + (at >> 2)); entries < end; entries += 16) {
      const low = twoPoints(entries);
      const high = twoPoints(entries + 8);
      const dx = f32x4.sub(x, v128.shuffle<f32>(low, high, 0, 2, 4, 6));
      const dy = f32x4.sub(y, v128.shuffle<f32>(low, high, 1, 3, 5, 7));
      const distance = f32x4.sqrt(addProduct(addProduct(f32x4.splat(1e-24), dx, dx), dy, dy));
      const overlap = positivePart(f32x4.sub(diameter, distance));
      const strength = f32x4.div(overlap, distance);
      energy = addProduct(energy, overlap, overlap);
      overlaps = f32x4.add(overlaps, overlap);
      pushX = addProduct(pushX, dx, strength);
      pushY = addProduct(pushY, dy, strength);
    }
    v128.store(pushes + at, pushX);
    v128.store(pushes + row + at, pushY);
    v128.store(pushes + 3 * row + at, zero);
  }
  discOverlap = 0.5 * sumLanes(overlaps);
  return 0.5 * sumLanes(energy);
}
