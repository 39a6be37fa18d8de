import { DEFAULT_SETTINGS } from "../src/campaign/campaign.js";
import { loadProblems } from "../src/formats/problem-spec.js";
import { CaseSolver } from "../src/solver/case-solver.js";

const SECONDS = 3;

/** Microseconds for one iteration of the minimizer, with its share of rebuilding the neighbor lists. */
export function timeIteration(container: string, n: number): number {
  const { kernel } = new CaseSolver(loadProblems({ container })[0], n, DEFAULT_SETTINGS);
  kernel.probeMinimizer();
  const started = performance.now();
  let iterations = 0;
  while (performance.now() - started < 1000 * SECONDS) iterations += kernel.probeMinimizer();
  return (1000 * (performance.now() - started)) / iterations;
}
