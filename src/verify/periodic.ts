// A ball in a small periodic cell can touch its own images. Only those one period away along an axis are near enough.

import type { Space } from "../geometry/space.js";
import { negated, type Vector } from "../geometry/vector.js";
import type { Contact, VerifiedRadius } from "./examination.js";
import type { Ball } from "./wall-contacts.js";

/**
 * A bound on the error of the distance to an image, in units of the largest coordinate. Along each axis, writing the two
 * centers as decimals costs half an epsilon each, the decimal of the period costs one epsilon for wrapping the centers
 * and one for the shift, and adding the shift costs one and a half. That is 4.5 √3 in all.
 */
export const IMAGE_ERROR = 8 * Number.EPSILON;

/** The radius at which the largest ball touches its own image, less `error`. It is infinite without periodic axes. */
export function radiusBetweenOwnImages(space: Space, sizes: Float64Array, error: number): VerifiedRadius {
  const largest = sizes.length - 1;
  const radius = (space.shortestPeriod - error) / (2 * sizes[largest]);
  return { radius, tightest: { kind: "pair", balls: [largest, largest] } };
}

/** A ball's contacts with its own images. Each is listed twice, like any contact between two balls. */
export function contactsWithOwnImages({ axes, periods }: Space, { ball, radius }: Ball, gap: number): Contact[] {
  return axes
    .filter((axis) => periods[axis] <= 2 * radius + gap)
    .flatMap((axis) => {
      const away: Vector = [Number(axis === 0), Number(axis === 1), Number(axis === 2)];
      return [away, negated(away)].map((direction) => ({ ball, other: ball, away: direction }));
    });
}
