import type { ExportedPacking } from "../formats/packings/exported.js";
import { magnitudeOf } from "../geometry/bounds.js";
import { Space } from "../geometry/space.js";
import { fixedCount } from "../problem/placement.js";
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
  /** As they were asked for. Each is absent if it is zero. */
  readonly gap?: number;
  readonly clearance?: number;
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
  /** With `withPacking`, unless no ball fits. Its balls have the radius that was asked for. */
  readonly packing?: ExportedPacking;
  readonly interrupted: boolean;
}

/** The balls of an answer. */
export interface Balls {
  readonly problem: Problem;
  readonly centers: Float64Array;
  /** The radius that was asked for. The centers may allow more. */
  readonly radius: number;
}

export interface Outcome {
  readonly fit: Fit;
  /** Absent if no ball fits. */
  readonly balls?: Balls;
}

/** Balls touch if their gap is under this share of their radii. */
export const CONTACT_GAP = 1e-7;

/** The error of verifying in doubles, as a share of the container's largest coordinate. `verify` allows as much. */
const ROUNDING = 32 * Number.EPSILON;

/** Whether centers with a verified radius `allowed` hold balls of `radius`, apart from rounding. */
export function holds({ container }: Problem, allowed: number, radius: number): boolean {
  return allowed >= radius - ROUNDING * magnitudeOf(container.bounds);
}

/** The balls of an answer, verified and measured for a writer. They have the asked radius, unless that would be false. */
export function measured({ problem, centers, radius: asked }: Balls): BestPacking {
  const {
    error = null,
    radius: allowed,
    density,
    coveringRadius,
    freeRadius,
    ...structure
  } = measurePacking(problem, centers);
  const radius = holds(problem, allowed, asked) ? asked : allowed;
  const isLoose = allowed > radius * (1 + CONTACT_GAP);
  return {
    ...(isLoose ? { contacts: 0, wallContacts: 0, loose: centers.length / 3 - fixedCount(problem) } : structure),
    radius,
    error,
    coveringRadius,
    density: density * new Space(problem.container).volumeFactor(radius / allowed),
    centers,
  };
}
