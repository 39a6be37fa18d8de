import { loadProblems } from "../../src/formats/problem-spec.js";
import type { ProblemSpec } from "../../src/options/options.js";
import type { Batch } from "../../src/problem/batch.js";
import type { Problem } from "../../src/problem/problem.js";
import { solveBatch } from "../../src/solver/solve-batch.js";
import { verifyRadius } from "../../src/verify/radius.js";

export const problemNamed = (container: string, rest: Omit<ProblemSpec, "container"> = {}) =>
  loadProblems({ container, ...rest })[0];

/** Runs restarts on this thread, with the real kernel and verifier. */
export function solve(given: Problem | string, n: number, batch: Partial<Batch> = {}, isStopped = () => false) {
  const problem = typeof given === "string" ? problemNamed(given) : given;
  return solveBatch(
    { problem, n, settings: { method: "search", seed: "1" }, first: 0, count: 8, ...batch },
    { radiusOf: (_, centers) => verifyRadius(problem, centers).radius, isStopped },
  );
}

export function bestRadius(problem: Problem | string, n: number, batch: Partial<Batch> = {}) {
  return solve(problem, n, batch).best?.radius ?? Number.NaN;
}

/** How far a radius is from the expected one, relatively. */
export const relativeError = (radius: number, expected: number) => Math.abs(radius / expected - 1);
