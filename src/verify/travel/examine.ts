import type { Problem } from "../../problem/problem.js";
import type { Examination } from "../examination.js";

export function examineTravel(problem: Problem, _centers: Float64Array): Examination {
  throw new Error(`No verifier for ${problem.key}.`);
}
