import { ballCount, freeCount, norm, Packing } from "../balls";
import { metric } from "../metric";
import { pairDistance } from "../periodic/pairs";
import { space } from "../space";
import { confineAll } from "./confinement";
import { depthAt, halfSides, volume, walls } from "./container";
import { firstOf, pairFirst, secondOf } from "./grid";
import { refreshNeighborsOf, resetNeighbors } from "./neighbors";
import { confinesCenters, isPlainWallRule, wallFactor } from "./wall-rule";

const GROWTH_STEPS = 12;

/**
 * From the scale that fills the container, the one that fills all the space of the balls. Around centers on the walls,
 * that space is wider by a ball, which is estimated from the bounding box.
 */
export function fillingBeyondWalls(scale: f64): f64 {
  let grown = scale;
  for (let step = 0; confinesCenters && step < GROWTH_STEPS; step++) {
    let factor: f64 = 1;
    for (let axis = 0; axis < space.dimension; axis++) {
      if (space.periodOf(axis) === 0) factor *= 1 + grown / halfSides.along(axis);
    }
    grown = min(scale * space.lengthFactor(factor), max(scale, norm(halfSides.x, halfSides.y, halfSides.z)));
  }
  return grown;
}

/**
 * The scale at which the balls' volume would be the container's, or a ball would span a period. No packing exceeds it,
 * unless the wall rule lets balls reach beyond the walls.
 */
export function fillingScale(packing: Packing): f64 {
  let unitBalls: f64 = 0;
  for (let ball = 0; ball < ballCount; ball++) unitBalls += space.volumeFactor(packing.weight(ball));
  const scale = fillingBeyondWalls(space.lengthFactor(volume / (space.ballVolume(1) * unitBalls)));
  return min(0.5 * space.shortestPeriod, scale);
}

/** `Metric.hardScale` for straight-line distance. */
export function euclideanHardScale(packing: Packing): f64 {
  if (!confineAll(packing)) return 0;
  let scale = Infinity;
  for (let ball = 0; ball < freeCount && !confinesCenters; ball++) {
    const weight = wallFactor(ball) * packing.weight(ball);
    const depth = depthAt(packing.x(ball), packing.y(ball), packing.z(ball), scale * weight);
    if (!(depth > 0)) return 0;
    scale = min(scale, depth / weight);
  }
  let listed = min(scale, fillingScale(packing));
  scale = scaleBetweenBalls(packing, listed, scale);
  while ((!isPlainWallRule || freeCount < ballCount) && scale > listed) {
    listed = min(scale, 2 * listed);
    scale = scaleBetweenBalls(packing, listed, scale);
  }
  return scale;
}

/** The scale that the pairs allow which touch at the scale `listed`, or `most` if that is less. */
function scaleBetweenBalls(packing: Packing, listed: f64, most: f64): f64 {
  let scale = most;
  resetNeighbors(0, walls.length);
  refreshNeighborsOf(packing, listed);
  for (let pair = 0; pair < pairFirst.length; pair++) {
    const a = firstOf(pair);
    const b = secondOf(pair);
    const distance = pairDistance(packing, pair);
    scale = min(scale, distance / (packing.weight(a) + packing.weight(b)));
  }
  return scale;
}

/** Copies `packing` to `best`, with its hard scale, if that is the larger. */
export function keepIfBetter(packing: Packing, best: Packing): void {
  const scale = metric.hardScale(packing);
  if (!(scale > best.scale)) return;
  best.copyFrom(packing);
  best.scale = scale;
}
