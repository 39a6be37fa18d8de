import { createRequire } from "node:module";
import { Piscina } from "piscina";
import type { Batch, BatchResult } from "../problem/batch.js";

/** What a solver thread receives. The pool sets `stop[0]` to 1 to cut the batch short. */
export interface ThreadTask {
  readonly batch: Batch;
  readonly stop: Int32Array;
}

/** Threads that run batches. One that dies is replaced, and only its own batch is rejected. */
export class SolverPool {
  readonly #threads: Piscina<ThreadTask, BatchResult>;

  constructor(readonly size: number) {
    const filename = createRequire(import.meta.url).resolve("#solver-thread");
    // A thread would otherwise reserve 512 MiB for compiled code, which counts against `ulimit -v`.
    const resourceLimits = { codeRangeSizeMb: 16 };
    this.#threads = new Piscina({ filename, minThreads: size, maxThreads: size, execArgv: [], resourceLimits });
    // A thread that dies while idle has no batch to reject.
    this.#threads.on("error", () => {});
  }

  /** Runs a batch when a thread is free. On `signal` it resolves within moments, with what it has finished. */
  async solve(batch: Batch, signal?: AbortSignal): Promise<BatchResult> {
    const stop = new Int32Array(new SharedArrayBuffer(4));
    const raise = (): void => void Atomics.store(stop, 0, 1);
    if (signal?.aborted) raise();
    signal?.addEventListener("abort", raise);
    try {
      return await this.#threads.run({ batch, stop });
    } finally {
      signal?.removeEventListener("abort", raise);
    }
  }

  close(): Promise<void> {
    return this.#threads.destroy();
  }
}
