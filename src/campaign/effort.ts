import type { Method } from "../problem/batch.js";

/** Restarts per case when neither a count nor a time is given. */
export const DEFAULT_RESTARTS: Readonly<Record<Method, number>> = { search: 24, billiard: 2_000 };

/** The most restarts of one case: an index must fit 32 bits. */
export const MOST_RESTARTS = 2_000_000_000;

/** What a user asks of one run. With both, it ends at whichever comes first. */
export interface Effort {
  /** The total per case, earlier runs included. */
  readonly restarts?: number;
  /** Wall time for this run. */
  readonly seconds?: number;
}

/** The restarts per case that a campaign remembers as its goal. It has none if it has only ever run by the clock. */
export function goalAfter(effort: Effort, method: Method, goal: number | null): number | null {
  return effort.restarts ?? goal ?? (effort.seconds === undefined ? DEFAULT_RESTARTS[method] : null);
}

/** The effort of a run towards `goal`. A time without a count goes on past the goal. */
export function effortTowards(goal: number | null, effort: Effort): Effort {
  return effort.seconds === undefined && goal !== null ? { restarts: goal } : effort;
}
