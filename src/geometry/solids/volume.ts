import { type Bounds, boundsOf, sidesOf } from "../bounds.js";
import { Space } from "../space.js";
import { length, normalized, type Vector } from "../vector.js";
import type { Wall } from "../wall.js";
import { freeStanding } from "./free-standing.js";
import type { Part } from "./part.js";
import type { Polytope } from "./polytope.js";
import { intersection, type Ray, type RayIntervals, rayIntervalsOf } from "./ray-intervals.js";

/** Rays tilt by these fractions of the box, so that interval lengths change smoothly across axis-aligned walls. */
const TILT = [0.2137, 0.3319];

/** Rays start from a Fibonacci lattice, which covers a rectangle more evenly than a grid or random points. */
const LATTICES = [
  { rays: 75_025, stride: 46_368 },
  { rays: 832_040, stride: 514_229 },
];

/** With fewer rays through the solid than this, the finer lattice is needed for four digits. */
const ENOUGH_HITS = 10_000;

/** Parallel rays that give an area to about seven digits. */
const PLANE_RAYS = 50_000;

/** The intervals of a ray that are inside every wall, up to the distance `reach`. */
export function intervalsInside(walls: readonly Wall[], ray: Ray, reach: number): RayIntervals {
  let intervals: RayIntervals = [0, reach];
  for (const wall of walls) if (intervals.length > 0) intervals = intersection(intervals, rayIntervalsOf(wall, ray));
  return intervals;
}

function estimateArea(walls: readonly Wall[], bounds: Bounds): number {
  const [x, y] = sidesOf(bounds);
  const across: Vector = [TILT[0] * x, y, 0];
  const [direction, width] = [normalized(across), x + across[0]];
  let total = 0;
  for (let i = 0; i < PLANE_RAYS; i++) {
    const from: Vector = [bounds.max[0] - ((i + 0.5) / PLANE_RAYS) * width, bounds.min[1], 0];
    const intervals = intervalsInside(walls, { from, direction }, length(across));
    for (let end = 0; end < intervals.length; end += 2) total += intervals[end + 1] - intervals[end];
  }
  return (total / PLANE_RAYS) * direction[1] * width;
}

/** The volume inside every wall, from the intervals of parallel rays. The same walls always give the same value. */
export function estimateVolume(walls: readonly Wall[], bounds: Bounds): number {
  const [x, y, z] = sidesOf(bounds);
  const across: Vector = [TILT[0] * x, TILT[1] * y, z];
  const direction = normalized(across);
  const [width, depth] = [x + across[0], y + across[1]];
  let volume = 0;
  for (const { rays, stride } of LATTICES) {
    let [total, hits] = [0, 0];
    for (let i = 0; i < rays; i++) {
      const [u, v] = [(i + 0.5) / rays, (((i * stride) % rays) + 0.5) / rays];
      const from: Vector = [bounds.max[0] - u * width, bounds.max[1] - v * depth, bounds.min[2]];
      const intervals = intervalsInside(walls, { from, direction }, length(across));
      for (let end = 0; end < intervals.length; end += 2) total += intervals[end + 1] - intervals[end];
      if (intervals.length > 0) hits++;
    }
    volume = (total / rays) * direction[2] * width * depth;
    if (hits === 0 || hits >= ENOUGH_HITS) break;
  }
  return volume;
}

/**
 * Exact for one solid or for planes alone, minus any obstacles that touch nothing; else an estimate. In the plane it is
 * an area, and the enclosure is a prism.
 */
export function volumeOf(
  solids: readonly Part[],
  obstacles: readonly Part[],
  enclosure: Polytope,
  bounds: Bounds,
  space = new Space({}),
): number {
  const free = freeStanding(solids, obstacles);
  const lost = [...free].reduce((sum, { extent }) => sum + (extent?.volume ?? 0), 0);
  const rest = [...solids, ...obstacles].filter((part) => !free.has(part));
  const walls = rest.flatMap((part) => part.walls);
  if (rest.length === 1 && rest[0].extent) return rest[0].extent.volume - lost;
  const isPolytope = walls.every(({ kind }) => kind === "plane");
  if (space.dimension === 3) return (isPolytope ? enclosure.volume() : estimateVolume(walls, bounds)) - lost;
  const [, , height] = sidesOf(boundsOf(enclosure.corners()));
  return (isPolytope ? enclosure.volume() / height : estimateArea(walls, bounds)) - lost;
}
