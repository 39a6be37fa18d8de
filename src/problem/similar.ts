import { middleOf } from "../geometry/bounds.js";
import type { Container } from "../geometry/container.js";
import { Space } from "../geometry/space.js";
import { add, scale, subtract, type Vector } from "../geometry/vector.js";

/** Proportions that agree this closely count as equal. A packing that is scaled on that basis is still verified. */
const SAME_PROPORTION = 1e-9;

/** A scaling and translation that maps one container onto another of the same shape. */
export interface Similarity {
  readonly factor: number;
  map(point: Vector): Vector;
}

/**
 * The similarity from `from` to `to`, if their dimensions, periodic axes, kinds of walls, bounds and volumes are consistent with one.
 */
export function similarityOf(from: Container, to: Container): Similarity | undefined {
  if (from.key === to.key) return { factor: 1, map: (point) => point };
  const space = new Space(from);
  if (from.dimension !== to.dimension || space.axisNames !== new Space(to).axisNames) return undefined;
  const kindsOf = ({ walls }: Container): string =>
    walls
      .map(({ kind }) => kind)
      .sort()
      .join();
  const [before, after] = [space.sidesOf(from.bounds), space.sidesOf(to.bounds)];
  const factor = after[0] / before[0];
  const others = [
    ...after.map((side, axis) => side / before[axis]),
    (to.volume / from.volume / space.volumeFactor(factor)) * factor,
  ];
  if (kindsOf(from) !== kindsOf(to) || others.some((other) => Math.abs(other / factor - 1) > SAME_PROPORTION))
    return undefined;
  return { factor, map: (point) => add(scale(subtract(point, middleOf(from.bounds)), factor), middleOf(to.bounds)) };
}
