// Bending finds only the nearest geodesic. The wavefront shows where others lie.

import { ballCount, norm, Packing } from "../balls";
import { mustStop } from "../effort";
import { Point } from "../geometry/point";
import { contacts, entryOf, refreshContacts, releaseRoute, spanOf, takeRoute } from "./contacts";
import { order } from "./geodesic";
import { LISTING_MARGIN, travelHardScale } from "./hard-scale";
import { findMeetings, meetings } from "./meetings";
import { Route } from "./route";

/** Fronts must run on past the meetings that matter, to settle the nodes on both sides of them. */
const MARCHING_MARGIN = 1.35;
/** Two routes are one if their middles are within this share of their length. */
const SAME_ROUTE = 0.03;
const MOST_ROUTES = 8;
/** A detour is worth a new search if it lowers the scale by more than this share. */
const LEAST_SAVING = 1e-8;

const middle = new Point();
const otherMiddle = new Point();

/** Adds `found` to the routes that begin with `first`, unless it is one of them. When full, it replaces the slowest. */
function adopt(packing: Packing, first: Route, found: Route): bool {
  found.path.findMiddle(order, middle);
  let count = 0;
  let beforeSlowest = first;
  let slowest: f64 = 0;
  for (let route: Route | null = first, before = first; route !== null; before = route, route = route.alternative) {
    route.follow(packing, Infinity);
    route.path.findMiddle(order, otherMiddle);
    const apart = norm(middle.x - otherMiddle.x, middle.y - otherMiddle.y, middle.z - otherMiddle.z);
    if (apart < SAME_ROUTE * found.path.length && route.path.time <= found.path.time * (1 + LEAST_SAVING)) return false;
    if (count++ === 0 || route.path.time <= slowest) continue;
    slowest = route.path.time;
    beforeSlowest = before;
  }
  if (count === MOST_ROUTES) {
    if (slowest <= found.path.time) return false;
    const dropped = changetype<Route>(beforeSlowest.alternative);
    beforeSlowest.alternative = dropped.alternative;
    dropped.alternative = null;
    releaseRoute(dropped);
  }
  found.alternative = first.alternative;
  first.alternative = found;
  return true;
}

/** Looks for quicker ways between near balls than the paths in use, and adopts them. Returns whether it found any. */
export function findDetours(packing: Packing): bool {
  const scale = travelHardScale(packing);
  const near = LISTING_MARGIN * max(scale, packing.scale);
  if (!(scale > 0)) return false;
  refreshContacts(packing, near);
  findMeetings(packing, MARCHING_MARGIN * near, true);

  let isQuicker = false;
  for (let ball = 0; ball < ballCount && !mustStop(); ball++) {
    for (let k = 0; k < meetings[ball].length; k++) {
      const meeting = meetings[ball][k];
      const entry = meeting.partner > ball && meeting.scale < near ? entryOf(ball, meeting.partner) : -1;
      if (entry < 0) continue;
      const found = takeRoute(ball, meeting.partner);
      found.goThrough(packing, meeting.place);
      const touching = found.path.time / spanOf(found);
      if (!(touching < near && adopt(packing, contacts[entry], found))) releaseRoute(found);
      else if (touching < scale * (1 - LEAST_SAVING)) isQuicker = true;
    }
  }
  return isQuicker;
}
