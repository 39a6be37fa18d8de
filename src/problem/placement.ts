// Where a problem's centers may be: what the walls keep inside, and which centers are given.

import type { Vector } from "../geometry/vector.js";
import { InputError } from "../input/input-error.js";
import { field, message } from "../input/message.js";
import { digestOfLines } from "./digest.js";

export const WALL_KINDS = ["balls", "centers"] as const;
/** What must be in the container: the whole balls, or only their centers. */
export type Walls = (typeof WALL_KINDS)[number];

/** Centers that cannot move. They come first in every packing, in this order. */
export interface FixedCenters {
  /** Their number and a hash of their coordinates, as in `3:5f0c1a2b9d8e7c64`. */
  readonly key: string;
  /** x, y, z of each in turn. */
  readonly centers: readonly number[];
}

export interface Placement {
  /** Without it, the whole balls must be in the container. */
  readonly walls?: "centers";
  readonly fixed?: FixedCenters;
}

export function fixedCentersOf(points: readonly Vector[]): FixedCenters {
  // Adding zero turns −0 into 0, which is what JSON would store.
  return { key: `${points.length}:${digestOfLines(points.map(String))}`, centers: points.flat().map((at) => at + 0) };
}

export function isFixedKey(text: string): boolean {
  return /^\d+:[\da-f]{16}$/.test(text);
}

export function fixedCount({ fixed }: Placement): number {
  return (fixed?.centers.length ?? 0) / 3;
}

export function pointsOf({ centers }: FixedCenters): Vector[] {
  return Array.from({ length: centers.length / 3 }, (_, k) => [centers[3 * k], centers[3 * k + 1], centers[3 * k + 2]]);
}

/** The part of a problem that the option gives. */
export function wallsOf(walls?: Walls): Pick<Placement, "walls"> {
  return walls === "centers" ? { walls } : {};
}

/** The fewest balls that the problem has an answer for. One center alone has no distance to another. */
export function leastCount(problem: Placement): number {
  return Math.max(fixedCount(problem), problem.walls ? 2 : 1);
}

/** Refuses values of n below `leastCount`, from those parts of a problem's key. */
export function checkLeastCount(
  { walls, fixed = "0" }: { walls?: string; fixed?: string },
  counts: readonly number[],
): void {
  const given = Number.parseInt(fixed, 10);
  const least = Math.max(given, walls ? 2 : 1);
  const n = counts.find((each) => each < least);
  if (n === undefined) return;
  const cause =
    least === given
      ? message`it counts the ${least} centers of ${field("fixed")} too`
      : message`with ${field("walls", "centers")} the radius is half the distance between two centers`;
  throw new InputError(message`${field("n")} has ${n}, but ${cause}. Give ${least} or more.`);
}
