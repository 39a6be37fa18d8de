import type { Problem } from "./problem.js";

export const METHODS = ["search", "billiard"] as const;
/** How a restart looks for a packing. */
export type Method = (typeof METHODS)[number];

/** Radii within this relative distance of the best one count as hits. */
export const HIT_TOLERANCE = 1e-9;

/** Everything but the problem, n and the index that a restart's result depends on. It is plain JSON. */
export interface Settings {
  readonly method: Method;
  readonly seed: string;
  /** The step of the wavefront's grid, for a speed that has no closed form. Given for one that has, it is used too. */
  readonly grid?: number;
  /** A hash of the centers that the campaign was given to start from. */
  readonly start?: string;
}

/** What the earlier rounds of a campaign found. Every batch of one round of a case has the same warm start. */
export interface WarmStart {
  /** The case's best radius so far. A restart that clearly falls short of it is not finished to the last digits. */
  readonly incumbentRadius?: number;
  /** The centers of the case's own best packing, if it has one, and then those of its neighbors. */
  readonly parents: readonly Float64Array[];
}

/** The restarts `first` to `first + count − 1` of one case. */
export interface Batch {
  readonly problem: Problem;
  readonly n: number;
  readonly settings: Settings;
  readonly first: number;
  readonly count: number;
  readonly warmStart?: WarmStart;
  /** Wall time allowed, from when a thread takes the batch. The restart under way by then is cut short. */
  readonly timeLimitMs?: number;
}

export interface Packing {
  readonly radius: number;
  /** x, y, z of each ball in turn, in the container's frame. */
  readonly centers: Float64Array;
}

export interface RadiusCount {
  readonly radius: number;
  readonly count: number;
  /** The lowest index of those restarts. */
  readonly first: number;
}

/**
 * Every radius here is the verifier's, so that results merge the same way however restarts were batched. Where fixed
 * centers limit the true radius, it is the one that the free centers leave room for.
 */
export interface BatchResult {
  /** How many restarts ran to their end, counting from `first`. Fewer than asked if the batch was cut short. */
  readonly finished: number;
  /** The best finished restart; of equals, the lowest index. */
  readonly best?: Packing & { readonly index: number };
  /** Each radius of a finished restart that is a hit on `best`, largest first. */
  readonly tally: readonly RadiusCount[];
  /** What the restart that was cut short had reached. It counts as no restart and no hit. */
  readonly cut?: Packing;
  /** The CPU time of the solver thread, or its wall time where the platform cannot measure that. */
  readonly cpuSeconds: number;
  /** How long it occupied its thread. */
  readonly wallSeconds: number;
  /** The build of the solver that ran it, which the solver thread adds. */
  readonly build?: string;
}

export function isHit(radius: number, best: number): boolean {
  return radius >= best * (1 - HIT_TOLERANCE);
}
