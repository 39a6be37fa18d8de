import type { Problem } from "../problem/problem.js";
import { centerOf } from "../problem/vector.js";
import { wallDistance } from "../problem/wall-distance.js";
import type { Examination, Tightest, VerifiedRadius } from "./examination.js";
import { forEachNearPair } from "./pairs.js";

/** A bound on the rounding error of a distance, in units of the largest length that enters it. */
const ROUNDING = 4 * Number.EPSILON;

/** The largest radius that balls at these centers can have. It trusts nothing but the problem and the centers. */
function euclideanRadius({ container }: Problem, centers: Float64Array): VerifiedRadius {
  let radius = Number.POSITIVE_INFINITY;
  let tightest: Tightest = { kind: "wall", ball: 0, wall: 0 };
  if (centers.length === 0 || centers.length % 3 !== 0) return { radius: 0, tightest };

  for (let ball = 0; ball < centers.length / 3; ball++) {
    const center = centerOf(centers, ball);
    if (!center.every(Number.isFinite)) return { radius: 0, tightest: { kind: "wall", ball, wall: 0 } };
    for (const [wall, surface] of container.walls.entries()) {
      const distance = wallDistance(surface, center);
      if (distance >= radius) continue;
      radius = distance;
      tightest = { kind: "wall", ball, wall };
    }
  }
  if (radius <= 0) return { radius, tightest };

  forEachNearPair(centers, container.bounds, 2 * radius, (first, second, distance) => {
    if (distance < 2 * radius) {
      radius = distance / 2;
      tightest = { kind: "pair", balls: [first, second] };
    }
    // No reach at all ends the sweep once two centers coincide.
    return radius > 0 ? 2 * radius : -1;
  });

  const extent = Math.max(...container.bounds.min.map(Math.abs), ...container.bounds.max.map(Math.abs));
  return { radius: radius - ROUNDING * extent, tightest };
}

export function examineEuclidean(problem: Problem, centers: Float64Array): Examination {
  const { radius, tightest } = euclideanRadius(problem, centers);
  const volume = (): number => (centers.length / 3) * (4 / 3) * Math.PI * radius * radius * radius;
  return { radius, tightest, volume, touches: () => [] };
}
