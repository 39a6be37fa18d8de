import { availableParallelism } from "node:os";
import type { Campaign } from "../campaign/campaign.js";
import type { Effort } from "../campaign/effort.js";
import { LOCAL_BATCH_SECONDS, runLocally, type Watch } from "../engine/local.js";
import { Run } from "../engine/run.js";
import { SolverPool } from "../solver/pool.js";
import { type FailedBatch, readFailures } from "../store/failures.js";
import type { Store } from "../store/store.js";
import { readTable, type TableRow } from "../store/table.js";
import { type DatabaseOptions, type EffortOptions, effortOf, wholeNumber } from "./options.js";

const MOST_THREADS = 1024;

export interface RunOptions extends DatabaseOptions, EffortOptions, Watch {
  /** By default, one for each core. */
  readonly threads?: number | string;
}

export interface RunResult {
  /** The campaign's name, which `resume` takes. */
  readonly campaign: string;
  /** The campaign's own best for each of its cases that has a packing. */
  readonly rows: TableRow[];
  /** How many cases it has. */
  readonly cases: number;
  /** Batches that failed at every attempt. Resuming tries them again. */
  readonly failures: FailedBatch[];
  /** What `resume` needs to finish this run, if the signal ended it early. */
  readonly interrupted?: Effort;
}

export interface RunRequest extends Watch {
  readonly effort: Effort;
  readonly threads: number;
}

/** Checks the options that every run has, before anything is opened or changed. */
export function runRequestOf(options: RunOptions): RunRequest {
  const { threads = availableParallelism(), signal, onProgress } = options;
  return { effort: effortOf(options), threads: wholeNumber("--threads", threads, MOST_THREADS), signal, onProgress };
}

/** Runs what the campaign lacks, and reads its table. */
export async function runCampaign(store: Store, campaign: Campaign, request: RunRequest): Promise<RunResult> {
  const { effort, threads, signal } = request;
  const run = await Run.start(store, campaign, { ...effort, slots: threads, batchSeconds: LOCAL_BATCH_SECONDS });
  const pool = new SolverPool(threads);
  await runLocally(run, pool, request).finally(() => pool.close());

  const seconds = run.secondsLeft === undefined ? undefined : Math.max(run.secondsLeft, 1);
  return {
    campaign: campaign.name,
    rows: await readTable(store, { campaignId: campaign.id, counts: campaign.counts }),
    cases: campaign.problems.length * campaign.counts.length,
    failures: await readFailures(store, campaign.id),
    interrupted: signal?.aborted ? { restarts: run.effort.restarts, seconds } : undefined,
  };
}
