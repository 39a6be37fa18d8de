import { ballCount, Packing } from "../balls";
import { metric } from "../metric";
import { pairDistance } from "../periodic/pairs";
import { space } from "../space";
import { depthAt, volume, walls } from "./container";
import { firstOf, pairFirst, secondOf } from "./grid";
import { refreshNeighborsOf, resetNeighbors } from "./neighbors";

/** The scale at which the balls' volume would be the container's, or a ball would span a period. No packing exceeds it. */
export function fillingScale(packing: Packing): f64 {
  let unitBalls: f64 = 0;
  for (let ball = 0; ball < ballCount; ball++) unitBalls += space.volumeFactor(packing.weight(ball));
  return min(0.5 * space.shortestPeriod, space.lengthFactor(volume / (space.ballVolume(1) * unitBalls)));
}

/** `Metric.hardScale` for straight-line distance. */
export function euclideanHardScale(packing: Packing): f64 {
  let scale = Infinity;
  for (let ball = 0; ball < ballCount; ball++) {
    const depth = depthAt(packing.x(ball), packing.y(ball), packing.z(ball), scale * packing.weight(ball));
    if (!(depth > 0)) return 0;
    scale = min(scale, depth / packing.weight(ball));
  }
  resetNeighbors(0, walls.length);
  refreshNeighborsOf(packing, min(scale, fillingScale(packing)));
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
