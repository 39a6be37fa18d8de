// What a reader finds in a file, in the file's coordinates.

import { InputError } from "../../input/input-error.js";
import { LIMITS } from "../../input/limits.js";
import type { Vector } from "../vector.js";
import type { Curve } from "./curve.js";

/** Curves, each of which starts where the previous one ends. If the last ends at the first one's start, it is closed. */
export interface Path {
  readonly curves: readonly Curve[];
  /** The file and line, to begin a message about it. */
  readonly place: string;
}

/** The color of the page. */
export const PAPER = "white";

/**
 * One item of a drawing. Each that can be seen changes what it covers from outside to inside, or back. So a circle that is
 * drawn on a plate is a hole, but an area that only has the color of what is below it changes nothing.
 */
export interface Figure {
  readonly paths: readonly Path[];
  /** Whether its border is drawn as a line. */
  readonly isStroked: boolean;
  /** The color of its area, if that is painted. */
  readonly fill?: string;
  /** Whether it covers what its paths wind around. Otherwise it covers what an odd number of them surround. */
  readonly isNonzero?: boolean;
}

export interface Drawing {
  readonly source: string;
  /** From the bottom to the top. */
  readonly figures: readonly Figure[];
  readonly unit?: string;
  /** Whether it says that it is in longitude and latitude. */
  readonly isGeographic?: boolean;
  /** How many items of each kind are no part of the outline. The key is a singular noun. */
  readonly ignored: ReadonlyMap<string, number>;
}

export function tally(counts: Map<string, number>, kind: string): void {
  counts.set(kind, (counts.get(kind) ?? 0) + 1);
}

export function checkEdgeCount(count: number, source: string): void {
  if (count <= LIMITS.edges) return;
  throw new InputError(`${source} has more than the limit of ${LIMITS.edges} lines and arcs. Simplify it.`);
}

export function formatPoint([x, y]: Vector): string {
  return `(${Number(x.toPrecision(10))}, ${Number(y.toPrecision(10))})`;
}
