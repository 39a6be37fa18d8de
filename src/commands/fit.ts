import { DEFAULT_RESTARTS } from "../campaign/effort.js";
import type { Fit, Outcome } from "../fit/answer.js";
import { leastScale } from "../fit/least-scale.js";
import { guessFor, mostBalls } from "../fit/most-balls.js";
import { type FitOptions, Search } from "../fit/search.js";
import { leastValue, variableOf } from "../fit/vary.js";
import { exported } from "../formats/packings/stored.js";
import { InputError } from "../input/input-error.js";
import { field, message } from "../input/message.js";
import { FIT } from "../options/commands/fit.js";
import { countsWith } from "../options/options.js";
import { parseOptions } from "../options/schema.js";
import type { Problem } from "../problem/problem.js";
import type { BestPacking } from "../problem/results.js";
import { measurePacking } from "../verify/measure.js";
import { problemsOf, theOnly } from "./problems.js";
import { checkCluster, runRequestOf } from "./run.js";
import { settingsOf } from "./sweep.js";

/** The balls of an answer, verified and measured for a writer. */
export function measured({ problem, centers }: NonNullable<Outcome["balls"]>): BestPacking {
  const { error = null, ...measurement } = measurePacking(problem, centers);
  return { ...measurement, error, centers };
}

/** As `fit`, with the balls. `check` may refuse the problem before any work is done. */
export async function findFit(options: FitOptions, check?: (problem: Problem) => void): Promise<Outcome> {
  const { radius, n, container, vary, withPacking: _, ...values } = parseOptions(FIT, options);
  if (container === undefined) {
    throw new InputError(message`A fit needs ${field("container")}, as in ${field("container", "sphere:r=5")}.`);
  }
  const { problems, listed } = await problemsOf({ ...values, container });
  const problem = theOnly(problems, "container");
  const counts = countsWith(n, listed);
  const count = counts && theOnly(counts, "n");
  const variable = vary === undefined ? undefined : variableOf(container[0], problem, vary);
  if (variable && count === undefined) {
    throw new InputError(message`${field("vary")} sizes the container to the balls, so it needs ${field("n")}.`);
  }
  // Check the count, the settings and the cluster first, so that an error leaves no new database behind.
  if (count === undefined) guessFor(problem, radius);
  check?.(problem);
  settingsOf(values);
  await checkCluster(runRequestOf(values));
  const search = new Search(problem, { ...values, container });
  if (count === undefined) return mostBalls(search, radius);
  if (variable) return leastValue(search, variable, count, radius);
  return leastScale(search, count, radius, values.time === undefined ? DEFAULT_RESTARTS.search : undefined);
}

/**
 * Finds the most balls of a radius that fit in a container or, given n, the smallest container of that shape for them,
 * or with `vary` the least value of one of its parameters. The answer is a bound, since a better packing may exist.
 *
 * @param options - The container, the radius, and optionally n and a time limit.
 * @returns The number of balls or the scale, and the problem under which the packing is stored.
 * @throws `InputError` if an option is invalid, or more balls would fit than the limit allows.
 * @example
 * ```ts
 * const { n } = await fit({ container: "sphere:r=5", radius: 1, time: "10s" });
 * ```
 */
export async function fit(options: FitOptions): Promise<Fit> {
  const outcome = await findFit(options);
  const balls = options.withPacking ? outcome.balls : undefined;
  return balls ? { ...outcome.fit, packing: exported(balls.problem, measured(balls)) } : outcome.fit;
}
