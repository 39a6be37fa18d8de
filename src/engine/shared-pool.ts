import { fairShare } from "../campaign/fair-share.js";
import type { Batch, BatchResult } from "../problem/batch.js";
import type { SolverPool } from "../solver/pool.js";

const LONGEST_TIMER_MS = 2 ** 31;

/** One run's use of a pool of threads. */
export interface Seat {
  /** The pool's threads. */
  readonly size: number;
  /** Whether other runs may use them too. */
  readonly isShared: boolean;
  /** The threads that are this run's share. */
  readonly share: number;
  /** Gives no result if the signal or the batch's time limit came while it waited for a thread. */
  solve(batch: Batch, signal?: AbortSignal): Promise<BatchResult | undefined>;
  leave(): Promise<void>;
}

interface Member {
  readonly weight: number;
  /** Each of these starts a batch. */
  readonly waiting: Set<() => void>;
  running: number;
  /** The thread time that it has had, over its weight. */
  served: number;
}

/** Gives each free thread to the run that has had the least time for its weight. A batch is never interrupted. */
export class SharedPool {
  readonly #members = new Set<Member>();
  #running = 0;
  #countedAt = performance.now();
  /** What the run had been served that last got a thread. */
  #level = 0;

  constructor(private readonly threads: Pick<SolverPool, "size" | "solve">) {}

  join(weight: number): Seat {
    const member: Member = { weight, waiting: new Set(), running: 0, served: this.#level };
    const members = this.#members.add(member);
    const { size } = this.threads;
    return {
      size,
      isShared: true,
      get share() {
        const others = [...members].filter((other) => other !== member);
        const claims = others.map(({ weight, waiting, running }) => ({
          weight,
          demand: waiting.size ? size : running,
        }));
        return fairShare(size, weight, claims);
      },
      solve: (batch, signal) => this.#solve(member, batch, signal),
      leave: async () => void members.delete(member),
    };
  }

  async #solve(member: Member, batch: Batch, signal?: AbortSignal): Promise<BatchResult | undefined> {
    const askedAt = performance.now();
    if (!(await this.#turnOf(member, batch.timeLimitMs, signal))) return undefined;
    const timeLimitMs = batch.timeLimitMs && Math.max(1, batch.timeLimitMs - (performance.now() - askedAt));
    try {
      return await this.threads.solve({ ...batch, timeLimitMs }, signal);
    } finally {
      this.#change(member, -1);
      this.#dispatch();
    }
  }

  /** Gives true once the member has a thread, or false if it has stopped waiting. */
  #turnOf(member: Member, limitMs = Infinity, signal?: AbortSignal): Promise<boolean> {
    if (signal?.aborted) return Promise.resolve(false);
    // A run that had no work has not saved up its share of that time.
    if (member.running + member.waiting.size === 0) member.served = Math.max(member.served, this.#level);
    return new Promise((resolve) => {
      const end = (hasThread: boolean): void => {
        clearTimeout(timer);
        signal?.removeEventListener("abort", giveUp);
        member.waiting.delete(start);
        resolve(hasThread);
      };
      const [start, giveUp] = [() => end(true), () => end(false)];
      const timer = limitMs < LONGEST_TIMER_MS ? setTimeout(giveUp, limitMs) : undefined;
      signal?.addEventListener("abort", giveUp);
      member.waiting.add(start);
      this.#dispatch();
    });
  }

  #dispatch(): void {
    while (this.#running < this.threads.size) {
      const [next] = [...this.#members].filter(({ waiting }) => waiting.size > 0).sort((a, b) => a.served - b.served);
      if (!next) return;
      this.#level = Math.max(this.#level, next.served);
      this.#change(next, 1);
      const [start] = next.waiting;
      start();
    }
  }

  #change(member: Member, batches: number): void {
    const now = performance.now();
    for (const each of this.#members) each.served += (each.running * (now - this.#countedAt)) / each.weight;
    this.#countedAt = now;
    member.running += batches;
    this.#running += batches;
  }
}
