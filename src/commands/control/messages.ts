// What the server and its task processes say to each other. A process carries out one task at a time.

import type { Fit } from "../../fit/answer.js";
import type { Batch, BatchResult } from "../../problem/batch.js";
import type { Drawing, Order, RefusalStatus } from "../../server/control/control.js";
import type { FitJob } from "../../server/forms.js";

/** The server's own options, which no request can change. */
export interface Place {
  readonly db?: string;
  readonly temporal?: string;
  /** The size of the pool for local runs. */
  readonly threads: number;
  /** The threads with which the server joins a cluster's fleet. */
  readonly workerThreads: number;
}

export type Task =
  | (Order & {
      /** The campaigns that the server's jobs are running. */
      readonly held: readonly string[];
    })
  | { readonly action: "draw"; readonly balls: Uint8Array; readonly drawing: Drawing }
  | { readonly action: "coordinate" };

export type ToProcess =
  | { readonly type: "task"; readonly task: Task; readonly place: Place }
  | { readonly type: "abort"; readonly user?: string }
  | {
      readonly type: "solved";
      readonly id: number;
      readonly share: number;
      readonly result?: BatchResult;
      readonly error?: string;
    };

/** What a task tells before its end. */
export type TaskEvent =
  | { readonly type: "run"; readonly campaign: string; readonly user: string; readonly status: string }
  | ({ readonly type: "fit" } & Pick<FitJob, "options" | "seconds">)
  | { readonly type: "progress"; readonly latest: FitJob["latest"] }
  | { readonly type: "notice"; readonly text: string };

export interface TaskResult {
  /** The answer to the request. */
  readonly text: string;
  /** A fit's answer, and its balls in a form that only a task process reads. */
  readonly fit?: Fit;
  readonly balls?: Uint8Array;
}

export type FromProcess =
  | TaskEvent
  | { readonly type: "done"; readonly result: TaskResult }
  | { readonly type: "refused"; readonly status: RefusalStatus; readonly text: string; readonly details: object }
  | { readonly type: "join"; readonly weight: number }
  | { readonly type: "solve"; readonly id: number; readonly batch: Batch }
  | { readonly type: "cut"; readonly id: number }
  | { readonly type: "leave" };
