// What is learned about a speed once, from samples that are the same for every restart.

import { ballCount, norm, sizes } from "../balls";
import { FINEST_TRAVEL } from "../energy/enthalpy";
import { depthAt, drawPoint, volume } from "../geometry/container";
import { fillingBeyondWalls } from "../geometry/hard-scale";
import { Point } from "../geometry/point";
import { seedRandom } from "../random";
import { space } from "../space";
import { bend, setAccuracy } from "./geodesic";
import { createOrders, orders } from "./order";
import { Path } from "./path";
import { slownessAt, speedAt, useSpeed } from "./speed";

const SAMPLE_POINTS = 4096;
const SAMPLE_PATHS = 96;
/** How far the greatest speed, and its steepest slope, may be above what the samples show. */
const SAMPLING_MARGIN = 1.3;
// Speeds that are this far beyond all the samples are taken to lie outside the container.
const SLOWEST_SHARE = 1e-3;
const FASTEST_MULTIPLE = 8;
/** A packing's scale is about this share of the one that fills the container. */
const PACKED_SHARE = 0.75;

/** The scale at which the balls would fill the container, if each were as wide as the speed at its center makes it. */
export let travelFillingScale: f64 = 0;
let fastest: f64 = 0;
let steepest: f64 = 0;

/** The farthest that one gets in a given time from a point with a given speed. */
export function reachOf(speed: f64, time: f64): f64 {
  const growth = steepest * time;
  // For a small growth, (e^growth − 1) / growth is below 1 + growth.
  return time * min(fastest, speed * (growth < 1e-3 ? 1 + growth : (Math.exp(growth) - 1) / growth));
}

function sampleBounds(point: Point): void {
  // Balls crowd where it is slow: their number per volume goes as the slowness to the power of the dimension.
  let reference: f64 = 0;
  let squaredSpeeds: f64 = 0;
  let crowding: f64 = 0;
  let slowest = Infinity;
  for (let sample = 0; sample < SAMPLE_POINTS; sample++) {
    drawPoint(point);
    const jet = slownessAt(point.x, point.y, point.z);
    const speed = 1 / jet.value;
    if (sample === 0) reference = speed;
    const relative = reference / speed;
    squaredSpeeds += space.isPlane ? 1 : relative;
    crowding += space.volumeFactor(relative);
    slowest = min(slowest, speed);
    fastest = max(fastest, speed);
    steepest = max(steepest, speed * norm(jet.byX * speed, jet.byY * speed, jet.byZ * speed));
  }

  // The unit is the root mean square of the speed at the balls, so that an overlap is about as stiff as a length.
  const typical = sqrt(squaredSpeeds / crowding);
  useSpeed(typical * reference, SLOWEST_SHARE * slowest, FASTEST_MULTIPLE * fastest);
  fastest *= SAMPLING_MARGIN / (typical * reference);
  steepest *= SAMPLING_MARGIN / (typical * reference);

  let ballVolume: f64 = 0;
  for (let ball = 0; ball < ballCount; ball++)
    ballVolume += space.ballVolume(1) * Math.pow(sizes.at(ball), space.dimension);
  travelFillingScale = fillingBeyondWalls(
    typical * space.lengthFactor((volume * crowding) / (SAMPLE_POINTS * ballVolume)),
  );
}

/** Makes `path` a chord of the container that is about as long as the one between two balls that touch. */
function drawChord(path: Path, heading: Point): void {
  const from = path.from;
  const to = path.to;
  drawPoint(from);
  let length = 2 * PACKED_SHARE * travelFillingScale * speedAt(from.x, from.y, from.z);
  do {
    space.drawDisplacement(1, 1, 1, heading);
    heading.setDirection(heading.x, heading.y, heading.z);
    to.set(from.x, from.y, from.z);
    to.addScaled(heading, length);
    length *= 0.9;
  } while (depthAt(to.x, to.y, to.z) <= 0);
  path.straighten();
}

/** Sets each order's error: the root mean square, over some paths, of its difference from the finest. */
function sampleOrderErrors(point: Point): void {
  const path = new Path();
  for (let sample = 0; sample < SAMPLE_PATHS; sample++) {
    drawChord(path, point);
    let finest: f64 = 0;
    for (let k = orders.length - 1; k >= 0; k--) {
      setAccuracy(FINEST_TRAVEL, orders[k]);
      bend(path);
      if (finest === 0) finest = path.time;
      orders[k].error += (path.time / finest - 1) * (path.time / finest - 1);
    }
  }
  for (let k = 0; k < orders.length; k++) orders[k].error = sqrt(orders[k].error / SAMPLE_PATHS);
}

export function sampleSpeed(): void {
  const point = new Point();
  seedRandom(0x9e3779b9, 0x243f6a88, 0xb7e15162, 0x6a09e667);
  createOrders();
  sampleBounds(point);
  sampleOrderErrors(point);
}
