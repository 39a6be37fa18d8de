// A run as the database has it, and what follows from that for its status. There is no I/O here.

import type { Effort } from "../campaign/effort.js";
import { type FleetWorker, otherBuilds, threadsWith } from "../campaign/fleet.js";
import { fractionUsed, secondsToLimit, type Terms, type Used } from "../campaign/terms.js";

export type ClusterState = "running" | "stopping" | "stopped" | "finished" | "failed";
/** A local run is "killed" once it has given no sign of life for 15 s. */
export type RunState = ClusterState | "killed";
export const OPEN_STATES: RunState[] = ["running", "stopping"];

/** How far a run has come by its own estimate, which takes account of its deadline and the cost of what is left. */
export interface RunProgress {
  /** From 0 to 1, by whichever of the restarts and the time is nearer its end. */
  readonly fraction: number;
  readonly elapsedSeconds: number;
  /** Absent until there is something to estimate it from. */
  readonly secondsLeft?: number;
}

/** The progress of a run that is under way, and the threads that its time left assumes. */
export interface Outlook extends RunProgress {
  /** The number of threads that work for it. It may be a fraction, if runs share them. */
  readonly share: number;
}

/** What a run stores for the readers of the database. No result depends on it. */
export interface RunReport {
  readonly progress?: RunProgress & { readonly campaign: string; readonly done: number };
  /** The threads that it uses: its fair share, or fewer if it lacks the work for those. */
  readonly share?: number;
  /** Stored just before a workflow ends. */
  readonly summary?: { readonly outcome: "complete" | "deadline" | "stopped"; readonly batches: number };
}

/** A row of `runs`. prisma/cluster.prisma describes its fields. Times are in milliseconds since the epoch. */
export interface Run {
  readonly campaignId: number;
  readonly number: number;
  /** The campaign's name. */
  readonly name: string;
  readonly state: RunState;
  readonly owner?: string;
  readonly stoppedBy?: string;
  readonly address: string;
  readonly workflowId?: string;
  /** With `isStep`, the run is a step of a loop that has not ended, and `effort` is that of the whole loop. */
  readonly terms: Omit<Terms, "weight"> & { readonly isStep?: boolean };
  readonly weight: number;
  readonly secondsBefore: number;
  readonly cpuFrom: number;
  readonly cpuTo?: number;
  readonly effort: Effort;
  readonly deadline?: number;
  readonly cpuLimit?: number;
  readonly build: string;
  readonly revision: number;
  readonly createdAt: number;
  readonly startedAt: number;
  readonly heardAt: number;
  readonly endedAt?: number;
  /** From `startedAt` until the run ended, or until it was read. */
  readonly elapsedSeconds: number;
  readonly replaces?: string;
  readonly report: RunReport;
  readonly error?: string;
}

export interface ClusterRun extends Run {
  readonly workflowId: string;
  readonly state: ClusterState;
}

/** One run of a campaign, on either engine. */
export interface RunStatus extends Terms {
  /** It counts the campaign's runs from 1. */
  readonly number: number;
  readonly state: RunState;
  readonly engine: "local" | "cluster";
  /** The host of a local run, or the address of the Temporal server. */
  readonly place: string;
  /** Who started it. Null for a run from before release 0.3. */
  readonly owner: string | null;
  readonly used: Used;
  readonly startedAt: string;
  readonly endedAt?: string;
  /** Who stopped it, with `stop` or Ctrl-C. */
  readonly stoppedBy?: string;
  /** Why it failed. */
  readonly error?: string;
}

/** Somebody has stopped a loop after one of its steps, so the next step does not begin. */
export class StoppedBetweenSteps extends Error {
  constructor(readonly run: Run) {
    super(`The run of "${run.name}" was stopped.`);
  }
}

/** A coordinator's latest sign of life. */
export interface Presence {
  readonly id: string;
  /** The one run that it serves. Absent if it serves them all. */
  readonly workflowId?: string;
  /** Why Temporal does not answer, while it does not. */
  readonly fault?: string;
  readonly workers: readonly FleetWorker[];
}

/** A campaign's latest run on a cluster, as its coordinators last saw it. */
export interface ClusterStatus {
  readonly state: ClusterState | "no coordinator" | "no server" | "no worker";
  readonly address: string;
  readonly workflowId: string;
  /** Solver threads that have the run's build, while there is a coordinator to count them. */
  readonly slots?: number;
  /** How many of those threads the run is using, while it has a coordinator. */
  readonly share?: number;
  readonly weight: number;
  /** The build of the solver that the run needs. */
  readonly build?: string;
  /** The builds of the workers that cannot serve it. Absent if there are none. */
  readonly otherBuilds?: readonly string[];
  readonly deadline?: string;
  /** Why the run failed, or why Temporal does not answer. */
  readonly error?: string;
}

export function isOpen<R extends Run>(run: R | undefined): run is R & { state: "running" | "stopping" } {
  return run !== undefined && OPEN_STATES.includes(run.state);
}

/** An earlier release left it open. It has that release's number in place of a build, so no worker can serve it. */
export function needsNewBuild({ build }: Run): boolean {
  return build.includes(".");
}

export function isOnCluster(run: Run): run is ClusterRun {
  return run.workflowId !== undefined;
}

/** Whether something is left of its terms, which a plain `resume` goes on with. */
export function isUnfinished({ state, terms }: Run): boolean {
  return state !== "finished" || terms.isStep === true;
}

export function runStatusOf(run: Run, used: Used): RunStatus {
  const { number, state, address, owner = null, terms, weight, createdAt, endedAt, stoppedBy, error } = run;
  return {
    number,
    state,
    engine: isOnCluster(run) ? "cluster" : "local",
    place: address,
    owner,
    effort: terms.effort,
    only: terms.only,
    weight,
    used,
    startedAt: new Date(createdAt).toISOString(),
    endedAt: endedAt === undefined ? undefined : new Date(endedAt).toISOString(),
    stoppedBy,
    error,
  };
}

export function coordinatorsOf(run: ClusterRun, all: readonly Presence[]): Presence[] {
  return isOpen(run) ? all.filter(({ workflowId = run.workflowId }) => workflowId === run.workflowId) : [];
}

export function clusterStatusOf(run: ClusterRun, all: readonly Presence[]): ClusterStatus {
  const { address, workflowId, weight, build, deadline, report } = run;
  const coordinators = coordinatorsOf(run, all);
  const { workers, fault } = coordinators.find(({ fault }) => fault === undefined) ?? coordinators.at(0) ?? {};
  const slots = workers && threadsWith(workers, build);
  const others = otherBuilds(workers ?? [], build);
  const waiting = !workers ? "no coordinator" : fault !== undefined ? "no server" : slots === 0 && "no worker";
  return {
    state: (run.state === "running" && waiting) || run.state,
    address,
    workflowId,
    slots,
    share: slots && Math.min(slots, report.share ?? 0),
    weight,
    build,
    otherBuilds: others.length > 0 ? others : undefined,
    deadline: deadline === undefined ? undefined : new Date(deadline).toISOString(),
    error: run.error ?? fault,
  };
}

/** The latest report of progress, with its times brought up to when the run was read. */
export function progressOf(run: Run): RunReport["progress"] {
  const { report, elapsedSeconds } = run;
  if (!report.progress || !isOpen(run)) return report.progress;
  const { fraction, secondsLeft } = report.progress;
  const since = Math.max(0, elapsedSeconds - report.progress.elapsedSeconds);
  // An estimate counts down only while the run has work in flight, but a deadline always comes nearer.
  const estimate = secondsLeft && Math.max(0, secondsLeft - (report.share ? since : 0));
  const total = run.effort.seconds;
  if (total === undefined) return { ...report.progress, elapsedSeconds, secondsLeft: estimate };
  return {
    ...report.progress,
    elapsedSeconds,
    fraction: Math.min(1, Math.max(fraction, elapsedSeconds / total)),
    secondsLeft: Math.max(0, Math.min(estimate ?? total, total - elapsedSeconds)),
  };
}

/** The outlook for the whole of an open run's terms, if it goes on with `share` threads. */
export function outlookOf(run: Run, used: Used, share: number): Outlook {
  const { effort, isStep } = run.terms;
  // The progress of one step says nothing about the rest of its loop.
  const progress = isStep ? undefined : progressOf(run);
  // The run's own estimate adds only what its restarts will take. The limits on time follow from what is stored.
  const estimate = effort.restarts !== undefined && share > 0 ? progress?.secondsLeft : undefined;
  const secondsLeft = Math.min(estimate ?? Infinity, secondsToLimit(effort, used, share));
  return {
    fraction: Math.max(progress?.fraction ?? 0, fractionUsed(effort, used)),
    elapsedSeconds: run.elapsedSeconds,
    secondsLeft: Number.isFinite(secondsLeft) ? secondsLeft : undefined,
    share,
  };
}
