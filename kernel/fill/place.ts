// Where balls begin: spread evenly but at random, so that no region has to pass many balls on to another.

import { depthAt, drawPoint, halfSides, volume } from "../geometry/container";
import { Point } from "../geometry/point";
import { wallReach } from "../geometry/wall-rule";
import { List } from "../list";
import { randomIndex, uniform } from "../random";
import { space } from "../space";
import { bed } from "./bed";

/** With fewer, the bed would keep a trace of the grid from which the sites are drawn. */
const SITES_PER_BALL = 6;
const LEAST_SITES = 500;
/** Random points to try for a ball that needs room from the walls. */
const MOST_DRAWS = 200;

const sites = new List<f32>();
const sources = new List<i32>();
const point = new Point();
/** The place in each cell that decides whether the cell gets a site, in half sides from its center. */
const testPlace = new Point();

/** Draws `point` from the box with the center (x, y, z) and the half sides a, b and c. */
function drawNear(x: f64, y: f64, z: f64, a: f64, b: f64, c: f64): void {
  space.drawDisplacement(a, b, c, point);
  point.set(x + point.x, y + point.y, z + point.z);
}

function drawNearBall(ball: i32, reach: f64): void {
  drawNear(bed.coordinate(ball, 0), bed.coordinate(ball, 1), bed.coordinate(ball, 2), reach, reach, reach);
}

/**
 * Draws one site in each cell of a box that is halved `levels` times, and keeps those at least `margin` inside the
 * container. Consecutive sites are near each other. The box has its center at (x, y, z) and the half sides a, b and c.
 */
function drawSites(x: f64, y: f64, z: f64, a: f64, b: f64, c: f64, levels: i32, margin: f64, isInside: bool): void {
  if (levels === 0) {
    drawNear(x, y, z, a, b, c);
    if (!isInside) {
      // If chance decided for each cell, the number of balls would vary along a narrow tube, which cannot even it out.
      const testX = x + a * testPlace.x;
      const testY = y + b * testPlace.y;
      const testZ = z + c * testPlace.z;
      if (depthAt(testX, testY, testZ, 2 * margin) <= margin) return;
      if (depthAt(point.x, point.y, point.z, 2 * margin) <= margin) point.set(testX, testY, testZ);
    }
    sites.push(f32(point.x));
    sites.push(f32(point.y));
    sites.push(f32(point.z));
    return;
  }
  if (!isInside && levels > 2) {
    const diagonal = sqrt(a * a + b * b + c * c);
    const depth = depthAt(x, y, z, 2 * (diagonal + margin));
    if (depth + diagonal < margin) return;
    isInside = depth - diagonal > margin;
  }
  const dx = a >= b && a >= c ? a / 2 : 0;
  const dy = dx === 0 && b >= c ? b / 2 : 0;
  const dz = dx === 0 && dy === 0 ? c / 2 : 0;
  drawSites(x - dx, y - dy, z - dz, a - dx, b - dy, c - dz, levels - 1, margin, isInside);
  drawSites(x + dx, y + dy, z + dz, a - dx, b - dy, c - dz, levels - 1, margin, isInside);
}

/** Draws enough sites for the balls. They keep out of places that are too narrow for a ball, if there are others. */
function drawEnoughSites(smallestRadius: f64): void {
  const wanted = max(LEAST_SITES, SITES_PER_BALL * bed.count);
  const clearance = wallReach(bed.halfGap);
  // In the plane, the box has no height.
  const cells = (wanted * 8 * halfSides.x * halfSides.y * (halfSides.z > 0 ? halfSides.z : 0.5)) / volume;
  let levels = i32(ceil(Math.log2(cells)));
  sites.reserve(6 * wanted);
  for (let attempt = 0; attempt === 0 || sites.length < wanted; attempt++) {
    sites.length = 0;
    space.drawDisplacement(1, 1, 1, testPlace);
    const margin =
      attempt < 3 ? 0.8 * smallestRadius + clearance : (smallestRadius + clearance) / f64(1 << min(attempt, 20));
    drawSites(0, 0, 0, halfSides.x, halfSides.y, halfSides.z, levels, margin, false);
    if (attempt < 2) levels++;
  }
}

/** Makes a new bed. The balls come in random order, and each takes a run of sites in proportion to its volume. */
export function scatter(ascending: List<f64>): void {
  const count = ascending.length;
  bed.ranks.reset(count);
  for (let ball = 0; ball < count; ball++) {
    const other = randomIndex(ball + 1);
    bed.ranks.set(ball, bed.ranks.at(other));
    bed.ranks.set(other, ball);
  }
  bed.centers.reset(3 * count);
  bed.assignRadii(ascending);
  drawEnoughSites(ascending.at(0));

  const siteCount = sites.length / 3;
  let first: f64 = 0;
  for (let ball = 0; ball < count; ball++) {
    const run = (bed.relativeVolume(ball) * siteCount) / count;
    const site = 3 * min(siteCount - 1, i32(first + uniform(0, run)));
    first += run;
    // Small balls may share a site.
    const jitter = 0.1 * ascending.at(bed.ranks.at(ball));
    drawNear(sites.at(site), sites.at(site + 1), sites.at(site + 2), jitter, jitter, jitter);
    bed.place(ball, point.x, point.y, point.z);
  }
}

/** Moves a ball to a random point at which it is clear of the walls, or as nearly clear as can be found. */
export function relocate(ball: i32): void {
  const radius = bed.wallReach(ball, 1);
  let deepest: f64 = -Infinity;
  for (let draw = 0; draw < MOST_DRAWS && deepest < radius; draw++) {
    drawPoint(point);
    const depth = depthAt(point.x, point.y, point.z, radius);
    if (depth <= deepest) continue;
    deepest = depth;
    bed.place(ball, point.x, point.y, point.z);
  }
}

/** Moves a ball to a random point near another, unless it would overlap a wall there. Returns whether it did. */
export function relocateBeside(ball: i32, other: i32): bool {
  drawNearBall(other, bed.radii.at(other));
  const radius = bed.wallReach(ball, 1);
  if (depthAt(point.x, point.y, point.z, radius) < radius) return false;
  bed.place(ball, point.x, point.y, point.z);
  return true;
}

/** Moves each ball of a settled bed at random, by up to a share of its radius along each axis. */
export function shake(share: f64): void {
  for (let ball = 0; ball < bed.count; ball++) {
    drawNearBall(ball, share * bed.radii.at(ball));
    bed.place(ball, point.x, point.y, point.z);
  }
}

/** Changes the number of balls. Those that come or go are spread evenly over the ranks, and the others stay in place. */
export function resize(ascending: List<f64>): void {
  const before = bed.count;
  const count = ascending.length;
  bed.centers.reserve(3 * count);
  bed.ranks.reserve(count);
  // For each old rank its new one plus 1, or 0 if the ball goes.
  sources.reset(before);
  let added = before;
  for (let rank = 0; rank < count; rank++) {
    const old = i32(((f64(rank) + 0.5) * before) / count);
    if (sources.at(old) === 0) sources.set(old, rank + 1);
    else bed.ranks.set(added++, rank);
  }
  let kept = 0;
  for (let ball = 0; ball < before; ball++) {
    const rank = sources.at(bed.ranks.at(ball)) - 1;
    if (rank < 0) continue;
    bed.place(kept, bed.centers.at(3 * ball), bed.centers.at(3 * ball + 1), bed.centers.at(3 * ball + 2));
    bed.ranks.set(kept++, rank);
  }
  bed.assignRadii(ascending);
  for (let ball = kept; ball < count; ball++) relocate(ball);
}
