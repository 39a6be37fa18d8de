// The billiard in the wavefront's cells. A cell is drawn as it looks from its center: each face lies the way that the
// geodesic to it sets out, as far off as one would get at the center's speed in the time that it takes.

import { ballCount, freeCount, Packing, sizes } from "../balls";
import { mustStop, spend } from "../effort";
import { confineAll } from "../geometry/confinement";
import { findNearWalls, walls } from "../geometry/container";
import { Point } from "../geometry/point";
import { FarSide, inward } from "../geometry/wall";
import { confinesCenters } from "../geometry/wall-rule";
import { List } from "../list";
import { setAccuracy } from "./geodesic";
import { findHalfway, findMeetings, Meeting, meetings } from "./meetings";
import { releaseRoute, takeRoute } from "./route";
import { hasThinFeatures, speedAt } from "./speed";
import { travelFillingScale } from "./speed-bounds";

/** Fronts stop at this multiple of the scale that fills the container. */
const HORIZON = 1.5;
/** The picture of a cell holds near its center only. A ball moves by at most this share of its horizon. */
const RANGE = 0.3;
const MOST_STEPS = 60;
/** The wavefront's own times are no better than this. */
const ACCURACY = 1e-3;

/** Four numbers for each face: a center that has moved is `normal · move + distance` inside it. */
const faces = new List<f64>();
const nearWalls = new List<i32>();
/** How many times its true distance each near wall looks. */
const wallStretches = new List<f64>();
/** The centers as the round leaves them, three numbers each. */
const moved = new List<f64>();
const center = new Point();
const move = new Point();
const heading = new Point();
/** The sum of the inward normals where the ball touches its cell. */
const rebound = new Point();

function stretchOf(packing: Packing, ball: i32, wall: i32, speed: f64): f64 {
  // A far side is no surface, and is never nearer than its wall.
  if (walls[wall] instanceof FarSide) return Infinity;
  const route = takeRoute(ball, ballCount + wall);
  route.follow(packing, Infinity);
  releaseRoute(route);
  const distance = walls[wall].distanceTo(center.x, center.y, center.z);
  return distance > 0 ? (route.path.time * speed) / distance : 1;
}

/** Sets `heading` against the direction in which the path to a meeting sets out. */
function headAwayFrom(packing: Packing, ball: i32, meeting: Meeting): void {
  if (hasThinFeatures) {
    findHalfway(meeting, heading);
    heading.setDirection(center.x - heading.x, center.y - heading.y, center.z - heading.z);
    return;
  }
  const route = takeRoute(ball, meeting.partner);
  route.aimThrough(packing, meeting.place);
  route.follow(packing, Infinity);
  heading.setDirection(route.path.byFrom.x, route.path.byFrom.y, route.path.byFrom.z);
  releaseRoute(route);
}

function drawCell(packing: Packing, ball: i32, speed: f64, horizon: f64): void {
  faces.length = 0;
  for (let k = 0; k < meetings[ball].length; k++) {
    const meeting = meetings[ball][k];
    headAwayFrom(packing, ball, meeting);
    faces.push(heading.x);
    faces.push(heading.y);
    faces.push(heading.z);
    faces.push(meeting.scale * sizes.at(ball) * speed);
  }

  nearWalls.length = 0;
  wallStretches.length = 0;
  if (!confinesCenters) findNearWalls(center.x, center.y, center.z, (1 + RANGE) * horizon, 0, nearWalls);
  for (let k = 0; k < nearWalls.length; k++) {
    wallStretches.push(stretchOf(packing, ball, nearWalls.at(k), speed));
  }
}

/** The radius that the cell allows after a move by (x, y, z). What is nearer than `touching` goes into `rebound`. */
function roomAfter(x: f64, y: f64, z: f64, touching: f64): f64 {
  let room = Infinity;
  rebound.set(0, 0, 0);
  for (let k = 0; k < faces.length; k += 4) {
    inward.set(faces.at(k), faces.at(k + 1), faces.at(k + 2));
    const distance = inward.dot(x, y, z) + faces.at(k + 3);
    room = min(room, distance);
    if (distance <= touching) rebound.addScaled(inward, 1);
  }
  for (let k = 0; k < nearWalls.length; k++) {
    const distance = wallStretches.at(k) * walls[nearWalls.at(k)].distanceTo(center.x + x, center.y + y, center.z + z);
    room = min(room, distance);
    if (distance <= touching) rebound.addScaled(inward, 1);
  }
  spend(0.1 * (faces.length + 4 * nearWalls.length));
  return room;
}

/** Sets `move` by stepping away from where the ball touches its cell, while it grows. Returns its radius. */
function bounce(horizon: f64, precision: f64): f64 {
  move.set(0, 0, 0);
  let radius = min(horizon, roomAfter(0, 0, 0, -Infinity));
  let range = RANGE * horizon;
  // A step shorter than the radius cannot cross a wall.
  let step = 0.5 * radius;
  for (let steps = 0; steps < MOST_STEPS && step > precision * radius; steps++) {
    roomAfter(move.x, move.y, move.z, radius + step);
    heading.setDirection(rebound.x, rebound.y, rebound.z);
    const next = roomAfter(move.x + step * heading.x, move.y + step * heading.y, move.z + step * heading.z, -Infinity);
    if (next > radius && next <= horizon && step <= range) {
      move.addScaled(heading, step);
      range -= step;
      step *= next / radius;
      radius = next;
    } else {
      step *= 0.5;
    }
  }
  return radius;
}

/** As `Metric.playRound`, in the cells of a labelled wavefront. */
export function playTravelRound(packing: Packing, precision: f64): void {
  const limit = HORIZON * travelFillingScale;
  setAccuracy(ACCURACY);
  findMeetings(packing, limit, hasThinFeatures);
  moved.length = 0;
  let sum: f64 = 0;
  for (let ball = 0; ball < freeCount; ball++) {
    if (mustStop()) return;
    center.set(packing.x(ball), packing.y(ball), packing.z(ball));
    const speed = speedAt(center.x, center.y, center.z);
    const weight = speed * sizes.at(ball);
    drawCell(packing, ball, speed, limit * weight);
    sum += bounce(limit * weight, precision) / weight;
    moved.push(center.x + move.x);
    moved.push(center.y + move.y);
    moved.push(center.z + move.z);
  }
  for (let ball = 0; ball < freeCount; ball++) {
    packing.place(ball, moved.at(3 * ball), moved.at(3 * ball + 1), moved.at(3 * ball + 2));
  }
  confineAll(packing);
  packing.scale = sum / freeCount;
}
