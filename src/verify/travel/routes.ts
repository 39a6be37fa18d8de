// Every geodesic that may be the one that limits the radius.

import { centerOf } from "../../geometry/vector.js";
import { wallDistance } from "../../geometry/wall-distance.js";
import { isResolved } from "../../speed/bounds/bounds.js";
import type { Sampler } from "../../speed/evaluate.js";
import type { Speed } from "../../speed/speed.js";
import type { Tightest, VerifiedRadius } from "../examination.js";
import { forEachNearPair } from "../pairs.js";
import { countsPair, wallsFor } from "../scope.js";
import type { Balls } from "./balls.js";
import { Front, MOST_REFINEMENT } from "./front.js";
import { Geodesic, INITIAL_SEGMENTS } from "./geodesic.js";
import { LATTICE_EXCESS, pathsBetween, pathsToWall, straightToWall } from "./guesses.js";
import { Polyline, straightLine, type Vertices } from "./polyline.js";
import { slownessOf } from "./slowness.js";

/** A straight path that takes longer than this many times the limit is skipped. The fronts find the bent paths. */
const STRAIGHT_EXCESS = 1.5;

export interface Route {
  readonly ends: Tightest;
  /** The time that it needs, per unit of radius. */
  readonly span: number;
  readonly geodesic: Geodesic;
}

/** The radius that straight paths allow. The true one is no larger. */
export function straightRadius(slowness: Sampler, balls: Balls): VerifiedRadius {
  const { centers, sizes } = balls;
  let radius = Infinity;
  let tightest: Tightest = { kind: "wall", ball: 0, wall: 0 };
  const consider = (ends: Tightest, allowed: number): void => {
    if (allowed < radius) [radius, tightest] = [allowed, ends];
  };
  let fastest = 0;
  for (const [ball, size] of sizes.entries()) {
    const center = centerOf(centers, ball);
    fastest = Math.max(fastest, 1 / slowness(...center)[0]);
    for (const [wall, surface] of wallsFor(balls, ball).entries()) {
      const { time } = new Polyline(slowness, straightToWall(center, surface), surface);
      consider({ kind: "wall", ball, wall }, time / size);
    }
  }
  const reach = (): number => (radius > 0 ? 2 * STRAIGHT_EXCESS * fastest * radius : -1);
  forEachNearPair(centers, reach(), (a, b) => {
    if (!countsPair(balls, a, b)) return undefined;
    const { time } = new Polyline(slowness, straightLine(centerOf(centers, a), centerOf(centers, b), INITIAL_SEGMENTS));
    consider({ kind: "pair", balls: [a, b] }, time / (sizes[a] + sizes[b]));
    return reach();
  });
  return { radius, tightest };
}

/** The distinct geodesics that the straight path and the other guesses converge to, quickest first. */
function geodesicsFrom(straight: Polyline, guesses: readonly Vertices[], limit: number): Geodesic[] {
  const lines = guesses.map((vertices) => straight.through(vertices));
  if (straight.time < STRAIGHT_EXCESS * limit) lines.push(straight);
  const found = lines.filter(({ time }) => time < Infinity).map((line) => new Geodesic(line));
  const distinct: Geodesic[] = [];
  for (const geodesic of found.sort((a, b) => a.time - b.time)) {
    if (!distinct.some((other) => other.coincidesWith(geodesic))) distinct.push(geodesic);
  }
  return distinct;
}

/**
 * For each ball, a front that covers it at a given radius and resolves the speed there. It is `undefined` if the speed
 * has a feature near the ball that is too thin for the finest lattice.
 */
export function resolvedFronts(
  speed: Speed,
  { container, centers, sizes, walls }: Balls,
  radius: number,
): (Front | undefined)[] {
  const slowness = slownessOf(speed);
  return Array.from(sizes, (size, ball) => {
    const center = centerOf(centers, ball);
    const frontOf = (refinement: number): Front =>
      new Front(center, LATTICE_EXCESS * radius * size, slowness, { ...container, walls }, refinement);
    const resolves = ({ extent, step }: Front, refinement = 1): boolean =>
      isResolved(speed, { container, center, radius: extent + step }, step / refinement);
    const coarse = frontOf(1);
    if (resolves(coarse)) return coarse;
    const fine = resolves(coarse, MOST_REFINEMENT) ? frontOf(MOST_REFINEMENT) : undefined;
    return fine && resolves(fine) ? fine : undefined;
  });
}

/** The routes that the balls which have a front would touch along, at a given radius or a little more. */
export function findRoutes(
  slowness: Sampler,
  balls: Balls,
  fronts: readonly (Front | undefined)[],
  radius: number,
): Route[] {
  const { centers, sizes } = balls;
  const routes: Route[] = [];
  for (const [ball, front] of fronts.entries()) {
    if (!front) continue;
    const span = sizes[ball];
    for (const [wall, surface] of wallsFor(balls, ball).entries()) {
      if (wallDistance(surface, front.center) > front.reach) continue;
      const straight = new Polyline(slowness, straightToWall(front.center, surface), surface);
      for (const geodesic of geodesicsFrom(straight, pathsToWall(front, surface, radius * span), radius * span)) {
        routes.push({ ends: { kind: "wall", ball, wall }, span, geodesic });
      }
    }
  }

  const farthest = fronts.reduce((most, front) => Math.max(most, front?.reach ?? 0), 0);
  forEachNearPair(centers, 2 * farthest, (a, b, distance) => {
    const [first, second] = [fronts[a], fronts[b]];
    if (!first || !second || distance > first.reach + second.reach || !countsPair(balls, a, b)) return undefined;
    const span = sizes[a] + sizes[b];
    const straight = new Polyline(slowness, straightLine(first.center, second.center, INITIAL_SEGMENTS));
    const guesses = pathsBetween(first, second, radius * span, sizes[a] / span);
    for (const geodesic of geodesicsFrom(straight, guesses, radius * span)) {
      routes.push({ ends: { kind: "pair", balls: [a, b] }, span, geodesic });
    }
    return undefined;
  });
  return routes;
}
