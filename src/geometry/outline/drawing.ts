// What a reader finds in a file, in the file's coordinates.

import { InputError } from "../../input/input-error.js";
import { LIMITS } from "../../input/limits.js";
import type { Vector } from "../vector.js";
import type { Curve } from "./curve.js";

/** Curves in a row. If each starts where the previous one ends, and the first where the last ends, it is closed. */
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
  readonly yDown?: true;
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

/** Counts the work on a drawing. A small file can repeat its blocks without end, or put all its lines in one place. */
export class Allowance {
  #items = 0;
  #edges = 0;
  #comparisons = 0;

  constructor(private readonly source: string) {}

  takeItems(count: number): void {
    this.#items += count;
    if (this.#items <= LIMITS.drawingItems) return;
    throw new InputError(
      `${this.source} has more than the limit of ${LIMITS.drawingItems} items, with all their copies. Save the outline alone.`,
    );
  }

  /** A comparison of two points counts as one. */
  takeComparisons(count: number): void {
    this.#comparisons += count;
    if (this.#comparisons <= LIMITS.edgeComparisons) return;
    throw new InputError(
      `${this.source} has so many lines side by side that joining them takes more than the limit of ${LIMITS.edgeComparisons} comparisons. Simplify it.`,
    );
  }

  takeEdges(count: number): void {
    this.#edges += count;
    checkEdgeCount(this.#edges, this.source);
  }
}

export function formatPoint([x, y]: Vector): string {
  return `(${Number(x.toPrecision(10))}, ${Number(y.toPrecision(10))})`;
}
