import type { ExportedPacking } from "../formats/packings/exported.js";
import type { Problem } from "../problem/problem.js";
import type { BestPacking } from "../problem/results.js";
import { measurePacking } from "../verify/measure.js";

/** The answer of `fit`. */
export interface Fit {
  /** The key of the problem that the packing belongs to. */
  readonly problem: string;
  readonly n: number;
  /** The radius that the packing allows: at least the radius that was asked for. Null if no ball fits. */
  readonly radius: number | null;
  /** Whether the true answer can only be more balls, or only a smaller container. */
  readonly bound: "lower" | "upper";
  /** If n was searched for: the best radius found for one ball more, if that was tried. */
  readonly nextRadius?: number;
  /** If the container was searched for: the factor that scales it about the origin, and its name if it has one. */
  readonly scale?: number;
  readonly container?: string;
  /** With `vary`: the least value that was found. `container` has it too. */
  readonly value?: number;
  /** Whether the packing is in the database. One with more balls than a campaign may have is verified only. */
  readonly stored?: boolean;
  /** With `withPacking`, unless no ball fits. */
  readonly packing?: ExportedPacking;
  readonly interrupted: boolean;
}

/** An answer, and the balls that show it. */
export interface Outcome {
  readonly fit: Fit;
  /** Absent if no ball fits. */
  readonly balls?: { readonly problem: Problem; readonly centers: Float64Array };
}

/** The balls of an answer, verified and measured for a writer. */
export function measured({ problem, centers }: NonNullable<Outcome["balls"]>): BestPacking {
  const { error = null, ...measurement } = measurePacking(problem, centers);
  return { ...measurement, error, centers };
}
