// The enthalpy in single precision, which is where the search spends its time.

import {
  ballCount,
  freeCount,
  level,
  mobileCount,
  paddedCount,
  singleSizes,
  slopeX,
  slopeY,
  slopeZ,
  weightsAreEqual,
} from "../balls";
import { spend } from "../effort";
import { refreshNeighbors } from "../geometry/neighbors";
import { isPlainWallRule, wallFactor } from "../geometry/wall-rule";
import { allocate } from "../list";
import { pushSingleImages } from "../periodic/energy";
import { space } from "../space";
import { enthalpy } from "./enthalpy";
import { addProduct, dot3, sumLanes, transposeInto } from "./lanes";
import { discOverlap, pushDiscs } from "./single-discs";
import { createRecords, pushEqualPairs, pushUnequalPairs, records, totalOverlap } from "./single-pairs";
import { chooseSweptWalls, pushFromWalls } from "./single-walls";
import { scaleByte } from "./vectors";

/** The radius of a padding ball: so far below zero that it reaches no wall. */
const PADDING_RADIUS: f32 = -100;

let weights: usize = 0;
/** The radius of each ball at the latest evaluation. */
export let radii: usize = 0;
/** Rows of the force along x, y and z and of the summed overlap, as the wall loops and the minimizer want them. */
let pushes: usize = 0;
/** Rows for `pushByWallRule`: each ball's distance to keep from the walls, and its summed overlap with other balls. */
let reaches: usize = 0;
let pairOverlaps: usize = 0;

function keepsRadiusFromWalls(): bool {
  return isPlainWallRule && freeCount === ballCount;
}

export function createSingleEnthalpy(): void {
  const row = usize(paddedCount) * 4;
  weights = allocate(row);
  radii = allocate(row);
  createRecords();
  pushes = allocate(4 * row);
  if (!keepsRadiusFromWalls()) {
    reaches = allocate(row);
    pairOverlaps = allocate(row);
  }
  chooseSweptWalls();
  memory.copy(weights, singleSizes.start, row);
}

/** The sum of a ball's overlaps at the latest evaluation, unless all weights are equal. */
export function summedOverlapOf(ball: i32): f64 {
  return load<f32>(pushes + 4 * (3 * paddedCount + ball));
}

function weighBalls(centers: usize): void {
  const row = usize(paddedCount) * 4;
  const atOrigin = f32x4.splat(f32(level));
  const alongX = f32x4.splat(f32(slopeX));
  const alongY = f32x4.splat(f32(slopeY));
  const alongZ = f32x4.splat(f32(slopeZ));
  for (let at: usize = 0; at < row; at += 16) {
    const x = v128.load(centers + at);
    const y = v128.load(centers + row + at);
    const z = v128.load(centers + 2 * row + at);
    const factor = f32x4.add(atOrigin, dot3(x, y, z, alongX, alongY, alongZ));
    v128.store(weights + at, f32x4.mul(v128.load(singleSizes.start + at), factor));
  }
}

function fillRecords(centers: usize, scale: f32): void {
  const row = usize(paddedCount) * 4;
  const scales = f32x4.splat(scale);
  const weightRow = weights;
  const radiusRow = radii;
  for (let at: usize = 0, to = records; at < row; at += 16, to += 128) {
    const x = v128.load(centers + at);
    const y = v128.load(centers + row + at);
    const z = v128.load(centers + 2 * row + at);
    const radius = f32x4.mul(v128.load(weightRow + at), scales);
    v128.store(radiusRow + at, radius);
    transposeInto(to, 32, x, y, z, radius);
  }
  for (let ball = ballCount; ball < paddedCount; ball++) store<f32>(radiusRow + 4 * ball, PADDING_RADIUS);
}

/** Moves the pushes of the pair loops into rows, and clears them for the next evaluation. */
function collectPushes(): void {
  const row = usize(paddedCount) * 4;
  const zero = f32x4.splat(0);
  for (let to = pushes, end = to + row, from = records; to < end; to += 16, from += 128) {
    const a = v128.load(from, 16);
    const b = v128.load(from, 48);
    const c = v128.load(from, 80);
    const d = v128.load(from, 112);
    transposeInto(to, row, a, b, c, d);
    v128.store(from, zero, 16);
    v128.store(from, zero, 48);
    v128.store(from, zero, 80);
    v128.store(from, zero, 112);
  }
}

/** As `pushFromWalls`. An overlap with a wall grows `wallFactor` times as fast as the radius, and is summed so. */
function pushByWallRule(centers: usize): f64 {
  const row = usize(paddedCount) * 4;
  const overlaps = pushes + 3 * row;
  memory.copy(reaches, radii, row);
  memory.copy(pairOverlaps, overlaps, row);
  memory.fill(overlaps, 0, row);
  for (let ball = 0; ball < ballCount; ball++) {
    const reach = load<f32>(radii + 4 * ball) * f32(wallFactor(ball));
    store<f32>(reaches + 4 * ball, ball < freeCount ? reach : PADDING_RADIUS);
  }
  const energy = pushFromWalls(centers, reaches, pushes);
  for (let ball = 0; ball < ballCount; ball++) {
    const at = 4 * ball;
    store<f32>(overlaps + at, load<f32>(pairOverlaps + at) + load<f32>(overlaps + at) * f32(wallFactor(ball)));
  }
  return energy;
}

/** Turns pushes into the gradient by the centers, and returns Σ weight × summed overlap. */
function writeGradient(gradient: usize, scale: f32): f64 {
  const row = usize(paddedCount) * 4;
  const minusTwo = f32x4.splat(-2);
  // A ball that would grow by moving is pushed back the other way.
  const growthX = f32x4.splat(-scale * f32(slopeX));
  const growthY = f32x4.splat(-scale * f32(slopeY));
  const growthZ = f32x4.splat(-scale * f32(slopeZ));
  const from = pushes;
  const sizeRow = singleSizes.start;
  const weightRow = weights;
  let load = f32x4.splat(0);
  for (let at: usize = 0; at < row; at += 16) {
    const overlap = v128.load(from + 3 * row + at);
    const sized = f32x4.mul(overlap, v128.load(sizeRow + at));
    const x = addProduct(v128.load(from + at), sized, growthX);
    const y = addProduct(v128.load(from + row + at), sized, growthY);
    const z = addProduct(v128.load(from + 2 * row + at), sized, growthZ);
    v128.store(gradient + at, f32x4.mul(minusTwo, x));
    v128.store(gradient + row + at, f32x4.mul(minusTwo, y));
    v128.store(gradient + 2 * row + at, f32x4.mul(minusTwo, z));
    load = addProduct(load, overlap, v128.load(weightRow + at));
  }
  return sumLanes(load);
}

function pushFromAllWalls(centers: usize): f64 {
  return keepsRadiusFromWalls() ? pushFromWalls(centers, radii, pushes) : pushByWallRule(centers);
}

/** Σ overlap², with its gradient, for any balls. */
function overlapEnergyOfBalls(variables: usize, gradient: usize, scale: f32): f64 {
  if (!weightsAreEqual) weighBalls(variables);
  fillRecords(variables, scale);
  refreshNeighbors(variables, radii);

  let energy = space.isPeriodic
    ? pushSingleImages(records)
    : weightsAreEqual
      ? pushEqualPairs(scale)
      : pushUnequalPairs();
  collectPushes();
  energy += pushFromAllWalls(variables);
  const weightedOverlap = writeGradient(gradient, scale) + (weightsAreEqual ? 2 * totalOverlap : 0);
  store<f32>(gradient + scaleByte<f32>(), f32(enthalpy.scaleGradient(2 * weightedOverlap)));
  return energy;
}

/** The same for equal discs between walls, which need no records, weights or z. */
function overlapEnergyOfDiscs(variables: usize, gradient: usize, radius: f32): f64 {
  const row = usize(paddedCount) * 4;
  const radiusRow = radii;
  for (let at: usize = 0; at < row; at += 16) v128.store(radiusRow + at, f32x4.splat(radius));
  for (let ball = ballCount; ball < paddedCount; ball++) store<f32>(radiusRow + 4 * ball, PADDING_RADIUS);
  refreshNeighbors(variables, radiusRow);

  const from = pushes;
  const energy = pushDiscs(variables, radius, from) + pushFromAllWalls(variables);
  const minusTwo = f32x4.splat(-2);
  let overlaps = f32x4.splat(0);
  for (let at: usize = 0; at < row; at += 16) {
    v128.store(gradient + at, f32x4.mul(minusTwo, v128.load(from + at)));
    v128.store(gradient + row + at, f32x4.mul(minusTwo, v128.load(from + row + at)));
    overlaps = f32x4.add(overlaps, v128.load(from + 3 * row + at));
  }
  store<f32>(gradient + scaleByte<f32>(), f32(enthalpy.scaleGradient(2 * sumLanes(overlaps) + 4 * discOverlap)));
  return energy;
}

/** Returns the enthalpy at `variables` and writes its gradient. */
export function singleEnthalpy(variables: usize, gradient: usize): f64 {
  const scale = load<f32>(variables + scaleByte<f32>()) * f32(enthalpy.scaleUnit);
  const energy =
    space.isPlane && weightsAreEqual && !space.isPeriodic
      ? overlapEnergyOfDiscs(variables, gradient, scale)
      : overlapEnergyOfBalls(variables, gradient, scale);
  for (let axis = 0; mobileCount < ballCount && axis < 3; axis++) {
    memory.fill(gradient + 4 * (axis * paddedCount + mobileCount), 0, 4 * (ballCount - mobileCount));
  }
  spend(ballCount);
  return enthalpy.total(energy, scale);
}
