// What the commands do on a cluster: submit a run, watch it, stop it, and list the workers.

import type { Campaign } from "../campaign/campaign.js";
import { threadsWith } from "../campaign/fleet.js";
import type { Watch } from "../engine/progress.js";
import { notify } from "../input/message.js";
import { solverBuild } from "../solver/build.js";
import { type ClusterRun, clusterStatusOf, coordinatorsOf, isOpen, needsNewBuild } from "../store/run-state.js";
import type { RunStart, Store } from "../store/store.js";
import { type ClusterOutcome, coordinateIfNeeded, noticeOf, outcomeOf, watch } from "./attached.js";
import { TemporalConnection, targetOf } from "./connection.js";
import { Fleet } from "./fleet.js";
import { NO_LOG } from "./log.js";
import { type ClusterContext, reconcile } from "./reconcile.js";
import { clusterSettings } from "./settings.js";
import { pause, together } from "./waiting.js";

/** How often `stop` looks whether a coordinator has ended the run. */
const LOOK_MS = 200;

export interface ClusterRequest extends Watch {
  readonly address?: string;
  readonly start: RunStart;
  /** What is left of the run that the database has as running, in case its workflow has ended. */
  readonly continuation?: RunStart;
  onSubmit(run: ClusterRun): Promise<void>;
  readonly detach: boolean;
  /** Threads with which this process joins the fleet while it is attached. */
  readonly threads?: number;
}

/** Fails, naming the cause, if the server or the cluster's settings cannot be used. Gives the server's address. */
export function checkServer(address: string | undefined): Promise<string> {
  clusterSettings();
  return TemporalConnection.use(targetOf(address), async (temporal) => temporal.address);
}

export function readFleet(
  address: string | undefined,
): Promise<Pick<Fleet, "workers" | "runs"> & { ownBuild: string }> {
  const settings = clusterSettings();
  return TemporalConnection.use(targetOf(address), async (temporal) => {
    const fleet = new Fleet(temporal, settings);
    await fleet.survey();
    return { workers: fleet.workers, runs: fleet.runs, ownBuild: solverBuild() };
  });
}

/** Starts the campaign on the cluster, or attaches to its run there. Gives the run as it is when this process leaves. */
export function runOnCluster(store: Store, campaign: Campaign, request: ClusterRequest): Promise<ClusterOutcome> {
  const { threads, signal, onNotice } = request;
  return connected(store, request.address, async (context) => {
    const { temporal, settings } = context;
    const earlier = await store.readRun(campaign.id);
    // A run that has ended in Temporal, while no coordinator was there to see it, is not one to attach to.
    const attaches = earlier?.state === "running" && (await reconcile(context, earlier, false));
    const start = attaches ? request.start : (request.continuation ?? request.start);
    const fleet = new Fleet(temporal, settings);
    // Only a run that has its build already, or that nobody will watch, depends on this first list of workers.
    await (attaches || request.detach ? fleet.survey(attaches ? earlier.build : solverBuild()) : fleet.refresh());
    // A run keeps its build while there are workers for it, so that its table stays reproducible.
    const needed = attaches ? earlier.build : undefined;
    const hasOwnWorkers = threadsWith(fleet.workers, solverBuild()) + (threads ?? 0) > 0;
    const mayGetWorkers = attaches && !hasOwnWorkers && !needsNewBuild(earlier);
    const keepsBuild = needed !== undefined && (threadsWith(fleet.workers, needed) > 0 || mayGetWorkers);
    const run = await store.submitRun(campaign, {
      ...start,
      address: temporal.address,
      build: solverBuild(),
      keepsBuild,
    });
    if (needed !== undefined && run.build !== needed) {
      onNotice?.(`No worker has the build ${needed}, so the run goes on with the build ${run.build}.`);
    }
    await reconcile(context, run);
    await request.onSubmit(run);

    if (request.detach) {
      const outcome = await outcomeOf(store, run);
      const status = clusterStatusOf(outcome.run, [{ id: "", workers: fleet.workers }]);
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

/** Ends a run that is stopping, once what its workers have finished is stored. If it has no coordinator, this process is one. */
export async function stopOnCluster(store: Store, run: ClusterRun, address?: string): Promise<void> {
  // The stored address may have a name that only the coordinator's machine knows, as in a container.
  while (address === undefined && coordinatorsOf(run, await store.readCoordinators()).some(({ fault }) => !fault)) {
    await pause(LOOK_MS);
    const latest = await store.readRun(run.campaignId);
    if (latest?.workflowId !== run.workflowId || !isOpen(latest)) return;
  }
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
