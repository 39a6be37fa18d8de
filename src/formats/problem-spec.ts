import { type Container, type Problem, problemOf } from "../problem/problem.js";
import { loadContainers } from "./container/load.js";
import { loadSizes } from "./sizes.js";

/** A problem as a user spells it, in flags or in a campaign file. */
export interface ProblemSpec {
  readonly container: string;
  /** The balls' relative radii: `1..10`, `1..n`, a mix such as `1:30%,0.5:70%`, or a file. */
  readonly sizes?: string;
}

/** The problems that a spec names: several where a parameter is a range. */
export function loadProblems(spec: ProblemSpec): Problem[] {
  const { sizes } = loadSizes(spec.sizes);
  return loadContainers(spec.container).map((container: Container) => problemOf(container, undefined, sizes));
}
