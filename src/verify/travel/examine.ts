import { centerOf } from "../../geometry/vector.js";
import { wallDistance } from "../../geometry/wall-distance.js";
import type { Problem } from "../../problem/problem.js";
import { relativeSizes } from "../../problem/sizes.js";
import { type Examination, noPacking } from "../examination.js";
import type { Scope } from "../scope.js";
import type { Balls } from "./balls.js";

/**
 * Calls `examineInside` if every center is inside the container. A speed is defined only there, so this test uses
 * Euclidean distance.
 */
export function examineTravel(
  { container, sizes }: Problem,
  centers: Float64Array,
  scope: Scope,
  examineInside: (balls: Balls) => Examination,
): Examination {
  const outside = (ball: number, wall: number): Examination =>
    noPacking({ radius: 0, tightest: { kind: "wall", ball, wall } });
  const n = centers.length / 3;
  if (n === 0 || !Number.isInteger(n)) return outside(0, 0);
  for (let ball = 0; ball < n; ball++) {
    const center = centerOf(centers, ball);
    if (!center.every(Number.isFinite)) return outside(ball, 0);
    const wall = scope.walls.findIndex((surface) => !(wallDistance(surface, center) > 0));
    if (wall >= 0) return outside(ball, wall);
  }
  return examineInside({ ...scope, container, centers, sizes: relativeSizes(sizes, n) });
}
