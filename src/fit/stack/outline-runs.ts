import type { Bounds } from "../../geometry/bounds.js";
import { type Edge, fromEdge, inFrame, levelAt } from "../../geometry/outline/edge.js";
import { edgeTreeOf, forEachEdge, surrounds } from "../../geometry/outline/tree.js";
import { intersection } from "../../geometry/solids/ray-intervals.js";
import { dot, length } from "../../geometry/vector.js";
import type { OutlineWall } from "../../geometry/wall.js";
import { type Row, type Runs, siteOf } from "./row.js";

/** The values of k at which a row, seen along z, is `margin` from an edge's ends, or from its whole line or circle. */
function limitsAt(edge: Edge, { from, step }: Row, margin: number): number[] {
  const { curvature, halfChord, rise } = edge;
  const [du, dv] = [dot(step, edge.tangent), dot(step, edge.normal)];
  const rate = du * du + dv * dv;
  // The formulas start from the point of the row that is nearest to the edge, so a long row loses no digits.
  const [farU, farV] = inFrame(edge, from);
  const nearest = -(farU * du + farV * dv) / rate;
  const [u, v] = [farU + nearest * du, farV + nearest * dv];
  const limits: number[] = [];
  const addRoots = (a: number, b: number, c: number): void => {
    const sum = -b - (b < 0 ? -1 : 1) * Math.sqrt(b * b - a * c);
    for (const root of [sum / a, c / sum]) if (Number.isFinite(root)) limits.push(nearest + root);
  };
  for (const side of [-1, 1]) {
    const [x, y] = [u - side * halfChord, v - rise];
    addRoots(rate, x * du + y * dv, x * x + y * y - margin * margin);
    const level = levelAt(edge, u, v) - levelAt(edge, 0, side * margin);
    addRoots(-curvature * rate, dv - curvature * (u * du + v * dv), level);
  }
  return limits;
}

/** Whether a box comes within `margin` of a row's line, seen along z. */
function isNearLine({ min, max }: Bounds, { from, step }: Row, margin: number): boolean {
  const [x, y] = [(min[0] + max[0]) / 2 - from[0], (min[1] + max[1]) / 2 - from[1]];
  const extent = (Math.abs(step[0]) * (max[1] - min[1]) + Math.abs(step[1]) * (max[0] - min[0])) / 2;
  return Math.abs(step[0] * y - step[1] * x) <= extent + margin * length(step);
}

/** The ranges of sites that are nearer than `margin` to some edge, by their first site. They may overlap. */
function blockedRanges(wall: OutlineWall, row: Row, margin: number): [first: number, end: number][] {
  const blocked: [number, number][] = [];
  const addEdge = (edge: Edge): void => {
    const inside = limitsAt(edge, row, margin).filter((k) => k > -1 && k < row.length);
    const limits = [-1, ...inside.sort((a, b) => a - b), row.length];
    for (let i = 1; i < limits.length; i++) {
      const [first, end] = [Math.floor(limits[i - 1]) + 1, Math.min(row.length, Math.floor(limits[i]) + 1)];
      const middle = siteOf(row, (limits[i - 1] + limits[i]) / 2);
      // A range without a site is kept too, since the row may cross the outline in it.
      if (length(fromEdge(edge, middle)) < margin) blocked.push([first, end]);
    }
  };
  forEachEdge(edgeTreeOf(wall), (box) => isNearLine(box, row, margin), addEdge);
  return blocked.sort(([a], [b]) => a - b);
}

/**
 * The sites among `runs` that are on the allowed side of an outline and at least `margin` from it. The cost does not
 * depend on the number of sites.
 */
export function runsClearOfOutline(wall: OutlineWall, row: Row, runs: Runs, margin: number): Runs {
  const tree = edgeTreeOf(wall);
  const kept: number[] = [];
  let next = 0;
  for (const [first, end] of [...blockedRanges(wall, row, margin), [row.length, row.length]]) {
    if (next < first && surrounds(tree, siteOf(row, next)) === !wall.obstacle) kept.push(next, first);
    next = Math.max(next, end);
  }
  return intersection(runs, kept);
}
