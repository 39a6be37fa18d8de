// Which balls fill a given share of a container.

import type { Container } from "../geometry/container.js";
import { Space } from "../geometry/space.js";
import { followsMix } from "../problem/mix.js";
import type { RealSizes } from "../problem/real-sizes.js";
import type { Spacing } from "../problem/spacing.js";

/** What a bed is made of. Lengths are in the container's units. */
export interface BedSpec extends Spacing {
  readonly container: Container;
  /** The radii of n balls, from the smallest up. */
  readonly radiiOf: (n: number) => Float64Array;
  /** The sizes that `radiiOf` draws from. If they are given, a bed may depart from `radiiOf` within their tolerance. */
  readonly sizes?: RealSizes;
  /** Whether the gap and the clearance grow with balls that are scaled until they jam. */
  readonly spacingGrows?: boolean;
  readonly seed: string;
}

/** The container, with an estimate of the volume that the clearance leaves. It is exact for a box. */
export function roomOf({ container, clearance }: Pick<BedSpec, "container" | "clearance">): Container {
  const space = new Space(container);
  const shares = space
    .sidesOf(container.bounds)
    .map((side, axis) => (space.periods[axis] ? 1 : 1 - (2 * clearance) / side));
  return { ...container, volume: shares.reduce((volume, share) => volume * Math.max(0, share), container.volume) };
}

/** The share of the container that balls fill, with half the gap added to each radius. */
export function densityOf(radii: Float64Array, container: Container, gap = 0): number {
  return new Space(container).volumeOf(gap ? radii.map((radius) => radius + gap / 2) : radii) / container.volume;
}

/** The fewest balls that reach a density, by bisection. It is `most` if no smaller count does. */
export function countFor(density: number, { container, radiiOf, gap }: BedSpec, most: number): number {
  const isEnough = (n: number): boolean => densityOf(radiiOf(n), container, gap) >= density;
  let [low, high] = [0, 1];
  while (high < most && !isEnough(high)) [low, high] = [high, Math.min(most, 4 * high)];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (isEnough(middle)) high = middle;
    else low = middle;
  }
  return high;
}

/**
 * One more large ball of a mix can add so much volume that no count has the wanted density. This holds the number of
 * the largest balls, and reaches the density with the others. It returns nothing if the mix would then be wrong.
 */
export function adjustedMix(density: number, spec: BedSpec, most: number): Float64Array | undefined {
  const { container, radiiOf, sizes, gap } = spec;
  const n = countFor(density, spec, most);
  if (!sizes || n === 1) return undefined;
  const [below, above] = [radiiOf(n - 1), radiiOf(n)];
  const largest = above[n - 1];
  const miss = (radii: Float64Array): number => Math.abs(densityOf(radii, container, gap) - density);
  for (const nominal of miss(below) < miss(above) ? [below, above] : [above, below]) {
    const held = nominal.filter((radius) => radius === largest);
    const withHeld = (count: number): Float64Array => {
      const others = radiiOf(count).filter((radius) => radius < largest);
      const radii = new Float64Array(others.length + held.length).fill(largest);
      radii.set(others);
      return radii;
    };
    const radii = withHeld(countFor(density, { ...spec, radiiOf: withHeld }, most - held.length));
    if (miss(radii) < miss(nominal) && followsMix(sizes, radii)) return radii;
  }
  return undefined;
}
