// A run on a cluster as the database has it, and what follows from that for its status. There is no I/O here.

import type { Effort } from "../campaign/effort.js";
import { type FleetWorker, otherBuilds, threadsWith } from "../campaign/fleet.js";
import type { RunProgress } from "./runs/local-runs.js";

export type ClusterState = "running" | "stopping" | "stopped" | "finished" | "failed";
export const OPEN_STATES: ClusterState[] = ["running", "stopping"];

/** What a run's coordinators store for the readers of the database. No result depends on it. */
export interface RunReport {
  readonly progress?: RunProgress & { readonly campaign: string; readonly done: number };
  /** The threads that are its fair share, and the tasks that it has in flight. */
  readonly share?: number;
  readonly tasks?: number;
  /** Stored just before the workflow ends. */
  readonly summary?: { readonly outcome: "complete" | "deadline" | "stopped"; readonly batches: number };
}

export interface ClusterRun {
  readonly campaignId: number;
  /** The campaign's name. */
  readonly name: string;
  readonly workflowId: string;
  readonly address: string;
  readonly state: ClusterState;
  readonly effort: Effort;
  /** Times are in milliseconds since the epoch. */
  readonly startedAt: number;
  readonly deadline?: number;
  /** The run ends when the campaign's CPU time, earlier runs included, reaches this many seconds. */
  readonly cpuLimit?: number;
  readonly weight: number;
  /** The build of the solver that it needs. */
  readonly build: string;
  readonly revision: number;
  /** An earlier workflow of the campaign, which must be ended. */
  readonly replaces?: string;
  readonly report: RunReport;
  readonly error?: string;
}

/** A coordinator's latest sign of life. */
export interface Presence {
  readonly id: string;
  /** The one run that it serves. Absent if it serves them all. */
  readonly workflowId?: string;
  readonly expiresAt: number;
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

export function isOpen(run: ClusterRun | undefined): run is ClusterRun & { state: "running" | "stopping" } {
  return run !== undefined && OPEN_STATES.includes(run.state);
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
    share: slots && Math.min(slots, report.share ?? 0, report.tasks ?? 0),
    weight,
    build,
    otherBuilds: others.length > 0 ? others : undefined,
    deadline: deadline === undefined ? undefined : new Date(deadline).toISOString(),
    error: run.error ?? fault,
  };
}

/** The progress at the latest plan, with its times brought up to now. */
export function progressOf(run: ClusterRun): RunReport["progress"] {
  const { report, startedAt, deadline } = run;
  if (!report.progress || !isOpen(run)) return report.progress;
  const elapsedSeconds = Math.max(0, Date.now() - startedAt) / 1000;
  const { fraction, secondsLeft } = report.progress;
  const since = Math.max(0, elapsedSeconds - report.progress.elapsedSeconds);
  // An estimate counts down only while the run has work in flight, but a deadline always comes nearer.
  const estimate = secondsLeft && Math.max(0, secondsLeft - (report.share ? since : 0));
  if (deadline === undefined) return { ...report.progress, elapsedSeconds, secondsLeft: estimate };
  const total = (deadline - startedAt) / 1000;
  return {
    ...report.progress,
    elapsedSeconds,
    fraction: Math.min(1, Math.max(fraction, elapsedSeconds / total)),
    secondsLeft: Math.max(0, Math.min(estimate ?? total, total - elapsedSeconds)),
  };
}
