import { randomUUID } from "node:crypto";
import { TokenBucket } from "../src/campaign/fair-share.js";
import { ATTEMPTS, type PlannedBatch } from "../src/campaign/planner.js";
import type { ReferenceEvent } from "../src/campaign/standings.js";
import type { Progress } from "../src/engine/progress.js";
import { Schedule } from "../src/engine/schedule.js";
import { caseKey } from "../src/problem/case.js";
import { LostResultsError } from "../src/store/open.js";
import type { Failure } from "../src/store/store.js";
import type { Verifier } from "../src/verify/verified-packing.js";
import type { BatchReport, Plan, PlanRequest, RunTerms, TaskInFlight } from "./contract.js";
import { type PacingSettings, pacingFor } from "./pacing.js";
import type { RunData } from "./run-data.js";
import { takeTasks } from "./tasks.js";

/** These keep a plan, and the workflow's state when it continues as new, well under Temporal's 2 MiB for a payload. */
const MOST = { tasksAtOnce: 500, batchesAtOnce: 1_500, batchesInFlight: 8_000 };
/** Progress takes time in proportion to the number of cases, and a write. */
const REPORT_EVERY_MS = 1_000;
/** Each wait for the fair share is a timer and a workflow task on the server. */
const SHORTEST_WAIT_SECONDS = 0.5;

/** The threads that have a run's build, and how many of them are the run's fair share. */
export interface Capacity {
  readonly threads: number;
  readonly share: number;
  /** Whether other runs use the same threads. */
  readonly isShared?: boolean;
}

export interface PlanDependencies {
  readonly data: RunData;
  readonly settings: PacingSettings;
  readonly verifier: Verifier;
  capacity(terms: RunTerms): Promise<Capacity>;
  onFailure(failure: Failure): void;
  onReference(event: ReferenceEvent): void;
}

/** A schedule, as it was after the plan with this token. */
interface Cache {
  readonly token?: string;
  readonly revision: number;
  readonly schedule: Schedule;
  /** The batches that were given up, by `keyOf`. */
  readonly givenUp: Set<string>;
}

const keyOf = (batch: Pick<PlannedBatch, "problemId" | "n" | "first">): string => `${caseKey(batch)}/${batch.first}`;
const now = (): number => performance.now() / 1000;

/** The plan activity of one run. Its fields are a cache and estimates: losing them changes no result. */
export class RunPlanner {
  #cache: Cache | undefined;
  #bucket: TokenBucket | undefined;
  #firstBatchSeconds = Number.POSITIVE_INFINITY;
  #taskSeconds = 0;
  #share: number | undefined;
  #progress: Progress | undefined;
  /** They outlive the cache, which is loaded again just before the last report. */
  #events: readonly ReferenceEvent[] = [];
  #reportedAt = Number.NEGATIVE_INFINITY;

  constructor(private readonly dependencies: PlanDependencies) {}

  /** As it was last stored. */
  get progress(): Progress | undefined {
    return this.#progress;
  }

  async plan(request: PlanRequest): Promise<Plan> {
    const cached = this.#cache;
    // If this call fails halfway, the cache must not be used again.
    this.#cache = undefined;
    const isCurrent =
      cached &&
      cached.token === request.token &&
      cached.revision === request.terms.revision &&
      !request.reports.some(({ isPlanStale }) => isPlanStale);
    const cache = isCurrent ? cached : await this.#load(request);
    const inFlight = await this.#applyReports(cache, request, !isCurrent).catch((error) => {
      if (!(error instanceof LostResultsError && isCurrent)) throw error;
    });
    if (!inFlight) return this.plan(request);
    const plan = await this.#planTasks(cache.schedule, request, inFlight);
    // Only the database can say that nothing is left: it may have been restored from a backup since the cache was read.
    if (plan.isComplete && isCurrent) return this.plan({ ...request, inFlight: [], reports: [] });
    this.#cache = { ...cache, token: plan.token };
    return plan;
  }

  async #load({ terms, inFlight }: PlanRequest): Promise<Cache> {
    const { store } = this.dependencies.data;
    const campaign = await this.dependencies.data.readCampaign();
    const { effort, cpuLimit, revision } = terms;
    const startedAt = Date.parse(terms.startedAt);
    const origin = now() - ((await store.readClock()) - startedAt) / 1000;
    const spent = cpuLimit === undefined ? 0 : (await store.readCpuSeconds(campaign.id)) - cpuLimit;
    const schedule = await Schedule.load(store, campaign, {
      effort: { ...effort, seconds: terms.deadline ? (Date.parse(terms.deadline) - startedAt) / 1000 : undefined },
      selection: await store.readSelection(this.dependencies.data.run),
      pace: { slots: 1, batchSeconds: 1 },
      elapsedSeconds: () => now() - origin,
      cpuSeconds: spent + (effort.cpuSeconds ?? 0),
      withCenters: false,
      events: this.#events,
      verifier: this.dependencies.verifier,
    });
    const { planner } = schedule;
    const ids = new Map(campaign.problems.map(({ id, key }) => [key, id]));
    const failures = (await store.readFailures(campaign.id)).map((f) => ({
      ...f,
      problemId: Number(ids.get(f.problem)),
    }));
    for (const failure of failures) if (planner.has(failure)) planner.giveUp(failure);
    const givenUp = new Set(failures.map(keyOf));
    for (const batch of inFlight.flatMap(({ batches }) => batches)) {
      if (planner.has(batch) && !givenUp.has(keyOf(batch))) planner.hold(batch);
    }
    this.#progress = undefined;
    return { revision, schedule, givenUp };
  }

  /** Tells the schedule what became of the tasks that have ended, and gives those that are still in flight. */
  async #applyReports(cache: Cache, { inFlight, reports }: PlanRequest, isFresh: boolean): Promise<TaskInFlight[]> {
    const { schedule, givenUp } = cache;
    const ended = new Map(reports.map(({ id, batches }) => [id, batches]));
    const failures: Failure[] = [];
    for (const task of inFlight.filter(({ id }) => ended.has(id))) {
      const outcomes = ended.get(task.id) ?? [];
      const used = outcomes.reduce((sum, each) => sum + ("error" in each ? 0 : each.wallSeconds), 0);
      this.#bucket?.take(used - task.expectedSeconds);
      if (used > 0) this.#taskSeconds += (used - this.#taskSeconds) / 2;
      for (const [i, batch] of task.batches.entries()) {
        // The values of n or the selection may have changed since the batch was planned.
        if (!schedule.planner.has(batch) || givenUp.has(keyOf(batch))) continue;
        const message = this.#apply(schedule, batch, outcomes.at(i), isFresh);
        if (message !== undefined) failures.push({ ...batch, message });
      }
    }
    for (const failure of failures) {
      givenUp.add(keyOf(failure));
      this.dependencies.onFailure(failure);
    }
    if (failures.length > 0) await this.dependencies.data.store.recordFailures(schedule.campaign.id, failures);
    await schedule.readWarmStarts();
    return inFlight.filter(({ id }) => !ended.has(id));
  }

  /** Gives the error of a batch that is given up. A schedule that `isFresh` has read the batch's result already. */
  #apply(
    schedule: Schedule,
    batch: PlannedBatch,
    report: BatchReport | undefined,
    isFresh: boolean,
  ): string | undefined {
    if (report && "error" in report) {
      return schedule.planner.fail(batch, report.isFinal ? ATTEMPTS : 1) === "give up" ? report.error : undefined;
    }
    // A batch that was interrupted in its first restart says nothing about how long a restart takes.
    if (!report || (report.wasInterrupted && report.finished === 0)) schedule.planner.release(batch);
    else {
      if (batch.first === 0) this.#firstBatchSeconds = report.wallSeconds;
      schedule.finish(batch, isFresh ? { ...report, cpuSeconds: 0 } : report);
      const event = schedule.confirm(batch, report.finished, isFresh ? { ...report, ranges: [] } : report);
      if (event) this.dependencies.onReference(event);
      this.#events = schedule.events;
    }
    return undefined;
  }

  async #planTasks(schedule: Schedule, request: PlanRequest, inFlight: readonly TaskInFlight[]): Promise<Plan> {
    const { data, settings } = this.dependencies;
    const { threads, share, isShared } = await this.dependencies.capacity(request.terms);
    const times = this.#progress ?? { elapsedSeconds: 0 };
    const { window, options } = pacingFor({ threads, build: request.terms.build }, times, settings);
    schedule.setPace({ slots: Math.max(1, Math.round(share)), batchSeconds: options.seconds });

    this.#bucket = share < threads ? (this.#bucket ?? new TokenBucket(share * options.seconds, now())) : undefined;
    this.#bucket?.fill(share, now());
    const affordable = Math.ceil((this.#bucket?.balance ?? Infinity) / Math.max(options.seconds, this.#taskSeconds));
    const room = request.isEnding ? 0 : window - inFlight.length;
    const batchRoom = MOST.batchesInFlight - inFlight.reduce((sum, { batches }) => sum + batches.length, 0);
    const { tasks, isExhausted } = await takeTasks(schedule, data, {
      tasks: Math.max(0, Math.min(room, affordable, MOST.tasksAtOnce)),
      batches: Math.min(batchRoom, MOST.batchesAtOnce),
      firstId: request.nextTaskId,
      firstBatchSeconds: this.#firstBatchSeconds,
    });
    for (const { expectedSeconds } of tasks) this.#bucket?.take(expectedSeconds);

    const count = inFlight.length + tasks.length;
    const isHeldBack = !isExhausted && tasks.length < room && batchRoom > 0;
    const isComplete = count === 0 && !request.isEnding && (isExhausted || !schedule.hasNext());
    const isUrgent = isComplete || share !== this.#share;
    this.#share = share;
    return {
      token: randomUUID(),
      tasks,
      options,
      progress: await this.#report(schedule, isExhausted ? Math.min(share, count) : share, isUrgent),
      secondsToDeadline: schedule.secondsLeft,
      demand: isShared && isExhausted ? count : undefined,
      waitSeconds: isHeldBack ? this.#waitSeconds(share) : undefined,
      isComplete,
    };
  }

  #waitSeconds(share: number): number {
    const balance = this.#bucket?.balance ?? Number.POSITIVE_INFINITY;
    return balance > 0 ? 0 : Math.max(SHORTEST_WAIT_SECONDS, -balance / share);
  }

  async #report(schedule: Schedule, share: number, isUrgent: boolean): Promise<Progress> {
    if (this.#progress && !isUrgent && performance.now() - this.#reportedAt < REPORT_EVERY_MS) return this.#progress;
    const { store, run } = this.dependencies.data;
    [this.#progress, this.#reportedAt] = [schedule.progress(share), performance.now()];
    await store.updateRun({ workflowId: run.workflowId }, { report: { progress: this.#progress, share } });
    return this.#progress;
  }
}
