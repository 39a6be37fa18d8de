// The result of `fill`: verified balls, with the figures that describe them.

import type { ExportedPacking } from "../formats/packings/exported.js";
import { PeriodicCell } from "../geometry/periodic-cell.js";
import { centerOf } from "../geometry/vector.js";
import { LIMITS } from "../input/limits.js";
import { proportionsOf } from "../problem/real-sizes.js";
import { formatSizes, sizesOf } from "../problem/sizes.js";
import { type Balls, CONTACT_TOLERANCE, gradesOf, isValidBed, structureOfBed } from "../verify/bed.js";
import type { Request } from "./request.js";
import { densityOf } from "./schedule.js";

/** A verified random bed. Its contacts are counted at `contactTolerance`. */
export interface Bed extends ExportedPacking {
  /** 1 − density. */
  readonly porosity: number;
  /** The mean number of balls that a ball touches. */
  readonly coordination: number;
  /** Two balls touch if their distance exceeds the least that is allowed by at most this share. */
  readonly contactTolerance: number;
  readonly gap: number;
  readonly seed: string;
  /** False if the bed jammed with fewer balls than `n`, `density` or a list of sizes asked for. */
  readonly reached: boolean;
}

/** The sizes as `export` names them. A list that is too long for an option is left to the radii. */
function sizesLabel({ sizes }: Request, radii: Float64Array): string | undefined {
  if (!sizes) return undefined;
  const isList = sizes.kind === "list" || sizes.kind === "ramp";
  if (isList && radii.length > LIMITS.balls) return undefined;
  const proportions = isList ? sizesOf("list", gradesOf(radii)) : proportionsOf(sizes);
  return proportions && formatSizes(proportions);
}

export function verifiedBed(request: Request, balls: Balls): Bed {
  const { container, gap, seed } = request;
  const { centers, radii } = balls;
  if (!isValidBed(container, balls, gap)) {
    throw new Error("The verifier found an overlap in the bed. Please report this, and try another seed.");
  }
  const n = radii.length;
  const density = densityOf(radii, container);
  const sizes = sizesLabel(request, radii);
  return {
    container: container.key,
    ...(container.name && { containerFile: container.name }),
    bounds: container.bounds,
    ...(container.periods && { periodic: new PeriodicCell(container).axisNames }),
    speed: null,
    ...(sizes && { sizes }),
    n,
    radius: radii[n - 1],
    exact: true,
    density,
    porosity: 1 - density,
    ...structureOfBed(container, balls, gap),
    contactTolerance: CONTACT_TOLERANCE,
    gap,
    seed,
    reached: request.goal === "count" || n === request.n,
    centers: Array.from({ length: n }, (_, ball) => centerOf(centers, ball)),
    ...((sizes || radii[0] < radii[n - 1]) && { radii: Array.from(radii) }),
  };
}
