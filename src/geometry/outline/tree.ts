import type { Bounds } from "../bounds.js";
import { buildBoxTree } from "../mesh/box-tree.js";
import type { Tree } from "../mesh/tree.js";
import { cross, subtract, type Vector } from "../vector.js";
import type { OutlineWall } from "../wall.js";
import { boundsOfEdges, type Edge, meetingsWithCircle, windingOf } from "./edge.js";
import { loopsOf } from "./loops.js";

export type EdgeTree<Item extends Edge = Edge> = Tree<Item>;

export function treeOfEdges<Item extends Edge>(edges: readonly Item[]): EdgeTree<Item> {
  const corners = edges.map((edge) => boundsOfEdges([edge])).flatMap(({ min, max }) => [min, max]);
  return buildBoxTree(
    corners,
    edges.map((_, i) => [2 * i, 2 * i + 1]),
    ({ min, max }, items) => ({ min, max, facets: items.map((i) => edges[i]) }),
  );
}

const trees = new WeakMap<OutlineWall, EdgeTree>();

/** Built when first asked for, and kept as long as the wall is. */
export function edgeTreeOf(wall: OutlineWall): EdgeTree {
  const tree = trees.get(wall) ?? treeOfEdges(loopsOf(wall).flat());
  trees.set(wall, tree);
  return tree;
}

/** Visits the edges of every leaf whose box `accepts` passes, along with all the boxes above it. */
export function forEachEdge<Item extends Edge>(
  tree: EdgeTree<Item>,
  accepts: (box: Bounds) => boolean,
  visit: (edge: Item) => void,
): void {
  if (!accepts(tree)) return;
  if ("facets" in tree) for (const edge of tree.facets) visit(edge);
  else for (const half of tree.halves) forEachEdge(half, accepts, visit);
}

/** Visits the edges that the ray from a point along +x crosses an odd number of times, each with its `windingOf`. */
export function forEachCrossed<Item extends Edge>(
  tree: EdgeTree<Item>,
  point: Vector,
  visit: (edge: Item, turns: number) => void,
): void {
  const [x, y] = point;
  forEachEdge(
    tree,
    ({ min, max }) => min[1] <= y && y <= max[1] && x <= max[0],
    (edge) => {
      const turns = windingOf(edge, point);
      if (turns !== 0) visit(edge, turns);
    },
  );
}

export function surrounds(tree: EdgeTree, point: Vector): boolean {
  let isInside = false;
  forEachCrossed(tree, point, () => {
    isInside = !isInside;
  });
  return isInside;
}

/**
 * The ascending values of t at which the line `from` + t × `heading` enters and leaves an outline, seen along z. Their
 * number is even whatever the rounding: the line crosses the chords, and enters and leaves each arc's segment.
 */
export function lineCrossings(tree: EdgeTree, from: Vector, heading: Vector): number[] {
  const sideOf = (x: number, y: number): number => heading[0] * (y - from[1]) - heading[1] * (x - from[0]);
  const isMet = ({ min, max }: Bounds): boolean => {
    const sides = [sideOf(min[0], min[1]), sideOf(min[0], max[1]), sideOf(max[0], min[1]), sideOf(max[0], max[1])];
    return Math.min(...sides) <= 0 && Math.max(...sides) > 0;
  };
  const found: number[] = [];
  forEachEdge(tree, isMet, (edge) => {
    const rate = cross(edge.tangent, heading)[2];
    const atChord = cross(edge.tangent, subtract(edge.from, from))[2] / rate;
    const crossesChord = sideOf(edge.from[0], edge.from[1]) > 0 !== sideOf(edge.to[0], edge.to[1]) > 0;
    const meetings = edge.bulge === 0 ? [] : meetingsWithCircle(edge, from, heading);
    // The arc is to the right of its chord if the bulge is positive.
    const arcIsAhead = rate * edge.bulge < 0;
    if (crossesChord) found.push(meetings[Number(arcIsAhead)] ?? atChord);
    else if (meetings.length > 0 && (meetings[0] + meetings[1]) / 2 > atChord === arcIsAhead) found.push(...meetings);
  });
  return found.sort((a, b) => a - b);
}
