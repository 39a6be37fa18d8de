import { CenterTree } from "./center-tree.js";

/** Visits every pair of centers at most `reach` apart. The visitor may return a shorter reach for the rest. */
export function forEachNearPair(
  centers: Float64Array,
  reach: number,
  visit: (first: number, second: number, distance: number) => number | undefined,
): void {
  const tree = new CenterTree(centers);
  let limit = reach;
  for (let ball = 1; ball < centers.length / 3; ball++) {
    tree.forEachEarlierNeighbor(ball, limit, (other, distance) => {
      if (distance <= limit) limit = visit(other, ball, distance) ?? limit;
    });
  }
}
