import type { ReferenceEvent, StandingCounts } from "../campaign/standings.js";
import type { RunProgress } from "../store/store.js";

/** A snapshot of a run. */
export interface Progress extends RunProgress {
  readonly campaign: string;
  /** The stored restarts of the run's cases, earlier runs included. */
  readonly done: number;
  /** Those and the restarts that are still to run. Absent if the run has no count of restarts. */
  readonly total?: number;
  /** The campaign's best radius for the case that improved last. */
  readonly latest?: { readonly problem: string; readonly n: number; readonly radius: number };
  /** The run's cases against their references. Absent if none has one. */
  readonly standings?: StandingCounts;
  /** The latest cases that matched or beat their reference in this run, oldest first. */
  readonly referenceEvents?: readonly ReferenceEvent[];
}

/** The reason of a signal that ends a run because its caller has what it needs. Such a run is not paused. */
export const ENOUGH = Symbol("enough");

/** The reason of a signal that pauses a run for somebody other than its owner. */
export class StoppedBy {
  constructor(readonly user: string) {}
}

export interface Watch {
  /** Ends the run within moments, and stores what is finished. A run on a cluster is left there. */
  readonly signal?: AbortSignal;
  /** Called at the start, about twice a second, and at the end. */
  readonly onProgress?: (progress: Progress) => void;
  /** Called with a message for the user, such as that a cluster has no worker. */
  readonly onNotice?: (message: string) => void;
}
