import { proxyLocalActivities } from "@temporalio/workflow";
import type { CoordinatorActivities } from "../activities/contract.js";
import type { BlobChunk } from "../activities/solve/contract.js";

/**
 * The activities that need the database. They are local, because every worker of these workflows is a coordinator.
 * The input of a local activity is not in the history, so a result's centers are there only once.
 */
export function coordinator(summary: string): CoordinatorActivities {
  return proxyLocalActivities<CoordinatorActivities>({
    summary,
    // Verifying a packing under a numerical speed can take minutes.
    startToCloseTimeout: "1 hour",
    retry: { maximumInterval: "10 seconds" },
    localRetryThreshold: "2 seconds",
  });
}

/** A workflow that gives a worker one chunk of a large problem or packing, in a history of its own. */
export function blobChunk(chunk: BlobChunk): Promise<Uint8Array> {
  return coordinator(`${chunk.blob} ${chunk.id}, chunk ${chunk.index}`).readBlob(chunk);
}
