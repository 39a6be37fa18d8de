import { Space } from "../geometry/space.js";
import { metricOf } from "../problem/metric.js";
import type { Problem } from "../problem/problem.js";
import { examineEuclidean } from "./euclidean.js";
import { type Examination, noPacking, type VerifiedRadius } from "./examination.js";
import { examineCurved } from "./travel/curved.js";
import { examineTravel } from "./travel/examine.js";
import { examineLinear } from "./travel/linear.js";

export function examine(problem: Problem, centers: Float64Array): Examination {
  const offPlane = new Space(problem.container).firstOffPlane(centers);
  if (offPlane >= 0) return noPacking({ radius: 0, tightest: { kind: "wall", ball: offPlane, wall: 0 } });
  const metric = metricOf(problem);
  switch (metric.kind) {
    case "euclidean":
      return examineEuclidean(problem, centers);
    case "linear":
      return examineTravel(problem, centers, (balls) => examineLinear(metric.speed, balls));
    case "curved":
      return examineTravel(problem, centers, (balls) => examineCurved(metric.speed, balls));
  }
}

/** The largest radius that balls at these centers can have. It trusts nothing but the problem and the centers. */
export function verifyRadius(problem: Problem, centers: Float64Array): VerifiedRadius {
  const { radius, error, tightest } = examine(problem, centers);
  return { radius, error, tightest };
}
