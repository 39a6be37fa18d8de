import { type Bounds, sidesOf } from "./bounds.js";
import type { Container } from "./container.js";
import { add, length, ORIGIN, type Vector } from "./vector.js";

export const AXIS_NAMES = ["x", "y", "z"] as const;

/** The words for the measure of a container and for a ball, in messages. */
const WORDS = { 2: { volume: "area", ball: "disc" }, 3: { volume: "volume", ball: "ball" } } as const;

/** A copy of a point, moved by whole periods. */
export interface Image {
  /** How many periods it is moved along each axis. */
  readonly shift: Vector;
  /** The vector to the copy. */
  readonly offset: Vector;
  readonly distance: number;
}

/**
 * The space that a container is in: its dimension, which gives the volume of a ball, and its periods. Along an axis that
 * has walls, every method leaves a coordinate as it is. In the plane, a ball is a disc, a volume is an area, and z is 0.
 */
export class Space {
  readonly dimension: 2 | 3;
  /** The period along x, y and z, or 0 for an axis that does not wrap around. */
  readonly periods: Vector;
  /** The axes that wrap around, where x is 0. */
  readonly axes: readonly number[];
  /** No ball can be wider than this, or it would overlap its own image. It is infinite if no axis wraps. */
  readonly shortestPeriod: number;

  constructor({ periods = ORIGIN, dimension }: Pick<Container, "periods" | "dimension">) {
    this.dimension = dimension ?? 3;
    this.periods = periods;
    this.axes = [0, 1, 2].filter((axis) => periods[axis] > 0);
    this.shortestPeriod = Math.min(...this.axes.map((axis) => periods[axis]));
  }

  /** The field that marks a container or a packing in this space. There is none in 3D. */
  get mark(): Pick<Container, "dimension"> {
    return this.dimension === 2 ? { dimension: 2 } : {};
  }

  get words(): (typeof WORDS)[2 | 3] {
    return WORDS[this.dimension];
  }

  /** The coordinates that can vary: all three of a vector or of `AXIS_NAMES`, or the first two in the plane. */
  coordinates<T>(vector: readonly T[]): T[] {
    return vector.slice(0, this.dimension);
  }

  /** The sides of a box along the coordinates that can vary. */
  sidesOf(bounds: Bounds): number[] {
    return this.coordinates(sidesOf(bounds));
  }

  /** The first of these centers that is off the plane of a 2D space, or −1. */
  firstOffPlane(centers: Float64Array): number {
    if (this.dimension === 3) return -1;
    return Math.floor(centers.findIndex((value, place) => place % 3 === 2 && value !== 0) / 3);
  }

  /** The factor on a volume, if lengths are multiplied by `factor`. */
  volumeFactor(factor: number): number {
    return this.dimension === 2 ? factor * factor : factor * factor * factor;
  }

  /** The inverse of `volumeFactor`. */
  lengthFactor(factor: number): number {
    return this.dimension === 2 ? Math.sqrt(factor) : Math.cbrt(factor);
  }

  /** The volume of balls whose radii are `radius` times these sizes. */
  volumeOf(sizes: Iterable<number>, radius = 1): number {
    let unitBalls = 0;
    for (const size of sizes) unitBalls += this.volumeFactor(size);
    if (this.dimension === 2) return unitBalls * Math.PI * radius * radius;
    return unitBalls * (4 / 3) * Math.PI * radius * radius * radius;
  }

  ballVolume(radius: number): number {
    return this.volumeOf([1], radius);
  }

  /** The radius of a ball of this volume. */
  radiusOf(volume: number): number {
    return this.lengthFactor(volume / this.ballVolume(1));
  }

  /** The periodic axes as a container's key spells them, such as `xy`. */
  get axisNames(): string {
    return this.axes.map((axis) => AXIS_NAMES[axis]).join("");
  }

  /**
   * The equivalent coordinate from the low face of the cell up to, but not including, the high face. A periodic cell is
   * centered on the origin, so this rounds nothing.
   */
  wrapCoordinate(value: number, axis: number): number {
    const period = this.periods[axis];
    if (period === 0) return value;
    const rest = value % period;
    return rest >= period / 2 ? rest - period : rest < -period / 2 ? rest + period : rest + 0;
  }

  wrap([x, y, z]: Vector): Vector {
    return [this.wrapCoordinate(x, 0), this.wrapCoordinate(y, 1), this.wrapCoordinate(z, 2)];
  }

  /** The same packing with every center in the cell. Centers are laid out as x, y, z, x, y, z, … */
  wrapAll(centers: Float64Array): Float64Array {
    return this.axes.length === 0 ? centers : centers.map((value, place) => this.wrapCoordinate(value, place % 3));
  }

  /** The shortest of the vectors that differ from `offset` by whole periods. */
  minimumImage(offset: Vector): Vector {
    return this.wrap(offset);
  }

  /** The translation by these numbers of periods. */
  translation([x, y, z]: Vector): Vector {
    return [x * this.periods[0], y * this.periods[1], z * this.periods[2]];
  }

  /** Each vector that differs from `offset` by whole periods and is at most `reach` long. `reach` must be finite. */
  imagesWithin(offset: Vector, reach: number): Image[] {
    return this.#shifts(offset, () => reach)
      .map((shift) => {
        const moved = add(offset, this.translation(shift));
        return { shift, offset: moved, distance: length(moved) };
      })
      .filter(({ distance }) => distance <= reach);
  }

  /** The shifts that bring `point` within `reach` of the cell along every periodic axis. `reach` must be finite. */
  shiftsNearCell(point: Vector, reach: number): Vector[] {
    return this.#shifts(point, (axis) => this.periods[axis] / 2 + reach);
  }

  #shifts(point: Vector, limit: (axis: number) => number): Vector[] {
    let shifts = [ORIGIN];
    for (const axis of this.axes) {
      const first = Math.ceil((-limit(axis) - point[axis]) / this.periods[axis]);
      const last = Math.floor((limit(axis) - point[axis]) / this.periods[axis]);
      const longer: Vector[] = [];
      for (const [x, y, z] of shifts) {
        for (let count = first + 0; count <= last; count++)
          longer.push([axis === 0 ? count : x, axis === 1 ? count : y, axis === 2 ? count : z]);
      }
      shifts = longer;
    }
    return shifts;
  }
}
