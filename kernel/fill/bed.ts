// The balls of a random bed. Balls that are near in space are near in memory, and their number may change.

import { halfSides } from "../geometry/container";
import { List } from "../list";

class Bed {
  count: i32 = 0;
  /** x, y and z of each ball, where the current relaxation began. */
  readonly centers: List<f64> = new List<f64>();
  /** Each ball's radius at scale 1, with half the gap added. */
  readonly radii: List<f64> = new List<f64>();
  /** Each ball's place in the order of size, from the smallest up. */
  readonly ranks: List<i32> = new List<i32>();
  /** How far each ball has moved from `centers`, in four lanes. Single precision is enough for this, in any container. */
  readonly moves: List<f32> = new List<f32>();
  /** The factor on all radii. */
  scale: f64 = 1;
  /** Unless it is zero, the factor on the radii against the walls. `scale` then acts only between balls. */
  fixedWallScale: f64 = 0;
  /** Walls need no gap, so a ball may enter a wall by this much. */
  halfGap: f64 = 0;
  /** The radius of a ball of the mean volume, at scale 1. */
  typicalRadius: f64 = 0;
  /** One bit for each axis that wraps around. */
  periodicAxes: i32 = 0;

  get wallScale(): f64 {
    return this.fixedWallScale > 0 ? this.fixedWallScale : this.scale;
  }

  /** Zero along an axis that has walls. */
  period(axis: i32): f64 {
    return (this.periodicAxes >> axis) & 1 ? 2 * halfSide(axis) : 0;
  }

  coordinate(ball: i32, axis: i32): f64 {
    return this.centers.at(3 * ball + axis) + f64(this.moves.at(4 * ball + axis));
  }

  place(ball: i32, x: f64, y: f64, z: f64): void {
    this.centers.set(3 * ball, x);
    this.centers.set(3 * ball + 1, y);
    this.centers.set(3 * ball + 2, z);
  }

  /** Gives each ball the radius of its rank. */
  assignRadii(ascending: List<f64>): void {
    this.count = ascending.length;
    this.radii.reset(this.count);
    this.moves.reset(4 * this.count);
    let cubes: f64 = 0;
    for (let ball = 0; ball < this.count; ball++) {
      const radius = ascending.at(this.ranks.at(ball)) + this.halfGap;
      this.radii.set(ball, radius);
      cubes += radius * radius * radius;
    }
    this.typicalRadius = Math.cbrt(cubes / this.count);
  }

  /** Adds the moves to the centers, and brings these back into the periodic cell. */
  applyMoves(): void {
    for (let axis = 0; axis < 3; axis++) {
      const period = this.period(axis);
      for (let ball = 0; ball < this.count; ball++) {
        const coordinate = this.coordinate(ball, axis);
        this.centers.set(3 * ball + axis, coordinate - wholePeriods(coordinate, period));
      }
    }
    this.moves.reset(4 * this.count);
  }
}

export const bed = new Bed();

export function halfSide(axis: i32): f64 {
  return axis === 0 ? halfSides.x : axis === 1 ? halfSides.y : halfSides.z;
}

/** What to subtract from a coordinate to bring it into the periodic cell. */
export function wholePeriods(coordinate: f64, period: f64): f64 {
  return period > 0 ? period * floor(coordinate / period + 0.5) : 0;
}
