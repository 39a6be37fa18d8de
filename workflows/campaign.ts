import { type ChildWorkflowHandle, condition, setHandler, startChild, workflowInfo } from "@temporalio/workflow";
import { lane } from "./lane.js";
import { dismiss, widen } from "./signals.js";

/**
 * Keeps as many lanes as the coordinator asks for. Each lane renews its own history, and a parent sees nothing of
 * that, so this history grows only with the number of lanes.
 */
export async function campaign(): Promise<void> {
  const { workflowId, runId, taskTimeoutMs } = workflowInfo();
  const lanes: ChildWorkflowHandle<typeof lane>[] = [];
  let wanted = 1;
  let dismissed = false;
  setHandler(widen, (count) => {
    wanted = Math.max(wanted, count);
  });
  setHandler(dismiss, () => {
    dismissed = true;
  });

  while (!dismissed) {
    const starts = Array.from({ length: wanted - lanes.length }, (_, i) =>
      startChild(lane, {
        workflowId: `${workflowId}/${runId.slice(-6)}/lane-${lanes.length + i}`,
        workflowTaskTimeout: taskTimeoutMs,
      }),
    );
    lanes.push(...(await Promise.all(starts)));
    // A lane ends early only if somebody terminates it, and then the campaign fails with it.
    await Promise.race([condition(() => dismissed || wanted > lanes.length), ...lanes.map((each) => each.result())]);
  }
  await Promise.all(lanes.map((each) => each.signal(dismiss).then(() => each.result())));
}
