// The energy Σ stiffness × overlap² of the listed pairs and walls, and its gradient.

import {
  addProduct,
  addTo,
  dot3,
  highHalves,
  lowHalves,
  subtractFrom,
  sumLanes,
  zipHigh,
  zipLow,
} from "../energy/lanes";
import { overlapWith } from "../geometry/container";
import { inward } from "../geometry/wall";
import { bed } from "./bed";
import { distanceBounds, nearWallBalls, nearWalls } from "./neighbors";
import { BLOCK_BYTES, FIRST, OFFSET, pairs, RADIUS_SUM, SECOND, STIFFNESS } from "./pairs";

/** Sums in single precision are added to those in double precision after this many bytes of pairs. */
const CHUNK_BYTES: usize = 64 * BLOCK_BYTES;

/** How stiff a wall is for a ball of the typical radius: the harmonic mean of that radius and infinity. */
const WALL_STIFFNESS = 2.0;
/** Covers the rounding of a bound on the distance from a wall. */
const BOUND_MARGIN = 1.0001;

class Overlaps {
  energy: f64 = 0;
  /** The part of the energy that depends on the scale. */
  scaledEnergy: f64 = 0;
  /** The derivative of the energy by the scale. */
  scaleGradient: f64 = 0;
  /** The largest scale at which nothing that is listed overlaps. */
  hardScale: f64 = 0;

  /** Measures the bed as it stands. `gradient` gets four lanes for each ball. */
  evaluate(gradient: usize): void {
    memory.fill(gradient, 0, usize(bed.count) << 4);
    this.energy = 0;
    this.scaleGradient = 0;
    this.hardScale = Infinity;
    for (let start = pairs.start, end = pairs.end; start < end; start += CHUNK_BYTES) {
      this.addPairs(start, min(end, start + CHUNK_BYTES), gradient);
    }
    const pairEnergy = this.energy;
    const wallScale = bed.wallScale;
    for (let k = 0; k < nearWalls.length; k++) {
      const ball = nearWallBalls.at(k);
      const bound = v128.load(distanceBounds.start + (usize(k) << 4));
      const move = f32x4.replace_lane(v128.load(bed.moves.start + (usize(ball) << 4)), 3, 1);
      if (sumLanes(f32x4.mul(bound, move)) > bed.wallReach(ball, wallScale * BOUND_MARGIN)) continue;
      this.addWall(ball, nearWalls.at(k), gradient);
    }
    this.scaledEnergy = bed.fixedWallScale > 0 ? pairEnergy : this.energy;
  }

  private addPairs(start: usize, end: usize, gradient: usize): void {
    const moves = bed.moves.start;
    const scale = f32x4.splat(f32(bed.scale));
    const zero = f32x4.splat(0);
    let energy = zero;
    let scaleGradient = zero;
    let tightest = zero;
    for (let at = start; at < end; at += BLOCK_BYTES) {
      const a = relativeMove(moves, at);
      const b = relativeMove(moves, at + 4);
      const c = relativeMove(moves, at + 8);
      const d = relativeMove(moves, at + 12);
      const lowAb = zipLow(a, b);
      const lowCd = zipLow(c, d);
      const highAb = zipHigh(a, b);
      const highCd = zipHigh(c, d);
      const x = f32x4.add(v128.load(at, OFFSET), lowHalves(lowAb, lowCd));
      const y = f32x4.add(v128.load(at, OFFSET + 16), highHalves(lowAb, lowCd));
      const z = f32x4.add(v128.load(at, OFFSET + 32), lowHalves(highAb, highCd));
      const squared = dot3(x, y, z, x, y, z);
      const distance = f32x4.sqrt(f32x4.add(squared, f32x4.splat(1e-36)));
      const inverse = f32x4.div(f32x4.splat(1), distance);
      const radii = v128.load(at, RADIUS_SUM);
      const overlap = f32x4.pmax(zero, f32x4.sub(f32x4.mul(scale, radii), distance));
      const force = f32x4.mul(overlap, v128.load(at, STIFFNESS));
      energy = addProduct(energy, force, overlap);
      scaleGradient = addProduct(scaleGradient, force, radii);
      tightest = f32x4.pmax(tightest, f32x4.mul(radii, inverse));

      const factor = f32x4.mul(f32x4.add(force, force), inverse);
      const forceX = f32x4.mul(factor, x);
      const forceY = f32x4.mul(factor, y);
      const forceZ = f32x4.mul(factor, z);
      const lowXy = zipLow(forceX, forceY);
      const highXy = zipHigh(forceX, forceY);
      const lowZ = zipLow(forceZ, zero);
      const highZ = zipHigh(forceZ, zero);
      push(gradient, at, lowHalves(lowXy, lowZ));
      push(gradient, at + 4, highHalves(lowXy, lowZ));
      push(gradient, at + 8, lowHalves(highXy, highZ));
      push(gradient, at + 12, highHalves(highXy, highZ));
    }
    this.energy += sumLanes(energy);
    this.scaleGradient += 2 * sumLanes(scaleGradient);
    tightest = f32x4.pmax(tightest, v128.shuffle<f64>(tightest, tightest, 1, 0));
    const largest = max(f32x4.extract_lane(tightest, 0), f32x4.extract_lane(tightest, 1));
    this.hardScale = min(this.hardScale, 1 / f64(largest));
  }

  private addWall(ball: i32, wall: i32, gradient: usize): void {
    const overlap = wallOverlap(ball, wall, bed.wallScale);
    const radius = bed.radii.at(ball);
    // A triangle that is clear reports no distance, so the hard scale is known only up to the present one.
    this.hardScale = min(this.hardScale, bed.wallScale - overlap / radius);
    if (overlap <= 0) return;
    const force = (overlap * WALL_STIFFNESS * radius) / bed.typicalRadius;
    this.energy += force * overlap;
    if (bed.fixedWallScale === 0) this.scaleGradient += 2 * force * radius;
    const at = gradient + (usize(ball) << 4);
    const direction = f32x4(f32(inward.x), f32(inward.y), f32(inward.z), 0);
    subtractFrom(at, f32x4.mul(direction, f32x4.splat(f32(2 * force))));
  }
}

export const overlaps = new Overlaps();

/** How far a ball at some scale enters a wall. If that is positive, `inward` is set. */
export function wallOverlap(ball: i32, wall: i32, scale: f64): f64 {
  const radius = bed.wallReach(ball, scale);
  return overlapWith(wall, bed.coordinate(ball, 0), bed.coordinate(ball, 1), bed.coordinate(ball, 2), radius);
}

function relativeMove(moves: usize, pair: usize): v128 {
  const first = moves + (load<usize>(pair, FIRST) << 4);
  return f32x4.sub(v128.load(first), v128.load(moves + (load<usize>(pair, SECOND) << 4)));
}

function push(gradient: usize, pair: usize, force: v128): void {
  const first = gradient + (load<usize>(pair, FIRST) << 4);
  const second = gradient + (load<usize>(pair, SECOND) << 4);
  subtractFrom(first, force);
  addTo(second, force);
}
