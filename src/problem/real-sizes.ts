import type { Container } from "../geometry/container.js";
import { InputError } from "../input/input-error.js";
import type { Distribution } from "./distributions/distribution.js";
import { drawByQuantiles } from "./distributions/quantiles.js";
import { distributedSizes, type Grade, RAMP, radiiOfGrades, type Sizes, sizesOf } from "./sizes.js";

/** Radii in the user's unit of length. A problem keeps only their proportions, as `Sizes`. */
export type RealSizes =
  | { readonly kind: "ramp" }
  | { readonly kind: "list" | "mix"; readonly grades: readonly Grade[] }
  | { readonly kind: "distribution"; readonly distribution: Distribution };

/** The balls that some sizes give for one n. */
export interface DrawnRadii {
  /** Ascending. */
  readonly radii: Float64Array;
  readonly largest: number;
}

/** The sizes as they are in a container. In the plane, a share of the mass is a share of the area. */
export function inContainer<Given extends RealSizes>(sizes: Given, { dimension }: Container): Given {
  if (sizes.kind !== "distribution" || !("shares" in sizes.distribution)) return sizes;
  const { dimension: _, ...distribution } = sizes.distribution;
  return { ...sizes, distribution: { ...distribution, ...(dimension && { dimension }) } };
}

/** How many balls the sizes list. Only a list fixes that number. */
export function countOf(sizes: RealSizes): number | undefined {
  return sizes.kind === "list" ? sizes.grades.reduce((sum, { amount }) => sum + amount, 0) : undefined;
}

/** The proportions of the sizes in their canonical form, or none if all balls are equal. */
export function proportionsOf(sizes: RealSizes): Sizes | undefined {
  if (sizes.kind === "ramp") return RAMP;
  return sizes.kind === "distribution" ? distributedSizes(sizes.distribution) : sizesOf(sizes.kind, sizes.grades);
}

function radiiOf(sizes: RealSizes, n: number): Float64Array {
  if (sizes.kind === "ramp") return new Float64Array(n).map((_, ball) => ball + 1);
  if (sizes.kind === "distribution") return drawByQuantiles(sizes.distribution, n);
  const listed = countOf(sizes) ?? n;
  if (listed !== n) throw new InputError(`The sizes list ${listed} balls, not ${n}.`);
  // A size that is given twice is one grade, as it is in the proportions.
  const amounts = new Map<number, number>();
  for (const { radius, amount } of sizes.grades) amounts.set(radius, (amounts.get(radius) ?? 0) + amount);
  const grades = Array.from(amounts, ([radius, amount]) => ({ radius, amount })).sort((a, b) => a.radius - b.radius);
  return radiiOfGrades(sizes.kind, grades, n);
}

/**
 * The radii of n balls, for any n from 1 up, or for a list its own length. The bits are the same on every machine. They
 * are proportional to `relativeSizes(proportionsOf(sizes), n)` to within the 11 digits of a key.
 */
export function drawRadii(sizes: RealSizes, n: number): DrawnRadii {
  const radii = radiiOf(sizes, n);
  return { radii, largest: radii[n - 1] };
}
