import { wallBefore } from "../geometry/inside.js";
import { Space } from "../geometry/space.js";
import { centerOf } from "../geometry/vector.js";
import { metricOf } from "../problem/metric.js";
import { fixedCount, leastCount } from "../problem/placement.js";
import type { Problem } from "../problem/problem.js";
import { withConfinedCenters } from "./confined.js";
import { examineEuclidean } from "./euclidean.js";
import {
  ballsOf,
  type Examination,
  type FreeRadius,
  noPacking,
  type Tightest,
  type VerifiedRadius,
} from "./examination.js";
import { type Scope, scopeOf } from "./scope.js";
import { examineCurved } from "./travel/curved.js";
import { examineTravel } from "./travel/examine.js";
import { examineLinear } from "./travel/linear.js";

/** The first center that is off the plane, is not where it is fixed, or is beyond a wall that confines it. */
function findMisplaced(problem: Problem, centers: Float64Array): Tightest | undefined {
  const { container, walls, fixed } = problem;
  const at = (ball: number, wall = 0): Tightest => ({ kind: "wall", ball, wall });
  if (centers.length < 3 * leastCount(problem)) return at(0);
  const offPlane = new Space(container).firstOffPlane(centers);
  if (offPlane >= 0) return at(offPlane);
  const moved = fixed?.centers.findIndex((coordinate, place) => coordinate !== centers[place]) ?? -1;
  if (moved >= 0) return at(Math.floor(moved / 3));
  for (let ball = 0; walls && ball < centers.length / 3; ball++) {
    const wall = wallBefore(container, centerOf(centers, ball));
    if (wall >= 0) return at(ball, wall);
  }
  return undefined;
}

function examineWithin(scope: Scope, problem: Problem, centers: Float64Array): Examination {
  const metric = metricOf(problem);
  switch (metric.kind) {
    case "euclidean":
      return examineEuclidean(problem, centers, scope);
    case "linear":
      return examineTravel(problem, centers, scope, (balls) => examineLinear(metric.speed, balls));
    case "curved":
      return examineTravel(problem, centers, scope, (balls) => examineCurved(metric.speed, balls));
  }
}

export function examine(problem: Problem, centers: Float64Array): Examination {
  const misplaced = findMisplaced(problem, centers);
  if (misplaced) return noPacking({ radius: 0, tightest: misplaced });
  const between = examineWithin(scopeOf(problem), problem, centers);
  if (!(between.radius > 0)) return between;
  const found = problem.walls ? withConfinedCenters(between, problem.container, centers) : between;
  const fixed = fixedCount(problem);
  if (fixed === 0) return found;
  const isLimited = 3 * fixed < centers.length && ballsOf(found.tightest).every((ball) => ball < fixed);
  const free = isLimited ? examineWithin(scopeOf(problem, fixed), problem, centers) : found;
  return {
    ...found,
    fixed,
    ...(free.radius > found.radius && { freeRadius: free.radius, freeTightest: free.tightest }),
  };
}

/** The largest radius that balls at these centers can have. It trusts nothing but the problem and the centers. */
export function verifyRadius(problem: Problem, centers: Float64Array): VerifiedRadius & FreeRadius {
  const { radius, freeRadius, error, tightest } = examine(problem, centers);
  return { radius, ...(freeRadius && { freeRadius }), error, tightest };
}
