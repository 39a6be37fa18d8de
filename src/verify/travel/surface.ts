// The surface and volume of a ball whose radius is a travel time.

import { directionAt } from "../../geometry/angle.js";
import { Space } from "../../geometry/space.js";
import { add, dot, length, scale, subtract, type Vector } from "../../geometry/vector.js";
import type { Sampler } from "../../speed/evaluate.js";
import type { LinearSpeed, Speed } from "../../speed/speed.js";
import { extrapolated } from "./geodesic.js";
import { linearBall } from "./hyperbolic.js";
import { minimize } from "./minimize.js";
import { Polyline, straightLine, subdivided, vertexOf } from "./polyline.js";
import { slownessOf } from "./slowness.js";

const SEGMENTS = 8;
const STRAIGHT_STEPS = 12;
const MAX_CORRECTIONS = 8;
/** A correction that is this fraction of the distance leaves an error of about its square. */
const CONVERGED = 2e-3;
const TOLERANCE = 1e-7;
/** Where a ray grazes the surface, Newton's step is taken as if its cosine were this. */
const MIN_COSINE = 0.3;

/** The upper half of the Gauss–Legendre rule with six points: each height, with its weight. */
const LATITUDES = [
  [0.2386191860831969, 0.467913934572691],
  [0.6612093864662645, 0.3607615730481386],
  [0.932469514203152, 0.1713244923791704],
];
const LONGITUDES = 12;

/** Directions, each with its solid angle. They integrate the spherical harmonics up to degree 11 exactly. */
const RAYS = LATITUDES.flatMap(([height, weight]) =>
  Array.from({ length: 2 * LONGITUDES }, (_, k) => {
    const angle = (Math.PI * k) / LONGITUDES;
    const width = Math.sqrt(1 - height * height);
    const direction: Vector = [width * Math.cos(angle), width * Math.sin(angle), k % 2 === 0 ? height : -height];
    return { direction, solidAngle: (2 * Math.PI * weight) / LONGITUDES };
  }),
);

/** The same in the plane, up to degree 23. */
const PLANE_RAYS = Array.from({ length: 2 * LONGITUDES }, (_, k) => ({
  direction: directionAt(k, 2 * LONGITUDES),
  solidAngle: Math.PI / LONGITUDES,
}));

/** The distance covered along a straight line in `time`. It is a lower bound on the distance to the surface. */
function straightReach(slowness: Sampler, center: Vector, direction: Vector, time: number): number {
  const strideAt = (distance: number): number =>
    time / STRAIGHT_STEPS / slowness(...add(center, scale(direction, distance)))[0];
  let distance = 0;
  for (let step = 0; step < STRAIGHT_STEPS; step++) distance += strideAt(distance + strideAt(distance) / 2);
  return distance;
}

/** How far along a ray the surface is, by Newton's method on the time to a point of the ray. */
function curvedReach(slowness: Sampler, center: Vector, direction: Vector, time: number): number {
  let distance = straightReach(slowness, center, direction, time);
  for (let correction = 0; correction < MAX_CORRECTIONS; correction++) {
    const end = add(center, scale(direction, distance));
    const coarse = minimize(new Polyline(slowness, straightLine(center, end, SEGMENTS)), TOLERANCE).line;
    const fine = minimize(coarse.through(subdivided(coarse.vertices)), TOLERANCE).line;
    const pull = vertexOf(fine.gradient, fine.segments);
    const slope = slowness(...end)[0] * Math.max(MIN_COSINE, dot(pull, direction) / length(pull));
    const shortfall = (time - extrapolated([coarse.time, fine.time])) / slope;
    // The ray has reached a wall beyond which there is no speed.
    if (Number.isNaN(shortfall)) break;
    distance += Math.max(-distance / 2, Math.min(distance / 2, shortfall));
    if (Math.abs(shortfall) < CONVERGED * distance) break;
  }
  return distance;
}

function linearReaches(speed: LinearSpeed, center: Vector, time: number, directions: readonly Vector[]): number[] {
  const ball = linearBall(speed, center, time);
  const offset = subtract(ball.center, center);
  return directions.map((direction) => {
    const along = dot(offset, direction);
    return along + Math.sqrt(ball.radius * ball.radius - dot(offset, offset) + along * along);
  });
}

function reachesOf(speed: Speed, center: Vector, time: number, directions: readonly Vector[]): number[] {
  switch (speed.kind) {
    case "linear":
      return linearReaches(speed, center, time, directions);
    case "formula":
    case "field": {
      const slowness = slownessOf(speed);
      return directions.map((direction) => curvedReach(slowness, center, direction, time));
    }
  }
}

/** The point in each of some unit directions from a center that is the travel time `time` away from it. */
export function ballSurface(speed: Speed, center: Vector, time: number, directions: readonly Vector[]): Vector[] {
  return reachesOf(speed, center, time, directions).map((reach, k) => add(center, scale(directions[k], reach)));
}

/** The Euclidean volume of the points within `time` of a center. */
export function ballVolume(speed: Speed, center: Vector, time: number, space = new Space({})): number {
  const rays = space.dimension === 2 ? PLANE_RAYS : RAYS;
  const directions = rays.map(({ direction }) => direction);
  const reaches = reachesOf(speed, center, time, directions);
  return reaches.reduce((sum, reach, k) => sum + (rays[k].solidAngle * space.volumeFactor(reach)) / space.dimension, 0);
}
