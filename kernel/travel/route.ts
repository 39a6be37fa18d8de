// A geodesic from a ball to another ball or a wall, kept from one evaluation to the next as a warm start.

import { ballCount, norm, Packing } from "../balls";
import { walls } from "../geometry/container";
import { Point } from "../geometry/point";
import { inward, Wall } from "../geometry/wall";
import { bend, bendToWall, endOnWall } from "./geodesic";
import { Path } from "./path";

// Moves of a route's ends, as shares of its length.
/** After this, its shape tells nothing. */
const STALE_MOVE = 0.35;
/** After this, a route that was lost may exist again. */
const RETRY_MOVE = 0.02;

/** A time falls by at most this many times what its gradients say. */
const SLOPE_MARGIN = 1.5;
/** A time may have been measured at a coarser order, with up to this relative error. */
const ORDER_MARGIN = 2e-3;

function distanceFrom(point: Point, packing: Packing, ball: i32): f64 {
  return norm(packing.x(ball) - point.x, packing.y(ball) - point.y, packing.z(ball) - point.z);
}

function moveTo(point: Point, packing: Packing, ball: i32): void {
  point.set(packing.x(ball), packing.y(ball), packing.z(ball));
}

export class Route {
  readonly path: Path = new Path();
  ball: i32 = 0;
  /** Another ball or, past `ballCount`, a wall. */
  partner: i32 = 0;
  /** What it starts from: the bow between two balls, or a move towards a wall. Zero is the straight way. */
  readonly home: Point = new Point();
  /** Whether it has slid into another route. */
  isLost: bool = false;
  /** Whether its time is up to date. If not, it is lost or plainly no contact. */
  isLive: bool = false;
  // Its part of the contact's shift and load.
  shift: f64 = 0;
  load: f64 = 0;

  /** Becomes a straight route that has yet to be measured. */
  join(ball: i32, partner: i32): void {
    this.ball = ball;
    this.partner = partner;
    this.home.set(0, 0, 0);
    this.isLost = false;
    this.isLive = false;
    this.shift = 0;
    this.load = 0;
    this.path.length = 0;
  }

  get endsOnWall(): bool {
    return this.partner >= ballCount;
  }

  get wall(): Wall {
    return walls[this.partner - ballCount];
  }

  /** Makes its home the way through a point. For a wall, that is a point near the wall. */
  aimThrough(packing: Packing, point: Point): void {
    const home = this.home;
    home.set(point.x - packing.x(this.ball), point.y - packing.y(this.ball), point.z - packing.z(this.ball));
    if (this.endsOnWall) return;
    const perChord = 1 / packing.distance(this.ball, this.partner);
    home.set(home.x * perChord, home.y * perChord, home.z * perChord);
  }

  /** What tells it from other routes with the same ends: its bow or, for a wall, its direction. */
  findBearing(bearing: Point): void {
    const path = this.path;
    if (this.endsOnWall)
      bearing.setDirection(path.to.x - path.from.x, path.to.y - path.from.y, path.to.z - path.from.z);
    else path.findBow(bearing);
  }

  isStale(packing: Packing): bool {
    return !(this.move(packing) < STALE_MOVE * this.path.length);
  }

  /** Brings the time up to date, unless it is plainly more than `limit`. */
  follow(packing: Packing, limit: f64): void {
    const path = this.path;
    const isStale = this.isStale(packing);
    const isResting = this.isLost && this.move(packing) < RETRY_MOVE * path.length;
    this.isLive = isStale || !(isResting || this.leastTime(packing) > limit);
    if (!this.isLive) return;
    if (this.endsOnWall) this.followToWall(packing, isStale || this.isLost);
    else {
      moveTo(path.from, packing, this.ball);
      moveTo(path.to, packing, this.partner);
      if (isStale || this.isLost) path.setBow(this.home);
      bend(path);
    }
    this.isLost = false;
  }

  private move(packing: Packing): f64 {
    const toMove = this.endsOnWall ? 0 : distanceFrom(this.path.to, packing, this.partner);
    return distanceFrom(this.path.from, packing, this.ball) + toMove;
  }

  /** What the time may have fallen to since it was measured. */
  private leastTime(packing: Packing): f64 {
    const path = this.path;
    let change = distanceFrom(path.from, packing, this.ball) * norm(path.byFrom.x, path.byFrom.y, path.byFrom.z);
    if (!this.endsOnWall) {
      change += distanceFrom(path.to, packing, this.partner) * norm(path.byTo.x, path.byTo.y, path.byTo.z);
    }
    return path.time * (1 - ORDER_MARGIN) - SLOPE_MARGIN * change;
  }

  private followToWall(packing: Packing, fromHome: bool): void {
    const path = this.path;
    const from = path.from;
    const way = path.to;
    way.addScaled(from, -1);
    moveTo(from, packing, this.ball);
    const distance = this.wall.distanceTo(from.x, from.y, from.z);
    if (distance <= 0) {
      // A center beyond the wall is pushed back as under the typical speed.
      path.straighten();
      path.length = 0;
      path.time = distance;
      path.byFrom.set(inward.x, inward.y, inward.z);
      return;
    }
    if (fromHome) {
      path.straighten();
      way.set(this.home.x, this.home.y, this.home.z);
    }
    endOnWall(path, this.wall, from.x + way.x, from.y + way.y, from.z + way.z);
    bendToWall(path, this.wall);
  }
}

const spare: Route[] = [];

export function takeRoute(ball: i32, partner: i32): Route {
  const route = spare.length > 0 ? spare.pop() : new Route();
  route.join(ball, partner);
  return route;
}

export function releaseRoute(route: Route): void {
  spare.push(route);
}
