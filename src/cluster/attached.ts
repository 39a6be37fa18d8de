// How a command waits for a run on a cluster.

import type { Campaign } from "../campaign/campaign.js";
import { effortTowards, usesRounds } from "../campaign/effort.js";
import { suggestRoundSize } from "../campaign/rounds.js";
import type { Watch } from "../engine/progress.js";
import { field, type Message, message, notify } from "../input/message.js";
import { type ClusterRun, clusterStatusOf, coordinatorsOf, isOpen, progressOf } from "../store/run-state.js";
import type { ClusterStatus, Store } from "../store/store.js";
import { TemporalError } from "./connection.js";
import { follow } from "./follow.js";
import type { Log } from "./log.js";
import { type ClusterContext, reconcile } from "./reconcile.js";
import { intervalMs } from "./settings.js";

/** How often an attached command reads its run's progress. */
const PROGRESS_MS = 1_000;

export interface ClusterOutcome {
  readonly run: ClusterRun;
  readonly status: ClusterStatus;
}

async function latest(store: Store, known: ClusterRun): Promise<ClusterRun> {
  const stored = await store.readRun(known.campaignId);
  // Somebody has stopped the run, and then deleted the campaign or started it again.
  return stored?.workflowId === known.workflowId ? stored : { ...known, state: "stopped" };
}

export async function outcomeOf(store: Store, known: ClusterRun): Promise<ClusterOutcome> {
  const run = await latest(store, known);
  return { run, status: clusterStatusOf(run, isOpen(run) ? await store.readCoordinators() : []) };
}

/** Yields the run at each interval until the signal, and at once when its workflow ends. */
async function* statesOf(
  context: ClusterContext,
  known: ClusterRun,
  everyMs: number,
  signal: AbortSignal,
): AsyncGenerator<ClusterRun> {
  for await (const hasEnded of follow(context.temporal, known.workflowId, everyMs, signal)) {
    // A coordinator stores the end too, but this process would not learn when.
    if (hasEnded) {
      await reconcile(context, known, false).catch((error) => {
        if (!(error instanceof TemporalError)) throw error;
      });
    }
    yield await latest(context.store, known);
  }
}

/** Waits for the end of a run. If the run has no coordinator, this process becomes one. */
export async function coordinateIfNeeded(
  context: ClusterContext,
  known: ClusterRun,
  signal: AbortSignal,
  onNotice?: Watch["onNotice"],
): Promise<void> {
  const log: Log = (_, event, text) => /^(activity-failed|no-database|database-)/.test(event) && onNotice?.(text);
  for await (const run of statesOf(context, known, intervalMs(context.settings), signal)) {
    if (!isOpen(run)) return;
    if (coordinatorsOf(run, await context.store.readCoordinators()).length > 0) continue;
    return new (await import("./coordinator.js")).Coordinator(context, log).serveRun(run, signal);
  }
}

/** Passes on the run's progress, and what it waits for, until it ends. */
export async function watch(
  context: ClusterContext,
  campaign: Campaign,
  known: ClusterRun,
  { onProgress, onNotice }: Watch,
  end: AbortSignal,
): Promise<void> {
  let current = { key: "", since: 0 };
  for await (const run of statesOf(context, known, PROGRESS_MS, end)) {
    const progress = progressOf(run);
    if (progress) onProgress?.(progress);
    if (!isOpen(run)) return;
    const status = clusterStatusOf(run, await context.store.readCoordinators());
    const notice = noticeOf(campaign, run, status);
    // A worker is not listed until its first heartbeat. So a notice must hold for a while, and new results end a wait.
    const key = `${status.state === "running" ? "" : progress?.done} ${notice}`;
    if (key !== current.key) current = { key, since: performance.now() };
    if (notice && performance.now() - current.since >= 2 * intervalMs(context.settings)) {
      notify(onNotice, notice);
      current.since = Number.POSITIVE_INFINITY;
    }
  }
}

/** What a user should know about a run that is open: what it waits for, or why it leaves threads idle. */
export function noticeOf(campaign: Campaign, run: ClusterRun, status: ClusterStatus): Message | undefined {
  const { state, address, otherBuilds, slots = 0 } = status;
  if (state === "no server") return message`${status.error ?? ""} Still trying.`;
  if (state === "no worker" && otherBuilds) {
    return message`No worker has the build ${run.build} of the solver, which this run needs. The workers have ${otherBuilds.join(", ")}. Start workers from the installation that started the run, or resume it with ${field("temporal", address)} from one like theirs.`;
  }
  if (state === "no worker") {
    return message`No worker is polling ${address}. The campaign waits for one: start a worker with ${field("temporal", address)}.`;
  }

  const effort = effortTowards(campaign, run.effort);
  const cases = campaign.problems.length * campaign.counts.length;
  const done = Math.floor((run.report.progress?.done ?? 0) / cases);
  const load = { cases, done, goal: effort.restarts ?? Number.POSITIVE_INFINITY, threads: slots };
  const size =
    state === "running" && usesRounds(effort, campaign.settings) ? suggestRoundSize(campaign.rounds, load) : undefined;
  if (size === undefined) return undefined;
  return message`A round of this campaign has too few restarts for ${slots} threads, so some are idle. To use them all, stop it and resume it with ${field("roundSize", String(size))}.`;
}
