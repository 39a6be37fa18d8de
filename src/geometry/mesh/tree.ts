import { type Bounds, sidesOf } from "../bounds.js";
import { dot, normalized, type Vector } from "../vector.js";
import type { MeshWall } from "../wall.js";
import { type BoxTree, buildBoxTree } from "./box-tree.js";
import { trianglesOf, verticesOf } from "./corners.js";
import type { Ring } from "./edges.js";
import { castAt, type Facet, facetOf, fromFacet } from "./facet.js";

/** A bounding volume hierarchy over a mesh's triangles, or over an outline's edges. */
export type Tree<Piece = Facet> = BoxTree<{ readonly facets: readonly Piece[] }>;

/** A ray this near an edge, as a fraction of the mesh's size, is cast again. Rounding errors are 100 times smaller. */
const GRAZING = 1e-13;

/** Arbitrary unit vectors, which are unlikely to be parallel to a face or an edge. */
const RAYS: readonly Vector[] = [
  normalized([0.4713, 0.5279, 0.7067]),
  normalized([-0.7691, 0.5437, 0.3361]),
  normalized([0.2903, -0.7129, 0.6379]),
  normalized([-0.3119, -0.7523, -0.5801]),
];

/** Its facets are computed on first use, since a search reaches few of the leaves. */
class Leaf implements Bounds {
  #facets?: Facet[];

  constructor(
    readonly min: Vector,
    readonly max: Vector,
    private readonly items: readonly number[],
    private readonly facetAt: (item: number) => Facet,
  ) {}

  get facets(): readonly Facet[] {
    this.#facets ??= this.items.map(this.facetAt);
    return this.#facets;
  }
}

export function treeOfTriangles(vertices: readonly Vector[], triangles: readonly Ring[]): Tree {
  const facetAt = (item: number): Facet => facetOf(triangles[item].map((i) => vertices[i]));
  return buildBoxTree(vertices, triangles, ({ min, max }, items) => new Leaf(min, max, items, facetAt));
}

const trees = new WeakMap<MeshWall, Tree>();

/** Built when first asked for, and kept as long as the wall is. */
export function treeOf(wall: MeshWall): Tree {
  const tree = trees.get(wall) ?? treeOfTriangles(verticesOf(wall), trianglesOf(wall));
  trees.set(wall, tree);
  return tree;
}

function squaredGap({ min, max }: Bounds, point: Vector): number {
  let sum = 0;
  for (let axis = 0; axis < 3; axis++) {
    const gap = Math.max(min[axis] - point[axis], point[axis] - max[axis], 0);
    sum += gap * gap;
  }
  return sum;
}

/**
 * Visits the facets that are within `reach` of a point, each with the vector from it to the point, which `from` gives.
 * The visitor returns the reach for the rest of the search.
 */
export function forEachNear<Piece>(
  tree: Tree<Piece>,
  from: (facet: Piece, point: Vector) => Vector,
  point: Vector,
  reach: number,
  visit: (facet: Piece, offset: Vector, distance: number) => number,
): void {
  let limit = reach;
  const search = (node: Tree<Piece>, gap: number): void => {
    if (gap > limit * limit) return;
    if ("facets" in node) {
      for (const facet of node.facets) {
        const offset = from(facet, point);
        const distance = Math.sqrt(dot(offset, offset));
        if (distance <= limit) limit = visit(facet, offset, distance);
      }
      return;
    }
    const [low, high] = node.halves;
    const [lowGap, highGap] = [squaredGap(low, point), squaredGap(high, point)];
    if (lowGap <= highGap) search(low, lowGap);
    search(high, highGap);
    if (lowGap > highGap) search(low, lowGap);
  };
  search(tree, 0);
}

export function forEachNearFacet(
  tree: Tree,
  point: Vector,
  reach: number,
  visit: (facet: Facet, offset: Vector, distance: number) => number,
): void {
  forEachNear(tree, fromFacet, point, reach, visit);
}

function rayMeets({ min, max }: Bounds, from: Vector, direction: Vector, margin: number): boolean {
  let [enter, leave] = [0, Infinity];
  for (let axis = 0; axis < 3; axis++) {
    const low = (min[axis] - from[axis] - margin) / direction[axis];
    const high = (max[axis] - from[axis] + margin) / direction[axis];
    enter = Math.max(enter, Math.min(low, high));
    leave = Math.min(leave, Math.max(low, high));
  }
  return enter <= leave;
}

/** How far along a ray it crosses the surface each time, in no order; `undefined` if it grazes an edge. */
export function crossings(tree: Tree, from: Vector, direction: Vector): number[] | undefined {
  const margin = GRAZING * Math.max(...sidesOf(tree));
  const distances: number[] = [];
  const pending = [tree];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (!rayMeets(node, from, direction, margin)) continue;
    if ("halves" in node) {
      pending.push(...node.halves);
      continue;
    }
    for (const facet of node.facets) {
      const distance = castAt(facet, from, direction, margin);
      if (distance === "graze") return undefined;
      if (distance !== "miss") distances.push(distance);
    }
  }
  return distances;
}

/** Whether the surface encloses a point; `undefined` for one that is on an edge, as far as rounding can tell. */
export function encloses(tree: Tree, point: Vector): boolean | undefined {
  for (const direction of RAYS) {
    const distances = crossings(tree, point, direction);
    if (distances) return distances.length % 2 === 1;
  }
  return undefined;
}
