// The result of `fill`: verified balls, with the figures that describe them.

import { setImmediate as nextTurn } from "node:timers/promises";
import type { ExportedPacking } from "../formats/packings/exported.js";
import { Space } from "../geometry/space.js";
import { centerOf, type Vector } from "../geometry/vector.js";
import { LIMITS } from "../input/limits.js";
import { proportionsOf } from "../problem/real-sizes.js";
import { formatSizes, sizesOf } from "../problem/sizes.js";
import { type Balls, CONTACT_TOLERANCE, gradesOf, isValidBed, structureOfBed } from "../verify/bed.js";
import { densityOf } from "./amount.js";
import type { ProfilePoint } from "./profile/profile.js";
import type { Request } from "./request.js";
import type { Arrangement } from "./schedule.js";
import { shortfallOf } from "./shortfall.js";

/** A verified random bed. Its contacts are counted at `contactTolerance`. */
export interface Bed extends ExportedPacking {
  readonly density: number;
  /** 1 − density. */
  readonly porosity: number;
  /** The mean number of balls that a ball touches. */
  readonly coordination: number;
  /** Two balls touch if their distance exceeds the least that is allowed by at most this share. */
  readonly contactTolerance: number;
  readonly gap: number;
  readonly clearance: number;
  readonly seed: string;
  /** False if the bed is not what was asked for: in its count, its density or its mix, or because it is not jammed. */
  readonly reached: boolean;
  /** If `reached` is false, the reason. */
  readonly shortfall?: string;
  /** With the option `profile`: the porosity of each shell or slice. */
  readonly profile?: readonly ProfilePoint[];
}

export type BedFacts = Omit<Bed, "centers" | "radii">;

/** A verified bed with its balls in flat arrays, which pass quickly between threads. */
export interface FlatBed extends Balls {
  readonly facts: BedFacts;
}

/** So many centers are turned into vectors between two turns of the event loop. */
const CENTERS_PER_TURN = 20_000;

/** The sizes as `export` names them. A list that is too long for an option is left to the radii. */
function sizesLabel({ sizes }: Request, radii: Float64Array): string | undefined {
  if (!sizes) return undefined;
  const isList = sizes.kind === "list" || sizes.kind === "ramp";
  if (isList && radii.length > LIMITS.balls) return undefined;
  const proportions = isList ? sizesOf("list", gradesOf(radii)) : proportionsOf(sizes);
  return proportions && formatSizes(proportions);
}

export function verifiedBed(request: Request, balls: Arrangement): FlatBed {
  const { container, gap, clearance, seed } = request;
  const { centers, radii } = balls;
  if (!isValidBed(container, balls, request)) {
    throw new Error("The verifier found an overlap in the bed. Please report this, and try another seed.");
  }
  const n = radii.length;
  const density = densityOf(radii, container);
  const sizes = sizesLabel(request, radii);
  const { isJammed: _, ...structure } = balls.structure ?? structureOfBed(container, balls, request);
  const shortfall = shortfallOf(request, balls, density);
  const facts: BedFacts = {
    container: container.key,
    ...(container.name && { containerFile: container.name }),
    ...new Space(container).mark,
    bounds: container.bounds,
    ...(container.periods && { periodic: new Space(container).axisNames }),
    speed: null,
    ...(sizes && { sizes }),
    n,
    radius: radii[n - 1],
    exact: true,
    density,
    porosity: 1 - density,
    ...structure,
    contactTolerance: CONTACT_TOLERANCE,
    gap,
    clearance,
    seed,
    reached: !shortfall,
    ...(shortfall && { shortfall }),
  };
  return { facts, centers, radii };
}

export async function bedOf({ facts, centers: flat, radii }: FlatBed): Promise<Bed> {
  const { n, sizes } = facts;
  const centers: Vector[] = [];
  while (centers.length < n) {
    if (centers.push(centerOf(flat, centers.length)) % CENTERS_PER_TURN === 0) await nextTurn();
  }
  return { ...facts, centers, ...((sizes || radii[0] < radii[n - 1]) && { radii: Array.from(radii) }) };
}
