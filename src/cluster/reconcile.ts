// The database says which runs should exist, and on what terms. These functions make Temporal agree with it. Any
// number of processes may call them at once.

import {
  type Client,
  WorkflowFailedError,
  type WorkflowIdConflictPolicy,
  WorkflowNotFoundError,
} from "@temporalio/client";
import type { RunTerms } from "../../activities/contract.js";
import type { campaignRun } from "../../workflows/campaign-run.js";
import { type RunMemo, WORKFLOW_VERSION } from "../../workflows/messages.js";
import { type ClusterRun, isOpen } from "../store/run-state.js";
import type { Store } from "../store/store.js";
import { type TemporalConnection, TemporalError } from "./connection.js";
import type { ClusterSettings } from "./settings.js";

/**
 * Temporal's code for a history that cannot be replayed. A coordinator may write one if Temporal's database goes back
 * in time while it has the workflow in memory. The run then starts again, as if Temporal had lost it.
 */
const CANNOT_REPLAY = "TMPRL1100";

export interface ClusterContext {
  readonly store: Store;
  readonly temporal: TemporalConnection;
  readonly settings: ClusterSettings;
}

export function termsOf({ revision, effort, startedAt, deadline, cpuLimit, weight, build }: ClusterRun): RunTerms {
  const iso = (time: number): string => new Date(time).toISOString();
  return {
    revision,
    effort,
    startedAt: iso(startedAt),
    deadline: deadline === undefined ? undefined : iso(deadline),
    cpuLimit,
    weight,
    build,
  };
}

/** Does a call on a workflow that may have ended, or that Temporal may have lost. */
export function unlessGone<T>(
  temporal: TemporalConnection,
  call: (client: Client) => Promise<T>,
): Promise<T | undefined> {
  return temporal.call((client) =>
    call(client).catch((error) => {
      if (error instanceof WorkflowNotFoundError) return undefined;
      throw error;
    }),
  );
}

/**
 * Starts, changes or cancels a run's workflow, or stores that it has ended. Gives whether the run is still open. With
 * `mayStart` false, a missing workflow stays missing.
 */
export async function reconcile(context: ClusterContext, known: ClusterRun, mayStart = true): Promise<boolean> {
  const { store, temporal } = context;
  const { workflowId } = known;
  // The workflow stores its summary before it ends, so the run must be read after the workflow.
  const workflow = await unlessGone(temporal, (client) => client.workflow.getHandle(workflowId).describe());
  const run = await store.readRun(known.campaignId);
  if (run?.workflowId !== workflowId || !isOpen(run)) return false;
  const end = async (state: "stopped" | "finished" | "failed", error?: string): Promise<boolean> =>
    !(await store.updateRun(run, { state, error }));

  try {
    if (run.replaces !== undefined) await endReplaced(context, run, run.replaces);
    const status = workflow?.status.name;
    if (status === "RUNNING") {
      const handle = temporal.client.workflow.getHandle(workflowId);
      if (workflow?.memo?.version !== WORKFLOW_VERSION) {
        // This code cannot replay the history of another release, and the database has all that the run needs.
        await replaceWorkflow(context, run);
      } else if (run.state === "stopping") await unlessGone(temporal, () => handle.cancel());
      else if (workflow?.memo?.revision !== run.revision) {
        await unlessGone(temporal, () => handle.signal("changeTerms", termsOf(run)));
      }
      return true;
    }
    if (status === "FAILED") {
      const failure = await failureOf(temporal, workflowId, workflow?.runId);
      if (!failure.includes(CANNOT_REPLAY)) return end("failed", failure);
      await terminateLeftovers(temporal, workflowId);
    } else if (status !== undefined && status !== "COMPLETED") return end("stopped");
    if (run.state === "stopping") return end("stopped");
    // Without the summary, the terms have changed since the workflow ended, or the database is an older backup.
    if (run.report.summary) return end("finished");
    if (mayStart) await start(context, run, "USE_EXISTING");
    return true;
  } catch (error) {
    if (error instanceof TemporalError && error.isPermanent) return end("failed", error.message);
    throw error;
  }
}

/** Ends a run's workflows, and starts a new one from the database. */
export async function replaceWorkflow(context: ClusterContext, run: ClusterRun): Promise<void> {
  await terminateLeftovers(context.temporal, run.workflowId);
  await start(context, run, "TERMINATE_EXISTING");
}

async function start(
  { temporal, settings }: ClusterContext,
  run: ClusterRun,
  workflowIdConflictPolicy: WorkflowIdConflictPolicy,
): Promise<void> {
  const { workflowId, name: campaign } = run;
  const terms = termsOf(run);
  const { revision, weight, build } = terms;
  const memo: RunMemo = { campaign, version: WORKFLOW_VERSION, revision, weight, build };
  await temporal.call(({ workflow }) =>
    workflow.start<typeof campaignRun>("campaignRun", {
      workflowId,
      // Only the coordinators that have this run in their database poll this queue.
      taskQueue: workflowId,
      args: [{ runId: workflowId, campaign, ...terms, historyEvents: settings.historyEvents }],
      memo: { ...memo },
      // The UI reads a summary as Markdown.
      staticSummary: campaign
        .slice(0, 80)
        .replace(/[^\p{L}\p{N} .,=-]/gu, (mark) => (mark < "\x7f" ? `\\${mark}` : mark)),
      workflowIdConflictPolicy,
      workflowTaskTimeout: 1000 * settings.patienceSeconds,
    }),
  );
}

function failureOf(temporal: TemporalConnection, workflowId: string, runId?: string): Promise<string> {
  return temporal.call(({ workflow }) =>
    workflow.result(workflowId, runId).then(String, (error) => {
      if (!(error instanceof WorkflowFailedError)) throw error;
      return (error.cause ?? error).message;
    }),
  );
}

async function endReplaced({ store, temporal }: ClusterContext, run: ClusterRun, replaced: string): Promise<void> {
  await unlessGone(temporal, ({ workflow }) => workflow.getHandle(replaced).terminate(`Replaced by ${run.workflowId}`))
    // The server may have refused that id from the start, for its length.
    .catch((error) => (error instanceof TemporalError && error.isPermanent ? undefined : Promise.reject(error)));
  await terminateLeftovers(temporal, replaced);
  await store.updateRun(run, { replaces: null });
}

/** The ids of a run's open shards. The list lags behind, so some may be missing or may have ended. */
export function listShards(temporal: TemporalConnection, workflowId: string): Promise<string[]> {
  return temporal.call(async ({ workflow }) => {
    const ids: string[] = [];
    for await (const shard of workflow.list({ query: "WorkflowType = 'shard' AND ExecutionStatus = 'Running'" })) {
      if (shard.taskQueue === workflowId) ids.push(shard.workflowId);
    }
    return ids;
  });
}

/** Ends the shards of a run that failed or was terminated. No coordinator will poll their queue again. */
export async function terminateLeftovers(temporal: TemporalConnection, workflowId: string): Promise<void> {
  for (const id of await listShards(temporal, workflowId)) {
    await temporal.call(({ workflow }) => workflow.getHandle(id).terminate("Its run has ended.")).catch(() => {});
  }
}
