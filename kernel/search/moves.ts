// The ways to leave one minimum for another.

import { ballCount, Packing } from "../balls";
import { meshesAdmit } from "../geometry/container";
import { Point } from "../geometry/point";
import { chance, logUniform, randomIndex, uniform } from "../random";
import { P } from "../tuning";
import { findHole } from "./holes";

const hole = new Point();

/** Moves every center at random, by up to `reach` along each axis. */
export function shake(packing: Packing, reach: f64): void {
  for (let ball = 0; ball < ballCount; ball++) {
    const x = packing.x(ball) + uniform(-reach, reach);
    const y = packing.y(ball) + uniform(-reach, reach);
    const z = packing.z(ball) + uniform(-reach, reach);
    if (meshesAdmit(x, y, z)) packing.place(ball, x, y, z);
  }
}

function moveToHole(packing: Packing): void {
  const ball = randomIndex(ballCount);
  findHole(packing, ball, i32(logUniform(1, P(10, 1) * ballCount + 2)), hole);
  packing.place(ball, hole.x, hole.y, hole.z);
}

/** Makes one move, drawn at random. `radius` is a typical ball's. */
export function perturb(packing: Packing, radius: f64): void {
  if (chance(P(11, 0.5))) moveToHole(packing);
  else shake(packing, uniform(P(12, 0.4), P(13, 1.1)) * radius);
}
