// A packing that has too many balls to draw is shown by those that are nearest to one plane. In 2D they are
// those nearest to the middle.

import { middleOf } from "../geometry/bounds.js";
import type { Container } from "../geometry/container.js";
import { Space } from "../geometry/space.js";
import { type Appearance, basisOf } from "./appearance.js";

/** A viewer still turns smoothly with this many balls, and an SVG has a few megabytes. */
export const MOST_DRAWN = 20_000;

/** Distances that differ by less than this share of the largest radius are those of one layer of a lattice. */
const SAME_LAYER = 1e-6;

/** Balls of given radii, from the smallest up. */
export interface PlacedBalls {
  /** x, y, z of each ball in turn. */
  readonly centers: Float64Array;
  readonly radii: Float64Array;
}

export interface SlabChoice {
  readonly axis: number;
  readonly at: number;
  /** The indices of the balls to draw, in ascending order. */
  readonly drawn: readonly number[];
  /** These and all the balls that are within `reach` of one of them, in ascending order. */
  surroundings(reach: number): number[];
}

/** The axes, from the one that faces the camera most. */
function axesFacing({ view }: Appearance): number[] {
  const { toward } = basisOf(view);
  return [0, 1, 2].sort((a, b) => Math.abs(toward[b]) - Math.abs(toward[a]));
}

/**
 * The slab of more than `most` balls. It lies around the cut, if there is one. Otherwise it goes through the middle, and
 * faces the camera as far as it can while it has every ball that its plane passes through.
 */
export function chooseSlab(
  container: Container,
  { centers, radii }: PlacedBalls,
  appearance: Appearance,
  most = MOST_DRAWN,
): SlabChoice {
  const { cut } = appearance;
  const [space, middle, largest] = [new Space(container), middleOf(container.bounds), radii[radii.length - 1]];
  const distanceOf = (ball: number, axis: number, at: number, wrap: Space["wrapCoordinate"]): number => {
    const along = (each: number, from: number): number => Math.abs(wrap(centers[3 * ball + each] - from, each));
    return (space.dimension === 2 ? Math.max(along(0, middle[0]), along(1, middle[1])) : along(axis, at)) - radii[ball];
  };
  const planes = (cut ? [cut.axis] : axesFacing(appearance)).map((axis) => {
    const at = cut?.at ?? middle[axis];
    const distances = radii.map((_, ball) => distanceOf(ball, axis, at, (offset) => offset));
    return { axis, at, distances, crossed: distances.reduce((count, distance) => count + Number(distance < 0), 0) };
  });
  const { axis, at, distances } =
    planes.find(({ crossed }) => crossed <= most) ?? planes.reduce((a, b) => (b.crossed < a.crossed ? b : a));
  const limit = distances.toSorted()[most];
  const where = (isWanted: (ball: number) => boolean): number[] => [...radii.keys()].filter(isWanted);
  const wholeLayers = where((ball) => distances[ball] < limit - SAME_LAYER * largest);
  const drawn = wholeLayers.length > 0 ? wholeLayers : where((ball) => distances[ball] <= limit).slice(0, most);
  const aroundFaces = (ball: number): number =>
    distanceOf(ball, axis, at, (offset, each) => space.wrapCoordinate(offset, each));
  return {
    axis,
    at,
    drawn,
    surroundings: (reach) => where((ball) => aroundFaces(ball) <= limit + 2 * largest + reach),
  };
}
