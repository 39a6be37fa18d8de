import type { Problem } from "../problem/problem.js";
import { type VerifiedRadius, verifyRadius } from "./radius.js";

/** All that is recorded about a packing beside its centers, and derived from them alone. */
export interface Measurement extends VerifiedRadius {
  /** The volume of the balls over the container's. */
  readonly density: number;
}

export function measurePacking(problem: Problem, centers: Float64Array): Measurement {
  const verified = verifyRadius(problem, centers);
  const ballVolume = (4 / 3) * Math.PI * verified.radius * verified.radius * verified.radius;
  return { ...verified, density: ((centers.length / 3) * ballVolume) / problem.container.volume };
}
