// The balls of a random bed. Balls that are near in space are near in memory, and their number may change.

import { wallReach } from "../geometry/wall-rule";
import { List } from "../list";
import { space } from "../space";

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
  halfGap: f64 = 0;
  /** The radius of a ball of the mean volume, at scale 1. */
  typicalRadius: f64 = 0;

  get wallScale(): f64 {
    return this.fixedWallScale > 0 ? this.fixedWallScale : this.scale;
  }

  /** The distance that a ball keeps from the walls at some scale. The rule's extra length does not scale. */
  wallReach(ball: i32, scale: f64): f64 {
    return wallReach(scale * this.radii.at(ball));
  }

  coordinate(ball: i32, axis: i32): f64 {
    return this.centers.at(3 * ball + axis) + f64(this.moves.at(4 * ball + axis));
  }

  /** A ball's volume over the mean. */
  relativeVolume(ball: i32): f64 {
    return space.volumeFactor(this.radii.at(ball) / this.typicalRadius);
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
    let volumes: f64 = 0;
    for (let ball = 0; ball < this.count; ball++) {
      const radius = ascending.at(this.ranks.at(ball)) + this.halfGap;
      this.radii.set(ball, radius);
      volumes += space.volumeFactor(radius);
    }
    this.typicalRadius = space.lengthFactor(volumes / this.count);
  }

  /** Adds the moves to the centers, and brings these back into the periodic cell. */
  applyMoves(): void {
    for (let axis = 0; axis < 3; axis++) {
      for (let ball = 0; ball < this.count; ball++) {
        this.centers.set(3 * ball + axis, space.wrap(this.coordinate(ball, axis), axis));
      }
    }
    this.moves.reset(4 * this.count);
  }
}

export const bed = new Bed();
