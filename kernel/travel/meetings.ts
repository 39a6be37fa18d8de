// Where the fronts first meet each other and the walls: the nearest points of the faces of the Dirichlet cells.

import { ballCount, freeCount, norm, Packing, sizes } from "../balls";
import { mustStop, spend } from "../effort";
import { findNearWalls, walls } from "../geometry/container";
import { Point } from "../geometry/point";
import { confinesCenters } from "../geometry/wall-rule";
import { List } from "../list";
import { space } from "../space";
import { earlierNeighbor, isOpen, locate, Node, step, strideAlong } from "./nodes";
import { march, reached } from "./wavefront";

const WORK_PER_NODE = 3;

export class Meeting {
  readonly place: Point = new Point();
  /** Another ball or, past `ballCount`, a wall. */
  partner: i32 = 0;
  /** Which way the place lies from the straight route, where ways are told apart. */
  side: i32 = 0;
  /** The scale at which the fronts meet there. */
  scale: f64 = 0;
  /** The last node of the ball's front. */
  node: i32 = 0;
}

/** By ball. */
export const meetings: Meeting[][] = [];

const spare: Meeting[] = [];
const nearWalls = new List<i32>();
const here = new Point();
const there = new Point();
const crossing = new Point();

/** Which of the six directions along the axes is nearest to (x, y, z). */
function sideOf(x: f64, y: f64, z: f64): i32 {
  if (abs(x) >= max(abs(y), abs(z))) return i32(x > 0);
  return abs(y) >= abs(z) ? 2 + i32(y > 0) : 4 + i32(z > 0);
}

/** Keeps the soonest meeting for each ball, partner and side. A fixed ball meets only free ones. */
function note(ball: i32, partner: i32, side: i32, place: Point, scale: f64, node: i32): void {
  if (min(ball, partner) >= freeCount) return;
  const own = meetings[ball];
  let k = own.length - 1;
  while (k >= 0 && (own[k].partner !== partner || own[k].side !== side)) k--;
  if (k >= 0 && own[k].scale <= scale) return;
  if (k < 0) k = own.push(spare.length > 0 ? spare.pop() : new Meeting()) - 1;
  const meeting = own[k];
  meeting.partner = partner;
  meeting.side = side;
  meeting.scale = scale;
  meeting.node = node;
  meeting.place.set(place.x, place.y, place.z);
}

/** When the front that holds `node` reaches `place`, which is the share `share` of the way to `node + stride`. */
function arrivalPast(packing: Packing, node: i32, stride: i32, share: f64, place: Point): f64 {
  const own = Node.at(node);
  const behind = Node.at(node - stride);
  const ball = own.label - 1;
  const pace = f64(own.pace) + (behind.label === own.label ? share * f64(own.pace - behind.pace) : 0);
  return pace * norm(place.x - packing.x(ball), place.y - packing.y(ball), place.z - packing.z(ball));
}

/** Notes where two fronts tie, on the edge between a node of each. */
function meetFront(packing: Packing, node: i32, stride: i32, bySide: bool): void {
  const a = Node.at(node).label - 1;
  const b = Node.at(node + stride).label - 1;
  locate(node + stride, there);
  const leadHere = max(0.0, arrivalPast(packing, node + stride, -stride, 1, here) - f64(Node.at(node).arrival));
  const leadThere = max(0.0, arrivalPast(packing, node, stride, 1, there) - f64(Node.at(node + stride).arrival));
  const share = leadHere > 0 ? leadHere / (leadHere + leadThere) : 0;
  crossing.set(here.x * (1 - share), here.y * (1 - share), here.z * (1 - share));
  crossing.addScaled(there, share);
  const byA = arrivalPast(packing, node, stride, share, crossing);
  const scale = 0.5 * (byA + arrivalPast(packing, node + stride, -stride, 1 - share, crossing));

  const x = crossing.x - packing.x(a);
  const y = crossing.y - packing.y(a);
  const z = crossing.z - packing.z(a);
  there.setDirection(packing.x(b) - packing.x(a), packing.y(b) - packing.y(a), packing.z(b) - packing.z(a));
  const along = there.dot(x, y, z);
  const side = bySide ? sideOf(x - along * there.x, y - along * there.y, z - along * there.z) : 0;
  note(a, b, side, crossing, scale, node);
  note(b, a, side, crossing, scale, node + stride);
}

function meetWalls(packing: Packing, node: i32): void {
  const record = Node.at(node);
  const ball = record.label - 1;
  const side = sideOf(here.x - packing.x(ball), here.y - packing.y(ball), here.z - packing.z(ball));
  nearWalls.length = 0;
  findNearWalls(here.x, here.y, here.z, step, 0, nearWalls);
  for (let k = 0; k < nearWalls.length; k++) {
    const distance = walls[nearWalls.at(k)].distanceTo(here.x, here.y, here.z);
    const scale = f64(record.arrival) + (distance * f64(record.slowness)) / sizes.at(ball);
    note(ball, ballCount + nearWalls.at(k), side, here, scale, node);
  }
}

/**
 * Finds where each ball first meets each other one, up to the scale `limit`. With `everyWay` it does so on each side
 * of the straight route, and for the walls too.
 */
export function findMeetings(packing: Packing, limit: f64, everyWay: bool): void {
  march(packing, limit);
  for (let ball = 0; ball < ballCount; ball++) {
    if (ball === meetings.length) meetings.push([]);
    while (meetings[ball].length > 0) spare.push(meetings[ball].pop());
  }

  for (let k = 0; k < reached.length && !mustStop(); k++) {
    const node = reached.at(k);
    const label = Node.at(node).label;
    if (label < 0) continue;
    locate(node, here);
    let isByWall = false;
    for (let axis = 0; axis < space.dimension; axis++) {
      const stride = strideAlong(axis);
      const other = Node.at(node + stride).label;
      if (other > 0 && other !== label) meetFront(packing, node, stride, everyWay);
      if (everyWay && !(isOpen(node - stride) && isOpen(node + stride))) isByWall = true;
    }
    if (isByWall && !confinesCenters) meetWalls(packing, node);
    spend(WORK_PER_NODE);
  }
}

/** After `findMeetings`: the scale of the first meeting. */
export function soonestMeeting(): f64 {
  let scale = Infinity;
  for (let ball = 0; ball < ballCount; ball++) {
    for (let k = 0; k < meetings[ball].length; k++) scale = min(scale, meetings[ball][k].scale);
  }
  return scale;
}

/** Sets `point` to where the front was, on its way to a meeting, at half the time. */
export function findHalfway(meeting: Meeting, point: Point): void {
  let node = meeting.node;
  while (Node.at(node).arrival > 0.5 * meeting.scale && earlierNeighbor(node) >= 0) node = earlierNeighbor(node);
  locate(node, point);
}
