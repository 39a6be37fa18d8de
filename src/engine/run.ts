import type { Campaign } from "../campaign/campaign.js";
import type { PlannedBatch } from "../campaign/planner.js";
import type { Batch, BatchResult } from "../problem/batch.js";
import type { Problem } from "../problem/problem.js";
import type { Definitions, Failure, Store } from "../store/store.js";
import { VerifiedBatch, type VerifierResults } from "../verify/verified-batch.js";
import { type Pace, Schedule, type ScheduleOptions } from "./schedule.js";

/**
 * One run of a campaign in this process. The caller takes batches from `schedule`, answers each with `finish` or
 * `fail`, and calls `save` from time to time.
 */
export class LocalRun {
  #finished: { planned: PlannedBatch; verified: VerifiedBatch }[] = [];
  #failures: Failure[] = [];

  private constructor(
    private readonly store: Store,
    readonly schedule: Schedule,
    private readonly problems: Definitions,
  ) {}

  static async start(
    store: Store,
    campaign: Campaign,
    { effort, selection }: Pick<ScheduleOptions, "effort" | "selection">,
    pace: Pace,
  ): Promise<LocalRun> {
    const problems = await store.readProblems(campaign.id);
    let startedAt: number | undefined;
    const elapsedSeconds = (): number => {
      // The clock starts with the first batch, so that reading a large plan does not use up a short run.
      startedAt ??= performance.now();
      return (performance.now() - startedAt) / 1000;
    };
    const options = { effort, selection, pace, elapsedSeconds, cpuSeconds: 0, withCenters: true };
    return new LocalRun(store, await Schedule.load(store, campaign, options), problems);
  }

  /** How many answers wait for `save`. */
  get unsaved(): number {
    return this.#finished.length + this.#failures.length;
  }

  batchOf(planned: PlannedBatch): Batch {
    const { problemId, n, first, count, timeLimitMs } = planned;
    const choice = this.schedule.warmStartFor(planned);
    const warmStart = choice && { ...choice, parents: choice.parents.flatMap(({ centers }) => centers ?? []) };
    const { settings } = this.schedule.campaign;
    return { problem: this.#problem(problemId), n, settings, first, count, warmStart, timeLimitMs };
  }

  /** A result that the verifier refuses counts as a failure. Only this process's own threads may give `verifierResults`. */
  finish(planned: PlannedBatch, answer: BatchResult, verifierResults?: VerifierResults): void {
    // The point at which a signal cuts a restart is random, so that packing must not enter a reproducible table.
    const result = this.schedule.effort.seconds === undefined ? { ...answer, cut: undefined } : answer;
    try {
      const verified = VerifiedBatch.of(this.#problem(planned.problemId), { ...planned, result }, verifierResults);
      this.#finished.push({ planned, verified });
      this.schedule.finish(planned, result);
    } catch (error) {
      this.fail(planned, error);
    }
  }

  fail(planned: PlannedBatch, error: unknown): void {
    if (this.schedule.planner.fail(planned) === "retry") return;
    this.#failures.push({ ...planned, message: error instanceof Error ? error.message : String(error) });
  }

  /** Stores the answers so far. Afterwards there may be more to run: a next round, or a batch that the store refused. */
  async save(): Promise<void> {
    const { campaign } = this.schedule;
    const [finished, failures] = [this.#finished, this.#failures];
    [this.#finished, this.#failures] = [[], []];
    if (failures.length > 0) await this.store.recordFailures(campaign.id, failures);
    if (finished.length === 0) return;

    const batches = finished.map(({ verified }) => verified);
    for (const [i, receipt] of (await this.store.recordBatches(campaign, batches)).entries()) {
      this.schedule.confirm(finished[i].planned, batches[i].batch.result.finished, receipt);
    }
    await this.schedule.readWarmStarts();
  }

  #problem(id: number): Problem {
    const problem = this.problems.get(id);
    if (!problem) throw new Error(`The campaign has no problem with the id ${id}.`);
    return problem;
  }
}
