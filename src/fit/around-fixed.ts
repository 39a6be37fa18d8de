import { fixedCount } from "../problem/placement.js";
import type { Problem } from "../problem/problem.js";
import { paddedSize } from "../problem/spacing.js";
import { ImageTree } from "../verify/image-tree.js";

/** The fixed centers, and then those of `centers` whose balls do not overlap theirs. */
export function aroundFixed(problem: Problem, radius: number, centers: Float64Array): Float64Array {
  const fixed = fixedCount(problem);
  const all = new Float64Array(3 * fixed + centers.length);
  all.set(problem.fixed?.centers ?? []);
  all.set(centers, 3 * fixed);
  const tree = new ImageTree(problem.container, all);
  const isKept = new Uint8Array(all.length / 3).fill(1);
  for (let ball = fixed; ball < isKept.length; ball++) {
    tree.forEachEarlierNeighbor(ball, 2 * radius * paddedSize(problem), (other) => {
      if (other < fixed) isKept[ball] = 0;
    });
  }
  return all.filter((_, place) => isKept[Math.floor(place / 3)]);
}
