// The ways in which rows can lie in the plane. A stack of rows is a stack of layers that have one row each: its axis v
// is z, and w is across the rows.

import { type Bounds, boundsOf } from "../../../geometry/bounds.js";
import { boundsOfEdges, edgeOf, leftOf } from "../../../geometry/outline/edge.js";
import { loopsOf } from "../../../geometry/outline/loops.js";
import { dot, negated, type Vector } from "../../../geometry/vector.js";
import type { OutlineWall, Wall } from "../../../geometry/wall.js";
import type { Orientation } from "../orientations.js";
import type { Region } from "../region.js";

/** Rows are laid on so many straight sides, the longest first. */
const MOST_SIDES = 12;

/** A straight side, on which a row can rest. The region is where `inward` · point ≥ `height`. */
interface Side {
  readonly inward: Vector;
  readonly height: number;
  readonly length: number;
}

/** An orientation, and the heights at which one of its rows may lie. */
export interface Footing {
  readonly orientation: Orientation;
  readonly heights: readonly number[];
}

function sidesOf(wall: Wall): Side[] {
  if (wall.kind === "plane") return [{ inward: negated(wall.normal), height: -wall.offset, length: Number.MAX_VALUE }];
  if (wall.kind !== "outline") return [];
  const lines = loopsOf(wall).flatMap((loop) => loop.filter(({ bulge }) => bulge === 0));
  return lines.map(({ normal, from, halfChord }) => {
    const inward = wall.obstacle ? negated(normal) : normal;
    return { inward, height: dot(inward, from), length: 2 * halfChord };
  });
}

/** Rows across `w`, within a polygon that has these corners. */
export function orientationAcross(w: Vector, corners: readonly Vector[]): Orientation {
  const u = negated(leftOf(w));
  const bounds = boundsOf(corners.map((corner): Vector => [dot(u, corner), 0, dot(w, corner)]));
  return { axes: [u, [0, 0, 1], w], bounds, corner: bounds.min, isPrism: false };
}

/** The box along u and w that holds the centers within an outline. */
function boundsWithin(wall: OutlineWall, { axes: [u, , w] }: Orientation, margin: number): Bounds {
  const local = (point: Vector): Vector => [dot(u, point), dot(w, point), 0];
  const edges = loopsOf(wall).flat();
  const { min, max } = boundsOfEdges(
    edges.map(({ from, to, bulge }) => edgeOf({ from: local(from), to: local(to), bulge })),
  );
  return { min: [min[0] + margin, 0, min[1] + margin], max: [max[0] - margin, 0, max[1] - margin] };
}

/** The same with bounds that touch the outline, so that rows can reach from one side of it to the other. */
function tightened({ container, margin }: Region, orientation: Orientation): Orientation {
  const outline = container.walls.find((wall): wall is OutlineWall => wall.kind === "outline" && !wall.obstacle);
  if (!outline) return orientation;
  const [a, b] = [orientation.bounds, boundsWithin(outline, orientation, margin)];
  const min: Vector = [Math.max(a.min[0], b.min[0]), 0, Math.max(a.min[2], b.min[2])];
  const max: Vector = [Math.min(a.max[0], b.max[0]), 0, Math.min(a.max[2], b.max[2])];
  return { ...orientation, bounds: { min, max }, corner: min };
}

/** Rows that rest on the region's longest sides, then rows at right angles to those, and rows along the axes. */
export function* footingsOf(region: Region, walls: readonly Wall[], corners: readonly Vector[]): Generator<Footing> {
  const sides = walls.flatMap(sidesOf).sort((a, b) => b.length - a.length);
  const longest = sides.slice(0, MOST_SIDES);
  const axes: Vector[] = [
    [0, 1, 0],
    [1, 0, 0],
  ];
  const directions = [...longest.map(({ inward }) => inward), ...longest.map(({ inward }) => leftOf(inward)), ...axes];
  for (const [key, w] of new Map(directions.map((direction) => [direction.join(), direction]))) {
    const orientation = tightened(region, orientationAcross(w, corners));
    const { min, max } = orientation.bounds;
    const resting = longest.filter(({ inward }) => inward.join() === key).map(({ height }) => height + region.margin);
    yield { orientation, heights: [...new Set([...resting, min[2], (min[2] + max[2]) / 2])] };
  }
}
