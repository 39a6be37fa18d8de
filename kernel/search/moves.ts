// The ways to leave one minimum for another.

import { ballCount, mobileCount, Packing, sizesAreEqual, weightsAreEqual } from "../balls";
import { spend } from "../effort";
import { depthAt, meshesAdmit } from "../geometry/container";
import { Point } from "../geometry/point";
import { wallFactor } from "../geometry/wall-rule";
import { metric } from "../metric";
import { chance, logUniform, randomIndex, uniform } from "../random";
import { space } from "../space";
import { annealingShare, drawHopSchedule, drawShortSchedule, hopsStiffly } from "../tuning";
import { slideRow, turnCore } from "./disc-moves";
import { Dynamics } from "./dynamics";
import { findHole } from "./holes";
import { drawPartner } from "./swaps";

// Each move's share of the hops that the moves before it leave. The rest shake every ball.
const SWAPPING_SHARE = 0.94;
const HEATED_HOLE_SHARE = 0.12;
const HOLE_SHARE = 0.6;
const LOCAL_SHARE = 0.3;
// The same in the plane.
const SLIDING_SHARE = 0.15;
const TURNING_SHARE = 0.05;
const DISC_HOLE_SHARE = 0.35;
const DISC_LOCAL_SHARE = 0.45;
/** The share of the moves to a hole that take any disc. In a crystal, that moves a vacancy. */
const ANY_DISC_SHARE = 0.25;
// The most balls of which the most squeezed is chosen. A larger packing has fewer misplaced balls in proportion.
const SMALLEST_TOURNAMENT = 4;
const LARGEST_TOURNAMENT = 40;

/** Each probe looks at every ball, so more would cost more than relaxing. */
const MOST_PROBES = 2000;

const hole = new Point();
const step = new Point();

function displace(packing: Packing, ball: i32, reach: f64): void {
  space.drawDisplacement(reach, reach, reach, step);
  const x = packing.x(ball) + step.x;
  const y = packing.y(ball) + step.y;
  const z = packing.z(ball) + step.z;
  if (meshesAdmit(x, y, z)) packing.place(ball, x, y, z);
}

/** Moves every center at random, by up to `reach` along each axis. */
export function shake(packing: Packing, reach: f64): void {
  for (let ball = 0; ball < mobileCount; ball++) displace(packing, ball, reach);
}

function shakeLocally(packing: Packing, reach: f64, range: f64): void {
  shakeAround(packing, pickStressedBall(packing), reach, range);
}

/** Shakes only the balls within `range` of the ball `middle`. */
export function shakeAround(packing: Packing, middle: i32, reach: f64, range: f64): void {
  for (let ball = 0; ball < mobileCount; ball++) {
    if (ball !== middle && packing.distance(ball, middle) < range) displace(packing, ball, reach);
  }
  displace(packing, middle, reach);
}

/** Σ overlap² of one ball with the others and with its nearest wall. */
function stressOf(packing: Packing, ball: i32): f64 {
  const radius = packing.radius(ball);
  const reach = wallFactor(ball) * radius;
  const wallOverlap = reach - depthAt(packing.x(ball), packing.y(ball), packing.z(ball), reach);
  let stress = wallOverlap * wallOverlap;
  for (let other = 0; other < ballCount; other++) {
    const distance = packing.distance(ball, other);
    if (other === ball || distance > radius + packing.scale) continue;
    const overlap = max(0.0, radius + packing.radius(other) - distance);
    stress += overlap * overlap;
  }
  spend(0.1 * ballCount);
  return stress;
}

/** The most squeezed of a few balls drawn at random. */
export function pickStressedBall(packing: Packing): i32 {
  let worst = 0;
  let most: f64 = -1;
  for (
    let draws = 1 + randomIndex(min(LARGEST_TOURNAMENT, SMALLEST_TOURNAMENT + mobileCount / 32));
    draws > 0;
    draws--
  ) {
    const ball = randomIndex(mobileCount);
    const stress = stressOf(packing, ball);
    if (stress <= most) continue;
    worst = ball;
    most = stress;
  }
  return worst;
}

/** Few probes find some hole, and many find the largest. Both are wanted. */
export function moveToHole(packing: Packing, ball: i32): void {
  const most = min(mobileCount, MOST_PROBES);
  findHole(packing, ball, i32(logUniform(0.05 * most + 1, most + 2)), hole);
  packing.place(ball, hole.x, hole.y, hole.z);
}

function swapSizes(packing: Packing): void {
  const a = randomIndex(ballCount);
  const b = drawPartner(a, logUniform(1, 0.1 * ballCount + 1));
  hole.set(packing.x(a), packing.y(a), packing.z(a));
  packing.place(a, packing.x(b), packing.y(b), packing.z(b));
  packing.place(b, hole.x, hole.y, hole.z);
}

/** Straight rows need equal Euclidean discs. In a region, a row would end at the fixed shell. */
function hasRows(): bool {
  return weightsAreEqual && metric.isEuclidean && mobileCount === ballCount;
}

function moveDiscs(packing: Packing, radius: f64): void {
  if (hasRows() && chance(SLIDING_SHARE)) slideRow(packing);
  else if (hasRows() && chance(TURNING_SHARE)) turnCore(packing);
  else if (chance(DISC_HOLE_SHARE))
    moveToHole(packing, chance(ANY_DISC_SHARE) ? randomIndex(mobileCount) : pickStressedBall(packing));
  else if (chance(DISC_LOCAL_SHARE)) shakeLocally(packing, uniform(0.6, 1.4) * radius, uniform(2.2, 9) * radius);
  else shake(packing, uniform(0.3, 1.1) * radius);
}

/** A way to get from one minimum to the neighborhood of another. */
export abstract class Move {
  /** Changes the packing, whose typical ball has this radius. Returns false if it has nothing to offer. */
  abstract apply(packing: Packing, radius: f64): bool;
}

/** One change of structure, drawn at random. */
export class Rearrange extends Move {
  constructor(private dynamics: Dynamics) {
    super();
  }

  apply(packing: Packing, radius: f64): bool {
    if (!sizesAreEqual && chance(SWAPPING_SHARE)) swapSizes(packing);
    else if (hopsStiffly() && chance(HEATED_HOLE_SHARE)) this.moveToHoleAndAnneal(packing);
    else if (metric.isEuclidean && chance(annealingShare())) this.dynamics.anneal(packing, drawHopSchedule());
    else if (space.isPlane) moveDiscs(packing, radius);
    else if (chance(HOLE_SHARE)) moveToHole(packing, pickStressedBall(packing));
    else if (chance(LOCAL_SHARE)) shakeLocally(packing, uniform(0.8, 1.5) * radius, uniform(2.2, 4.5) * radius);
    else shake(packing, uniform(0.4, 1.1) * radius);
    return true;
  }

  /** The heat lets the neighbors make room in the hole, and close the vacancy. */
  private moveToHoleAndAnneal(packing: Packing): void {
    moveToHole(packing, pickStressedBall(packing));
    this.dynamics.anneal(packing, drawShortSchedule());
  }
}

/** A shake so small that the structure stays, and only the contacts change. */
export class SmallShake extends Move {
  apply(packing: Packing, radius: f64): bool {
    shake(packing, logUniform(0.05, 0.6) * radius);
    return true;
  }
}
