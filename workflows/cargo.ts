import { proxyLocalActivities } from "@temporalio/workflow";
import type { ChunkRequest, CoordinatorActivities } from "../activities/coordinator.js";

const { readChunk } = proxyLocalActivities<CoordinatorActivities>({ startToCloseTimeout: "1 minute" });

/** Carries a piece of a large problem or guide to a worker, in a history of its own. */
export function cargoChunk(request: ChunkRequest): Promise<Uint8Array> {
  return readChunk(request);
}
