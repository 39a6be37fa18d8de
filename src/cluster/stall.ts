// A workflow can wait for something that will never come, and Temporal reports no error then. That happens if Temporal's
// database is restored while a coordinator has the workflow in memory: the coordinator ignores the events that it seems
// to have had, and answers no query.

import type { WorkflowExecutionDescription as Description } from "@temporalio/client";
import { abortable } from "../../activities/abortable.js";
import { progressQuery } from "../../workflows/messages.js";
import type { TemporalConnection } from "./connection.js";
import { listShards, unlessGone } from "./reconcile.js";
import { pause } from "./waiting.js";

/** Longer than the longest wait between two attempts of a local activity, which would add to a history. */
export const QUIET_MS = 15_000;
/** A workflow task that has had more attempts than this is not expected to succeed. */
const MOST_ATTEMPTS = 3;

/** The descriptions of those of the workflows that are running. */
async function describeRunning(temporal: TemporalConnection, ids: readonly string[]): Promise<Description[]> {
  const running: Description[] = [];
  for (const id of ids) {
    const description = await unlessGone(temporal, ({ workflow }) => workflow.getHandle(id).describe());
    if (description?.status.name === "RUNNING") running.push(description);
  }
  return running;
}

function isAtWork({ raw: { pendingWorkflowTask: task, pendingActivities } }: Description): boolean {
  return Boolean((task && Number(task.attempt) <= MOST_ATTEMPTS) || pendingActivities?.length);
}

/** A text that any progress would change. Undefined if the run is at work, or is waiting for its share of the fleet. */
async function idleStateOf(temporal: TemporalConnection, workflowId: string): Promise<string | undefined> {
  const [run] = await describeRunning(temporal, [workflowId]);
  if (!run || isAtWork(run)) return undefined;
  const listed = await describeRunning(temporal, await listShards(temporal, workflowId));
  if (listed.some(isAtWork)) return undefined;
  const state = await temporal
    .call(({ workflow }) => workflow.getHandle(workflowId).query(progressQuery))
    .catch(() => undefined);
  if (state?.progress && state.tasksInFlight === 0) return undefined;
  // The server's list lags behind, so the workflow's own is better.
  const shards = state ? await describeRunning(temporal, state.shards) : listed;
  if (shards.some(isAtWork)) return undefined;
  // The run's own history shows no progress, because it also grows by signals that are ignored.
  return JSON.stringify([run.runId, state?.batches, shards.map(({ runId, historyLength }) => [runId, historyLength])]);
}

/** Yields whenever a run has been idle and unchanged for `QUIET_MS`. */
export async function* stallsOf(
  temporal: TemporalConnection,
  workflowId: string,
  signal: AbortSignal,
): AsyncGenerator<void> {
  let previous: string | undefined;
  for (await pause(QUIET_MS, signal); !signal.aborted; await pause(QUIET_MS, signal)) {
    // Others report a server that does not answer.
    const state = await abortable(idleStateOf(temporal, workflowId), signal).catch(() => undefined);
    if (state && state === previous) yield;
    previous = state;
  }
}
