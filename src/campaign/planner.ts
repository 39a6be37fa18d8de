import { LIMITS } from "../input/limits.js";
import { type Case, CaseMap, caseKey, type Prerequisite } from "../problem/case.js";
import { CasePlan, type StoredCase } from "./case-plan.js";
import { CaseQueue } from "./case-queue.js";
import { type Ranges, sizeOf, without } from "./ranges.js";
import type { BestSoFar, WarmStarts } from "./warm-starts.js";

/** How often a batch is tried before it is given up, and how many are given up before their case is. */
export const ATTEMPTS = 3;
/** A batch has at most this many times the restarts that its cost was measured on. */
const GROWTH = 32;
/** Without a count, a batch takes at most this share of its case's time so far, so that a new best is soon a parent. */
const FRESH_SHARE = 1 / 5;
/** As the time runs out, batches shrink down to this part of their usual length. */
const SMALLEST_BATCH = 1 / 50;
/** The cases that have no packing yet may still be started this long past the deadline, if they are few enough to all get one. */
const OVERTIME_SECONDS = 1;
const MOST_OVERTIME_CASES_PER_SLOT = 100;
/** A restart that is cut sooner than this gives a useless packing. It is better to finish fewer cases. */
const SHORTEST_SLICE_SECONDS = 0.02;
/** In an open-ended run, a settled case gets this share of the time that it would get otherwise. */
const SETTLED_WEIGHT = 1 / 32;
/** A few balls have few ways to pack, and their restarts are quick. This many have half the weight of very many. */
const HALF_WEIGHT_BALLS = 100;

/** An open-ended run shares its time among the cases in proportion to this. */
export function weightOf(n: number, isSettled: boolean): number {
  return (n / (n + HALF_WEIGHT_BALLS)) * (isSettled ? SETTLED_WEIGHT : 1);
}

export interface PlannerOptions {
  /** Restarts per case. Without it, the planner never runs out. */
  readonly restarts?: number;
  /** How many batches run at once. */
  readonly slots: number;
  /** How long a batch should take. It changes how the work is divided, never the results. */
  readonly batchSeconds: number;
}

/** A batch without its problem, settings and warm start, which an engine adds. */
export interface PlannedBatch extends Case {
  readonly first: number;
  readonly count: number;
  readonly timeLimitMs?: number;
  readonly expectedSeconds: number;
  /** Its result may be stored only after these restarts. */
  readonly after?: readonly Prerequisite[];
}

/** What is left of a run's limits on time. */
export interface TimeLeft {
  /** Until the deadline, at which restarts are cut short. */
  readonly seconds?: number;
  /** Of the budget, which cuts no restart. */
  readonly cpuSeconds?: number;
}

/**
 * Gives the plan minus what is stored or in flight, a batch at a time, in O(log cases). It has no clock and does no
 * I/O. An engine answers each batch with `release`, `fail`, or `finish` and, once the store has seen it, `confirm`.
 */
export class Planner {
  readonly #plans: readonly CasePlan[];
  readonly #byCase = new CaseMap<CasePlan>();
  readonly #attempts = new Map<string, number>();
  readonly #queue: CaseQueue;
  #secondsInFlight = 0;

  constructor(
    cases: readonly StoredCase[],
    public options: PlannerOptions,
    private readonly warmStarts: WarmStarts,
  ) {
    this.#plans = cases.map((stored) => new CasePlan(stored, options.restarts ?? LIMITS.restarts));
    for (const plan of this.#plans) this.#byCase.set(plan.start, plan);
    this.#queue = new CaseQueue(this.#plans, (plan) => this.#weightOf(plan));
  }

  has(which: Case): boolean {
    return this.#byCase.get(which) !== undefined;
  }

  /** The batch to run next, if there is one now. */
  next({ seconds, cpuSeconds = Number.POSITIVE_INFINITY }: TimeLeft = {}): PlannedBatch | undefined {
    const budget = cpuSeconds - this.#secondsInFlight;
    const { unstarted } = this.#queue;
    const mayOverrun = unstarted <= MOST_OVERTIME_CASES_PER_SLOT * this.options.slots;
    const end = unstarted > 0 && mayOverrun ? -OVERTIME_SECONDS : 0;
    if (budget <= 0 || (seconds !== undefined && seconds <= end)) return undefined;
    for (let plan = this.#queue.pop(); plan; plan = this.#queue.pop()) {
      if (plan.failures >= ATTEMPTS) continue;
      // With no more time than last time, the same restart would be cut again and add nothing.
      if (seconds !== undefined && seconds <= plan.cutSeconds && !plan.isUnstarted) continue;
      const { gaps } = plan;
      if (gaps.length === 0) continue;
      // A case that must wait for an earlier round is queued again when that round is complete.
      const limit = this.warmStarts.batchLimit(plan.start, gaps[0][0]);
      if (limit <= gaps[0][0]) continue;
      const batch = this.#batchOf(plan, without(gaps, [limit, LIMITS.restarts]), seconds, budget);
      this.hold(batch);
      return batch;
    }
    return undefined;
  }

  /** A batch is in flight. `next` calls this itself; a new planner must be told of the batches of an earlier one. */
  hold(batch: PlannedBatch): void {
    const plan = this.#byCase.require(batch);
    this.#charge(plan, batch.expectedSeconds);
    plan.hold([batch.first, batch.first + batch.count]);
    this.#queue.add(plan);
  }

  /** A batch came back without having begun, and is planned again. */
  release(batch: PlannedBatch): void {
    const plan = this.#byCase.require(batch);
    this.#charge(plan, -batch.expectedSeconds);
    plan.release([batch.first, batch.first + batch.count]);
    this.#queue.add(plan);
  }

  /** A batch came back after so many seconds of wall time. What it did not finish is planned again. */
  finish(batch: PlannedBatch, finished: number, seconds: number): void {
    const plan = this.#byCase.require(batch);
    this.#charge(plan, -batch.expectedSeconds);
    plan.seconds += seconds;
    plan.addResult(finished, finished > 0 ? seconds : Math.max(seconds, (batch.timeLimitMs ?? 0) / 1000));
    plan.release([batch.first + finished, batch.first + batch.count]);
    this.#queue.add(plan);
  }

  /** The store has seen a batch's `finished` restarts, and now holds `stored`. What it refused is planned again. */
  confirm(batch: PlannedBatch, finished: number, stored: Ranges): void {
    const plan = this.#byCase.require(batch);
    plan.addStored(stored);
    this.warmStarts.noteStored(batch, plan.stored);
    plan.release([batch.first, batch.first + finished]);
    this.#queue.add(plan);
  }

  /** Takes the store's answers to the requests for warm starts. */
  update(bests: readonly BestSoFar[]): void {
    this.#requeue(bests.flatMap((best) => this.warmStarts.update(best)));
  }

  /** A batch gave no usable result in so many attempts. It is planned again, unless it has had all its attempts. */
  fail(batch: PlannedBatch, attempts = 1): "retry" | "give up" {
    const key = `${caseKey(batch)}/${batch.first}`;
    const total = (this.#attempts.get(key) ?? 0) + attempts;
    this.#attempts.set(key, total);
    this.release(batch);
    if (total < ATTEMPTS) return "retry";
    this.giveUp(batch);
    return "give up";
  }

  /** These restarts are not planned again in this run. */
  giveUp(batch: Pick<PlannedBatch, keyof Case | "first" | "count">): void {
    const plan = this.#byCase.require(batch);
    plan.hold([batch.first, batch.first + batch.count]);
    plan.failures++;
    this.#requeue(this.warmStarts.noteFailed(batch));
  }

  /** Counts the restarts that are stored and still to run, and the stopped cases, and times the rest. O(cases). */
  estimate(): { done: number; missing: number; stopped: number; threadSecondsLeft: number | undefined } {
    let [done, missing, stopped, seconds] = [0, 0, 0, 0];
    let cost: number | undefined;
    for (const plan of this.#plans) {
      // A case that has not been timed yet is taken to cost as much as the one before it.
      cost = plan.secondsPerRestart ?? cost;
      done += sizeOf(plan.stored);
      if (this.warmStarts.isStopped(plan.start)) stopped++;
      else [missing, seconds] = [missing + plan.missing, seconds + plan.missing * (cost ?? 0)];
    }
    return { done, missing, stopped, threadSecondsLeft: cost === undefined ? undefined : seconds };
  }

  #batchOf(plan: CasePlan, gaps: Ranges, secondsLeft: number | undefined, budget: number): PlannedBatch {
    const [first, end] = gaps[0];
    const horizon = Math.min(secondsLeft ?? Number.POSITIVE_INFINITY, budget / this.options.slots);
    const count = Math.min(end - first, this.#batchSize(plan, sizeOf(gaps), horizon));
    return {
      problemId: plan.start.problemId,
      n: plan.start.n,
      first,
      count,
      timeLimitMs: secondsLeft === undefined ? undefined : 1000 * this.#timeLimit(plan, secondsLeft),
      expectedSeconds: count * (plan.secondsPerRestart ?? this.options.batchSeconds),
      after: this.warmStarts.prerequisitesOf(plan.start, first),
    };
  }

  #batchSize(plan: CasePlan, missing: number, secondsLeft: number): number {
    const cost = plan.secondsPerRestart;
    if (cost === undefined) return 1;
    const { slots, batchSeconds } = this.options;
    const slotsPerCase = slots / this.#plans.length;
    // A batch takes half of the case's remaining time at most. The other half corrects for a wrong estimate.
    const share = (secondsLeft * slotsPerCase * this.#settledWeightOf(plan)) / 2;
    const fresh = this.options.restarts === undefined ? FRESH_SHARE * cost * plan.timedRestarts : batchSeconds;
    const seconds = Math.min(batchSeconds, Math.max(Math.min(share, fresh), batchSeconds * SMALLEST_BATCH));
    const perSlot = Math.ceil(missing / slotsPerCase);
    return Math.max(1, Math.min(Math.floor(seconds / cost), GROWTH * plan.timedRestarts, perSlot));
  }

  /** A first batch leaves time for every other case that has no packing, if that is enough time to be of use. */
  #timeLimit(plan: CasePlan, secondsLeft: number): number {
    if (!plan.isUnstarted) return secondsLeft;
    const slice = secondsLeft / Math.ceil(this.#queue.unstarted / this.options.slots);
    return slice >= SHORTEST_SLICE_SECONDS ? slice : Math.max(0, secondsLeft);
  }

  /** A run with a count gives every case its restarts, so weights apply only without one. */
  #weightOf(plan: CasePlan): number {
    return this.options.restarts === undefined ? weightOf(plan.start.n, this.warmStarts.isSettled(plan.start)) : 1;
  }

  #settledWeightOf(plan: CasePlan): number {
    return this.options.restarts === undefined && this.warmStarts.isSettled(plan.start) ? SETTLED_WEIGHT : 1;
  }

  #charge(plan: CasePlan, expectedSeconds: number): void {
    plan.seconds += expectedSeconds;
    this.#secondsInFlight += expectedSeconds;
  }

  #requeue(cases: readonly Case[]): void {
    // A neighbor may be outside the run's selection.
    for (const plan of cases.map((which) => this.#byCase.get(which))) if (plan) this.#queue.add(plan);
  }
}
