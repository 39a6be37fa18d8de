// The radius under a speed that has no closed form, lowered by an estimate of its error.

import { Space } from "../../geometry/space.js";
import { centerOf } from "../../geometry/vector.js";
import type { Speed } from "../../speed/speed.js";
import { type Contact, type Examination, noPacking, type VerifiedRadius } from "../examination.js";
import type { Balls } from "./balls.js";
import { boundRadius } from "./bound/radius.js";
import { vertexOf } from "./polyline.js";
import { findRoutes, type Route, resolvedFronts, straightRadius } from "./routes.js";
import { slownessOf } from "./slowness.js";
import { ballVolume } from "./surface.js";

/**
 * Centers that were placed by numerical travel times leave gaps of up to this fraction of the radius at their contacts.
 */
const MIN_CONTACT_GAP = 1e-7;

/** The fronts reach far enough for radii up to this multiple of the one that straight paths allow. */
const STRAIGHT_ERROR = 1.02;

function lowerBound({ geodesic, span }: Route): number {
  return (geodesic.time - geodesic.error) / span;
}

function upperBound({ geodesic, span }: Route): number {
  return (geodesic.time + geodesic.error) / span;
}

/** Refines routes until each is final or no longer matters. `matters` gives a new test before each pass. */
function refineWhile(routes: readonly Route[], matters: () => (route: Route) => boolean): void {
  for (;;) {
    const open = routes.filter(matters()).filter(({ geodesic }) => !geodesic.isFinal);
    if (open.length === 0) return;
    for (const { geodesic } of open) geodesic.refine();
  }
}

function contactsAlong(routes: readonly Route[]): Contact[] {
  const pairs = new Set<string>();
  return routes.flatMap(({ ends, geodesic }): Contact[] => {
    if (ends.kind === "wall") {
      const { vertices, segments } = geodesic.line;
      return [{ ball: ends.ball, away: geodesic.separatingDirection("first"), place: vertexOf(vertices, segments) }];
    }
    // Two balls that meet on both sides of a slow region are still one contact.
    const count = pairs.has(ends.balls.join()) ? ({ repeated: true } as const) : {};
    pairs.add(ends.balls.join());
    const [a, b] = ends.balls;
    return [
      { ball: a, other: b, away: geodesic.separatingDirection("first"), ...count },
      { ball: b, other: a, away: geodesic.separatingDirection("last"), ...count },
    ];
  });
}

/** The radius that the quickest of some routes allows. */
function radiusAlong(routes: readonly Route[]): Required<VerifiedRadius> {
  refineWhile(routes, () => {
    const ceiling = routes.reduce((least, route) => Math.min(least, upperBound(route)), Infinity);
    return (route) => lowerBound(route) <= ceiling;
  });
  const tightest = routes.reduce((a, b) => (lowerBound(b) < lowerBound(a) ? b : a));
  return { radius: lowerBound(tightest), error: tightest.geodesic.error / tightest.span, tightest: tightest.ends };
}

/**
 * Geodesics measure the balls around which a lattice resolves the speed. Near any other ball a faster path could hide,
 * so its contacts get a lower bound from the greatest speed in each cell.
 */
export function examineCurved(speed: Speed, balls: Balls): Examination {
  const slowness = slownessOf(speed);
  const straight = straightRadius(slowness, balls);
  if (straight.radius === 0) return noPacking(straight);
  const fronts = resolvedFronts(speed, balls, straight.radius);
  const routes = findRoutes(slowness, balls, fronts, straight.radius);
  const measured = routes.length > 0 ? radiusAlong(routes) : undefined;
  const isBounded = fronts.map((front) => !front);
  const limit = measured && measured.radius < STRAIGHT_ERROR * straight.radius ? measured : { ...straight, error: 0 };
  const bound = isBounded.includes(true) ? boundRadius(speed, balls, isBounded, limit) : undefined;
  const { radius, error, tightest } = bound ?? (measured as Required<VerifiedRadius>);

  let knownVolume: number | undefined;
  const volume = (): number => {
    const volumeOf = (size: number, ball: number): number =>
      isBounded[ball] ? 0 : ballVolume(speed, centerOf(balls.centers, ball), radius * size, new Space(balls.container));
    knownVolume ??= balls.sizes.map(volumeOf).reduce((sum, part) => sum + part, bound?.volume ?? 0);
    return knownVolume;
  };
  const contacts = (tolerance: number): Contact[] => {
    // A bound does not tell which gaps are closed.
    if (radius !== measured?.radius) return [];
    const gap = radius * Math.max(tolerance, MIN_CONTACT_GAP);
    const isTouching = (route: Route): boolean => lowerBound(route) <= radius + gap / route.span + 2 * error;
    refineWhile(routes, () => isTouching);
    return contactsAlong(routes.filter(isTouching));
  };
  return { radius, error, tightest, volume, contacts };
}
