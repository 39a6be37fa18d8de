import { directionAt } from "../geometry/angle.js";
import { add, negated, scale, type Vector } from "../geometry/vector.js";
import { icosphere, refined } from "./icosphere.js";
import { isFlat, outermostPoints, pointAt, type Scene } from "./scene.js";

export interface Ball {
  readonly center: Vector;
  readonly radius: number;
}

export function ballAt({ balls }: Scene, ball: number): Ball {
  return { center: pointAt(balls, 4 * ball), radius: balls[4 * ball + 3] };
}

/** The directions in which the shape of a ball is known. In the plane they go once around. */
export function directionsOf(scene: Parameters<typeof isFlat>[0], level: number): readonly Vector[] {
  if (!isFlat(scene)) return icosphere(level).directions;
  const count = 16 << level;
  return Array.from({ length: count }, (_, k) => directionAt(k, count));
}

/** Points of the container and of the balls, among which are the farthest each way along these unit vectors. */
export function extremesOf(scene: Scene, directions: readonly Vector[]): Vector[] {
  const { container, contactCounts, shapes } = scene;
  const corners = outermostPoints(container).flatMap((vertices) =>
    Array.from({ length: vertices.length / 3 }, (_, i) => pointAt(vertices, 3 * i)),
  );
  if (!scene.overhangs) return corners;
  const ways = shapes ? directionsOf(scene, shapes.level) : [...directions, ...directions.map(negated)];
  const onBalls = contactCounts.flatMap((_, ball) => {
    const { center, radius } = ballAt(scene, ball);
    return ways.map(([x, y, z], i) =>
      add(center, scale([x, y, isFlat(scene) ? 0 : z], radius * (shapes?.reaches[ball][i] ?? 1))),
    );
  });
  return corners.concat(onBalls);
}

/** The icosphere that makes a ball look round. The more balls there are, the smaller each is in the picture. */
export function detailOf({ facts, shapes }: Scene): number {
  return Math.max(facts.n <= 16 ? 4 : facts.n <= 400 ? 3 : facts.n <= 2000 ? 2 : 1, shapes?.level ?? 0);
}

/** A ball's surface in each direction of `icosphere(detailOf(scene))`. */
export function surfacePoints(scene: Scene, ball: number): Vector[] {
  const { center, radius } = ballAt(scene, ball);
  const detail = detailOf(scene);
  const reaches = scene.shapes && refined(scene.shapes.reaches[ball], scene.shapes.level, detail);
  return icosphere(detail).directions.map((direction, i) =>
    add(center, scale(direction, radius * (reaches?.[i] ?? 1))),
  );
}
