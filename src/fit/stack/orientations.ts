import { type Bounds, boundsOf } from "../../geometry/bounds.js";
import type { Container } from "../../geometry/container.js";
import { cornersOf, verticesOf } from "../../geometry/mesh/corners.js";
import { Polytope } from "../../geometry/solids/polytope.js";
import { type Axes, along, COORDINATE_AXES } from "../../geometry/transform.js";
import {
  across,
  add,
  cross,
  dot,
  length,
  negated,
  normalized,
  perpendicularTo,
  subtract,
  type Vector,
} from "../../geometry/vector.js";
import type { Wall } from "../../geometry/wall.js";
import { isObstacle } from "../../geometry/wall-distance.js";
import { PARALLEL, type Region } from "./region.js";

const AXES: readonly Vector[] = COORDINATE_AXES.toReversed();

/** Layers are laid on this many of a container's own directions, besides the three axes. */
const MOST_DIRECTIONS = 4;

/** Unit vectors whose cross product is shorter than this are one direction. Rounding in a file tilts small faces. */
const SAME_DIRECTION = 1e-4;

/** A face that is uneven or tilted by less than this many radii counts as flat. The digits in a file are rounded. */
export const NEGLIGIBLE = 1e-3;

/** How a stack lies in its container. Local coordinates are along u, v and w. */
export interface Orientation {
  /** Rows run along u, a layer's rows follow each other along v, and layers follow each other along w. */
  readonly axes: Axes;
  /** In local coordinates, a box that holds the region. */
  readonly bounds: Bounds;
  /** In local coordinates, a lowest corner of the region's planes. A stack in a polyhedron begins there. */
  readonly corner: Vector;
  /** Whether the region has the same cross-section at every w. */
  readonly isPrism: boolean;
}

function areParallel(a: Vector, b: Vector): boolean {
  return length(cross(a, b)) < SAME_DIRECTION;
}

function distinct(directions: readonly Vector[], most = Infinity): Vector[] {
  const kept: Vector[] = [];
  for (const direction of directions) {
    if (kept.length < most && !kept.some((other) => areParallel(other, direction))) kept.push(direction);
  }
  return kept;
}

/** A wall's inward normals, those of the largest faces first, or else its axis. */
function directionsOf(wall: Wall): Vector[] {
  if (wall.kind === "plane") return [negated(wall.normal)];
  if (wall.kind !== "mesh") return "axis" in wall ? [wall.axis] : [];
  const areas = cornersOf(wall).map(([a, b, c]) => cross(subtract(c, a), subtract(b, a)));
  return distinct(areas.sort((a, b) => dot(b, b) - dot(a, a)).map(normalized), MOST_DIRECTIONS);
}

/** The first few directions of the walls. */
export function ownDirections({ walls }: Container): Vector[] {
  return distinct(walls.flatMap(directionsOf), MOST_DIRECTIONS);
}

/** The corners of the polytope that is left when the bounds and the planes move inward by `margin`. */
function cornersWithin({ container: { bounds, walls }, space }: Region, margin: number): Vector[] {
  const inset: Vector = [margin, margin, space.dimension === 2 ? 0 : margin];
  const box = { min: add(bounds.min, inset), max: subtract(bounds.max, inset) };
  if (box.min.some((low, axis) => low > box.max[axis])) return [];
  const polytope = new Polytope(box);
  for (const wall of walls) if (wall.kind === "plane") polytope.cut({ ...wall, offset: wall.offset - margin });
  return polytope.corners();
}

/** The corners of a polytope that holds the region. There are none if no ball can fit. */
export function cornersAround(region: Region): Vector[] {
  const exact = cornersWithin(region, region.margin);
  return exact.length > 0 ? exact : cornersWithin(region, region.margin - region.slack / 2);
}

function runsAlong(wall: Wall, w: Vector): boolean {
  if (wall.kind === "plane") return Math.abs(dot(wall.normal, w)) <= PARALLEL || length(across(wall.normal, w)) === 0;
  return wall.kind === "cylinder" && wall.halfLength === undefined && length(across(wall.axis, w)) <= PARALLEL;
}

/**
 * The bounds of some vertices. Each side is at the innermost vertex within `tolerance` of it, so that a layer clears a
 * flat face that rounding has made uneven.
 */
function boundsWithinRounding(vertices: readonly Vector[], tolerance: number): Bounds {
  const outer = boundsOf(vertices);
  const [min, max]: [number, number, number][] = [[...outer.min], [...outer.max]];
  for (const vertex of vertices) {
    for (const [axis, at] of vertex.entries()) {
      if (at < outer.min[axis] + tolerance) min[axis] = Math.max(min[axis], at);
      if (at > outer.max[axis] - tolerance) max[axis] = Math.min(max[axis], at);
    }
  }
  return { min, max };
}

function orient(region: Region, corners: readonly Vector[], axes: Axes): Orientation {
  const { radius, margin, slack, container } = region;
  const local = (point: Vector): Vector => along(axes, point);
  const points = corners.map(local);
  let { min, max } = boundsOf(points);
  for (const wall of container.walls) {
    if (wall.kind !== "mesh" || isObstacle(wall)) continue;
    const hull = boundsWithinRounding(verticesOf(wall).map(local), NEGLIGIBLE * radius);
    const [low, high] = [0, 1].map((end) =>
      [0, 1, 2].map((i) => (end ? Math.min(max[i], hull.max[i] - margin) : Math.max(min[i], hull.min[i] + margin))),
    );
    [min, max] = [
      [low[0], low[1], low[2]],
      [high[0], high[1], high[2]],
    ];
  }
  const isBefore = (a: Vector, b: Vector): boolean => {
    const axis = [2, 1, 0].find((i) => Math.abs(a[i] - b[i]) > slack);
    return axis !== undefined && a[axis] < b[axis];
  };
  const corner = points.reduce((a, b) => (isBefore(b, a) ? b : a));
  // A prism that is not along an axis has bounds that may reach past its ends.
  const isPrism = AXES.includes(axes[2]) && container.walls.every((w) => runsAlong(w, axes[2]));
  return { axes, bounds: { min, max }, corner, isPrism };
}

/** The ways to lay rows and layers along the axes and along the container's faces. None if no ball can fit. */
export function orientationsOf(region: Region): Orientation[] {
  const corners = cornersAround(region);
  if (corners.length === 0) return [];
  const own = ownDirections(region.container);
  const triples = distinct([...AXES, ...own]).flatMap((w) => {
    const isAxis = AXES.includes(w);
    const others = [...(isAxis ? AXES : []), ...own].filter((other) => !areParallel(other, w));
    const edges = others.map((other) => normalized(cross(other, w)));
    const rows = edges.length > 0 ? edges.flatMap((u) => [u, cross(w, u)]) : [perpendicularTo(w)];
    return distinct(rows, MOST_DIRECTIONS).map((u) => [u, cross(w, u), w] as const);
  });
  return triples.map((axes) => orient(region, corners, axes));
}
