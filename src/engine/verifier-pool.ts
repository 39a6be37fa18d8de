import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import pLimit from "p-limit";
import { Piscina } from "piscina";
import type { Verifier } from "../verify/verified-packing.js";
import type { VerifierTask } from "./verifier-thread.js";

/** One run verifies in this many threads at most, since each may hold a large problem. */
const THREADS_PER_RUN = 4;
/** The pool has room for every run, so that a slow packing of one run delays no other. */
const MOST_THREADS = 1024;
const IDLE_MS = 60_000;

/** Threads in which a coordinator verifies packings. It keeps one, and starts more while all are busy. */
export class VerifierPool {
  readonly #threads = new Piscina<VerifierTask, Awaited<ReturnType<Verifier>> | undefined>({
    filename: createRequire(import.meta.url).resolve("#verifier-thread"),
    minThreads: 1,
    maxThreads: MOST_THREADS,
    idleTimeout: IDLE_MS,
    execArgv: [],
  })
    // A thread that dies while idle has no task to reject.
    .on("error", () => {});

  /** A verifier for one run. The signal ends its work at once. */
  verifierUntil(signal: AbortSignal): Verifier {
    const limit = pLimit(Math.max(1, Math.min(THREADS_PER_RUN, availableParallelism() - 1)));
    return (problem, centers) =>
      limit(async () => {
        for (let given: VerifierTask["problem"]; ; given = problem) {
          const result = await this.#threads.run({ key: problem.key, problem: given, centers }, { signal });
          if (result) return result;
        }
      });
  }

  close(): Promise<void> {
    return this.#threads.destroy();
  }
}
