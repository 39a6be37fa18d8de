// Where water would stay in a solid. A level rises past the vertices, and joins the spaces that are connected below it.
// A space that becomes connected with the outside overflows at that level.

import { boundsAround, magnitudeOf, sidesOf } from "../../bounds.js";
import { add, length, normalized, ORIGIN, scale, type Vector } from "../../vector.js";
import type { Boundary } from "../boundary.js";
import { areNear, forEachItem, type IndexTree, indexTreeOf } from "../box-tree.js";
import { heightOf, type Up } from "../builder.js";
import { facetOf, fromFacet } from "../facet.js";
import { crossings } from "../tree.js";

/** How far a ray starts from its vertex, as a fraction of the mesh's size. */
const OFFSET = 1e-9;

/** Rays go down at these slants, which are unlikely to be parallel to a face or an edge. */
const SLANTS: readonly Vector[] = [
  [0.0713, 0.1279, 0.1067],
  [-0.1691, 0.0437, 0.2361],
  [0.0903, -0.2129, -0.1379],
];

export interface Pool {
  /** The vertices around it. Some may be at its level. */
  readonly vertices: readonly number[];
  /** The height at which it overflows, or infinity for a closed cavity. */
  readonly level: number;
}

/** The vertices that one connected space touches. */
interface Space {
  readonly vertices: number[];
}

export class PoolFinder {
  readonly #neighbors: number[][];
  readonly #offset: number;
  #index?: IndexTree;

  constructor(private readonly solid: Boundary) {
    this.#neighbors = solid.vertices.map(() => []);
    for (const ring of solid.triangles)
      for (const [i, corner] of ring.entries()) this.#neighbors[corner].push(ring[(i + 1) % 3]);
    this.#offset = OFFSET * Math.max(...sidesOf(solid.tree)) + 16 * Number.EPSILON * magnitudeOf(solid.tree);
  }

  poolsFor(up: Up): Pool[] {
    const heights = this.solid.vertices.map((vertex) => heightOf(vertex, up));
    const outside: Space = { vertices: [] };
    const spaceOf = Array<Space | undefined>(heights.length);
    const pools: Pool[] = [];
    const used = [...heights.keys()].filter((vertex) => this.#neighbors[vertex].length > 0);
    for (const vertex of used.sort((a, b) => heights[a] - heights[b])) {
      let met = this.#neighbors[vertex].flatMap((neighbor) => spaceOf[neighbor] ?? []);
      if (met.length === 0) {
        const below = this.#below(vertex, up);
        met = below === "outside" ? [outside] : below.flatMap((corner) => spaceOf[corner] ?? []);
      }
      const [joined = { vertices: [] }, ...others] = [...new Set(met)].sort(
        (a, b) => Number(b === outside) - Number(a === outside) || b.vertices.length - a.vertices.length,
      );
      for (const { vertices } of [...others, { vertices: [vertex] }]) {
        for (const member of vertices) {
          spaceOf[member] = joined;
          joined.vertices.push(member);
        }
      }
      if (joined === outside) for (const { vertices } of others) pools.push({ vertices, level: heights[vertex] });
    }
    const closed = [...new Set(spaceOf)].filter((space) => space && space !== outside) as Space[];
    return [...pools, ...closed.map(({ vertices }) => ({ vertices, level: Infinity }))];
  }

  /** The corners of the triangle that a vertex with no lower neighbor hangs over. None if there is material below it. */
  #below(vertex: number, { axis, sign }: Up): readonly number[] | "outside" {
    const { vertices, tree } = this.solid;
    for (const slant of SLANTS) {
      const down = normalized(slant.with(axis, -sign) as unknown as Vector);
      const from = add(vertices[vertex], scale(down, this.#offset));
      const distances = crossings(tree, from, down);
      if (!distances) continue;
      if (distances.length === 0) return "outside";
      return distances.length % 2 === 1 ? [] : this.#triangleAt(add(from, scale(down, Math.min(...distances))));
    }
    return [];
  }

  #triangleAt(point: Vector): readonly number[] {
    const { vertices, triangles } = this.solid;
    this.#index ??= indexTreeOf(vertices, triangles);
    let nearest = { ring: [] as readonly number[], distance: Infinity };
    forEachItem(
      this.#index,
      (node) => areNear(node, boundsAround(point, ORIGIN), this.#offset),
      (item) => {
        const distance = length(fromFacet(facetOf(triangles[item].map((corner) => vertices[corner])), point));
        if (distance < nearest.distance) nearest = { ring: triangles[item], distance };
      },
    );
    return nearest.ring;
  }
}
