import { setMaxListeners } from "node:events";
import type { PlannedBatch } from "../campaign/planner.js";
import type { Watch } from "./progress.js";
import type { LocalRun } from "./run.js";
import type { Seat } from "./shared-pool.js";
import type { LocalBatch, LocalResult } from "./solver-thread.js";

/** Long enough that sending a batch to a thread costs little, and short enough that a kill loses little. */
export const LOCAL_BATCH_SECONDS = 0.5;
/** Results are gathered for this long and stored in one transaction. */
const SAVE_EVERY_MS = 500;

/** Runs batches in a pool until the plan or the time is used up, or the signal ends it. */
export async function runLocally(run: LocalRun, seat: Seat, { signal, onProgress }: Watch): Promise<void> {
  const threads = new Threads(run, seat);
  const stop = (): void => threads.stop();
  const report = (): void => onProgress?.(run.schedule.progress(seat.share));
  if (signal?.aborted) stop();
  signal?.addEventListener("abort", stop);
  try {
    report();
    for (threads.feed(); threads.busy || run.unsaved > 0; threads.feed()) {
      await threads.idleOrAfter(SAVE_EVERY_MS);
      await run.save();
      report();
    }
  } finally {
    stop();
    signal?.removeEventListener("abort", stop);
  }
}

/** Gives each thread its next batch the moment that it is free, so that none waits for a result to be stored. */
class Threads {
  readonly #stopper = new AbortController();
  /** In a shared pool one more batch waits, or else the run would miss each turn that comes as a batch ends. */
  readonly #window: number;
  #running = 0;
  #onIdle = (): void => {};

  constructor(
    private readonly run: LocalRun,
    private readonly seat: Seat,
  ) {
    this.#window = seat.size + (seat.isShared ? 1 : 0);
    setMaxListeners(this.#window, this.#stopper.signal);
  }

  get busy(): boolean {
    return this.#running > 0;
  }

  feed(): void {
    while (this.#running < this.#window && !this.#stopper.signal.aborted) {
      const planned = this.run.schedule.next();
      if (!planned) break;
      void this.#solve(planned);
    }
  }

  stop(): void {
    this.#stopper.abort();
  }

  async idleOrAfter(milliseconds: number): Promise<void> {
    if (!this.busy) return;
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      this.#onIdle = resolve;
      timer = setTimeout(resolve, milliseconds);
    });
    clearTimeout(timer);
  }

  async #solve(planned: PlannedBatch): Promise<void> {
    this.#running++;
    try {
      const batch: LocalBatch = { ...this.run.batchOf(planned), isLocal: true };
      const answer: LocalResult | undefined = await this.seat.solve(batch, this.#stopper.signal);
      if (answer) {
        const { verifierResults, ...result } = answer;
        this.run.finish(planned, result, verifierResults);
      } else this.run.schedule.planner.release(planned);
    } catch (error) {
      this.run.fail(planned, error);
    }
    this.#running--;
    this.feed();
    if (!this.busy) this.#onIdle();
  }
}
