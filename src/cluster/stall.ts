// A workflow can wait for something that will never come. After Temporal's database is restored, for example, a shard
// may wait for a local activity that no worker has. Temporal reports no error then.

import { abortable } from "../../activities/abortable.js";
import { progressQuery } from "../../workflows/messages.js";
import type { TemporalConnection } from "./connection.js";
import { pause } from "./waiting.js";

/** Longer than the longest wait between two attempts of a local activity, which would add to a history. */
export const QUIET_MS = 15_000;

/** The lengths of a run's histories, if it has work to do and none of its workflows has a task or an activity pending. */
function idleStateOf(temporal: TemporalConnection, workflowId: string): Promise<string | undefined> {
  return temporal.call(async ({ workflow }) => {
    const { progress, tasksInFlight, shards } = await workflow.getHandle(workflowId).query(progressQuery);
    if (progress && tasksInFlight === 0) return undefined;
    const lengths: string[] = [];
    for (const id of [workflowId, ...shards]) {
      const { raw, runId, historyLength, status } = await workflow.getHandle(id).describe();
      if (status.name !== "RUNNING" || raw.pendingWorkflowTask || raw.pendingActivities?.length) return undefined;
      lengths.push(`${runId} ${historyLength}`);
    }
    return lengths.join();
  });
}

/** Yields whenever a run has been idle, with unchanged histories, for `QUIET_MS`. */
export async function* stallsOf(
  temporal: TemporalConnection,
  workflowId: string,
  signal: AbortSignal,
): AsyncGenerator<void> {
  let previous: string | undefined;
  for (await pause(QUIET_MS, signal); !signal.aborted; await pause(QUIET_MS, signal)) {
    // Others report a server that does not answer.
    const state = await abortable(idleStateOf(temporal, workflowId), signal).catch(() => undefined);
    if (state !== undefined && state === previous) yield;
    previous = state;
  }
}
