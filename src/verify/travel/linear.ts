// The exact radius under a linear speed.

import { Space } from "../../geometry/space.js";
import { centerOf, scale, subtract } from "../../geometry/vector.js";
import type { Wall } from "../../geometry/wall.js";
import { wallDistance } from "../../geometry/wall-distance.js";
import type { LinearSpeed } from "../../speed/speed.js";
import type { Contact, Examination, Tightest } from "../examination.js";
import { forEachNearPair } from "../pairs.js";
import { countsPair, wallsFor } from "../scope.js";
import { contactsWithWall } from "../wall-contacts.js";
import type { Balls } from "./balls.js";
import { linearBall, linearReach, linearSeparatingDirection, linearSpeedAt, linearTime } from "./hyperbolic.js";

/** A bound on the rounding error of a distance, in units of the largest length that enters it. */
const ROUNDING = 8 * Number.EPSILON;

export function examineLinear(speed: LinearSpeed, balls: Balls): Examination {
  const { container, centers, sizes, walls, exempt } = balls;
  const points = Array.from(sizes, (_, ball) => centerOf(centers, ball));
  const speeds = points.map((point) => linearSpeedAt(speed, point));
  const fastest = speeds.reduce((a, b) => Math.max(a, b));
  const pairReach = (radius: number): number => 2 * fastest * linearReach(speed, radius);
  const clears = (wall: Wall, ball: number, time: number): boolean => {
    const { center, radius } = linearBall(speed, points[ball], time);
    return radius < Infinity && wallDistance(wall, center) >= radius;
  };

  const last = sizes.length - 1;
  let radius: number;
  let tightest: Tightest;
  if (walls.length > 0) {
    radius = wallDistance(walls[0], points[exempt]) / speeds[exempt];
    while (walls.every((wall) => clears(wall, exempt, radius * sizes[exempt]))) radius *= 2;
    tightest = { kind: "wall", ball: exempt, wall: 0 };
  } else {
    radius = linearTime(speed, points[0], points[last]) / (sizes[0] + sizes[last]);
    tightest = { kind: "pair", balls: [0, last] };
  }
  for (const [ball, size] of sizes.entries()) {
    for (const [wall, surface] of wallsFor(balls, ball).entries()) {
      if (clears(surface, ball, radius * size)) continue;
      radius = largestWhere((trial) => clears(surface, ball, trial * size), radius);
      tightest = { kind: "wall", ball, wall };
    }
  }
  forEachNearPair(centers, pairReach(radius), (a, b) => {
    const allowed = linearTime(speed, points[a], points[b]) / (sizes[a] + sizes[b]);
    if (allowed < radius && countsPair(balls, a, b)) {
      radius = allowed;
      tightest = { kind: "pair", balls: [a, b] };
    }
    return radius > 0 ? pairReach(radius) : -1;
  });
  const leastWeight = speeds.reduce((least, value, ball) => Math.min(least, value * sizes[ball]), Infinity);
  const extent = Math.max(...container.bounds.min.map(Math.abs), ...container.bounds.max.map(Math.abs));
  radius -= ROUNDING * (radius + extent / leastWeight);

  const space = new Space(container);
  const volume = (): number =>
    points.reduce(
      (sum, point, ball) => sum + space.ballVolume(linearBall(speed, point, radius * sizes[ball]).radius),
      0,
    );

  const contacts = (tolerance: number): Contact[] => {
    const found: Contact[] = [];
    for (const [ball, point] of points.entries()) {
      const time = radius * (sizes[ball] + tolerance);
      for (const wall of walls.filter((surface) => !clears(surface, ball, time))) {
        const euclidean = { ball, ...linearBall(speed, point, radius * sizes[ball]) };
        const gap = 2 * (linearBall(speed, point, time).radius - euclidean.radius);
        for (const contact of contactsWithWall(wall, euclidean, gap)) {
          const place = subtract(euclidean.center, scale(contact.away, euclidean.radius));
          found.push({ ...contact, away: linearSeparatingDirection(speed, point, place), place });
        }
      }
    }
    forEachNearPair(centers, pairReach(radius * (1 + tolerance)), (a, b) => {
      if (linearTime(speed, points[a], points[b]) > radius * (sizes[a] + sizes[b] + tolerance)) return undefined;
      found.push({ ball: a, other: b, away: linearSeparatingDirection(speed, points[a], points[b]) });
      found.push({ ball: b, other: a, away: linearSeparatingDirection(speed, points[b], points[a]) });
      return undefined;
    });
    return found;
  };
  return { radius, tightest, volume, contacts };
}

/** By bisection, for a test that holds from zero up to some number below `limit`. */
function largestWhere(holds: (value: number) => boolean, limit: number): number {
  let [low, high] = [0, limit];
  for (let middle = high / 2; middle > low && middle < high; middle = (low + high) / 2) {
    if (holds(middle)) low = middle;
    else high = middle;
  }
  return low;
}
