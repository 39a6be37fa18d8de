// How distance is measured. The search is written against this class, and works the same way under every metric.

import { Packing } from "./balls";

export abstract class Metric {
  constructor(
    /** Single precision, Newton's method, lattices and symmetric starts need straight-line distances. */
    readonly isEuclidean: bool,
    /** The relative error of a distance at its most accurate. Zero means that only rounding limits it. */
    readonly finestAccuracy: f64,
  ) {}

  /** Returns the enthalpy at `variables` in double precision, and writes its gradient. */
  abstract enthalpy(variables: Packing, gradient: Packing): f64;

  /**
   * The largest scale at which nothing overlaps; zero or less if a center is outside. It first applies `confineAll` to the
   * packing, and it replaces the neighbor lists.
   */
  abstract hardScale(packing: Packing): f64;

  /** One round of the billiard. The scale becomes the mean of what the cells allow. `scratch` is overwritten. */
  abstract playRound(packing: Packing, scratch: Packing, precision: f64): void;

  /** Looks for shorter paths between near balls than those in use, and adopts them. Returns whether it found any. */
  abstract findDetours(packing: Packing): bool;

  /** Discards what earlier restarts left behind. */
  abstract reset(): void;
}

export let metric = changetype<Metric>(0);

export function useMetric(chosen: Metric): void {
  metric = chosen;
}
