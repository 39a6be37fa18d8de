import FlatQueue from "flatqueue";
import type { CasePlan } from "./case-plan.js";

/**
 * Which case is next. Cases without a packing go first; then the least run time for its weight; then the least time
 * before this run.
 */
export class CaseQueue {
  /** In the order that decides between cases that have had no time in this run. */
  readonly #plans: readonly CasePlan[];
  /** By rank, the priority of a case's one valid entry in the heap, or NaN if it has none. */
  readonly #priorities: Float64Array;
  readonly #isUnstarted: Uint8Array;
  readonly #heap = new FlatQueue<number>();
  /** A batch changes its case three times, so the heap is brought up to date only when a case is wanted. */
  #changed: CasePlan[] = [];
  #unstarted = 0;

  constructor(
    plans: readonly CasePlan[],
    private readonly weightOf: (plan: CasePlan) => number,
  ) {
    this.#plans = plans.toSorted(
      ({ start: a }, { start: b }) => a.cpuSeconds - b.cpuSeconds || a.n - b.n || a.problemId - b.problemId,
    );
    this.#priorities = new Float64Array(plans.length).fill(Number.NaN);
    this.#isUnstarted = new Uint8Array(plans.length);
    for (const [rank, plan] of this.#plans.entries()) {
      plan.rank = rank;
      this.add(plan);
    }
  }

  /** How many cases have no packing, and no batch in flight that will give them one. */
  get unstarted(): number {
    return this.#unstarted;
  }

  /** Queues a case, or gives it its new place after a change. */
  add(plan: CasePlan): void {
    const isUnstarted = Number(plan.isUnstarted);
    this.#unstarted += isUnstarted - this.#isUnstarted[plan.rank];
    this.#isUnstarted[plan.rank] = isUnstarted;
    this.#changed.push(plan);
  }

  pop(): CasePlan | undefined {
    for (const plan of this.#changed) this.#place(plan);
    this.#changed = [];
    // Outdated entries would otherwise stay until they reach the front, which in a long run may be never.
    if (this.#heap.length > 2 * this.#plans.length + 16) this.#dropOutdated();
    while (this.#heap.length > 0) {
      const priority = this.#heap.peekValue();
      const rank = this.#heap.pop() as number;
      if (priority !== this.#priorities[rank]) continue;
      this.#priorities[rank] = Number.NaN;
      return this.#plans[rank];
    }
    return undefined;
  }

  #place(plan: CasePlan): void {
    const priority = plan.missing === 0 ? Number.NaN : this.#priorityOf(plan);
    if (!Number.isNaN(priority) && priority !== this.#priorities[plan.rank]) this.#heap.push(plan.rank, priority);
    this.#priorities[plan.rank] = priority;
  }

  /** Negative numbers keep the cases that have had no time in the order of their ranks. */
  #priorityOf(plan: CasePlan): number {
    if (plan.isUnstarted) return plan.rank - 2 * this.#plans.length;
    return plan.seconds > 0 ? plan.seconds / this.weightOf(plan) : plan.rank - this.#plans.length;
  }

  #dropOutdated(): void {
    this.#heap.clear();
    for (const [rank, priority] of this.#priorities.entries()) {
      if (!Number.isNaN(priority)) this.#heap.push(rank, priority);
    }
  }
}
