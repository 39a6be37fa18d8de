import { polygonArea, polygonContains } from "d3-polygon";
import earcut from "earcut";
import { boundsOf, magnitudeOf } from "../../bounds.js";
import type { Triangles } from "../bodies.js";
import type { Up } from "../builder.js";
import { openEdgesOf, type Ring } from "../edges.js";
import { splitJunctions } from "../repair.js";
import { hasArea } from "../triangulate.js";

/** Corners that are in line differ from a line by less than this fraction of their coordinates. */
const IN_LINE = 1e-13;

/** The loops of a surface's open edges, each in the direction of the face that would close it. */
function openLoopsOf(triangles: readonly Ring[]): number[][] {
  const onward = new Map<number, number[]>();
  for (const [{ from, to }] of openEdgesOf(triangles)) onward.set(to, [...(onward.get(to) ?? []), from]);
  const loops: number[][] = [];
  for (const start of onward.keys()) {
    const path = [start];
    const places = new Map([[start, 0]]);
    for (let next = onward.get(start)?.pop(); next !== undefined; next = onward.get(next)?.pop()) {
      const place = places.get(next);
      if (place === undefined) places.set(next, path.push(next) - 1);
      else {
        loops.push(path.slice(place));
        for (const corner of path.splice(place + 1)) places.delete(corner);
      }
    }
  }
  return loops;
}

/** Closes a surface that is wound outward, and whose open edges are all at its top. */
export function withLid({ vertices, triangles }: Triangles, { axis, sign }: Up): Triangles {
  const flat = (corner: number): [number, number] => [
    vertices[corner][(axis + 1) % 3],
    sign * vertices[corner][(axis + 2) % 3],
  ];
  // Seen from above, the lid's outlines run counterclockwise and its holes clockwise.
  const areaOf = (ring: Ring): number => -polygonArea(ring.map(flat));
  const loops = openLoopsOf(triangles).map((ring) => ({ ring, points: ring.map(flat), area: areaOf(ring) }));
  const outlines = loops.filter(({ area }) => area > 0).sort((a, b) => a.area - b.area);
  const parts = new Map(outlines.map((outline) => [outline, [outline.ring]]));
  for (const { ring, points, area } of loops) {
    const [[x0, y0], [x1, y1]] = points;
    const around = area < 0 && outlines.find((each) => polygonContains(each.points, [(x0 + x1) / 2, (y0 + y1) / 2]));
    if (around) parts.get(around)?.push(ring);
  }
  const lid = [...parts.values()].flatMap((rings) => {
    const corners = rings.flat();
    const holes = rings.slice(1).map((_, i) => rings.slice(0, i + 1).flat().length);
    const indices = earcut(corners.flatMap(flat), holes).map((index) => corners[index]);
    return Array.from({ length: indices.length / 3 }, (_, i) => indices.slice(3 * i, 3 * i + 3));
  });
  const faces = [...triangles, ...lid.filter((ring) => hasArea(vertices, ring))];
  // The triangulation leaves out corners that are in line.
  const { triangles: closed } = splitJunctions(
    vertices,
    faces.map((corners, index) => ({ corners, index })),
    IN_LINE * magnitudeOf(boundsOf(vertices)),
  );
  return { vertices, triangles: closed.map(({ corners }) => corners) };
}
