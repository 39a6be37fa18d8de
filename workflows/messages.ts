import { defineQuery, defineSignal } from "@temporalio/workflow";
import type { Plan, RunSummary, RunTerms, Task, TaskOptions, TaskReport } from "../activities/contract.js";

/**
 * Raise this in a release whose workflows cannot replay the histories of the release before. A running workflow of
 * another version is never replayed: it is replaced by a new one, which starts from the database.
 */
export const WORKFLOW_VERSION = 4;

/** What other runs, and any client, can read of a campaign's workflow without a coordinator. */
export interface RunMemo extends Pick<RunTerms, "revision" | "weight" | "build"> {
  readonly campaign: string;
  readonly version: typeof WORKFLOW_VERSION;
  /** How many threads the run can use, while it has less work than its share. */
  readonly demand?: number | null;
}

export interface RunState extends Pick<RunSummary, "batches" | "restarts" | "cpuSeconds"> {
  readonly terms: RunTerms;
  /** As of the latest plan. */
  readonly progress?: Plan["progress"];
  readonly tasksInFlight: number;
  readonly shards: readonly string[];
}

export interface Assignment {
  readonly tasks: readonly Task[];
  readonly options: TaskOptions;
  /** Whether a restart that is cut short is stored. */
  readonly keepsCuts: boolean;
  /** The shard gets no more tasks, and ends when it has reported those that it has. */
  readonly isLast: boolean;
}

export interface ShardReport {
  readonly shard: string;
  readonly tasks: readonly TaskReport[];
  /** The shard is ending. Any task that it has not reported was not begun. */
  readonly isLast: boolean;
  /** A permanent error of `load` or `record`, which fails the run. */
  readonly error?: string;
}

/** To a campaign's workflow, from anyone. */
export const progressQuery = defineQuery<RunState>("progress");
/** To a campaign's workflow: the effort, deadline, weight or build has changed. */
export const changeTermsSignal = defineSignal<[RunTerms]>("changeTerms");
/** To a campaign's workflow: the fleet or the run's share of it has changed. */
export const replanSignal = defineSignal("replan");
/** From a shard to the campaign's workflow. */
export const reportSignal = defineSignal<[ShardReport]>("report");
/** From the campaign's workflow to a shard. */
export const assignSignal = defineSignal<[Assignment]>("assign");
