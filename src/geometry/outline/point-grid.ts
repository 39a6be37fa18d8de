import { type Bounds, sidesOf } from "../bounds.js";
import { length, subtract, type Vector } from "../vector.js";
import type { Allowance } from "./drawing.js";

/** Cells along the longer side, at most. A cell's two indices must fit one double. */
const CELLS = 2 ** 24;

/** Points in the plane, to be found again from within `reach`. */
export class PointGrid {
  readonly #cells = new Map<number, Vector[]>();
  readonly #side: number;

  constructor(
    private readonly bounds: Bounds,
    private readonly reach: number,
    private readonly allowance: Allowance,
  ) {
    this.#side = Math.max(Math.max(...sidesOf(bounds)) / CELLS, 4 * reach);
  }

  add(point: Vector): void {
    const key = 2 * CELLS * this.#index(point, 0, 0) + this.#index(point, 1, 0);
    const cell = this.#cells.get(key);
    if (cell) cell.push(point);
    else this.#cells.set(key, [point]);
  }

  /** The nearest point within reach that `accepts` passes. */
  nearest(point: Vector, accepts = (_other: Vector): boolean => true): Vector | undefined {
    let [found, least]: [Vector | undefined, number] = [undefined, this.reach];
    for (let i = this.#index(point, 0, -1); i <= this.#index(point, 0, 1); i++) {
      for (let j = this.#index(point, 1, -1); j <= this.#index(point, 1, 1); j++) {
        for (const other of this.#cells.get(2 * CELLS * i + j) ?? []) {
          this.allowance.takeComparisons(1);
          const distance = length(subtract(other, point));
          if (distance <= least && accepts(other)) [found, least] = [other, distance];
        }
      }
    }
    return found;
  }

  /** The one object that stands for all points near this one, so that equal corners can be compared by identity. */
  weld(point: Vector): Vector {
    const known = this.nearest(point);
    if (!known) this.add(point);
    return known ?? point;
  }

  #index(point: Vector, axis: number, reaches: number): number {
    return Math.floor((point[axis] - this.bounds.min[axis] + reaches * this.reach) / this.#side);
  }
}
