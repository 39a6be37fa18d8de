import { setTimeout as delay } from "node:timers/promises";
import { ApplicationFailure } from "@temporalio/activity";
import pLimit from "p-limit";
import { InputError } from "../src/input/input-error.js";
import { abortable } from "./abortable.js";
import type { CoordinatorActivities } from "./contract.js";
import { type BlobSender, load } from "./load.js";
import { type PlanDependencies, RunPlanner } from "./plan.js";
import { record } from "./record.js";

export interface CoordinatorDependencies extends PlanDependencies {
  readonly blobs: BlobSender;
  /** This coordinator is leaving. Its activities fail at once, so that another can repeat them. */
  readonly leaving: AbortSignal;
  /** An activity failed. Temporal tries it again, unless the error is permanent. */
  onError(activity: string, error: Error): void;
}

/** A damaged database or a defect of the program would fail in the same way again. */
function isPermanent(error: Error): boolean {
  return [InputError, TypeError, RangeError].some((kind) => error instanceof kind);
}

/** The activities of one run. */
export function coordinatorActivities(dependencies: CoordinatorDependencies): CoordinatorActivities {
  const { data, verifier, blobs, leaving, onError } = dependencies;
  const planner = new RunPlanner(dependencies);
  // A call that Temporal has given up on may still be running when its repetition arrives.
  const inTurn = pLimit(1);
  const guarded = <T>(activity: string, work: Promise<T>): Promise<T> =>
    abortable(work, leaving).catch((thrown) => {
      if (leaving.aborted) throw ApplicationFailure.retryable("The coordinator has left the run.");
      const error = data.store.explain(thrown);
      onError(activity, error);
      throw ApplicationFailure.create({ message: error.message, nonRetryable: isPermanent(error) });
    });

  const finish: CoordinatorActivities["finish"] = async (summary, revision) => {
    await data.store.deriveFromLarger(await data.readCampaign(), verifier);
    // An attached command may not have read the last progress yet.
    await data.store.updateRun({ ...data.run, revision }, { report: { progress: planner.progress, summary } });
  };
  return {
    plan: (request) =>
      guarded(
        "plan",
        inTurn(() => planner.plan(request)),
      ),
    load: (tasks, options) => guarded("load", load(data, blobs, tasks, options)),
    async record(ended, { keepsCuts, delayMs }) {
      if (ended.some(({ result }) => result?.lacksBlob)) blobs.forget();
      // While a local activity runs, Temporal collects the next results without a workflow task for each.
      const [reports] = await Promise.all([
        guarded("record", record(data, verifier, ended, keepsCuts)),
        delay(delayMs),
      ]);
      return reports;
    },
    finish: (summary, revision) => guarded("finish", finish(summary, revision)),
  };
}
