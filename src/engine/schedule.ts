import type { Campaign } from "../campaign/campaign.js";
import type { StoredCase } from "../campaign/case-plan.js";
import { type Effort, effortTowards, usesRounds } from "../campaign/effort.js";
import type { ProblemPair } from "../campaign/neighbors.js";
import { type PlannedBatch, Planner, type PlannerOptions } from "../campaign/planner.js";
import { roundStart } from "../campaign/rounds.js";
import type { Selection } from "../campaign/selection.js";
import { type ReferenceEvent, Standings } from "../campaign/standings.js";
import { type WarmStartChoice, WarmStarts } from "../campaign/warm-starts.js";
import { LIMITS } from "../input/limits.js";
import { adjacentProblems } from "../parameters/adjacent.js";
import type { BatchResult } from "../problem/batch.js";
import { type Case, CaseMap } from "../problem/case.js";
import type { RecordedBatch, Store } from "../store/store.js";
import type { Verifier } from "../verify/verified-packing.js";
import type { Progress } from "./progress.js";

export type Pace = Pick<PlannerOptions, "slots" | "batchSeconds">;
export type Usage = Pick<BatchResult, "finished" | "cpuSeconds" | "wallSeconds">;

/** Progress is a snapshot, and a reader may miss some. It repeats this many events, so that none is missed. */
const RECENT_EVENTS = 200;

export interface ScheduleOptions {
  readonly effort: Effort;
  readonly selection?: Selection;
  readonly pace: Pace;
  /** The time since the run began. */
  elapsedSeconds(): number;
  /** The CPU time that the run has used already. */
  readonly cpuSeconds: number;
  /** Whether warm starts have their centers, or only the ids of stored packings. */
  readonly withCenters: boolean;
  /** Those of an earlier schedule of the same run. */
  readonly events?: readonly ReferenceEvent[];
  /** For the packings that `fromBest` adopts. By default they are verified in this thread. */
  readonly verifier?: Verifier;
}

/** A run that ends within its first round has no warm starts, and need not read what may be 100,000 combinations. */
async function readAdjacentProblems(store: Store, campaign: Campaign, asked: Effort): Promise<ProblemPair[]> {
  const effort = effortTowards(campaign, asked);
  const lastRound = roundStart((effort.restarts ?? LIMITS.restarts) - 1, campaign.rounds);
  if (campaign.problems.length < 2 || (lastRound === 0 && usesRounds(effort, campaign.settings))) return [];
  const ids = new Map(campaign.problems.map(({ id, key }) => [key, id]));
  // A search for a maximum may have added combinations since `campaign` was read.
  const combinations = (await store.readCombinations(campaign.id)).filter(({ problem }) => ids.has(problem));
  return adjacentProblems(combinations).map(([first, second]) => [Number(ids.get(first)), Number(ids.get(second))]);
}

/**
 * What is left of one run, for both engines: the planner, with the run's clock and its reads of the store. It holds
 * nothing that cannot be loaded again from the store and the list of batches in flight.
 */
export class Schedule {
  readonly effort: Effort;
  readonly planner: Planner;
  readonly #warmStarts: WarmStarts;
  readonly #standings: Standings;
  readonly #cases: number;
  #events: readonly ReferenceEvent[];
  readonly #keys: ReadonlyMap<number, string>;
  #cpuSeconds: number;
  #latest: Progress["latest"];

  private constructor(
    private readonly store: Store,
    readonly campaign: Campaign,
    cases: readonly StoredCase[],
    adjacentProblems: readonly ProblemPair[],
    private readonly options: ScheduleOptions,
  ) {
    this.effort = effortTowards(campaign, options.effort);
    const { restarts, untilHits, until } = this.effort;
    const rounds = usesRounds(this.effort, campaign.settings) ? campaign.rounds : undefined;
    const selected = new CaseMap<true>();
    for (const which of options.selection ?? []) selected.set(which, true);
    const isSelected = options.selection && ((which: Case): boolean => selected.get(which) ?? false);
    const own = isSelected ? cases.filter(isSelected) : cases;
    this.#cases = own.length;
    this.#standings = new Standings(own);
    this.#warmStarts = new WarmStarts(cases, { rounds, untilHits, until, isSelected, adjacentProblems });
    this.planner = new Planner(own, { ...options.pace, restarts }, this.#warmStarts);
    this.#keys = new Map(campaign.problems.map(({ id, key }) => [id, key]));
    this.#cpuSeconds = options.cpuSeconds;
    this.#events = options.events ?? [];
  }

  static async load(store: Store, campaign: Campaign, options: ScheduleOptions): Promise<Schedule> {
    if (options.effort.fromBest) await store.adoptBests(campaign, options.verifier);
    const pairs = await readAdjacentProblems(store, campaign, options.effort);
    const schedule = new Schedule(store, campaign, await store.readCases(campaign), pairs, options);
    await schedule.readWarmStarts();
    return schedule;
  }

  /** The latest cases that have matched or beaten their reference, oldest first. */
  get events(): readonly ReferenceEvent[] {
    return this.#events;
  }

  /** Until the deadline, if there is one; negative past it. */
  get secondsLeft(): number | undefined {
    return this.effort.seconds === undefined ? undefined : this.effort.seconds - this.options.elapsedSeconds();
  }

  /** Of the budget, if there is one. */
  get cpuSecondsLeft(): number | undefined {
    return this.effort.cpuSeconds === undefined ? undefined : this.effort.cpuSeconds - this.#cpuSeconds;
  }

  /** A cluster's fleet grows and shrinks while it runs. */
  setPace({ slots, batchSeconds }: Pace): void {
    this.planner.options = { ...this.planner.options, slots, batchSeconds };
  }

  next(): PlannedBatch | undefined {
    return this.planner.next({ seconds: this.secondsLeft, cpuSeconds: this.cpuSecondsLeft });
  }

  hasNext(): boolean {
    const batch = this.next();
    if (batch) this.planner.release(batch);
    return batch !== undefined;
  }

  warmStartFor(batch: PlannedBatch): WarmStartChoice | undefined {
    return this.campaign.settings.method === "search" ? this.#warmStarts.warmStartFor(batch, batch.first) : undefined;
  }

  finish(batch: PlannedBatch, { finished, cpuSeconds, wallSeconds }: Usage): void {
    this.#cpuSeconds += cpuSeconds;
    this.planner.finish(batch, finished, wallSeconds);
  }

  /** Gives an event if the batch has matched or beaten a reference. Call `readWarmStarts` after the last of a series. */
  confirm(
    batch: PlannedBatch,
    finished: number,
    { ranges, raisedTo }: Pick<RecordedBatch, "ranges" | "raisedTo">,
  ): ReferenceEvent | undefined {
    this.planner.confirm(batch, finished, ranges);
    if (raisedTo === undefined) return undefined;
    this.#latest = { problem: this.keyOf(batch.problemId), n: batch.n, radius: raisedTo };
    const event = this.#standings.raise(batch, this.#latest.problem, raisedTo);
    if (event) this.#events = [...this.#events.slice(1 - RECENT_EVENTS), event];
    return event;
  }

  /** Reads the best packings of the cases that have changed. Afterwards a next round may be ready. */
  async readWarmStarts(): Promise<void> {
    const requests = this.#warmStarts.takeRequests();
    this.planner.update(await this.store.readBestSoFar(this.campaign, requests, this.options.withCenters));
  }

  keyOf(problemId: number): string {
    return String(this.#keys.get(problemId));
  }

  /** The time left is for a run that goes on with `share` threads. */
  progress(share: number): Progress {
    const { restarts, seconds, cpuSeconds } = this.effort;
    const estimate = this.planner.estimate();
    const elapsedSeconds = this.options.elapsedSeconds();
    const total = restarts === undefined ? undefined : estimate.done + estimate.missing;
    const standings = this.#standings.counts;
    const fractions = [
      total ? estimate.done / total : 0,
      seconds ? elapsedSeconds / seconds : 0,
      cpuSeconds ? this.#cpuSeconds / cpuSeconds : 0,
      this.#cases === 0 ? 1 : estimate.stopped / this.#cases,
    ];
    const threadSeconds = [this.cpuSecondsLeft, total && estimate.threadSecondsLeft].filter(
      (left) => left !== undefined,
    );
    const estimates = share > 0 ? threadSeconds.map((left) => left / share) : [];
    if (this.secondsLeft !== undefined) estimates.push(this.secondsLeft);
    return {
      campaign: this.campaign.name,
      done: estimate.done,
      total,
      fraction: Math.min(1, Math.max(...fractions)),
      elapsedSeconds,
      secondsLeft: estimates.length > 0 ? Math.max(0, Math.min(...estimates)) : undefined,
      latest: this.#latest,
      ...(standings && { standings, referenceEvents: this.#events }),
    };
  }
}
