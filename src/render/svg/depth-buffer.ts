import type { Page } from "./page.js";
import { type PagePoint, STEPS } from "./path.js";
import type { Silhouette } from "./silhouette.js";

/** The usual side of a cell, in steps of the page: a quarter of a unit. */
export const CELL = 25;

/** Where a horizontal line enters a silhouette, leaves it, enters it again, and so on. */
function crossingsOf({ middle, radius, loops }: Silhouette, y: number): number[] {
  if (!loops) {
    const half = Math.sqrt(Math.max(0, radius ** 2 - (y - middle[1]) ** 2));
    return [middle[0] - half, middle[0] + half];
  }
  const crossings: number[] = [];
  for (const loop of loops) {
    for (let i = 1; i < loop.length; i++) {
      const [from, to] = [loop[i - 1], loop[i]];
      if (from[1] > y !== to[1] > y) crossings.push(from[0] + ((to[0] - from[0]) * (y - from[1])) / (to[1] - from[1]));
    }
  }
  return crossings.sort((a, b) => a - b);
}

/** The least and greatest x or y of a silhouette. */
export function extentOf({ middle, radius, loops }: Silhouette, axis: number): [number, number] {
  const values = loops?.flat().map((pagePoint) => pagePoint[axis]) ?? [middle[axis] - radius, middle[axis] + radius];
  return [Math.min(...values), Math.max(...values)];
}

/** A fine grid over the page that holds the depth of the nearest ball in each cell. */
export class DepthBuffer {
  readonly #columns: number;
  readonly #rows: number;
  readonly #depths: Float32Array;

  constructor(
    { width, height }: Page,
    private readonly cell = CELL,
  ) {
    [this.#columns, this.#rows] = [width, height].map((side) => (side * STEPS) / cell + 1);
    this.#depths = new Float32Array(this.#columns * this.#rows).fill(-Infinity);
  }

  /** Adds a silhouette behind all earlier ones, and returns whether any of it is visible. */
  addBehind(silhouette: Silhouette): boolean {
    const { cell } = this;
    const [top, bottom] = extentOf(silhouette, 1);
    let isVisible = false;
    for (let row = Math.max(0, Math.ceil(top / cell)); row * cell <= bottom && row < this.#rows; row++) {
      const crossings = crossingsOf(silhouette, row * cell);
      for (let i = 0; i < crossings.length; i += 2) {
        const last = row * this.#columns + Math.min(this.#columns - 1, Math.floor(crossings[i + 1] / cell));
        for (let at = row * this.#columns + Math.max(0, Math.ceil(crossings[i] / cell)); at <= last; at++) {
          if (this.#depths[at] !== -Infinity) continue;
          this.#depths[at] = silhouette.depth;
          isVisible = true;
        }
      }
    }
    return isVisible;
  }

  /** Whether a ball lies in front of a point that has this depth. */
  hides([x, y]: PagePoint, depth: number): boolean {
    return this.#depths[Math.round(y / this.cell) * this.#columns + Math.round(x / this.cell)] > depth;
  }
}
