import type { Method, Settings } from "../problem/batch.js";

/** Restarts per case when neither a count nor a time is given. */
export const DEFAULT_RESTARTS: Readonly<Record<Method, number>> = { search: 32, billiard: 128 };

export const UNTIL_STATES = ["matched", "beaten", "settled"] as const;
/** `matched` is level with the reference or ahead of it, and `beaten` is ahead of it. */
export type UntilState = (typeof UNTIL_STATES)[number];

/** A case stops as soon as one of these holds. */
export interface Until {
  /** A case gets no more restarts once this many have reached its best. */
  readonly untilHits?: number;
  /** A case gets no more restarts once it is in this state. */
  readonly until?: UntilState;
}

/** What a user asks of one run. With several limits, it ends at whichever comes first. */
export interface Effort extends Until {
  /** The total per case, earlier runs included. */
  readonly restarts?: number;
  /** Wall time for this run. */
  readonly seconds?: number;
  /** CPU time for this run, summed over all solver threads. */
  readonly cpuSeconds?: number;
  /** Start from the best packings that the database holds, whoever found them. */
  readonly fromBest?: boolean;
}

/** Whether any limit is given. If none is, a run that is under way keeps its own. */
export function isGiven(effort: Effort): boolean {
  return Object.values(effort).some((value) => value !== undefined);
}

/** Whether something other than a count of restarts ends the run. */
export function isOpenEnded(effort: Effort): boolean {
  return isTimed(effort) || hasUntil(effort);
}

export function hasUntil({ untilHits, until }: Until): boolean {
  return (untilHits ?? until) !== undefined;
}

export function isTimed({ seconds, cpuSeconds }: Effort): boolean {
  return (seconds ?? cpuSeconds) !== undefined;
}

/** Whether restarts wait for earlier rounds. Only such a run is reproducible. */
export function usesRounds(effort: Effort, { start }: Pick<Settings, "start">): boolean {
  return !isTimed(effort) && !effort.fromBest && start === undefined;
}

/** What a campaign is to reach. It is complete when each case has its restarts, or has stopped. */
export interface Goal {
  /** Restarts per case; null if all its runs were open-ended. */
  readonly goal: number | null;
  readonly stopping: Until;
}

/** A run with a count or a state to reach sets the goal. A run by the clock alone leaves it as it is. */
export function goalAfter(effort: Effort, method: Method, { goal, stopping }: Goal): Goal {
  const { restarts, untilHits, until } = effort;
  return {
    goal: restarts ?? goal ?? (isOpenEnded(effort) ? null : DEFAULT_RESTARTS[method]),
    stopping: restarts !== undefined || hasUntil(effort) ? { untilHits, until } : stopping,
  };
}

/** The effort of a run towards a goal. An open-ended one has its own limits alone, and goes on past the goal. */
export function effortTowards({ goal, stopping }: Goal, effort: Effort): Effort {
  return isOpenEnded(effort) ? effort : { ...effort, ...stopping, restarts: goal ?? effort.restarts };
}
