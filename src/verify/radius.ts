import type { Problem } from "../problem/problem.js";
import { examineEuclidean } from "./euclidean.js";
import type { Examination, VerifiedRadius } from "./examination.js";
import { examineTravel } from "./travel/examine.js";

export function examine(problem: Problem, centers: Float64Array): Examination {
  return problem.speed ? examineTravel(problem, centers) : examineEuclidean(problem, centers);
}

/** The largest radius that balls at these centers can have. It trusts nothing but the problem and the centers. */
export function verifyRadius(problem: Problem, centers: Float64Array): VerifiedRadius {
  const { radius, error, tightest } = examine(problem, centers);
  return { radius, error, tightest };
}
