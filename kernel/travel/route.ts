// A geodesic from a ball to another ball or a wall, kept from one evaluation to the next as a warm start.

import { ballCount, norm, Packing } from "../balls";
import { walls } from "../geometry/container";
import { Point } from "../geometry/point";
import { inward, Wall } from "../geometry/wall";
import { aimAtWall, bend, bendToWall, endOnWall } from "./geodesic";
import { Path } from "./path";

/** Once its ends have moved by this share of its length, a route's shape tells nothing. */
const STALE_MOVE = 0.35;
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
  /** A higher ball or, past `ballCount`, a wall. */
  partner: i32 = 0;
  /** Another way between the same two. */
  alternative: Route | null = null;
  // This route's part of the contact's shift and load, and the whole shift that was last shared out.
  shift: f64 = 0;
  load: f64 = 0;
  contactShift: f64 = 0;

  /** Becomes a route that has yet to be found. */
  join(ball: i32, partner: i32): void {
    this.ball = ball;
    this.partner = partner;
    this.alternative = null;
    this.shift = 0;
    this.load = 0;
    this.contactShift = 0;
    this.path.length = 0;
  }

  get endsOnWall(): bool {
    return this.partner >= ballCount;
  }

  get wall(): Wall {
    return walls[this.partner - ballCount];
  }

  /** Brings the time up to date and returns true, unless it is plainly more than `limit`. */
  follow(packing: Packing, limit: f64): bool {
    const path = this.path;
    const fromMove = distanceFrom(path.from, packing, this.ball);
    const toMove = this.endsOnWall ? 0 : distanceFrom(path.to, packing, this.partner);
    const isStale = !(fromMove + toMove < STALE_MOVE * path.length);
    if (!isStale) {
      const change =
        fromMove * norm(path.byFrom.x, path.byFrom.y, path.byFrom.z) +
        toMove * norm(path.byTo.x, path.byTo.y, path.byTo.z);
      if (path.time * (1 - ORDER_MARGIN) - SLOPE_MARGIN * change > limit) return false;
    }
    if (this.endsOnWall) {
      this.followToWall(packing, isStale);
      return true;
    }
    moveTo(path.from, packing, this.ball);
    moveTo(path.to, packing, this.partner);
    if (isStale) path.straighten();
    bend(path);
    return true;
  }

  /** Finds the route anew, starting from a path through `point`. For a wall, that is a point near it. */
  goThrough(packing: Packing, point: Point): void {
    const path = this.path;
    moveTo(path.from, packing, this.ball);
    if (this.endsOnWall) {
      endOnWall(path, this.wall, point.x, point.y, point.z);
      path.straighten();
      bendToWall(path, this.wall);
    } else {
      moveTo(path.to, packing, this.partner);
      path.bowThrough(point);
      bend(path);
    }
  }

  private followToWall(packing: Packing, isStale: bool): void {
    const path = this.path;
    const from = path.from;
    const x = path.to.x - from.x;
    const y = path.to.y - from.y;
    const z = path.to.z - from.z;
    moveTo(from, packing, this.ball);
    const distance = this.wall.distanceTo(from.x, from.y, from.z);
    if (distance <= 0) {
      // A center beyond the wall is pushed back as under the typical speed.
      path.length = 0;
      path.time = distance;
      path.byFrom.set(inward.x, inward.y, inward.z);
      return;
    }
    if (isStale) aimAtWall(path, this.wall);
    else endOnWall(path, this.wall, from.x + x, from.y + y, from.z + z);
    bendToWall(path, this.wall);
  }
}
