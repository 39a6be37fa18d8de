import { trianglesOf, verticesOf } from "../geometry/mesh/corners.js";
import { circleOf, type Edge } from "../geometry/outline/edge.js";
import { loopsOf } from "../geometry/outline/loops.js";
import { isNearSurface, isSurface, type SurfaceWall } from "../geometry/surface.js";
import { COORDINATE_AXES } from "../geometry/transform.js";
import { across, add, dot, length, negated, scale, subtract, type Vector } from "../geometry/vector.js";
import type { Wall } from "../geometry/wall.js";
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

function formOf(wall: Exclude<Wall, SurfaceWall>, { center, size }: Setting): Form {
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

/** Where a loop leaves a line or a circle for another. A circle has no such point, and gives its center. */
function cornersOf(loop: readonly Edge[], { size, tolerance }: Setting): Vector[] {
  const headingOf = ({ tangent, normal, cosine, sine }: Edge, end: number): Vector =>
    add(scale(tangent, cosine), scale(normal, end * sine));
  const corners = loop.filter((edge, i) => {
    const before = loop[(i || loop.length) - 1];
    const turn = length(subtract(headingOf(edge, -1), headingOf(before, 1)));
    return size * (turn + size * Math.abs(edge.curvature - before.curvature)) > tolerance;
  });
  return corners.length > 0 ? corners.map(({ from }) => from) : [circleOf(loop[0]).center];
}

/** Points, relative to the center, that every symmetry of the walls permutes. For a mesh that holds of its corners. */
export function landmarksOf(wall: Wall, setting: Setting): Vector[] {
  if (wall.kind === "mesh") return verticesOf(wall).map((vertex) => subtract(vertex, setting.center));
  if (wall.kind === "outline") {
    const points = loopsOf(wall).flatMap((loop) => cornersOf(loop, setting));
    return points.map((point) => across(subtract(point, setting.center), COORDINATE_AXES[2]));
  }
  const { points, axes } = formOf(wall, setting);
  return [...points, ...axes, ...axes.map(negated)];
}

/** Three points of each edge fix its line or circle. */
function samplesOf(wall: SurfaceWall): Vector[] {
  if (wall.kind === "outline") return loopsOf(wall).flatMap((loop) => loop.flatMap(({ from, apex }) => [from, apex]));
  const vertices = verticesOf(wall);
  const centroids = trianglesOf(wall).map(([a, b, c]) => scale(add(add(vertices[a], vertices[b]), vertices[c]), 1 / 3));
  return [...vertices, ...centroids];
}

/** It compares the surfaces, because the triangles of a symmetric mesh need not be symmetric. */
function mapsSurface(
  isometry: Isometry,
  from: SurfaceWall,
  to: SurfaceWall,
  { center, size, tolerance }: Setting,
): boolean {
  const keepsZ =
    from.kind === "mesh" || length(across(imageOf(isometry, [0, 0, size]), COORDINATE_AXES[2])) <= tolerance;
  return (
    keepsZ &&
    samplesOf(from).every((point) =>
      isNearSurface(to, add(center, imageOf(isometry, subtract(point, center))), tolerance),
    )
  );
}

/** Whether an isometry about the center maps one wall onto another. */
export function mapsWall(isometry: Isometry, from: Wall, to: Wall, setting: Setting): boolean {
  if (from.kind !== to.kind || isObstacle(from) !== isObstacle(to)) return false;
  if (isSurface(from) || isSurface(to)) return mapsSurface(isometry, from as SurfaceWall, to as SurfaceWall, setting);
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
