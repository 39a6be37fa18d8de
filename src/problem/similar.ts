import { middleOf, sidesOf } from "../geometry/bounds.js";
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
 * The similarity from `from` to `to`, if their periodic axes, kinds of walls, bounds and volumes are consistent with one.
 */
export function similarityOf(from: Container, to: Container): Similarity | undefined {
  if (from.key === to.key) return { factor: 1, map: (point) => point };
  if (new Space(from).axisNames !== new Space(to).axisNames) return undefined;
  const kindsOf = ({ walls }: Container): string =>
    walls
      .map(({ kind }) => kind)
      .sort()
      .join();
  const [before, after] = [sidesOf(from.bounds), sidesOf(to.bounds)];
  const factor = after[0] / before[0];
  const others = [after[1] / before[1], after[2] / before[2], to.volume / factor / factor / from.volume];
  if (kindsOf(from) !== kindsOf(to) || others.some((other) => Math.abs(other / factor - 1) > SAME_PROPORTION))
    return undefined;
  return { factor, map: (point) => add(scale(subtract(point, middleOf(from.bounds)), factor), middleOf(to.bounds)) };
}
