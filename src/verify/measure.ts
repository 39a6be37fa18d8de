import { LIMITS } from "../input/limits.js";
import type { Problem } from "../problem/problem.js";
import type { Filling, Structure } from "../problem/results.js";
import { coveringRadiusOf } from "./covering.js";
import type { Examination, FreeRadius, VerifiedRadius } from "./examination.js";
import { examine } from "./radius.js";
import { contactsByBall, structureOf } from "./structure.js";

/** All that is recorded about a packing beside its centers, and derived from them alone. */
export interface Measurement extends VerifiedRadius, FreeRadius, Filling, Structure {}

export function fillingOf({ container, walls }: Problem, examination: Examination, centers: Float64Array): Filling {
  const isPacking = examination.radius > 0;
  if (!walls) return { density: isPacking ? examination.volume() / container.volume : 0 };
  const isMeasured = isPacking && centers.length <= 3 * LIMITS.balls;
  return { density: Number.NaN, ...(isMeasured && { coveringRadius: coveringRadiusOf(container, centers) }) };
}

/** Adds the density and the contact counts. This takes several times as long as the radius. */
export function measurementOf(problem: Problem, examination: Examination, centers: Float64Array): Measurement {
  const { radius, freeRadius, freeTightest, error, tightest, fixed } = examination;
  const byBall = contactsByBall(problem.container, examination, Math.floor(centers.length / 3));
  return {
    radius,
    ...(freeRadius && { freeRadius, freeTightest }),
    error,
    tightest,
    ...fillingOf(problem, examination, centers),
    ...structureOf(byBall, fixed),
  };
}

export function measurePacking(problem: Problem, centers: Float64Array): Measurement {
  return measurementOf(problem, examine(problem, centers), centers);
}
