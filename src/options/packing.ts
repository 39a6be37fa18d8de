// A packing as an argument or an option of the library.

import * as v from "valibot";
import { InputError } from "../input/input-error.js";
import { LIMITS } from "../input/limits.js";
import { describe, parseField } from "./schema.js";
import { parsedBy, path, type Schema } from "./values.js";

/** What `fill`, `fit` or `exportPacking` returned, or centers of your own. Its other fields say what its problem is. */
export interface GivenPacking {
  /** x, y and z of each ball, or x and y in the plane. */
  readonly centers: readonly (readonly number[])[];
  /** The radius that is claimed for equal balls. */
  readonly radius?: number;
  /** One for each center. */
  readonly radii?: readonly number[];
  /** The name of its container, such as `cube`. */
  readonly container?: string;
  readonly speed?: string | null;
}

/** The path of a file, a packing, or just its centers. */
export type PackingSource = string | GivenPacking | GivenPacking["centers"];

const isLength = (value: unknown): boolean => Number.isFinite(value) && Number(value) > 0;

function checked({ centers, radius, radii }: Partial<Record<keyof GivenPacking, unknown>>): void {
  if (!Array.isArray(centers) || centers.length === 0) throw new InputError('has no list of "centers".');
  if (centers.length > LIMITS.unstoredBalls) {
    throw new InputError(`has ${centers.length} balls. The limit is ${LIMITS.unstoredBalls} balls.`);
  }
  const size = centers[0]?.length === 2 ? 2 : 3;
  const odd = centers.findIndex(
    (center) => !Array.isArray(center) || center.length !== size || center.findIndex((x) => !Number.isFinite(x)) >= 0,
  );
  if (odd >= 0) throw new InputError(`has a center at index ${odd} that is not a list of ${size} finite numbers.`);
  if (radius !== undefined && !isLength(radius)) {
    throw new InputError(`has the radius ${describe(radius)}. It must be a positive number.`);
  }
  if (radii === undefined) return;
  if (!Array.isArray(radii) || radii.length !== centers.length || radii.findIndex((each) => !isLength(each)) >= 0) {
    throw new InputError('must have a positive number in "radii" for each center.');
  }
}

export const packingSource: Schema<string | GivenPacking> = parsedBy(v.unknown(), (given) => {
  if (typeof given === "string") return parseField("path", path, given);
  if (typeof given !== "object" || given === null) {
    throw new InputError(
      `is ${given === undefined ? "missing" : describe(given)}. It must be the path of a file, or a packing.`,
    );
  }
  const packing = Array.isArray(given) ? { centers: given } : given;
  checked(packing);
  return packing as GivenPacking;
});

const isCenter = (given: unknown): boolean => Array.isArray(given) && typeof given[0] === "number";

/** One packing or a list. A list of centers is one packing. */
export const packingSources: Schema<(string | GivenPacking)[]> = v.pipe(
  v.unknown(),
  v.transform((given) => (Array.isArray(given) && !isCenter(given[0]) ? given : [given])),
  v.array(packingSource),
  v.nonEmpty("is an empty list. Leave it out."),
);
