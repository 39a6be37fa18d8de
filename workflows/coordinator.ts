import { proxyLocalActivities } from "@temporalio/workflow";
import type { CoordinatorActivities } from "../activities/contract.js";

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
    // Each retry waits on a timer of the server, so that any coordinator can take it.
    localRetryThreshold: "500 milliseconds",
  });
}
