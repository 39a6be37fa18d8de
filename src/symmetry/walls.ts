import { trianglesOf, verticesOf } from "../geometry/mesh/corners.js";
import { forEachNearFacet, treeOf } from "../geometry/mesh/tree.js";
import { COORDINATE_AXES } from "../geometry/transform.js";
import { across, add, dot, length, negated, scale, subtract, type Vector } from "../geometry/vector.js";
import type { MeshWall, Wall } from "../geometry/wall.js";
import { isObstacle } from "../geometry/wall-distance.js";
import { type Isometry, imageOf } from "./isometry.js";

/** The point that the isometries keep, and the lengths by which they are judged. */
export interface Setting {
  readonly center: Vector;
  /** The container's longest side. Directions are compared at this length. */
  readonly size: number;
  /** Points that are at most this far apart count as one. */
  readonly tolerance: number;
}

/** A wall as seen from the center, in a form that does not depend on how it was written. */
interface Form {
  readonly lengths: readonly number[];
  readonly points: readonly Vector[];
  /** These mean the same as their opposites. */
  readonly axes: readonly Vector[];
}

function formOf(wall: Exclude<Wall, MeshWall>, { center, size }: Setting): Form {
  const far = (direction: Vector): Vector => scale(direction, size);
  switch (wall.kind) {
    case "plane":
      return { lengths: [wall.offset - dot(wall.normal, center)], points: [far(wall.normal)], axes: [] };
    case "sphere":
      return { lengths: [wall.radius], points: [subtract(wall.center, center)], axes: [] };
    case "cylinder":
    case "capsule": {
      const offset = subtract(wall.center, center);
      const point = wall.halfLength === undefined ? across(offset, wall.axis) : offset;
      return { lengths: [wall.radius, wall.halfLength ?? -size], points: [point], axes: [far(wall.axis)] };
    }
    case "cone":
      return { lengths: [wall.slope * size], points: [subtract(wall.apex, center), far(wall.axis)], axes: [] };
    case "ellipsoid": {
      const lengths = wall.semiAxes.toSorted((a, b) => a - b);
      const unique = lengths.filter((value) => lengths.indexOf(value) === lengths.lastIndexOf(value));
      const axes = unique.map((value) => far(COORDINATE_AXES[wall.semiAxes.indexOf(value)]));
      return { lengths, points: [subtract(wall.center, center)], axes };
    }
  }
}

/** Points, relative to the center, that every symmetry of the walls permutes. For a mesh that holds of its corners. */
export function landmarksOf(wall: Wall, setting: Setting): Vector[] {
  if (wall.kind === "mesh") return verticesOf(wall).map((vertex) => subtract(vertex, setting.center));
  const { points, axes } = formOf(wall, setting);
  return [...points, ...axes, ...axes.map(negated)];
}

/** It compares the surfaces, because the triangles of a symmetric mesh need not be symmetric. */
function mapsMesh(isometry: Isometry, from: MeshWall, to: MeshWall, { center, tolerance }: Setting): boolean {
  const landsOnMesh = (point: Vector): boolean => {
    let found = false;
    forEachNearFacet(treeOf(to), add(center, imageOf(isometry, subtract(point, center))), tolerance, () => {
      found = true;
      return 0;
    });
    return found;
  };
  const vertices = verticesOf(from);
  return (
    vertices.every(landsOnMesh) &&
    trianglesOf(from).every(([a, b, c]) => landsOnMesh(scale(add(add(vertices[a], vertices[b]), vertices[c]), 1 / 3)))
  );
}

/** Whether an isometry about the center maps one wall onto another. */
export function mapsWall(isometry: Isometry, from: Wall, to: Wall, setting: Setting): boolean {
  if (from.kind !== to.kind || isObstacle(from) !== isObstacle(to)) return false;
  if (from.kind === "mesh" || to.kind === "mesh") return mapsMesh(isometry, from as MeshWall, to as MeshWall, setting);
  const [a, b] = [formOf(from, setting), formOf(to, setting)];
  const maps = (point: Vector, other: Vector): boolean =>
    length(subtract(imageOf(isometry, point), other)) <= setting.tolerance;
  return (
    a.axes.length === b.axes.length &&
    a.lengths.every((value, i) => Math.abs(value - b.lengths[i]) <= setting.tolerance) &&
    a.points.every((point, i) => maps(point, b.points[i])) &&
    a.axes.every((axis, i) => maps(axis, b.axes[i]) || maps(axis, negated(b.axes[i])))
  );
}
