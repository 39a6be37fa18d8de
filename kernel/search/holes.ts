// Holes are the far corners of the Dirichlet cells. A probe ball, dropped at random, slides into the nearest one.

import { ballCount, isRegion, mobileCount, Packing, weightAt } from "../balls";
import { mustStop, spend } from "../effort";
import { drawPoint, findNearWalls, overlapWith } from "../geometry/container";
import { Point } from "../geometry/point";
import { inward } from "../geometry/wall";
import { wallFactor } from "../geometry/wall-rule";
import { List } from "../list";
import { randomIndex } from "../random";
import { space } from "../space";

const SLIDES = 5;

const probe = new Point();
const push = new Point();
const away = new Point();
/** x, y, z and radius of each ball that the probe may meet. */
const nearBalls = new List<f64>();
const nearWalls = new List<i32>();

function listNeighborhood(packing: Packing, reach: f64, factor: f64): void {
  nearBalls.length = 0;
  const farthest = reach + packing.scale;
  for (let ball = 0; ball < ballCount; ball++) {
    const x = packing.x(ball);
    if (abs(space.wrap(x - probe.x, 0)) > farthest) continue;
    const y = packing.y(ball);
    const z = packing.z(ball);
    if (space.squaredLength(x - probe.x, y - probe.y, z - probe.z) > farthest * farthest) continue;
    nearBalls.push(space.imageNear(x, probe.x, 0));
    nearBalls.push(space.imageNear(y, probe.y, 1));
    nearBalls.push(space.imageNear(z, probe.z, 2));
    nearBalls.push(packing.radius(ball));
  }
  nearWalls.length = 0;
  findNearWalls(probe.x, probe.y, probe.z, max(1, factor) * reach, 0, nearWalls);
}

/** Moves the probe with the push of what it overlaps. Returns Σ overlap² before the move. */
function slide(radius: f64, factor: f64): f64 {
  let energy: f64 = 0;
  let contacts = 0;
  push.set(0, 0, 0);
  for (let at = nearBalls.start, end = at + 8 * nearBalls.length; at < end; at += 32) {
    const distance = away.setDirection(
      probe.x - load<f64>(at),
      probe.y - load<f64>(at, 8),
      probe.z - load<f64>(at, 16),
    );
    const overlap = radius + load<f64>(at, 24) - distance;
    if (overlap <= 0) continue;
    energy += overlap * overlap;
    push.addScaled(away, overlap);
    contacts++;
  }
  for (let k = 0; k < nearWalls.length; k++) {
    const overlap = overlapWith(nearWalls.at(k), probe.x, probe.y, probe.z, factor * radius);
    if (overlap <= 0) continue;
    energy += overlap * overlap;
    push.addScaled(inward, overlap);
    contacts++;
  }
  probe.addScaled(push, min(1.0, 3.0 / f64(contacts + 1)));
  return energy;
}

/** In a region, only the space among the balls that may move is searched. */
function drawProbe(packing: Packing): void {
  if (!isRegion()) {
    drawPoint(probe);
    return;
  }
  const ball = randomIndex(mobileCount);
  space.drawDisplacement(1, 1, 1, away);
  away.setDirection(away.x, away.y, away.z);
  probe.set(packing.x(ball), packing.y(ball), packing.z(ball));
  probe.addScaled(away, 0.9 * packing.scale);
}

/** Sets `hole` to the roomiest place for ball `mover` that `probes` tries find. Its own place counts as taken. */
export function findHole(packing: Packing, mover: i32, probes: i32, hole: Point): void {
  let least = Infinity;
  // Each probe looks at every ball, so that thousands of them would keep a stop waiting.
  for (let k = 0; k < probes && (k === 0 || !mustStop()); k++) {
    spend(25 + 0.06 * f64(ballCount));
    drawProbe(packing);
    const radius = packing.scale * weightAt(mover, probe.x, probe.y, probe.z);
    listNeighborhood(packing, 1.8 * radius, wallFactor(mover));
    let energy: f64 = 0;
    for (let step = 0; step < SLIDES; step++) energy = slide(radius, wallFactor(mover));
    energy /= radius * radius;
    if (energy >= least) continue;
    least = energy;
    hole.set(probe.x, probe.y, probe.z);
  }
}
