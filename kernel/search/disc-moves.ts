// Moves of many discs together, which keep most of the hexagonal order.

import { ballCount, Packing } from "../balls";
import { spend } from "../effort";
import { depthAt, isBallLike } from "../geometry/container";
import { Point } from "../geometry/point";
import { confinesCenters } from "../geometry/wall-rule";
import { chance, randomIndex, uniform } from "../random";

/** In radii. A disc whose center would be nearer to a wall goes only this share of its way. */
const LEAST_DEPTH = 0.3;

const axis = new Point();

/** Draws a disc that nearly touches `a`. Returns `a` if there is none. */
function drawNeighbor(packing: Packing, a: i32): i32 {
  const reach = 2.3 * packing.radius(a);
  let chosen = a;
  for (let ball = 0, count = 0; ball < ballCount; ball++) {
    if (ball !== a && packing.distance(ball, a) <= reach && randomIndex(++count) === 0) chosen = ball;
  }
  return chosen;
}

function moveWithin(packing: Packing, ball: i32, dx: f64, dy: f64): void {
  // Where the walls confine only centers, the discs have as much room as whole ones have in a wider container.
  const beyond = confinesCenters ? packing.scale : 0;
  const least = LEAST_DEPTH * packing.scale;
  const x = packing.x(ball);
  const y = packing.y(ball);
  if (depthAt(x + dx, y + dy, 0, 2 * least) + beyond > least) packing.place(ball, x + dx, y + dy, 0);
  else if (depthAt(x + LEAST_DEPTH * dx, y + LEAST_DEPTH * dy, 0, least) + beyond > 0)
    packing.place(ball, x + LEAST_DEPTH * dx, y + LEAST_DEPTH * dy, 0);
}

/** Slides discs along a row: the rest of that row by one place, or the whole row, or also the rows on one side of it. */
export function slideRow(packing: Packing): void {
  const a = randomIndex(ballCount);
  const b = drawNeighbor(packing, a);
  const fromX = packing.x(a);
  const fromY = packing.y(a);
  axis.setDirection(packing.x(b) - fromX, packing.y(b) - fromY, 0);
  const radius = packing.scale;
  const variant = randomIndex(4);
  const distance = (variant === 0 || variant === 3 ? 2 : uniform(0.7, 1.6)) * radius;
  const top = variant >= 2 ? (chance(0.5) ? Infinity : uniform(2, 8) * radius) : 0.8 * radius;
  for (let ball = 0; ball < ballCount; ball++) {
    const x = packing.x(ball) - fromX;
    const y = packing.y(ball) - fromY;
    const height = axis.x * y - axis.y * x;
    if (height < -0.8 * radius || height > top || (variant === 0 && axis.dot(x, y, 0) < 0)) continue;
    moveWithin(packing, ball, distance * axis.x, distance * axis.y);
  }
  spend(ballCount);
}

/** Turns the discs within some distance of a point about it. In a round container, that slides one ring along the next. */
export function turnCore(packing: Packing): void {
  const radius = packing.scale;
  const isWhole = isBallLike() && chance(0.7);
  const middle = randomIndex(ballCount);
  const x = isWhole ? 0 : packing.x(middle);
  const y = isWhole ? 0 : packing.y(middle);
  const depth = min(1.0, depthAt(x, y, 0)) + (confinesCenters ? radius : 0);
  const range = max(2.5 * radius, isWhole ? depth - (1 + randomIndex(3)) * 1.85 * radius : uniform(0.3, 1) * depth);
  const angle = ((uniform(-2, 2) * radius) / range) * (chance(0.5) ? 1 : 3);
  const shrink = Math.cos(angle) - 1;
  const sine = Math.sin(angle);
  for (let ball = 0; ball < ballCount; ball++) {
    const dx = packing.x(ball) - x;
    const dy = packing.y(ball) - y;
    if (dx * dx + dy * dy < range * range) moveWithin(packing, ball, shrink * dx - sine * dy, sine * dx + shrink * dy);
  }
  spend(ballCount);
}
