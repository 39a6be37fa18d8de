import { availableParallelism } from "node:os";
import { ENOUGH, type Progress, type Watch } from "../engine/progress.js";
import type { Settings } from "../problem/batch.js";
import type { Problem } from "../problem/problem.js";
import type { TableRow } from "../problem/results.js";
import { withStore } from "../store/open.js";
import type { VerifiedPacking } from "../verify/verified-packing.js";
import { Clock } from "./clock.js";
import { adoptFromOtherScales } from "./other-scales.js";

/** Starting a run and storing its result take about this long for each ball, on top of its time limit. */
const SECONDS_PER_BALL = 1e-4;

/** A run shorter than this would be spent on starting its threads. */
export const SHORTEST_RUN_SECONDS = 0.5;

/** One run of a fit's campaign. It starts from the best packings in the database. */
export interface Run extends Watch {
  readonly n: number;
  readonly restarts?: number;
  /** In seconds. */
  readonly time: number;
}

export interface RunOutcome {
  readonly rows: readonly TableRow[];
  readonly failures: readonly { readonly message: string }[];
}

/** Where and for how long a fit searches. */
export interface SearchOptions extends Watch {
  readonly db?: string;
  /** In seconds. */
  readonly time?: number;
  readonly settings: Settings;
  readonly threads?: number;
  readonly isOnCluster: boolean;
  runCampaign(run: Run): Promise<RunOutcome>;
}

/** The database and the solver runs of one fit. The runs are all one ordinary campaign. */
export class Search {
  readonly clock: Clock;

  constructor(
    readonly problem: Problem,
    readonly options: SearchOptions,
  ) {
    this.clock = new Clock(options.time, options.signal);
  }

  get threads(): number {
    return this.options.threads ?? availableParallelism();
  }

  /** The time that is left for solving n balls. */
  secondsFor(n: number): number {
    return this.clock.secondsLeft - SECONDS_PER_BALL * n;
  }

  notify(notice: string): void {
    this.options.onNotice?.(notice);
  }

  /** Stores a packing, if it is the best of its case. */
  async record(packing: VerifiedPacking): Promise<void> {
    await withStore(this.options.db, "create", (store) => store.recordPackings([packing]));
  }

  async centersOf(n: number): Promise<Float64Array | undefined> {
    return (await withStore(this.options.db, "create", (store) => store.readBestPacking(this.problem.key, n)))?.centers;
  }

  /** The problem's table, after taking the rows that `choose` picks from the same shape at other sizes. */
  rows(choose?: (rows: TableRow[]) => TableRow[]): Promise<TableRow[]> {
    return withStore(this.options.db, "create", async (store) => {
      if (choose) await adoptFromOtherScales(store, this.problem, choose);
      return store.readTable({ problemKeys: [this.problem.key] });
    });
  }

  /** Runs one n for a fraction of the remaining time, or until it has `restarts` or a radius that `isEnough`. */
  async run(n: number, share: number, restarts?: number, isEnough?: (radius: number) => boolean): Promise<RunOutcome> {
    const { options } = this;
    const stopper = new AbortController();
    const stop = (): void => stopper.abort(options.signal?.reason);
    const onProgress = (progress: Progress): void => {
      options.onProgress?.(progress);
      // A signal does not stop a run on a cluster, so there it finishes all its restarts.
      if (!options.isOnCluster && progress.latest && isEnough?.(progress.latest.radius)) stopper.abort(ENOUGH);
    };
    const time = Math.max(SHORTEST_RUN_SECONDS, share * this.secondsFor(n));
    options.signal?.addEventListener("abort", stop);
    const result = await options
      .runCampaign({ n, restarts, time, onProgress, signal: stopper.signal })
      .finally(() => options.signal?.removeEventListener("abort", stop));
    if (result.failures.length > 0) throw new Error(`The search for n = ${n} failed: ${result.failures[0].message}`);
    return result;
  }
}
