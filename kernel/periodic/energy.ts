// The overlaps between balls and their images. These loops stand in for those in `energy/`, and use the same records.

import { norm } from "../balls";
import { spend } from "../effort";
import { addProduct, addTo, subtractFrom, sumLanes } from "../energy/lanes";
import { loads, shifts } from "../energy/multipliers";
import { findPushes, flipLast, separationOf } from "../energy/single-pairs";
import { firstOf, pairFirst, secondOf } from "../geometry/grid";
import { listVersion } from "../geometry/neighbors";
import { List } from "../list";
import { pairShifts, periodLanes, translationOf } from "./pairs";

/** What a pair costs beyond the loop for equal balls between walls. */
const EXTRA_WORK_PER_PAIR = 0.05;

/** 32 bytes for each pair: the translation of its second ball, and the addresses of the two records. */
const links = new List<v128>();
const pushes = new List<v128>();
let linkedVersion = -1;

/** Fills up the last group of four pairs with ones whose images are far apart. */
function link(records: usize): void {
  linkedVersion = listVersion;
  const count = (pairFirst.length + 3) & ~3;
  links.reserve(2 * count);
  links.length = 2 * count;
  pushes.reserve(count);
  for (let pair = 0, at = links.start; pair < count; pair++, at += 32) {
    const isReal = pair < pairFirst.length;
    v128.store(at, isReal ? f32x4.mul(pairShifts.at(pair), periodLanes()) : f32x4(1e6, 0, 0, 0));
    store<u32>(at, isReal ? records + 32 * firstOf(pair) : records, 16);
    store<u32>(at, isReal ? records + 32 * secondOf(pair) : records, 20);
  }
}

/** The offset of a pair's first ball from the image of its second, and the sum of their radii. */
function imageSeparationOf(link: usize): v128 {
  return f32x4.sub(separationOf(link + 16), v128.load(link));
}

/** Returns Σ overlap² in single precision, and adds the forces and the summed overlaps to the records. */
export function pushSingleImages(records: usize): f64 {
  if (linkedVersion !== listVersion) link(records);
  const end = links.start + 16 * links.length;
  let energy = f32x4.splat(0);
  for (let at = links.start, to = pushes.start; at < end; at += 128, to += 64) {
    const a = imageSeparationOf(at);
    const b = imageSeparationOf(at + 32);
    const overlap = inline.always(findPushes(a, b, imageSeparationOf(at + 64), imageSeparationOf(at + 96), to));
    energy = addProduct(energy, overlap, overlap);
  }
  for (let at = links.start, from = pushes.start; at < end; at += 32, from += 16) {
    addTo(load<u32>(at, 16) + 16, v128.load(from));
    subtractFrom(load<u32>(at, 20) + 16, flipLast(v128.load(from)));
  }
  spend(EXTRA_WORK_PER_PAIR * pairFirst.length);
  return sumLanes(energy);
}

function push(record: usize, strength: f64, x: f64, y: f64, z: f64, overlap: f64): void {
  v128.store(record, f64x2.add(v128.load(record, 32), f64x2(strength * x, strength * y)), 32);
  v128.store(record, f64x2.add(v128.load(record, 48), f64x2(strength * z, overlap)), 48);
}

/** The same in double precision, with multipliers. */
export function pushDoubleImages(records: usize): f64 {
  let energy: f64 = 0;
  for (let pair = 0, count = pairFirst.length; pair < count; pair++) {
    const a = records + 64 * firstOf(pair);
    const b = records + 64 * secondOf(pair);
    const x = load<f64>(a) - load<f64>(b) - translationOf(pair, 0);
    const y = load<f64>(a, 8) - load<f64>(b, 8) - translationOf(pair, 1);
    const z = load<f64>(a, 16) - load<f64>(b, 16) - translationOf(pair, 2);
    const distance = norm(x, y, z);
    const overlap = max(0.0, load<f64>(a, 24) + load<f64>(b, 24) - distance + shifts.at(pair));
    loads.set(pair, overlap);
    if (overlap === 0) continue;
    energy += overlap * overlap;
    const strength = distance > 0 ? overlap / distance : 0;
    push(a, strength, x, y, z, overlap);
    push(b, -strength, x, y, z, overlap);
  }
  return energy;
}
