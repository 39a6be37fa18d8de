// The walls that are made of many pieces and need not be convex: meshes and outlines.

import { fromFacet } from "./mesh/facet.js";
import { encloses, forEachNear, treeOf } from "./mesh/tree.js";
import { fromEdge } from "./outline/edge.js";
import { edgeTreeOf, surrounds } from "./outline/tree.js";
import { negated, type Vector } from "./vector.js";
import type { MeshWall, OutlineWall, Wall } from "./wall.js";

export type SurfaceWall = MeshWall | OutlineWall;

export function isSurface(wall: Wall): wall is SurfaceWall {
  return wall.kind === "mesh" || wall.kind === "outline";
}

/**
 * Visits the triangles or edges that are within `reach` of a point, each with the vector from it to the point and its
 * inward normal. The visitor returns the reach for the rest of the search.
 */
export function forEachNearPiece(
  wall: SurfaceWall,
  point: Vector,
  reach: number,
  visit: (offset: Vector, distance: number, inward: Vector) => number,
): void {
  if (wall.kind === "mesh") {
    forEachNear(treeOf(wall), fromFacet, point, reach, ({ normal }, offset, distance) =>
      visit(offset, distance, negated(normal)),
    );
    return;
  }
  forEachNear(edgeTreeOf(wall), fromEdge, [point[0], point[1], 0], reach, ({ normal }, offset, distance) =>
    visit(offset, distance, normal),
  );
}

export function isNearSurface(wall: SurfaceWall, point: Vector, reach: number): boolean {
  let found = false;
  forEachNearPiece(wall, point, reach, () => {
    found = true;
    return 0;
  });
  return found;
}

/** Whether a point is inside; `undefined` for one that is on an edge of a mesh, as far as rounding can tell. */
export function isInsideSurface(wall: SurfaceWall, point: Vector): boolean | undefined {
  return wall.kind === "mesh" ? encloses(treeOf(wall), point) : surrounds(edgeTreeOf(wall), point);
}
