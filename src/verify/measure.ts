import type { Problem } from "../problem/problem.js";
import type { VerifiedRadius } from "./examination.js";
import { examine } from "./radius.js";

/** All that is recorded about a packing beside its centers, and derived from them alone. */
export interface Measurement extends VerifiedRadius {
  /** The Euclidean volume of the balls over the container's. */
  readonly density: number;
}

export function measurePacking(problem: Problem, centers: Float64Array): Measurement {
  const { radius, error, tightest, volume } = examine(problem, centers);
  return { radius, error, tightest, density: radius > 0 ? volume() / problem.container.volume : 0 };
}
