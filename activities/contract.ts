// What the workflows and the coordinator's activities say to each other. All of it is JSON.

import type { Effort } from "../src/campaign/effort.js";
import type { PlannedBatch } from "../src/campaign/planner.js";
import type { Progress } from "../src/engine/progress.js";
import type { Usage } from "../src/engine/schedule.js";
import type { RecordedBatch } from "../src/store/store.js";
import type { SolveResult, SolveTask } from "./solve/contract.js";

/** What a user may change while a run goes on. */
export interface RunTerms {
  /** Counts the changes. */
  readonly revision: number;
  readonly effort: Effort;
  /** These two are by the database's clock. */
  readonly startedAt: string;
  readonly deadline?: string;
  /** The run ends when the campaign's CPU time, earlier runs included, reaches this many seconds. */
  readonly cpuLimit?: number;
  readonly weight: number;
  /** Only workers with this build of the solver get its tasks. */
  readonly build: string;
}

/** A stored packing, without its centers. */
export interface PackingRef {
  readonly id: number;
  readonly n: number;
  readonly radius: number;
  readonly restart: number | null;
}

export interface TaskBatch extends PlannedBatch {
  readonly warmStart?: { readonly incumbentRadius?: number; readonly parents: readonly PackingRef[] };
}

/** The work of one solve activity: a batch, or several that are too short to be worth an activity each. */
export interface Task {
  readonly id: number;
  /** As in `cube n=212, restarts 64..95`. */
  readonly summary: string;
  readonly batches: readonly TaskBatch[];
  readonly expectedSeconds: number;
  /** The most that its input and result add to a history. */
  readonly bytes: number;
}

/** How tasks are run. It follows the size of the fleet. */
export interface TaskOptions {
  readonly taskQueue: string;
  /** A worker begins no further batch of a task after this long, so that a wrong estimate delays little work. */
  readonly seconds: number;
  readonly heartbeatMs: number;
  readonly heartbeatTimeoutMs: number;
  /** How long results are collected before they are reported together. */
  readonly debounceMs: number;
}

/** A solve activity that has ended. With neither a result nor an error, it was cancelled before a worker began it. */
export interface EndedTask extends Pick<TaskReport, "isPlanStale"> {
  readonly task: Task;
  readonly result?: SolveResult;
  readonly error?: BatchError;
}

export interface BatchError {
  readonly error: string;
  /** True if the solver itself failed at every attempt. A lost worker or a refused result may not happen again. */
  readonly isFinal: boolean;
}

export type BatchReport =
  BatchError | (Usage & Pick<RecordedBatch, "ranges" | "raisedTo"> & { readonly wasInterrupted?: boolean });

/** What became of a task's batches, in order. Those that were not begun are left out. */
export interface TaskReport {
  readonly id: number;
  readonly batches: readonly BatchReport[];
  /** The database lacks results that the task was planned on, because it was restored from a backup. */
  readonly isPlanStale?: boolean;
}

export interface TaskInFlight extends Pick<Task, "id" | "expectedSeconds"> {
  readonly batches: readonly PlannedBatch[];
}

export interface PlanRequest {
  readonly terms: RunTerms;
  /** The `token` of the previous plan. A coordinator whose cache has another loads the run from the database. */
  readonly token?: string;
  readonly nextTaskId: number;
  /** Every task that no earlier plan was told the end of, those in `reports` included. */
  readonly inFlight: readonly TaskInFlight[];
  readonly reports: readonly TaskReport[];
  /** The run is ending, so no new task is wanted. */
  readonly isEnding: boolean;
}

export interface Plan {
  readonly token: string;
  readonly tasks: readonly Task[];
  readonly options: TaskOptions;
  readonly progress: Progress;
  /** Negative past the deadline, and absent if there is none. */
  readonly secondsToDeadline?: number;
  /** How many threads the run can use now, if it has less work than its window and other runs could use the rest. */
  readonly demand?: number;
  /** There is more work, but only after this long, because the run has used its share of the fleet. */
  readonly waitSeconds?: number;
  /** Nothing is in flight, and nothing is left to do. */
  readonly isComplete: boolean;
}

/** The result of a campaign's workflow. */
export interface RunSummary {
  readonly campaign: string;
  readonly outcome: "complete" | "deadline" | "stopped";
  /** These count this run only. */
  readonly batches: number;
  readonly restarts: number;
  readonly cpuSeconds: number;
}

/** The activities that need the database. Any coordinator can serve any call, and a repeated call does no harm. */
export interface CoordinatorActivities {
  /** The next tasks: the plan, minus what is stored, minus what is in flight. */
  plan(request: PlanRequest): Promise<Plan>;
  /** Adds the problems and the centers of the warm starts to tasks. It sends the large ones to Temporal as blobs. */
  load(tasks: readonly Task[], options: TaskOptions): Promise<SolveTask[]>;
  /** Verifies results, and stores them. */
  record(ended: readonly EndedTask[], options: { keepsCuts: boolean; delayMs: number }): Promise<TaskReport[]>;
  /** Completes the campaign's table, and stores the summary. */
  finish(summary: RunSummary, revision: number): Promise<void>;
}
