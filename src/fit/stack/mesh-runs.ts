import { encloses, forEachNearFacet, treeOf } from "../../geometry/mesh/tree.js";
import { length, type Vector } from "../../geometry/vector.js";
import type { MeshWall } from "../../geometry/wall.js";
import { extendRuns, type Row, type Runs, siteOf } from "./row.js";

/**
 * The sites among `runs` that are on the allowed side of a mesh and more than `margin` from it. The nearest facet is slow
 * to find, so this asks only whether any is within a reach, which it doubles while none is.
 */
export function runsClearOfMesh(wall: MeshWall, row: Row, runs: Runs, margin: number): Runs {
  const tree = treeOf(wall);
  const spacing = length(row.step);
  const isNear = (site: Vector, reach: number): boolean => {
    let found = false;
    forEachNearFacet(tree, site, reach, () => {
      found = true;
      return 0;
    });
    return found;
  };
  const kept: number[] = [];
  for (let run = 0; run < runs.length; run += 2) {
    const end = runs[run + 1];
    /** Whether the previous site is on the allowed side, if it is clear of the surface. */
    let isAllowed: boolean | undefined;
    for (let k = runs[run], ahead = 1; k < end; k += ahead + 1, ahead = Math.max(1, 2 * ahead)) {
      const site = siteOf(row, k);
      while (ahead > 0 && isNear(site, margin + ahead * spacing)) ahead >>= 1;
      // The surface may pass between this site and the previous one.
      if (ahead === 0) isAllowed = undefined;
      if (ahead === 0 && isNear(site, margin)) continue;
      isAllowed ??= encloses(tree, site) === !wall.obstacle;
      if (isAllowed) extendRuns(kept, k, Math.min(end, k + ahead + 1));
    }
  }
  return kept;
}
