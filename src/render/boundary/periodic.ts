// A periodic face is drawn as an opening with a dashed outline.

import type { Container } from "../../geometry/container.js";
import { Space } from "../../geometry/space.js";
import { length, negated, subtract, type Vector } from "../../geometry/vector.js";
import type { PlaneWall } from "../../geometry/wall.js";
import { type PeriodicFaces, rounded } from "../scene.js";
import { between, type Edge } from "./face.js";

/** The length of a dash, and of the space after it, in scene units. */
const DASH = 0.035;

/** The planes that close a container at its periodic faces. */
export function periodicFacesOf(container: Container): PlaneWall[] {
  const space = new Space(container);
  return space.axes.flatMap((axis) => {
    const outward: Vector = [Number(axis === 0), Number(axis === 1), Number(axis === 2)];
    return [outward, negated(outward)].map((normal) => ({ kind: "plane", normal, offset: space.periods[axis] / 2 }));
  });
}

/** `overhang` is how far balls may reach through the faces that have these vertices. */
export function periodicOf(vertices: readonly number[], axes: readonly number[], overhang: number): PeriodicFaces {
  const envelope = vertices.map((value, i) =>
    axes.includes(i % 3) ? rounded(value + Math.sign(value) * overhang) : value,
  );
  return { axes, vertices, envelope };
}

/** The dashes along some edges. The pattern runs on from each edge to the next, so that a curve is dashed too. */
export function dashed(edges: readonly Edge[]): Edge[] {
  const dashes: Edge[] = [];
  let covered = 0;
  let end = edges[0]?.[0];
  for (const edge of edges) {
    const isReversed: boolean = length(subtract(edge[1], end)) < length(subtract(edge[0], end));
    const [from, to]: Edge = isReversed ? [edge[1], edge[0]] : edge;
    end = to;
    const size = length(subtract(to, from));
    for (let start = -(covered % (2 * DASH)); start < size; start += 2 * DASH) {
      const [first, last] = [Math.max(0, start), Math.min(size, start + DASH)];
      if (first < last) dashes.push([between(from, to, first / size), between(from, to, last / size)]);
    }
    covered += size;
  }
  return dashes;
}
