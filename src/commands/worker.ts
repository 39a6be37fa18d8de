import { logTo, NO_LOG } from "../cluster/log.js";
import { WORKER } from "../options/commands/services.js";
import type { DatabaseOptions } from "../options/options.js";
import { parseOptions } from "../options/schema.js";
import { defaultThreads } from "./run-request.js";
import { addressOf, type TemporalOptions } from "./temporal.js";

/** The options of `worker`. */
export interface WorkerOptions extends DatabaseOptions, TemporalOptions {
  /** By default, one for each core. A coordinator may have 0. */
  readonly threads?: number | string;
  /** Also coordinates the database's campaigns. Only a coordinator opens the database. */
  readonly coordinator?: boolean;
  /** Drains the worker: it takes no new batch, reports the finished restarts, and returns. */
  readonly signal?: AbortSignal;
  /** The worker ends after this long without a task: seconds, or text such as `10m`. A coordinator does not take it. */
  readonly idleExit?: number | string;
  /** The form of the lines that `onNotice` gets. By default, "text". */
  readonly logFormat?: "text" | "json";
  /** Serves Prometheus metrics at this HOST:PORT. Only the first worker of a process can. */
  readonly metrics?: string;
  /** Called with each line of the log. */
  readonly onNotice?: (message: string) => void;
}

/**
 * Solves batches for any campaign on the cluster, until the signal is aborted.
 *
 * @param options - The Temporal server, the number of threads, and the signal that ends the worker.
 * @returns A promise that resolves when the worker has drained.
 * @throws `InputError` if an option is invalid, and `Error` if the server cannot be reached or the solver is broken.
 * @example
 * ```ts
 * await worker({ temporal: "node1:7233", threads: 8, signal: AbortSignal.timeout(3_600_000) });
 * ```
 */
export async function worker(options: WorkerOptions = {}): Promise<void> {
  const { coordinator = false, threads = defaultThreads(), ...values } = parseOptions(WORKER, options);
  const { runNode } = await import("../cluster/node.js");
  const log = values.onNotice ? logTo(values.onNotice, values.logFormat ?? "text") : NO_LOG;
  await runNode({ ...values, address: addressOf(values), threads, coordinator, idleSeconds: values.idleExit, log });
}
