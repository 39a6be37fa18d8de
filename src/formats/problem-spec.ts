import { parseContainers } from "../problem/container.js";
import { type Problem, problemOf } from "../problem/problem.js";

/** A problem as a user spells it, in flags or in a campaign file. */
export interface ProblemSpec {
  readonly container: string;
}

/** The problems that a spec names: several where a parameter is a range. */
export function loadProblems(spec: ProblemSpec): Problem[] {
  return parseContainers(spec.container).map((container) => problemOf(container));
}
