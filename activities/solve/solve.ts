import { hostname } from "node:os";
import { ApplicationFailure, Context } from "@temporalio/activity";
import type { Batch, BatchResult } from "../../src/problem/batch.js";
import type { Problem } from "../../src/problem/problem.js";
import type { BlobRef, EncodedResult, SolveBatch, SolveResult, SolveTask } from "./contract.js";
import { bytesToCenters, decodeCenters, encodeResult } from "./encoding.js";

export interface SolveDependencies {
  /**
   * Solves off the main thread. On `signal` it resolves soon, with what it has finished. It gives undefined if this
   * worker is broken, so that the batch goes to another without counting as a failure.
   */
  solve(batch: Batch, signal: AbortSignal): Promise<BatchResult | undefined>;
  /** Gives a blob's parsed value. Throws a `MissingBlobError` if Temporal does not have it. */
  fetchBlob<T extends object>(ref: BlobRef, parse: (bytes: Buffer) => T): Promise<T>;
}

export class MissingBlobError extends Error {}

/** A task's problems and packings, by id. */
interface Inputs {
  readonly problems: ReadonlyMap<number, Problem>;
  readonly packings: ReadonlyMap<number, Float64Array>;
}

/** The solve activity. It needs no database and no file. */
export async function solveTask(task: SolveTask, dependencies: SolveDependencies): Promise<SolveResult> {
  if (!Array.isArray(task?.batches)) throw ApplicationFailure.nonRetryable("The input is not a task of packsweep.");
  const context = Context.current();
  // If this worker is lost, Temporal reports the details of its last heartbeat.
  const heartbeat = (): void => context.heartbeat(hostname());
  const timer = setInterval(heartbeat, task.heartbeatMs);
  try {
    const inputs = await Promise.race([inputsOf(task, dependencies), context.cancelled.catch(() => undefined)]);
    const batches = inputs ? await solveBatches(task, inputs, dependencies, context.cancellationSignal) : [];
    return { host: hostname(), batches, wasInterrupted: context.cancellationSignal.aborted };
  } catch (error) {
    if (error instanceof MissingBlobError)
      return { host: hostname(), batches: [], wasInterrupted: false, lacksBlob: true };
    throw ApplicationFailure.retryable(`${error instanceof Error ? error.message : error} (on ${hostname()})`);
  } finally {
    clearInterval(timer);
  }
}

async function solveBatches(
  task: SolveTask,
  inputs: Inputs,
  dependencies: SolveDependencies,
  signal: AbortSignal,
): Promise<EncodedResult[]> {
  const results: EncodedResult[] = [];
  const until = performance.now() + 1000 * task.seconds;
  for (const wanted of task.batches) {
    try {
      const result = await dependencies.solve(batchOf(wanted, task, inputs), signal);
      if (!result) break;
      results.push(encodeResult(result, wanted.floor));
    } catch (error) {
      // The finished batches are kept. This one is planned again, and fails a task in which it comes first.
      if (results.length > 0) break;
      throw error;
    }
    if (signal.aborted || performance.now() > until) break;
  }
  return results;
}

async function inputsOf(task: SolveTask, { fetchBlob }: SolveDependencies): Promise<Inputs> {
  const parse = (bytes: Buffer): Problem => JSON.parse(bytes.toString());
  const [problems, packings] = await Promise.all([
    resolved(task.problems, async (given) => ("hash" in given ? fetchBlob(given, parse) : given)),
    resolved(task.packings, async (given) =>
      typeof given === "string" ? decodeCenters(given) : fetchBlob(given, bytesToCenters),
    ),
  ]);
  return { problems, packings };
}

async function resolved<From, To>(
  byId: Record<number, From>,
  resolve: (given: From) => Promise<To>,
): Promise<Map<number, To>> {
  const entries = Object.entries(byId).map(async ([id, given]) => [Number(id), await resolve(given)] as const);
  return new Map(await Promise.all(entries));
}

function batchOf(wanted: SolveBatch, { settings }: SolveTask, { problems, packings }: Inputs): Batch {
  const { problemId, floor: _, warmStart, ...rest } = wanted;
  const parents = (warmStart?.parents ?? []).map((id) => packings.get(id) as Float64Array);
  return {
    ...rest,
    problem: problems.get(problemId) as Problem,
    settings,
    warmStart: warmStart && { ...warmStart, parents },
  };
}
