// The gap between two balls, or a ball and a wall, as a function of the centers and the scale.

import { ballCount, freeCount, Packing, sizes, slopeX, slopeY, slopeZ } from "../balls";
import { walls } from "../geometry/container";
import { Point } from "../geometry/point";
import { inward } from "../geometry/wall";
import { wallFactor } from "../geometry/wall-rule";
import { List } from "../list";
import { space } from "../space";
import { Skyline } from "./skyline";

/** The step by which a wall's curvature is measured. */
const DIFFERENCE_STEP = 1e-6;
/** A wall that seems more curved than this has a crease within the step. */
const LARGEST_CURVATURE = 1e3;

/** The scale comes after the coordinates, and has the matrix's last block of three rows to itself. */
export function scaleVariable(): i32 {
  return 3 * ((space.dimension * ballCount + 2) / 3);
}

export class Gap {
  ball: i32 = 0;
  /** The other ball, or −1 if the gap is to `wall`. */
  other: i32 = 0;
  wall: i32 = 0;
  /** From the other ball to its periodic image, if the gap is to that. */
  readonly translation: Point = new Point();
  width: f64 = 0;
  /** The sum of the balls' weights: how fast the gap closes as the scale grows. */
  weight: f64 = 0;

  // The interior-point method's estimates of the width and of the contact's force, and their next changes.
  slack: f64 = 0;
  force: f64 = 0;
  slackStep: f64 = 0;
  forceStep: f64 = 0;

  private normal: Point = new Point();
  private distance: f64 = 0;
  /** The width's gradient: `terms` variables in ascending order, and the derivative by each. */
  private terms: i32 = 0;
  private variables: StaticArray<i32> = new StaticArray<i32>(7);
  private derivatives: StaticArray<f64> = new StaticArray<f64>(7);

  /** The centers' coordinates are the first variables, in the order that `places` gives the balls. */
  measure(packing: Packing, places: List<i32>): void {
    const x = packing.x(this.ball);
    const y = packing.y(this.ball);
    const z = packing.z(this.ball);
    const other = this.other;
    if (other < 0) {
      this.distance = walls[this.wall].distanceTo(x, y, z);
      this.normal.set(inward.x, inward.y, inward.z);
    } else {
      const image = this.translation;
      this.distance = this.normal.setDirection(
        x - packing.x(other) - image.x,
        y - packing.y(other) - image.y,
        z - packing.z(other) - image.z,
      );
    }
    this.terms = 0;
    this.weight = 0;
    const place = places.at(this.ball);
    if (other >= 0 && places.at(other) < place) this.addBall(packing, other, places.at(other), -1);
    // The gap between a ball and its own periodic image does not depend on its center.
    if (other === this.ball) this.weight += 2 * packing.weight(other);
    else this.addBall(packing, this.ball, place, 1);
    if (other >= 0 && places.at(other) > place) this.addBall(packing, other, places.at(other), -1);
    this.addTerm(scaleVariable(), -this.weight);
    this.width = this.distance - packing.scale * this.weight;
  }

  /** How much a step widens the gap, to first order. */
  widening(step: List<f64>): f64 {
    let sum: f64 = 0;
    for (let k = 0; k < this.terms; k++) sum += this.derivatives[k] * step.at(this.variables[k]);
    return sum;
  }

  addGradient(vector: List<f64>, factor: f64): void {
    for (let k = 0; k < this.terms; k++) {
      vector.set(this.variables[k], vector.at(this.variables[k]) + factor * this.derivatives[k]);
    }
  }

  /**
   * Adds stiffness × gradient × gradientᵀ, less force × a wall's curvature. The curvature between two balls is left out:
   * it would make the matrix indefinite, and without it a step errs on the safe side.
   */
  addTo(matrix: Skyline, stiffness: f64, packing: Packing): void {
    for (let i = 0; i < this.terms; i++) {
      const factor = stiffness * this.derivatives[i];
      const row = matrix.rowAt(this.variables[i]);
      for (let j = 0; j <= i; j++) {
        const at = row + 8 * this.variables[j];
        store<f64>(at, load<f64>(at) + factor * this.derivatives[j]);
      }
    }
    if (this.other < 0) this.addWallCurvature(matrix, packing);
  }

  private addBall(packing: Packing, ball: i32, place: i32, side: f64): void {
    const factor = this.other < 0 ? wallFactor(ball) : 1;
    this.weight += factor * packing.weight(ball);
    if (ball >= freeCount) return;
    const growth = factor * packing.scale * sizes.at(ball);
    const first = space.dimension * place;
    this.addTerm(first, side * this.normal.x - growth * slopeX);
    this.addTerm(first + 1, side * this.normal.y - growth * slopeY);
    if (!space.isPlane) this.addTerm(first + 2, side * this.normal.z - growth * slopeZ);
  }

  private addTerm(variable: i32, derivative: f64): void {
    this.variables[this.terms] = variable;
    this.derivatives[this.terms++] = derivative;
  }

  private addWallCurvature(matrix: Skyline, packing: Packing): void {
    const ball = this.ball;
    for (let i = 0; i < space.dimension; i++) {
      walls[this.wall].distanceTo(
        packing.x(ball) + (i === 0 ? DIFFERENCE_STEP : 0),
        packing.y(ball) + (i === 1 ? DIFFERENCE_STEP : 0),
        packing.z(ball) + (i === 2 ? DIFFERENCE_STEP : 0),
      );
      for (let j = 0; j <= i; j++) {
        const bend = (inward.along(j) - this.normal.along(j)) / DIFFERENCE_STEP;
        if (abs(bend) < LARGEST_CURVATURE) matrix.add(this.variables[i], this.variables[j], -this.force * bend);
      }
    }
  }
}
