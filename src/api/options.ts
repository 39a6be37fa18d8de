import { checkCaseCount } from "../campaign/campaign.js";
import { type Effort, MOST_RESTARTS } from "../campaign/effort.js";
import { parseDuration } from "../formats/duration.js";
import { loadProblems, type ProblemSpec } from "../formats/problem-spec.js";
import { InputError } from "../problem/input-error.js";
import { parseDecimal } from "../problem/number.js";
import type { Problem } from "../problem/problem.js";
import { parseCounts } from "../problem/range.js";

export interface DatabaseOptions {
  /** The database file. By default `PACKSWEEP_DB`, else `./packsweep.db`. */
  readonly db?: string;
}

/** One problem or several, spelled as on the command line. */
export interface ProblemOptions extends Omit<ProblemSpec, "container"> {
  readonly container: string | readonly string[];
}

/** Values of n: one, a list, or a range such as `2..50`. */
export type Counts = number | string | readonly number[];

export interface EffortOptions {
  /** The total for each n, earlier runs included. */
  readonly restarts?: number | string;
  /** Wall time for this run: seconds, or text such as `10m`. */
  readonly time?: number | string;
}

/** Each problem once, however many ways it was spelled. */
export function problemsOf(options: ProblemOptions): Problem[] {
  const problems = new Map<string, Problem>();
  for (const container of [options.container].flat()) {
    for (const problem of loadProblems({ ...options, container })) problems.set(problem.key, problem);
    checkCaseCount(problems.size, 1);
  }
  if (problems.size === 0) throw new InputError("No container is given. Name one, as in --container sphere.");
  return [...problems.values()];
}

export function countsOf(n: Counts): number[] {
  return parseCounts(String(n));
}

export function effortOf({ restarts, time }: EffortOptions): Effort {
  return {
    restarts: restarts === undefined ? undefined : wholeNumber("--restarts", restarts, MOST_RESTARTS),
    seconds: time === undefined ? undefined : parseDuration(time),
  };
}

/** A number from 1 to `most`. `flag` names it in an error. */
export function wholeNumber(flag: string, given: number | string, most: number): number {
  // 1.000 may be one or a thousand.
  const value = /\.\d{3}$/.test(String(given)) ? 0 : (parseDecimal(String(given)) ?? 0);
  if (Number.isInteger(value) && value >= 1 && value <= most) return value;
  throw new InputError(`${flag} is "${given}". It must be a whole number from 1 to ${most}.`);
}
