import type { Method } from "../problem/batch.js";

/** Restarts per case when neither a count nor a time is given. */
export const DEFAULT_RESTARTS: Readonly<Record<Method, number>> = { search: 32, billiard: 128 };

/** What a user asks of one run. With several limits, it ends at whichever comes first. */
export interface Effort {
  /** The total per case, earlier runs included. */
  readonly restarts?: number;
  /** Wall time for this run. */
  readonly seconds?: number;
  /** A case gets no more restarts once this many have reached its best. */
  readonly untilHits?: number;
  /** Start from the best packings that the database holds, whoever found them. */
  readonly fromBest?: boolean;
}

/** Whether something other than a count of restarts ends the run. */
export function isOpenEnded({ seconds, untilHits }: Effort): boolean {
  return seconds !== undefined || untilHits !== undefined;
}

/** The restarts per case that a campaign remembers as its goal. It has none if all its runs were open-ended. */
export function goalAfter(effort: Effort, method: Method, goal: number | null): number | null {
  return effort.restarts ?? goal ?? (isOpenEnded(effort) ? null : DEFAULT_RESTARTS[method]);
}

/** The effort of a run towards `goal`. An open-ended one without a count goes on past the goal. */
export function effortTowards(goal: number | null, effort: Effort): Effort {
  const { restarts, seconds, untilHits, fromBest } = effort;
  return { restarts: isOpenEnded(effort) ? restarts : (goal ?? restarts), seconds, untilHits, fromBest };
}
