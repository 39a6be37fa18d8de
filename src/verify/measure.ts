import type { Problem } from "../problem/problem.js";
import type { VerifiedRadius } from "./examination.js";
import { examine } from "./radius.js";
import { contactsByBall, type Structure, structureOf } from "./structure.js";

/** All that is recorded about a packing beside its centers, and derived from them alone. */
export interface Measurement extends VerifiedRadius, Structure {
  /** The Euclidean volume of the balls over the container's. */
  readonly density: number;
}

export function measurePacking(problem: Problem, centers: Float64Array): Measurement {
  const examination = examine(problem, centers);
  const { radius, error, tightest } = examination;
  const density = radius > 0 ? examination.volume() / problem.container.volume : 0;
  const structure = structureOf(contactsByBall(problem.container, examination, Math.floor(centers.length / 3)));
  return { radius, error, tightest, density, ...structure };
}
