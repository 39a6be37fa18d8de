// The routes of each entry of the neighbor lists: the pairs, then the near walls. Most have one. Around a slow region,
// or inside a curved wall, there may be several, and each is then a contact of its own.

import { ballCount, Packing, paddedCount, sizes } from "../balls";
import { spend } from "../effort";
import { firstOf, pairFirst, secondOf } from "../geometry/grid";
import { listVersion, nearWalls, nearWallsStart, refreshNeighbors } from "../geometry/neighbors";
import { List } from "../list";
import { Route } from "./route";
import { speedAt, speedWork } from "./speed";
import { reachOf } from "./survey";

const WORK_PER_BALL = 2;
const WORK_PER_ENTRY = 1;

/** Each entry's first route. */
export const contacts: Route[] = [];
/** Each ball lies within this Euclidean distance of its center. */
export const reaches = new List<f64>();

/** The contacts of the lists before. One that is taken over is replaced by null. */
const former: (Route | null)[] = [];
const spare: Route[] = [];
// One chain for each ball through the indices of its contacts. Links count from 1.
const chainStart = new List<i32>();
const chainNext = new List<i32>();
const partners = new List<i32>();
/** Rows of x, y, z and reach. */
const rows = new List<f32>();
let alignedVersion = -1;

export function takeRoute(ball: i32, partner: i32): Route {
  const route = spare.length > 0 ? spare.pop() : new Route();
  route.join(ball, partner);
  return route;
}

/** Gives up a route and its alternatives. */
export function releaseRoute(first: Route | null): void {
  if (first === null) return;
  spare.push(first);
  releaseRoute(first.alternative);
}

export function clearContacts(): void {
  while (contacts.length > 0) releaseRoute(contacts.pop());
  chainStart.reset(ballCount);
  alignedVersion = -1;
}

/** The entry of a ball and its partner, or −1. */
export function entryOf(ball: i32, partner: i32): i32 {
  let link = chainStart.at(ball);
  while (link !== 0 && partners.at(link - 1) !== partner) link = chainNext.at(link - 1);
  return link - 1;
}

function enlist(ball: i32, partner: i32): void {
  const entry = entryOf(ball, partner);
  contacts.push(entry < 0 ? takeRoute(ball, partner) : changetype<Route>(former[entry]));
  if (entry >= 0) former[entry] = null;
}

/** Lays the routes out beside the current neighbor lists. */
function alignContacts(): void {
  alignedVersion = listVersion;
  former.length = 0;
  for (let entry = 0; entry < contacts.length; entry++) former.push(contacts[entry]);
  contacts.length = 0;
  for (let pair = 0; pair < pairFirst.length; pair++) {
    enlist(min(firstOf(pair), secondOf(pair)), max(firstOf(pair), secondOf(pair)));
  }
  for (let ball = 0; ball < ballCount; ball++) {
    for (let entry = nearWallsStart.at(ball); entry < nearWallsStart.at(ball + 1); entry++) {
      enlist(ball, ballCount + nearWalls.at(entry));
    }
  }
  for (let entry = 0; entry < former.length; entry++) releaseRoute(former[entry]);

  chainStart.reset(ballCount);
  chainNext.length = 0;
  partners.length = 0;
  for (let entry = 0; entry < contacts.length; entry++) {
    partners.push(contacts[entry].partner);
    chainNext.push(chainStart.at(contacts[entry].ball));
    chainStart.set(contacts[entry].ball, entry + 1);
  }
}

/** Brings the neighbor lists, the contacts and the reaches up to date for balls of the given scale. */
export function refreshContacts(packing: Packing, scale: f64): void {
  if (rows.length === 0) rows.reset(4 * paddedCount);
  reaches.reserve(ballCount);
  for (let ball = 0; ball < ballCount; ball++) {
    const speed = speedAt(packing.x(ball), packing.y(ball), packing.z(ball));
    reaches.set(ball, reachOf(speed, scale * sizes.at(ball)));
    rows.set(ball, f32(packing.x(ball)));
    rows.set(paddedCount + ball, f32(packing.y(ball)));
    rows.set(2 * paddedCount + ball, f32(packing.z(ball)));
    rows.set(3 * paddedCount + ball, f32(reaches.at(ball)));
  }
  refreshNeighbors(rows.start, rows.start + 12 * paddedCount);
  if (alignedVersion !== listVersion) alignContacts();
  spend(ballCount * (WORK_PER_BALL + speedWork()) + contacts.length * WORK_PER_ENTRY);
}

/** The travel time that a route needs, per unit of scale. */
export function spanOf(route: Route): f64 {
  return sizes.at(route.ball) + (route.endsOnWall ? 0 : sizes.at(route.partner));
}

/** Whether the straight distance alone shows that a route's ends do not touch. */
export function isOutOfReach(route: Route, packing: Packing): bool {
  const ball = route.ball;
  if (!route.endsOnWall) return packing.distance(ball, route.partner) > reaches.at(ball) + reaches.at(route.partner);
  return route.wall.distanceTo(packing.x(ball), packing.y(ball), packing.z(ball)) > reaches.at(ball);
}
