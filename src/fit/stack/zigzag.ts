// Balls of any sizes in a narrow tube, where they lie on opposite sides in turn. Their order is a traveling salesman
// problem, which 2-opt and Or-opt moves improve.

import { type Bounds, longestAxis, middleOf, sidesOf } from "../../geometry/bounds.js";
import type { Container } from "../../geometry/container.js";
import { length, scale, type Vector } from "../../geometry/vector.js";
import { NO_SPACING, type Spacing } from "../../problem/spacing.js";

/** With more balls than this, trying every move takes too long. */
export const MOST_ZIGZAG_BALLS = 100;

/** A move must shorten the column by this fraction of the largest radius, so that rounding cannot cause a cycle. */
const LEAST_GAIN = 1e-12;

/** From the middle of the tube to a ball's center, when the ball is as far to one side as it can be. */
function reachOf({ walls, bounds }: Container, axis: number, radius: number): Vector {
  const [x, y, z] = sidesOf(bounds).map((side, i) => (i === axis || side === 0 ? 0 : side / 2 - radius));
  const corner: Vector = [x, y, z];
  const isRound = walls.some(({ kind }) => kind !== "plane");
  return isRound && length(corner) > 0 ? scale(corner, Math.max(x, y, z) / length(corner)) : corner;
}

/** Improves a closed tour by reversing parts of it and by moving single stops, until no move helps. */
function improve(tour: number[], cost: (a: number, b: number) => number, leastGain: number): void {
  const at = (place: number): number => tour[place % tour.length];
  for (let improved = true; improved; ) {
    improved = false;
    for (let i = 1; i < tour.length; i++) {
      for (let j = 0; j < tour.length; j++) {
        if (j === i || j === i - 1) continue;
        const [before, stop, after, left, right] = [at(i - 1), at(i), at(i + 1), at(j), at(j + 1)];
        const opened = cost(before, stop) + cost(left, right);
        if (j > i && opened - cost(before, left) - cost(stop, right) > leastGain) {
          tour.splice(i, j - i + 1, ...tour.slice(i, j + 1).reverse());
        } else if (
          opened + cost(stop, after) - cost(before, after) - cost(left, stop) - cost(stop, right) >
          leastGain
        ) {
          tour.splice(i, 1);
          tour.splice(j < i ? j + 1 : j, 0, stop);
        } else continue;
        improved = true;
      }
    }
  }
}

/** The height above the floor of each ball, when they are dropped in this order. */
function dropped(
  order: readonly number[],
  radii: readonly number[],
  offsets: readonly Vector[],
  { gap, clearance }: Spacing,
): number[] {
  const heights: number[] = [];
  for (const [place, ball] of order.entries()) {
    const resting = order.slice(0, place).map((other, below) => {
      const aside = offsets[place].reduce((sum, value, i) => sum + (value - offsets[below][i]) ** 2, 0);
      return heights[below] + Math.sqrt(Math.max(0, (radii[ball] + radii[other] + gap) ** 2 - aside));
    });
    heights.push(Math.max(radii[ball] + clearance, ...resting));
  }
  return heights;
}

function centersIn(bounds: Bounds, axis: number, order: number[], offsets: Vector[], heights: number[]): Float64Array {
  const centers = new Float64Array(3 * order.length);
  const middle = middleOf(bounds);
  for (const [place, ball] of order.entries()) {
    centers.set(
      middle.map((value, i) => (i === axis ? bounds.min[i] + heights[place] : value + offsets[place][i])),
      3 * ball,
    );
  }
  return centers;
}

/**
 * Centers for balls of these ascending radii, in a zigzag along the container's longest side. They suit a cylinder or
 * a box, and must be verified: the column may be too long, or the container may have another shape.
 */
export function zigzag(container: Container, radii: readonly number[], spacing = NO_SPACING): Float64Array {
  const axis = longestAxis(container.bounds);
  const reaches = radii.map((radius) => reachOf(container, axis, radius + spacing.clearance));
  // The tour has one more stop, which stands for the two ends of the tube.
  const ends = radii.length;
  const steps = [...radii, 0].map((_, a) =>
    [...radii, 0].map((_, b) => {
      if (a === ends || b === ends) return radii[Math.min(a, b)] ?? 0;
      const aside = reaches[a].reduce((sum, value, i) => sum + (value + reaches[b][i]) ** 2, 0);
      return Math.sqrt(Math.max(0, (radii[a] + radii[b] + spacing.gap) ** 2 - aside));
    }),
  );
  const tour = [ends, ...radii.keys()];
  improve(tour, (a, b) => steps[a][b], LEAST_GAIN * radii[ends - 1]);
  const order = tour.slice(1);
  const offsets = order.map((ball, place) => scale(reaches[ball], place % 2 === 0 ? 1 : -1));
  return centersIn(container.bounds, axis, order, offsets, dropped(order, radii, offsets, spacing));
}
