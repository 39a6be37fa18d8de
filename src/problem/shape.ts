import type { Container } from "../geometry/container.js";
import { negated, type Vector } from "../geometry/vector.js";
import type { Wall } from "../geometry/wall.js";

/** A family of containers that has a name on the command line. */
export interface Shape {
  /** Each parameter's name and default, in the order in which values may be given without names. */
  readonly parameters: Readonly<Record<string, number | undefined>>;
  /** The parameters that are counts. All others are lengths. */
  readonly counts?: readonly string[];
  readonly example: string;
  /** The axes that may be periodic, such as `xyz`. The shape's cross section must not change along them. */
  readonly periodicAxes?: string;
  /** What is wrong with these values together, if anything. */
  defect?(...values: number[]): string | undefined;
  build(...values: number[]): Container;
}

/** The two planes across `axis` that are `width` apart, either side of the origin. */
export function slab(axis: Vector, width: number): Wall[] {
  return [axis, negated(axis)].map((normal) => ({ kind: "plane", normal, offset: width / 2 }));
}
