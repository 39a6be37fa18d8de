// What the commands do on a cluster: submit a run, watch it, stop it, and list the workers.

import type { Campaign } from "../campaign/campaign.js";
import { type Effort, effortTowards, isGiven, usesRounds } from "../campaign/effort.js";
import { threadsWith } from "../campaign/fleet.js";
import { suggestRoundSize } from "../campaign/rounds.js";
import type { Selection } from "../campaign/selection.js";
import type { Watch } from "../engine/progress.js";
import { field, type Message, message, notify } from "../input/message.js";
import { solverBuild } from "../solver/build.js";
import { type ClusterRun, clusterStatusOf, coordinatorsOf, isOpen, progressOf } from "../store/run-state.js";
import type { ClusterStatus, Store } from "../store/store.js";
import { TemporalConnection, targetOf } from "./connection.js";
import { Fleet } from "./fleet.js";
import { type Log, NO_LOG } from "./log.js";
import { type ClusterContext, reconcile } from "./reconcile.js";
import { clusterSettings, intervalMs } from "./settings.js";
import { pause, together } from "./waiting.js";

/** How often an attached command reads its run: more often near the end, so that it returns soon after. */
const LOOK_MS = { usual: 1_000, nearEnd: 100 };
const NEAR_END_SECONDS = 3;

export interface ClusterRequest extends Watch {
  readonly address?: string;
  readonly effort: Effort;
  /** What is left of the run that the database has as running, in case its workflow has ended. */
  readonly effortLeft?: Effort;
  readonly selection?: Selection;
  readonly weight?: number;
  readonly detach: boolean;
  /** Threads with which this process joins the fleet while it is attached. */
  readonly threads?: number;
}

export interface ClusterOutcome {
  readonly run: ClusterRun;
  readonly status: ClusterStatus;
}

/** Fails, naming the cause, if the server or the cluster's settings cannot be used. */
export function checkServer(address: string | undefined): Promise<void> {
  clusterSettings();
  return TemporalConnection.use(targetOf(address), async () => {});
}

export function readFleet(
  address: string | undefined,
): Promise<Pick<Fleet, "workers" | "runs"> & { ownBuild: string }> {
  const settings = clusterSettings();
  return TemporalConnection.use(targetOf(address), async (temporal) => {
    const fleet = new Fleet(temporal, settings);
    await fleet.refresh();
    return { workers: fleet.workers, runs: fleet.runs, ownBuild: solverBuild() };
  });
}

/** Starts the campaign on the cluster, or attaches to its run there. Gives the run as it is when this process leaves. */
export function runOnCluster(store: Store, campaign: Campaign, request: ClusterRequest): Promise<ClusterOutcome> {
  const { weight, threads, signal, onNotice } = request;
  return connected(store, request.address, async (context) => {
    const { temporal, settings } = context;
    const earlier = await store.readRun(campaign.id);
    // A run that has ended in Temporal, while no coordinator was there to see it, is not one to attach to.
    const attaches = earlier?.state === "running" && (await reconcile(context, earlier, false));
    const effort = attaches || isGiven(request.effort) ? request.effort : (request.effortLeft ?? request.effort);
    const fleet = new Fleet(temporal, settings);
    await fleet.refresh();
    // A run keeps its build while there are workers for it, so that its table stays reproducible.
    const needed = attaches ? earlier.build : undefined;
    const hasOwnWorkers = threadsWith(fleet.workers, solverBuild()) + (threads ?? 0) > 0;
    const keepsBuild = needed !== undefined && (threadsWith(fleet.workers, needed) > 0 || !hasOwnWorkers);
    const run = await store.submitRun(campaign, {
      address: temporal.address,
      effort,
      selection: request.selection,
      weight,
      build: solverBuild(),
      keepsBuild,
    });
    if (needed !== undefined && run.build !== needed) {
      onNotice?.(`No worker has the build ${needed}, so the run goes on with the build ${run.build}.`);
    }
    await reconcile(context, run);

    if (request.detach) {
      const outcome = await outcomeOf(store, run);
      const status = clusterStatusOf(outcome.run, [{ id: "", expiresAt: Infinity, workers: fleet.workers }]);
      const notice = noticeOf(campaign, outcome.run, status);
      if (notice) notify(onNotice, notice);
      return outcome;
    }
    const solve = async (end: AbortSignal): Promise<void> =>
      (await import("./solver.js")).solveInThreads(temporal, threads ?? 0, end, { log: NO_LOG, drainMs: 0 });
    await together(signal, [
      (end) => coordinateIfNeeded(context, run, end, onNotice),
      (end) => watch(context, campaign, run, request, end),
      ...(threads ? [solve] : []),
    ]);
    return outcomeOf(store, run);
  });
}

/** Ends a run once what its workers have finished is stored. If it has no coordinator, this process is one. */
export async function stopOnCluster(store: Store, run: ClusterRun, address?: string): Promise<void> {
  // This comes first, so that the run does not go on even if Temporal cannot be reached now.
  await store.updateRun({ workflowId: run.workflowId }, { state: "stopping" });
  await connected(store, address ?? run.address, async (context) => {
    if (await reconcile(context, run)) await coordinateIfNeeded(context, run, new AbortController().signal);
  });
}

function connected<T>(
  store: Store,
  address: string | undefined,
  work: (context: ClusterContext) => Promise<T>,
): Promise<T> {
  const settings = clusterSettings();
  return TemporalConnection.use(targetOf(address), (temporal) => work({ store, temporal, settings }));
}

async function latest(store: Store, known: ClusterRun): Promise<ClusterRun> {
  const stored = await store.readRun(known.campaignId);
  // Somebody has stopped the run, and then deleted the campaign or started it again.
  return stored?.workflowId === known.workflowId ? stored : { ...known, state: "stopped" };
}

async function outcomeOf(store: Store, known: ClusterRun): Promise<ClusterOutcome> {
  const run = await latest(store, known);
  return { run, status: clusterStatusOf(run, isOpen(run) ? await store.readCoordinators() : []) };
}

/** Waits for the end of a run. If the run has no coordinator, this process becomes one. */
async function coordinateIfNeeded(
  context: ClusterContext,
  known: ClusterRun,
  signal: AbortSignal,
  onNotice?: Watch["onNotice"],
): Promise<void> {
  while (!signal.aborted) {
    const run = await latest(context.store, known);
    if (!isOpen(run)) return;
    if (coordinatorsOf(run, await context.store.readCoordinators()).length > 0) {
      await pause(run.state === "stopping" ? LOOK_MS.usual : intervalMs(context.settings), signal);
      continue;
    }
    const log: Log = (_, event, text) => event === "activity-failed" && onNotice?.(text);
    return new (await import("./coordinator.js")).Coordinator(context, log).serveRun(run, signal);
  }
}

/** Passes on the run's progress, and what it waits for, until it ends. */
async function watch(
  { store, settings }: ClusterContext,
  campaign: Campaign,
  known: ClusterRun,
  { onProgress, onNotice }: Watch,
  end: AbortSignal,
): Promise<void> {
  let current = { text: "", since: 0 };
  while (!end.aborted) {
    const { run, status } = await outcomeOf(store, known);
    const progress = progressOf(run);
    if (progress) onProgress?.(progress);
    if (!isOpen(run)) return;
    // A worker that has just started is not listed until its first heartbeat, so a notice must hold for a while.
    const notice = noticeOf(campaign, run, status);
    if (String(notice) !== current.text) current = { text: String(notice), since: performance.now() };
    if (notice && performance.now() - current.since >= 2 * intervalMs(settings)) {
      notify(onNotice, notice);
      current.since = Number.POSITIVE_INFINITY;
    }
    await pause(LOOK_MS[(progress?.secondsLeft ?? Infinity) < NEAR_END_SECONDS ? "nearEnd" : "usual"], end);
  }
}

/** What a user should know about a run that is open: what it waits for, or why it leaves threads idle. */
function noticeOf(campaign: Campaign, run: ClusterRun, status: ClusterStatus): Message | undefined {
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
  const size = state === "running" && usesRounds(effort) ? suggestRoundSize(campaign.rounds, load) : undefined;
  if (size === undefined) return undefined;
  return message`A round of this campaign has too few restarts for ${slots} threads, so some are idle. To use them all, stop it and resume it with ${field("roundSize", String(size))}.`;
}
