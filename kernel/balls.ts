// A ball's radius is the packing's scale times the ball's weight: its own size times a linear function of its center.

import { allocate, List } from "./list";
import { space } from "./space";
import { speedAt } from "./travel/speed";

export let ballCount = 0;
/** The case's number of balls. `ballCount` is less only while a region is searched. */
export let caseBallCount = 0;
/** The balls from this index on are the problem's fixed ones. They ignore each other and the walls. */
export let freeCount = 0;
/** The balls from this index on are held in place. It is below `freeCount` only while a region is searched. */
export let mobileCount = 0;
/** `ballCount` rounded up to whole SIMD vectors. The balls past `ballCount` have size zero and touch nothing. */
export let paddedCount = 0;
/** Numbers in a packing: every x, every y, every z, the scale, and zeros up to a whole pair of SIMD vectors. */
export let variableCount = 0;
/** Whether every weight is 1, which is the case that has fast loops of its own. */
export let weightsAreEqual = true;
export let sizesAreEqual = true;

/** How many different sizes there are. */
export function countSizes(): i32 {
  let count = 1;
  for (let ball = 1; ball < ballCount; ball++) count += i32(sizes.at(ball) !== sizes.at(ball - 1));
  return count;
}

export const sizes = new List<f64>();
export const singleSizes = new List<f32>();

// The linear function is `level + slope · center`.
export let level: f64 = 1;
export let slopeX: f64 = 0;
export let slopeY: f64 = 0;
export let slopeZ: f64 = 0;
let weightsFollowSpeed = false;

/** Makes the kernel work on `count` balls, of which the first `mobile` may move. The sizes stay as they are. */
export function setBallCount(count: i32, mobile: i32): void {
  ballCount = count;
  freeCount = count;
  mobileCount = mobile;
  paddedCount = (count + 3) & ~3;
  variableCount = (3 * paddedCount + 8) & ~7;
}

export function createBalls(count: i32): void {
  caseBallCount = count;
  setBallCount(count, count);
  sizes.reset(paddedCount);
  singleSizes.reset(paddedCount);
  for (let ball = 0; ball < count; ball++) setSize(ball, 1);
}

/** Fixed balls need equal sizes, and a free ball beside them. */
export function fixLastBalls(count: i32): void {
  freeCount = ballCount - count;
  mobileCount = freeCount;
}

export function isRegion(): bool {
  return mobileCount < freeCount;
}

/** The largest ball has size 1. */
export function setSize(ball: i32, size: f64): void {
  sizes.set(ball, size);
  singleSizes.set(ball, f32(size));
  if (size === 1) return;
  weightsAreEqual = false;
  sizesAreEqual = false;
}

export function setSlope(atOrigin: f64, x: f64, y: f64, z: f64): void {
  level = atOrigin;
  slopeX = x;
  slopeY = y;
  slopeZ = z;
  weightsAreEqual = false;
}

/** A small ball of travel time is nearly a Euclidean one, whose radius is proportional to the speed at its center. */
export function weighByCurvedSpeed(): void {
  weightsFollowSpeed = true;
}

export function weightAt(ball: i32, x: f64, y: f64, z: f64): f64 {
  return sizes.at(ball) * (weightsFollowSpeed ? speedAt(x, y, z) : level + slopeX * x + slopeY * y + slopeZ * z);
}

/** Centers and a common scale; the balls may overlap. A packing is just the address of its `variableCount` numbers. */
@unmanaged
export class Packing {
  static create(): Packing {
    return changetype<Packing>(allocate(usize(variableCount) * 8));
  }

  get start(): usize {
    return changetype<usize>(this);
  }

  x(ball: i32): f64 {
    return load<f64>(this.start + 8 * ball);
  }

  y(ball: i32): f64 {
    return load<f64>(this.start + 8 * (paddedCount + ball));
  }

  z(ball: i32): f64 {
    return load<f64>(this.start + 8 * (2 * paddedCount + ball));
  }

  coordinate(ball: i32, axis: i32): f64 {
    return load<f64>(this.start + 8 * (axis * paddedCount + ball));
  }

  place(ball: i32, x: f64, y: f64, z: f64): void {
    store<f64>(this.start + 8 * ball, x);
    store<f64>(this.start + 8 * (paddedCount + ball), y);
    store<f64>(this.start + 8 * (2 * paddedCount + ball), z);
  }

  get scale(): f64 {
    return load<f64>(this.start + 24 * paddedCount);
  }

  set scale(value: f64) {
    store<f64>(this.start + 24 * paddedCount, value);
  }

  weight(ball: i32): f64 {
    return weightAt(ball, this.x(ball), this.y(ball), this.z(ball));
  }

  radius(ball: i32): f64 {
    return this.scale * this.weight(ball);
  }

  /** In a periodic cell, the distance to the nearest image. */
  distance(a: i32, b: i32): f64 {
    return sqrt(space.squaredLength(this.x(a) - this.x(b), this.y(a) - this.y(b), this.z(a) - this.z(b)));
  }

  /** Moves every center into the periodic cell, where it has the most digits. The neighbor lists must then be made anew. */
  wrap(): void {
    for (let axis = 0; axis < 3; axis++) {
      if (space.periodOf(axis) === 0) continue;
      for (let at = this.start + 8 * axis * paddedCount, end = at + 8 * ballCount; at < end; at += 8) {
        store<f64>(at, space.wrap(load<f64>(at), axis));
      }
    }
  }

  copyFrom(other: Packing): void {
    memory.copy(this.start, other.start, usize(variableCount) * 8);
  }
}

export function norm(x: f64, y: f64, z: f64): f64 {
  return sqrt(x * x + y * y + z * z);
}
