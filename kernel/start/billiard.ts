// The paper's pipeline in Euclidean space, where a Dirichlet cell is the container cut by one plane for each neighbor.

import { ballCount, freeCount, Packing, weightAt } from "../balls";
import { mustStop, spend } from "../effort";
import { confine, pinFixedBalls } from "../geometry/confinement";
import { drawPoint, walls } from "../geometry/container";
import { firstOf, pairFirst, secondOf } from "../geometry/grid";
import { fillingScale } from "../geometry/hard-scale";
import { nearWalls, nearWallsStart, refreshNeighborsOf, resetNeighbors } from "../geometry/neighbors";
import { Point } from "../geometry/point";
import { inward } from "../geometry/wall";
import { confinesCenters, wallFactor } from "../geometry/wall-rule";
import { List } from "../list";
import { metric } from "../metric";
import { offsetOf } from "../periodic/pairs";

/** Neighbors and walls count if they would touch at this multiple of the scale that fills the container. */
const REACH = 1.5;
const MOST_STEPS = 60;
/** Rounds in a row that may fail to raise the smallest radius by `LEAST_GAIN` before the billiard ends. */
const PATIENCE = 8;
const LEAST_GAIN = 1e-6;
/** The smallest step, in radii, when the billiard is the whole method. */
const PRECISION = 1e-4;

/**
 * Ball b's neighbors are `neighbors.at(k)` for k from `neighborsStart.at(b)` up to `neighborsStart.at(b + 1)`. Each is
 * twice the index of a pair, plus 1 if the neighbor is the pair's first ball.
 */
const neighbors = new List<i32>();
const neighborsStart = new List<i32>();
/** The faces of one cell, four numbers each: a point is `normal · point − offset` inside a face. */
const faces = new List<f64>();
const normal = new Point();
/** The sum of the inward normals where the ball touches its cell. */
const rebound = new Point();
const heading = new Point();
const point = new Point();

function listNeighbors(): void {
  neighborsStart.reset(ballCount + 2);
  neighbors.reserve(2 * pairFirst.length);
  for (let pair = 0; pair < pairFirst.length; pair++) {
    claimSlot(firstOf(pair) + 2);
    claimSlot(secondOf(pair) + 2);
  }
  for (let k = 2; k <= ballCount; k++) neighborsStart.set(k, neighborsStart.at(k) + neighborsStart.at(k - 1));
  for (let pair = 0; pair < pairFirst.length; pair++) {
    neighbors.set(claimSlot(firstOf(pair) + 1), 2 * pair);
    neighbors.set(claimSlot(secondOf(pair) + 1), 2 * pair + 1);
  }
}

function claimSlot(counter: i32): i32 {
  const slot = neighborsStart.at(counter);
  neighborsStart.set(counter, slot + 1);
  return slot;
}

/** Each face divides the way to a neighbor in the ratio of the two weights: it is the bisector for equal balls. */
function cutCell(packing: Packing, ball: i32): void {
  const x = packing.x(ball);
  const y = packing.y(ball);
  const z = packing.z(ball);
  const weight = packing.weight(ball);
  faces.length = 0;
  for (let k = neighborsStart.at(ball); k < neighborsStart.at(ball + 1); k++) {
    const pair = neighbors.at(k) >> 1;
    const side: f64 = neighbors.at(k) & 1 ? -1 : 1;
    const other = side < 0 ? firstOf(pair) : secondOf(pair);
    const distance = normal.setDirection(
      side * offsetOf(packing, pair, 0),
      side * offsetOf(packing, pair, 1),
      side * offsetOf(packing, pair, 2),
    );
    faces.push(normal.x);
    faces.push(normal.y);
    faces.push(normal.z);
    faces.push(normal.x * x + normal.y * y + normal.z * z - (distance * weight) / (weight + packing.weight(other)));
  }
}

/** The radius of the largest ball about a point in its cell. What is nearer than `touching` goes into `rebound`. */
function growBall(ball: i32, x: f64, y: f64, z: f64, touching: f64): f64 {
  let radius = Infinity;
  rebound.set(0, 0, 0);
  for (let face = faces.start, end = face + 8 * faces.length; face < end; face += 32) {
    const distance = load<f64>(face) * x + load<f64>(face, 8) * y + load<f64>(face, 16) * z - load<f64>(face, 24);
    if (distance < radius) radius = distance;
    if (distance > touching) continue;
    rebound.set(rebound.x + load<f64>(face), rebound.y + load<f64>(face, 8), rebound.z + load<f64>(face, 16));
  }
  for (let entry = nearWallsStart.at(ball); entry < nearWallsStart.at(ball + 1) && !confinesCenters; entry++) {
    const distance = walls[nearWalls.at(entry)].distanceTo(x, y, z) / wallFactor(ball);
    if (distance < radius) radius = distance;
    if (distance <= touching) rebound.addScaled(inward, 1);
  }
  return radius;
}

/** Steps a ball away from where it touches its cell, while it grows. Returns the scale that it reaches. */
function bounce(from: Packing, to: Packing, ball: i32, reach: f64, precision: f64): f64 {
  let x = from.x(ball);
  let y = from.y(ball);
  let z = from.z(ball);
  const horizon = reach * from.weight(ball);
  let radius = min(horizon, growBall(ball, x, y, z, -Infinity));
  // Nothing beyond horizon is listed, so the ball must not get that far.
  let range = 0.5 * horizon;
  let step = 0.25 * min(horizon, 4 * radius + precision * horizon);
  let steps = 0;
  for (; steps < MOST_STEPS && step > precision * radius && range > step; steps++) {
    growBall(ball, x, y, z, radius + step);
    heading.setDirection(rebound.x, rebound.y, rebound.z);
    point.set(x + step * heading.x, y + step * heading.y, z + step * heading.z);
    if (confinesCenters) confine(point);
    const nextX = point.x;
    const nextY = point.y;
    const nextZ = point.z;
    const next = min(horizon, growBall(ball, nextX, nextY, nextZ, -Infinity));
    if (next * weightAt(ball, x, y, z) > radius * weightAt(ball, nextX, nextY, nextZ) && next > 0) {
      x = nextX;
      y = nextY;
      z = nextZ;
      radius = next;
      range -= step;
    } else {
      step *= 0.5;
    }
  }
  to.place(ball, x, y, z);
  spend(4 * steps + 4);
  return radius / weightAt(ball, x, y, z);
}

/** `Metric.playRound` for straight-line distance. */
export function playEuclideanRound(packing: Packing, next: Packing, precision: f64): void {
  const reach = REACH * fillingScale(packing);
  resetNeighbors(0, 0);
  refreshNeighborsOf(packing, reach);
  listNeighbors();
  next.copyFrom(packing);
  let sum: f64 = 0;
  for (let ball = 0; ball < freeCount; ball++) {
    if (mustStop()) return;
    cutCell(packing, ball);
    sum += bounce(packing, next, ball, reach, precision);
  }
  next.scale = sum / freeCount;
  packing.copyFrom(next);
}

/** Draws every free center uniformly from the container. */
export function scatter(packing: Packing): void {
  for (let ball = 0; ball < ballCount; ball++) {
    drawPoint(point);
    packing.place(ball, point.x, point.y, point.z);
  }
  pinFixedBalls(packing);
  packing.scale = 0;
}

export class Billiard {
  private next: Packing = Packing.create();
  private best: Packing = Packing.create();

  /** Draws the cells and plays the billiard in each, once. The scale becomes the mean of what the cells allow. */
  playRound(packing: Packing, precision: f64): void {
    metric.playRound(packing, this.next, precision);
  }

  /** Plays rounds while the smallest radius grows, and leaves the best packing seen, with its hard scale. */
  play(packing: Packing): void {
    packing.scale = metric.hardScale(packing);
    this.best.copyFrom(packing);
    for (let idle = 0; idle < PATIENCE && !mustStop(); idle++) {
      this.playRound(packing, PRECISION);
      packing.scale = metric.hardScale(packing);
      if (packing.scale > this.best.scale * (1 + LEAST_GAIN)) idle = -1;
      if (packing.scale > this.best.scale) this.best.copyFrom(packing);
    }
    packing.copyFrom(this.best);
  }
}
