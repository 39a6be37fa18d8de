import { WorkflowFailedError } from "@temporalio/client";
import type { TemporalConnection } from "./connection.js";
import { pause, together, whenAborted } from "./waiting.js";

/** Yields now and at each interval until the signal, and at once when the workflow ends. It yields whether that is why. */
export async function* follow(
  temporal: TemporalConnection,
  workflowId: string,
  intervalMs: number,
  signal: AbortSignal,
): AsyncGenerator<boolean> {
  let hasEnded = false;
  const untilEnd = async (end: AbortSignal): Promise<void> => {
    const isEnd = (error: unknown): boolean => error instanceof WorkflowFailedError;
    // A workflow that had ended at the last look would answer at once, again and again.
    hasEnded =
      !hasEnded &&
      !end.aborted &&
      (await temporal.call((client) =>
        client.withAbortSignal(end, () => client.workflow.result(workflowId).then(() => true, isEnd)),
      ));
    if (!hasEnded) await whenAborted(end);
  };
  while (!signal.aborted) {
    yield hasEnded;
    await together(signal, [(end) => pause(intervalMs, end), untilEnd]);
  }
}
