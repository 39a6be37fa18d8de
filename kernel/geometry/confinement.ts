// The constraints that hold exactly, however soft the balls are: fixed centers, and walls that confine only centers.

import { ballCount, freeCount, Packing } from "../balls";
import { List } from "../list";
import { space } from "../space";
import { walls } from "./container";
import { Point } from "./point";
import { inward } from "./wall";
import { confinesCenters } from "./wall-rule";

/** A confined center is at least half this far inside, so that rounding cannot put it outside. */
const MARGIN = 2e-15;
/** A corner of the angle a takes up to π / a reflections. */
const MOST_ROUNDS = 2000;
/** A fixed ball this near its place has only been rounded to single precision. */
const ROUNDING = 1e-6;

/** x, y and z of each fixed center. */
const fixedCenters = new List<f64>();
const center = new Point();

/** The host calls it for each of the last balls in turn, after `fixLastBalls`. */
export function addFixedCenter(x: f64, y: f64, z: f64): void {
  fixedCenters.push(x);
  fixedCenters.push(y);
  fixedCenters.push(z);
}

function squaredDistance(packing: Packing, ball: i32, point: Point): f64 {
  return space.squaredLength(packing.x(ball) - point.x, packing.y(ball) - point.y, packing.z(ball) - point.z);
}

/**
 * Puts the fixed balls in their places. A start or a move need not know of them: if it has put one elsewhere, the ball
 * that is nearest to the place becomes the fixed one.
 */
export function pinFixedBalls(packing: Packing): void {
  for (let ball = freeCount, at = 0; ball < ballCount; ball++, at += 3) {
    center.set(fixedCenters.at(at), fixedCenters.at(at + 1), fixedCenters.at(at + 2));
    let nearest = ball;
    let least = squaredDistance(packing, ball, center);
    for (let other = 0; least > ROUNDING * ROUNDING && other < ballCount; other++) {
      const squared = squaredDistance(packing, other, center);
      if (squared >= least || (other >= freeCount && other < ball)) continue;
      nearest = other;
      least = squared;
    }
    packing.place(nearest, packing.x(ball), packing.y(ball), packing.z(ball));
    packing.place(ball, center.x, center.y, center.z);
  }
}

/**
 * Reflects a point in each wall that it is beyond, until it is inside them all. Unlike projections, reflections leave a
 * sharp corner in finitely many steps (Motzkin and Schoenberg). Returns whether it is inside.
 */
export function confine(point: Point): bool {
  for (let round = 0; round < MOST_ROUNDS; round++) {
    let isInside = true;
    for (let wall = 0; wall < walls.length; wall++) {
      const distance = walls[wall].distanceTo(point.x, point.y, point.z);
      if (distance >= 0.5 * MARGIN) continue;
      isInside = false;
      point.addScaled(inward, MARGIN - 2 * min(distance, 0));
    }
    if (isInside) return true;
  }
  return false;
}

/** Pins the fixed balls, and brings centers back that may not pass the walls. Returns false if one cannot be. */
export function confineAll(packing: Packing): bool {
  pinFixedBalls(packing);
  for (let ball = 0; confinesCenters && ball < freeCount; ball++) {
    center.set(packing.x(ball), packing.y(ball), packing.z(ball));
    if (!confine(center)) return false;
    packing.place(ball, center.x, center.y, center.z);
  }
  return true;
}
