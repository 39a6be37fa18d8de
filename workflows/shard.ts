import {
  ActivityCancellationType,
  ActivityFailure,
  ApplicationFailure,
  CancellationScope,
  condition,
  getExternalWorkflowHandle,
  isCancellation,
  proxyActivities,
  rootCause,
  setHandler,
  TimeoutFailure,
  workflowInfo,
} from "@temporalio/workflow";
import type { BatchError, EndedTask, Task, TaskOptions } from "../activities/contract.js";
import type { SolveActivities, SolveTask } from "../activities/solve/contract.js";
import { coordinator } from "./coordinator.js";
import { type Assignment, assignSignal, reportSignal, type ShardReport } from "./messages.js";

/** How often Temporal gives a task to a worker before the activity fails. */
const ATTEMPTS = 3;

/**
 * Runs the tasks that the campaign's workflow assigns to it: it starts each at once, stores its result and reports it.
 * It gets a bounded number of tasks, so its history is bounded. If it is cancelled, it stores what the workers had.
 */
export async function shard(runId: string, first: Assignment): Promise<{ tasks: number }> {
  const assigned = [first];
  const ended: EndedTask[] = [];
  const solving = new Set<CancellationScope>();
  let [latest, open, done] = [first, first.tasks.length, 0];
  let [isClosed, isCancelled] = [first.isLast, false];
  const cancel = (): void => {
    [isClosed, isCancelled] = [true, true];
    for (const scope of solving) scope.cancel();
  };
  CancellationScope.current().cancelRequested.catch(cancel);
  setHandler(assignSignal, (assignment) => {
    isClosed ||= assignment.isLast;
    if (assignment.tasks.length === 0) return;
    assigned.push(assignment);
    [latest, open] = [assignment, open + assignment.tasks.length];
  });

  const start = async ({ tasks, options }: Assignment): Promise<void> => {
    const inputs = isCancelled ? [] : await coordinator(`${tasks.length} tasks`).load(tasks, options);
    if (isCancelled) return void ended.push(...tasks.map((task) => ({ task })));
    for (const [i, task] of tasks.entries()) {
      const scope = new CancellationScope();
      solving.add(scope);
      void scope.run(async () => {
        ended.push(await solve(task, inputs[i], options));
        solving.delete(scope);
      });
    }
  };

  const report = (content: Omit<ShardReport, "shard">): Promise<void> =>
    getExternalWorkflowHandle(runId)
      .signal(reportSignal, { shard: workflowInfo().workflowId, ...content })
      // The run has been terminated, so nobody wants the other tasks.
      .catch(cancel);

  return CancellationScope.nonCancellable(async () => {
    try {
      for (let isLast = false; !isLast; ) {
        await condition(() => assigned.length > 0 || ended.length > 0 || (isClosed && open === 0));
        for (const assignment of assigned.splice(0)) await start(assignment);
        const results = ended.splice(0);
        if (results.length === 0 && (open > 0 || !isClosed)) continue;
        const delayMs = solving.size > 0 && !isCancelled ? latest.options.debounceMs : 0;
        const { record } = coordinator(`${results.length} tasks`);
        const tasks = results.length > 0 ? await record(results, { keepsCuts: latest.keepsCuts, delayMs }) : [];
        [open, done] = [open - results.length, done + results.length];
        isLast = isClosed && open === 0;
        await report({ tasks, isLast });
      }
      return { tasks: done };
    } catch (error) {
      await report({ tasks: [], isLast: true, error: rootCause(error) ?? "A shard failed." });
      throw error;
    }
  });
}

async function solve(task: Task, input: SolveTask, options: TaskOptions): Promise<EndedTask> {
  if (input.batches.length === 0) return { task, isPlanStale: true };
  const activities = proxyActivities<SolveActivities>({
    summary: task.summary,
    taskQueue: options.taskQueue,
    // A restart may take any time, so only a missing heartbeat shows that a worker is gone.
    startToCloseTimeout: "30 days",
    heartbeatTimeout: options.heartbeatTimeoutMs,
    // A worker that is told to stop still returns the restarts that it has finished.
    cancellationType: ActivityCancellationType.WAIT_CANCELLATION_COMPLETED,
    retry: { maximumAttempts: ATTEMPTS, backoffCoefficient: 1 },
  });
  try {
    return { task, result: await activities.solve(input) };
  } catch (error) {
    return isCancellation(error) ? { task } : { task, error: batchErrorOf(error) };
  }
}

function batchErrorOf(error: unknown): BatchError {
  const cause = error instanceof ActivityFailure ? error.cause : error;
  if (!(cause instanceof TimeoutFailure)) {
    return { error: rootCause(error) ?? "The task failed.", isFinal: cause instanceof ApplicationFailure };
  }
  const host = typeof cause.lastHeartbeatDetails === "string" ? ` (on ${cause.lastHeartbeatDetails})` : "";
  return { error: `The worker stopped sending heartbeats.${host}`, isFinal: false };
}
