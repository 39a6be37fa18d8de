// A move of many balls together, which keeps the order within each layer and changes the stacking.

import { ballCount, Packing } from "../balls";
import { spend } from "../effort";
import { meshesAdmit } from "../geometry/container";
import { Point } from "../geometry/point";
import { chance, randomIndex } from "../random";

const axis = new Point();
const shift = new Point();
const first = new Point();
const second = new Point();

/** Draws a ball that nearly touches both `a` and `b`. Returns `a` if there is none. */
export function drawNeighbor(packing: Packing, a: i32, b: i32): i32 {
  const reach = 2.3 * packing.radius(a);
  let chosen = a;
  for (let ball = 0, count = 0; ball < ballCount; ball++) {
    if (ball === a || ball === b || packing.distance(ball, a) > reach || packing.distance(ball, b) > reach) continue;
    if (randomIndex(++count) === 0) chosen = ball;
  }
  return chosen;
}

/** Slides the layer of three touching balls, or all beyond it too, into the next hollows of the layer below. */
export function slideLayer(packing: Packing): void {
  const a = randomIndex(ballCount);
  const b = drawNeighbor(packing, a, a);
  const c = drawNeighbor(packing, a, b);
  first.set(packing.x(b) - packing.x(a), packing.y(b) - packing.y(a), packing.z(b) - packing.z(a));
  second.set(packing.x(c) - packing.x(a), packing.y(c) - packing.y(a), packing.z(c) - packing.z(a));
  axis.setDirection(
    first.y * second.z - first.z * second.y,
    first.z * second.x - first.x * second.z,
    first.x * second.y - first.y * second.x,
  );
  const share = chance(0.5) ? 1.0 / 3 : -1.0 / 3;
  shift.set(share * (first.x + second.x), share * (first.y + second.y), share * (first.z + second.z));
  const level = axis.dot(packing.x(a), packing.y(a), packing.z(a));
  const thickness = 0.8 * packing.radius(a);
  const top = chance(0.5) ? thickness : Infinity;
  for (let ball = 0; ball < ballCount; ball++) {
    const height = axis.dot(packing.x(ball), packing.y(ball), packing.z(ball)) - level;
    if (height < -thickness || height > top) continue;
    const x = packing.x(ball) + shift.x;
    const y = packing.y(ball) + shift.y;
    const z = packing.z(ball) + shift.z;
    if (meshesAdmit(x, y, z)) packing.place(ball, x, y, z);
  }
  spend(0.5 * ballCount);
}
