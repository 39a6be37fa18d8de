// From the options of a command to the request for a run, which is checked before a campaign is made or changed.

import { availableParallelism } from "node:os";
import type { Campaign, Identity } from "../campaign/campaign.js";
import type { Effort } from "../campaign/effort.js";
import { DEFAULT_TOLERANCE, type Objective } from "../campaign/objective.js";
import { References } from "../campaign/references.js";
import type { Selection } from "../campaign/selection.js";
import type { Watch } from "../engine/progress.js";
import { type Aim, checkAim, needsCheck } from "../engine/selection.js";
import { InputError } from "../input/input-error.js";
import { LIMITS } from "../input/limits.js";
import { field, message } from "../input/message.js";
import { gridOf } from "../maximize/study.js";
import type { RunValues } from "../options/commands/run.js";
import type { AimOptions, DatabaseOptions, EffortOptions } from "../options/options.js";
import { checkLeastCount } from "../problem/placement.js";
import { keyParts } from "../problem/problem.js";
import type { Study } from "../problem/study.js";
import { readIfExists } from "../store/open.js";
import type { Run, RunStatus } from "../store/run-state.js";
import { addressOf, loadCluster, type TemporalOptions } from "./temporal.js";

/** The options of every command that runs a campaign. */
export interface RunOptions extends DatabaseOptions, EffortOptions, TemporalOptions, Watch {
  /** Solver threads in this process. By default one for each core, and none for a run on a cluster. */
  readonly threads?: number | string;
  /** Leaves the run to the cluster, and returns at once. */
  readonly detach?: boolean;
}

/** The options of `sweep` and `resume` that choose the work, and share it out. */
export interface SchedulingOptions extends AimOptions {
  /** CPU time for this run, over all threads: seconds, or text such as `500h`. Waiting for workers uses none of it. */
  readonly cpuTime?: number | string;
  /** Campaigns on one cluster share its time in proportion to their weights. By default 1, or that of a paused run. */
  readonly weight?: number | string;
  /** The restarts in each round of a case that has not begun. By default, rounds double from 8. */
  readonly roundSize?: number | string;
  /** Called once, as soon as the run is stored, with its terms and what has been used of them. */
  readonly onStart?: (run: RunStatus, campaign: string) => void;
}

/** A loop of runs, such as a fit. They share one record, whose terms are those of the whole loop. */
export interface Steps {
  readonly effort: Effort;
  /** The record, once a step has begun. */
  latest?: Pick<Run, "campaignId" | "number">;
}

export interface RunRequest extends Aim, Watch, Pick<SchedulingOptions, "onStart"> {
  /** The number of a paused run. `effort` is what is left of its terms. */
  readonly continues?: number;
  readonly steps?: Steps;
  readonly objective?: Objective;
  /** The cases to work on, for a caller that chooses them itself. */
  readonly selection?: Selection;
  readonly weight?: number;
  readonly threads?: number;
  readonly cluster?: { readonly address?: string; readonly detach: boolean };
}

export function effortOf({ restarts, time, cpuTime, untilHits, until, fromBest }: Partial<RunValues>): Effort {
  return { restarts, seconds: time, cpuSeconds: cpuTime, untilHits, until, fromBest: fromBest || undefined };
}

/** `stored` is what a campaign that is resumed has been maximizing. */
export function runRequestOf(options: Partial<RunValues>, stored?: Objective): RunRequest {
  const { temporal, detach = false, only, weight, threads, signal, onProgress, onNotice, onStart } = options;
  const cluster = temporal ? { address: addressOf(options), detach } : undefined;
  return {
    effort: effortOf(options),
    only,
    objective: objectiveOf(options, stored),
    weight,
    threads,
    cluster,
    signal,
    onProgress,
    onNotice,
    onStart,
  };
}

function objectiveOf(options: Partial<RunValues>, stored: Objective | undefined): Objective | undefined {
  const { only, detach } = options;
  // A run on some of the cases leaves the maximizing for a later one.
  const { maximize = only ? undefined : stored?.maximize, tolerance = stored?.tolerance ?? DEFAULT_TOLERANCE } =
    options;
  if (!maximize) {
    if (options.tolerance === undefined) return undefined;
    throw new InputError(
      message`${field("tolerance")} says when to stop maximizing. Add ${field("maximize", "density")}.`,
    );
  }
  if (only) throw new InputError(message`${field("maximize")} chooses its own cases, so it takes no ${field("only")}.`);
  if (detach) {
    throw new InputError(
      message`${field("maximize")} chooses each next value in this process, so it takes no ${field("detach")}.`,
    );
  }
  return { maximize, tolerance, isReached: false };
}

export function defaultThreads(): number {
  return Math.min(availableParallelism(), LIMITS.threads);
}

/** Fails if the run is for a cluster that cannot be used. It comes before a campaign is made or changed. */
export async function checkCluster({ cluster }: RunRequest): Promise<void> {
  if (cluster) await (await loadCluster()).checkServer(cluster.address);
}

/** As `checkCluster`, and also fails if the run could select no case, could never end, or has nothing to maximize over. */
export async function checkRun(
  request: RunRequest,
  campaign: Identity & Pick<Campaign, "counts"> & { readonly study?: Study },
  db: string | undefined,
): Promise<void> {
  const parts = keyParts(campaign.problems[0].key);
  checkLeastCount(parts, campaign.counts);
  if (parts.walls && request.objective?.maximize === "density") {
    throw new InputError(
      message`With ${field("walls", "centers")}, balls cross the walls and have no density. Give ${field("maximize", "radius")}.`,
    );
  }
  if (request.objective) gridOf(campaign.study, campaign.counts);
  if (needsCheck(request)) {
    checkAim(request, campaign, (await readIfExists(db, (store) => store.readReferences())) ?? new References([]));
  }
  await checkCluster(request);
}
