import { hostname } from "node:os";
import type { Link } from "./link.js";
import { SOLVE_QUEUE } from "./settings.js";

/** `TaskQueueType.ACTIVITY` and `PendingActivityState.STARTED` in Temporal's API. */
const ACTIVITY_QUEUE = 2;
const STARTED = 2;

/** A worker's name in Temporal. It includes its threads, so the list of pollers gives the size of the fleet. */
export function workerIdentity(slots: number): string {
  return `${process.pid}@${hostname()} (${slots} threads)`;
}

/** The solver threads that are there for the given lanes. Temporal lists a killed worker for five more minutes. */
export async function countSlots(link: Link, lanes: readonly string[] = []): Promise<number> {
  const { pollers } = await link.promptly(({ workflowService, options: { namespace } }) =>
    workflowService.describeTaskQueue({ namespace, taskQueue: { name: SOLVE_QUEUE }, taskQueueType: ACTIVITY_QUEUE }),
  );
  if (pollers.length > 0) return slotsOf(pollers.map(({ identity }) => identity));
  // A worker whose threads are all busy does not poll.
  return slotsOf((await Promise.all(lanes.map((lane) => workersOf(link, lane)))).flat());
}

async function workersOf(link: Link, lane: string): Promise<(string | null | undefined)[]> {
  const { raw } = await link.promptly(({ workflow }) => workflow.getHandle(lane).describe());
  return (raw.pendingActivities ?? []).filter(({ state }) => state === STARTED).map((each) => each.lastWorkerIdentity);
}

function slotsOf(identities: readonly (string | null | undefined)[]): number {
  return [...new Set(identities)].reduce((sum, name) => sum + Number(name?.match(/\((\d+) threads\)$/)?.[1] ?? 0), 0);
}
