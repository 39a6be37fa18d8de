// A fit's radius is that of the largest ball. Too few balls of a mix have none of its largest size, or miss its shares.

import { followsMix } from "../problem/mix.js";
import { drawRadii } from "../problem/real-sizes.js";
import { relativeSizes, type Sizes } from "../problem/sizes.js";

/** The largest of a few given sizes, in their own unit. A continuous distribution has none that a ball must have. */
function largestSize(sizes: Sizes): number | undefined {
  if (sizes.kind === "mix") return sizes.grades.at(-1)?.radius;
  if (sizes.kind !== "distribution" || sizes.distribution.kind !== "mass") return undefined;
  return sizes.distribution.shares.at(-1)?.radius;
}

/** The radii of n balls. Those of a mix keep their sizes even where n is too small for one of the largest. */
export function radiiOf(sizes: Sizes | undefined, radius: number, n: number): Float64Array {
  const largest = sizes && largestSize(sizes);
  const relative = largest ? drawRadii(sizes, n).radii.map((size) => size / largest) : relativeSizes(sizes, n);
  return relative.map((size) => size * radius);
}

export function canHaveMix(sizes: Sizes, n: number): boolean {
  return radiiOf(sizes, 1, n)[n - 1] === 1 && followsMix(sizes, drawRadii(sizes, n).radii);
}
