import {
  ApplicationFailure,
  CancellationScope,
  CancelledFailure,
  condition,
  makeContinueAsNewFunc,
  setHandler,
  upsertMemo,
  workflowInfo,
} from "@temporalio/workflow";
import type { Plan, RunSummary, RunTerms } from "../activities/contract.js";
import { coordinator } from "./coordinator.js";
import { changeTermsSignal, progressQuery, type RunMemo, replanSignal, reportSignal } from "./messages.js";
import { type InFlight, ShardPool } from "./shard-pool.js";
import { Timer } from "./timer.js";

/** Batches end at the deadline by themselves. Those that waited in the queue are cancelled this long after it. */
const OVERTIME_MS = 500;
const HISTORY_BYTES = 4 * 1024 * 1024;
/** A run plans and checks its shards at this interval, even if nothing has happened. By default it is a minute. */
const CHECK_IN_TASK_TIMEOUTS = 4;
/** Other runs are told of a change in this run's demand only if it is this large. */
const DEMAND_CHANGE = 0.2;

export interface RunInput extends RunTerms {
  readonly runId: string;
  readonly campaign: string;
  /** The workflow continues as new when its history has this many events. */
  readonly historyEvents: number;
}

/** What the workflow passes to itself when it continues as new. */
interface Carried {
  readonly inFlight: InFlight;
  readonly totals: Pick<RunSummary, "batches" | "restarts" | "cpuSeconds">;
  token?: string;
}

/**
 * One run of a campaign. It keeps a sliding window of tasks in flight: whenever some end, it plans as many new ones
 * and assigns them to its shards. Cancelling it stops the run, after the finished restarts are stored.
 */
export async function campaignRun(input: RunInput, carried: Carried = initialState()): Promise<RunSummary> {
  const { runId, campaign, historyEvents, ...initialTerms } = input;
  const { inFlight } = carried;
  let { totals } = carried;
  let terms: RunTerms = initialTerms;
  let latest: Plan | undefined;
  let error: string | undefined;
  let [isDue, isStopped, isPastDeadline] = [true, false, false];
  const wake = (): void => {
    isDue = true;
  };
  const shards = new ShardPool(inFlight, wake);
  const [deadline, wait, check] = [new Timer("deadline"), new Timer("fair share"), new Timer("check")];
  /** The terms that the deadline's timer was set for. */
  let timed: RunTerms | undefined;
  // The deadline is by the database's clock, which may differ from Temporal's. So the timer takes a duration from a plan.
  const setDeadline = (seconds: number | undefined): void => {
    isPastDeadline = false;
    deadline.set(seconds === undefined ? undefined : Math.ceil(1000 * seconds) + OVERTIME_MS, () => {
      isPastDeadline = true;
      wake();
    });
  };
  const setCheck = (): void =>
    check.set(CHECK_IN_TASK_TIMEOUTS * workflowInfo().taskTimeoutMs, () => {
      shards.checkSilent();
      setCheck();
      wake();
    });

  setHandler(progressQuery, () => ({
    terms,
    progress: latest?.progress,
    ...totals,
    tasksInFlight: inFlight.tasks.length,
    shards: inFlight.shards.map(({ id }) => id),
  }));
  setHandler(replanSignal, wake);
  setHandler(changeTermsSignal, (changed) => {
    terms = changed;
    upsertMemo({ revision: terms.revision, weight: terms.weight, build: terms.build } satisfies Partial<RunMemo>);
    setDeadline(undefined);
    wake();
  });
  setHandler(reportSignal, (report) => {
    if (!shards.receive(report)) return;
    error ??= report.error;
    for (const batch of report.tasks.flatMap(({ batches }) => batches)) {
      if ("error" in batch) continue;
      const { batches, restarts, cpuSeconds } = totals;
      totals = { batches: batches + 1, restarts: restarts + batch.finished, cpuSeconds: cpuSeconds + batch.cpuSeconds };
    }
  });
  CancellationScope.current().cancelRequested.catch(() => {
    isStopped = true;
    wake();
  });

  return CancellationScope.nonCancellable(async () => {
    setCheck();
    for (;;) {
      await condition(() => isDue && shards.pendingStarts === 0);
      if (error !== undefined) throw ApplicationFailure.nonRetryable(error);
      const { historyLength, historySize } = workflowInfo();
      if (latest && (historyLength >= historyEvents || historySize >= HISTORY_BYTES)) {
        await condition(() => shards.pendingCalls === 0);
        // A new run of the workflow would not know of the cancellation.
        if (!isStopped) {
          // By default the new run would have the memo that this one began with.
          const continueAsNew = makeContinueAsNewFunc<typeof campaignRun>({ memo: workflowInfo().memo });
          await continueAsNew({ runId, campaign, historyEvents, ...terms }, { ...carried, totals });
        }
      }

      isDue = false;
      const [planned, isEnding] = [terms, isStopped || isPastDeadline];
      // There may never be a worker for the tasks of an earlier build.
      shards.cancel((build) => isEnding || build !== terms.build);
      const reports = inFlight.reports.splice(0);
      const { tasks, nextTaskId } = inFlight;
      const request = { terms, token: carried.token, nextTaskId, inFlight: tasks, reports, isEnding };
      latest = await coordinator(`${tasks.length - reports.length} tasks in flight`).plan(request);
      carried.token = latest.token;
      if (planned === terms && timed !== terms) {
        timed = terms;
        setDeadline(latest.secondsToDeadline);
      }
      const ended = new Set(reports.map(({ id }) => id));
      inFlight.tasks = inFlight.tasks.filter(({ id }) => !ended.has(id));
      shards.assign(latest.tasks, planned.build, {
        options: latest.options,
        keepsCuts: planned.deadline !== undefined,
      });
      publishDemand(latest.demand);
      if (latest.waitSeconds === 0) wake();
      else if (latest.waitSeconds && !wait.isSet) wait.set(Math.ceil(1000 * latest.waitSeconds), wake);

      if (!isEnding && !latest.isComplete) continue;
      shards.close();
      await condition(() => inFlight.shards.length === 0 || inFlight.reports.length > 0 || planned !== terms);
      if (inFlight.shards.length + inFlight.tasks.length === 0 && planned === terms) break;
    }

    const outcome = isStopped ? "stopped" : (latest.secondsToDeadline ?? Infinity) <= 0 ? "deadline" : "complete";
    const summary: RunSummary = { campaign, outcome, ...totals };
    await coordinator(outcome).finish(summary, terms.revision);
    if (isStopped) throw new CancelledFailure("The run was stopped.", [summary]);
    return summary;
  });
}

function initialState(): Carried {
  return {
    inFlight: { shards: [], tasks: [], reports: [], nextTaskId: 0 },
    totals: { batches: 0, restarts: 0, cpuSeconds: 0 },
  };
}

function publishDemand(demand: number | undefined): void {
  const published = (workflowInfo().memo as RunMemo | undefined)?.demand ?? undefined;
  if (demand === published) return;
  const isClose = demand !== undefined && published && Math.abs(demand / published - 1) < DEMAND_CHANGE;
  if (!isClose) upsertMemo({ demand: demand ?? null } satisfies Partial<RunMemo>);
}
