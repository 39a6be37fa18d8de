// The space that the balls are in: its dimension and its periods. Every volume of a ball and every random displacement
// comes from here. The periodic cell is the container's bounding box, and a ball has an image at every whole number of
// periods. In the plane, a ball is a disc, a volume is an area, and z stays at 0: no force and no displacement has a z.

import { Point } from "./geometry/point";
import { uniform } from "./random";

class Space {
  dimension: i32 = 3;
  /** Periodic pairs have loops of their own. Other code need not ask, since nothing wraps along an axis with walls. */
  isPeriodic: bool = false;
  /** Infinite if no axis is periodic. */
  shortestPeriod: f64 = Infinity;
  private periods: Point = new Point();

  get isPlane(): bool {
    return this.dimension === 2;
  }

  /** Chooses between the values that a constant has in the two dimensions. */
  either(inSpace: f64, inPlane: f64): f64 {
    return this.isPlane ? inPlane : inSpace;
  }

  /** The factor on a volume, if lengths are multiplied by `factor`. */
  volumeFactor(factor: f64): f64 {
    return this.isPlane ? factor * factor : factor * factor * factor;
  }

  /** The inverse of `volumeFactor`. */
  lengthFactor(factor: f64): f64 {
    return this.isPlane ? sqrt(factor) : Math.cbrt(factor);
  }

  ballVolume(radius: f64): f64 {
    return (this.isPlane ? 1.0 : 4.0 / 3.0) * Math.PI * this.volumeFactor(radius);
  }

  /** Draws a displacement of up to `x`, `y` and `z` each way along the axes. */
  drawDisplacement(x: f64, y: f64, z: f64, displacement: Point): void {
    displacement.set(uniform(-x, x), uniform(-y, y), this.isPlane ? 0 : uniform(-z, z));
  }

  /** Zero is for an axis that has walls. */
  setPeriods(x: f64, y: f64, z: f64): void {
    this.periods.set(x, y, z);
    this.shortestPeriod = min(x > 0 ? x : Infinity, min(y > 0 ? y : Infinity, z > 0 ? z : Infinity));
    this.isPeriodic = this.shortestPeriod < Infinity;
  }

  periodOf(axis: i32): f64 {
    return this.periods.along(axis);
  }

  /** How many periods a coordinate is from its image in the cell. */
  turnsOf(coordinate: f64, axis: i32): f64 {
    const period = this.periodOf(axis);
    return period > 0 ? nearest(coordinate / period) : 0;
  }

  /** A coordinate's image in the cell. For a difference of coordinates, this is the minimum image. */
  wrap(coordinate: f64, axis: i32): f64 {
    return coordinate - this.turnsOf(coordinate, axis) * this.periodOf(axis);
  }

  /** The image of a coordinate that is nearest to `other`. */
  imageNear(coordinate: f64, other: f64, axis: i32): f64 {
    return this.isPeriodic ? other + this.wrap(coordinate - other, axis) : coordinate;
  }

  /** The squared length of an offset's minimum image. */
  squaredLength(x: f64, y: f64, z: f64): f64 {
    return this.isPeriodic ? squared(this.wrap(x, 0), this.wrap(y, 1), this.wrap(z, 2)) : squared(x, y, z);
  }
}

function squared(x: f64, y: f64, z: f64): f64 {
  return x * x + y * y + z * z;
}

export const space = new Space();

/** 2 or 3. The host calls it before it describes the container. */
export function setDimension(dimension: i32): void {
  space.dimension = dimension;
}

export function setPeriods(x: f64, y: f64, z: f64): void {
  space.setPeriods(x, y, z);
}
