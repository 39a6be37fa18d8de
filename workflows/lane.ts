import {
  ActivityCancellationType,
  CancellationScope,
  condition,
  continueAsNew,
  isCancellation,
  proxyActivities,
  proxyLocalActivities,
  rootCause,
  setHandler,
  workflowInfo,
} from "@temporalio/workflow";
import type { CoordinatorActivities, Dispatch, Reply, Return } from "../activities/coordinator.js";
import type { SolveActivities } from "../activities/solve.js";
import { pack, unpack } from "../activities/wire.js";
import { dismiss, nudge } from "./signals.js";

/** How often Temporal gives a parcel to another worker before the coordinator hears that it failed. */
const DELIVERIES = 3;

// A local activity leaves its input out of the history, so a result is recorded there only once.
const { exchange } = proxyLocalActivities<CoordinatorActivities>({
  startToCloseTimeout: "1 hour",
  retry: { maximumInterval: "5 seconds" },
});

/**
 * Keeps parcels of batches out with the workers, and trades those that come back for new ones. When its history is
 * long it takes no more, so the other lanes get its share, and it continues as new once the last one is back.
 */
export async function lane(): Promise<void> {
  const out = new Map<string, CancellationScope>();
  const returns: Return[] = [];
  let [nudged, dismissed] = [false, false];
  setHandler(nudge, () => {
    nudged = true;
  });
  setHandler(dismiss, () => {
    dismissed = true;
  });

  const send = async (parcel: Dispatch, terms: Reply["terms"]): Promise<void> => {
    const scope = new CancellationScope();
    out.set(parcel.ticket, scope);
    returns.push(await scope.run(() => deliver(parcel, terms)));
    out.delete(parcel.ticket);
  };

  while (!dismissed) {
    nudged = false;
    const { workflowId, historyLength: events, historySize: bytes } = workflowInfo();
    const report = { lane: workflowId, events, bytes, holding: [...out.keys()], returns: returns.splice(0) };
    const reply = unpack(await exchange(pack(report)));
    for (const parcel of reply.parcels) void send(parcel, reply.terms);
    if (reply.halt) for (const scope of out.values()) scope.cancel();
    if (reply.retire && !dismissed && out.size + returns.length === 0) await continueAsNew<typeof lane>();
    await condition(() => returns.length > 0 || nudged || dismissed);
  }
}

async function deliver(parcel: Dispatch, { taskQueue, heartbeatTimeoutMs }: Reply["terms"]): Promise<Return> {
  const { solve } = proxyActivities<SolveActivities>({
    taskQueue,
    // Only silence shows that a worker is gone: a restart may take any time.
    startToCloseTimeout: "30 days",
    heartbeatTimeout: heartbeatTimeoutMs,
    // A worker that is told to stop still hands in the restarts that it has finished.
    cancellationType: ActivityCancellationType.WAIT_CANCELLATION_COMPLETED,
    retry: { maximumAttempts: DELIVERIES, backoffCoefficient: 1 },
  });
  try {
    return { ...parcel, outcomes: await solve(parcel.order) };
  } catch (error) {
    return isCancellation(error) ? parcel : { ...parcel, failure: rootCause(error) ?? "The parcel failed." };
  }
}
