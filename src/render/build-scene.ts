import { Space } from "../geometry/space.js";
import { centerOf, length, subtract, type Vector } from "../geometry/vector.js";
import { type Metric, metricOf } from "../problem/metric.js";
import { keyParts, type Problem } from "../problem/problem.js";
import { relativeSizes } from "../problem/sizes.js";
import { fillingOf } from "../verify/measure.js";
import { examine } from "../verify/radius.js";
import { contactsByBall, structureOf } from "../verify/structure.js";
import { linearBall, type Sphere } from "../verify/travel/hyperbolic.js";
import { ballSurface } from "../verify/travel/surface.js";
import { directionsOf } from "./balls.js";
import { factsOfContainer, layOut } from "./layout.js";
import { rounded, type Scene } from "./scene.js";

/** Each direction of a ball's shape costs a geodesic, so only a few large balls get many. */
function shapeLevel(n: number): number {
  return n <= 8 ? 3 : n <= 150 ? 2 : 1;
}

const REACH_DECIMALS = 4;

/**
 * The Euclidean shape of a ball. Under a curved metric it is not a sphere, so it gets a mean radius, and the distance
 * to its surface in each direction as a multiple of that.
 */
function ballOf(
  metric: Metric,
  center: Vector,
  radius: number,
  directions: readonly Vector[],
): Sphere & { reaches?: number[] } {
  switch (metric.kind) {
    case "euclidean":
      return { center, radius };
    case "linear":
      return linearBall(metric.speed, center, radius);
    case "curved": {
      const surface = ballSurface(metric.speed, center, radius, directions);
      const reaches = surface.map((point) => length(subtract(point, center)));
      const mean = reaches.reduce((sum, reach) => sum + reach) / reaches.length;
      return { center, radius: mean, reaches: reaches.map((reach) => rounded(reach / mean, REACH_DECIMALS)) };
    }
  }
}

/** All that a picture of a packing shows. Its radius and contacts are derived from the centers, as the store's are. */
export function sceneOf(problem: Problem, { centers }: { readonly centers: Float64Array }): Scene {
  const { container, speed, sizes } = problem;
  const { rules } = keyParts(problem.key);
  const n = centers.length / 3;
  const examination = examine(problem, centers);
  const { radius, fixed } = examination;
  const byBall = contactsByBall(container, examination, n);
  const wrapped = new Space(container).wrapAll(centers);
  const metric = metricOf(problem);
  const directions = directionsOf({ facts: container }, shapeLevel(n));
  const balls = [...relativeSizes(sizes, n)].map((size, i) =>
    ballOf(metric, centerOf(wrapped, i), radius * size, directions),
  );

  return {
    facts: {
      ...factsOfContainer(container),
      ...(speed && { speed: speed.key }),
      ...(sizes && { sizes: sizes.key }),
      ...(rules && { rules }),
      n,
      radius,
      ...fillingOf(problem, examination, centers),
      ...structureOf(byBall, fixed),
    },
    ...(fixed && { fixed }),
    ...layOut(container, balls, byBall),
    ...(balls[0].reaches && { shapes: { level: shapeLevel(n), reaches: balls.map(({ reaches = [] }) => reaches) } }),
  };
}
