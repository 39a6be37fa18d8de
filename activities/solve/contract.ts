// What a solve activity takes and gives. It is JSON, with centers as the base64 of little-endian float64.

import type { Batch, BatchResult, Packing, Settings } from "../../src/problem/batch.js";
import type { Problem } from "../../src/problem/problem.js";

/** A large problem or packing. Temporal has it once, under its hash, and a worker fetches it from there. */
export interface BlobRef {
  readonly hash: string;
  readonly chunks: number;
}

export interface SolveBatch extends Pick<Batch, "n" | "first" | "count" | "timeLimitMs"> {
  readonly problemId: number;
  /** A packing below this radius cannot change the campaign's table, and its centers are not sent back. */
  readonly floor?: number;
  /** Its parents are ids in the task's `packings`. */
  readonly warmStart?: { readonly incumbentRadius?: number; readonly parents: readonly number[] };
}

export interface SolveTask {
  readonly campaign: string;
  readonly summary: string;
  readonly settings: Settings;
  readonly batches: readonly SolveBatch[];
  /** These two are by id. */
  readonly problems: Readonly<Record<number, Problem | BlobRef>>;
  readonly packings: Readonly<Record<number, string | BlobRef>>;
  /** No further batch is begun after this long. */
  readonly seconds: number;
  readonly heartbeatMs: number;
}

type Encoded<P extends Packing | undefined> = Omit<NonNullable<P>, "centers"> & { readonly centers: string };

export interface EncodedResult extends Omit<BatchResult, "best" | "cut"> {
  readonly best?: Encoded<BatchResult["best"]>;
  readonly cut?: Encoded<BatchResult["cut"]>;
}

export interface SolveResult {
  readonly host: string;
  /** One for each batch, in order. Those that were not begun are left out. */
  readonly batches: readonly EncodedResult[];
  /** Whether a cancellation or the worker's shutdown ended the last batch. */
  readonly wasInterrupted: boolean;
  /** No batch was begun, because Temporal has lost a blob of the task or has deleted it for its age. */
  readonly lacksBlob?: boolean;
}

export interface SolveActivities {
  solve(task: SolveTask): Promise<SolveResult>;
}
