// Adds balls in the holes that a stack leaves at the walls.

import { leftOf } from "../../geometry/outline/edge.js";
import {
  add,
  centerOf,
  cross,
  length,
  ORIGIN,
  perpendicularTo,
  scale,
  subtract,
  type Vector,
} from "../../geometry/vector.js";
import type { Wall } from "../../geometry/wall.js";
import { wallClearance, wallDistanceWithin } from "../../geometry/wall-distance.js";
import { CenterGrid } from "./center-grid.js";
import type { Region } from "./region.js";

/** A trial ball is pushed out of its overlaps at most so many times. */
const PUSHES = 24;

/** Each push goes this fraction of a diameter further than it must, so that the ball comes free in a few pushes. */
const OVERSHOOT = 1e-3;

/** Trial balls start at the wall over a ball, and around that point in these directions along the wall. */
const STARTS = [
  [0, 0],
  [0.7, 0.1],
  [-0.45, 0.55],
  [-0.25, -0.65],
];

/** A trial ball may move this many radii from its start, so only the balls and walls around the start matter. */
const ROAMING = 1;

/** Holes are sought beside balls that are within this many radii of touching a wall. */
const NEAR_WALL = 2;

export interface Hole {
  readonly center: Vector;
  /** How much too narrow it is for a ball. Zero if a ball fits. */
  readonly overlap: number;
}

export interface Filling {
  /** The given centers, and then those of the balls that were added. */
  readonly centers: Float64Array;
  /** The widest hole that is too narrow for a ball. */
  readonly nextHole?: Hole;
}

/** The best place that a ball reaches from `start`, when it is pushed out of its deepest overlap again and again. */
function settle({ radius, margin, slack }: Region, walls: readonly Wall[], neighbors: Vector[], start: Vector): Hole {
  const diameter = 2 * radius;
  let best: Hole = { center: start, overlap: Infinity };
  let center = start;
  for (let push = 0; push < PUSHES && length(subtract(center, start)) <= ROAMING * radius; push++) {
    let [overlap, away]: [number, Vector] = [0, [1, 0, 0]];
    for (const wall of walls) {
      const { distance, normal } = wallClearance(wall, center);
      if (margin - distance > overlap) [overlap, away] = [margin - distance, normal];
    }
    for (const other of neighbors) {
      const [x, y, z] = [center[0] - other[0], center[1] - other[1], center[2] - other[2]];
      const distance = Math.sqrt(x * x + y * y + z * z);
      if (diameter - distance <= overlap) continue;
      overlap = diameter - distance;
      if (distance > 0) away = [x / distance, y / distance, z / distance];
    }
    if (overlap <= slack) return { center, overlap: 0 };
    if (overlap < best.overlap) best = { center, overlap };
    center = add(center, scale(away, overlap + OVERSHOOT * diameter));
  }
  return best;
}

function startsBeside(center: Vector, wall: Wall, { radius, margin, space }: Region): Vector[] {
  const { distance, normal } = wallClearance(wall, center);
  const foot = add(center, scale(normal, margin - distance));
  const first = space.dimension === 2 ? leftOf(normal) : perpendicularTo(normal);
  const second = space.dimension === 2 ? ORIGIN : cross(normal, first);
  return STARTS.map(([a, b]) => add(foot, scale(add(scale(first, a), scale(second, b)), 2 * radius)));
}

/** Adds balls beside the walls without moving any, until no more fit, there are `most`, or `isLate`. */
export function fillHoles(region: Region, given: Float64Array, most: number, isLate: () => boolean): Filling {
  const { radius, margin, container } = region;
  if (isLate()) return { centers: given };
  const grid = new CenterGrid(given, (2 + ROAMING) * radius);
  const isWithin = (wall: Wall, point: Vector, reach: number): boolean =>
    wallDistanceWithin(wall, point, reach) <= reach;
  let nextHole: Hole | undefined;
  for (let ball = 0; ball < grid.count && grid.count < most && !isLate(); ball++) {
    const center = centerOf(grid.centers, ball);
    const near = container.walls.filter((wall) => isWithin(wall, center, margin + NEAR_WALL * radius));
    for (const start of near.flatMap((wall) => startsBeside(center, wall, region))) {
      const walls = container.walls.filter((wall) => isWithin(wall, start, margin + ROAMING * radius));
      const hole = settle(region, walls, grid.near(start), start);
      if (hole.overlap === 0 && grid.count < most) grid.add(hole.center);
      else if (hole.overlap > 0 && hole.overlap < (nextHole?.overlap ?? Infinity)) nextHole = hole;
    }
  }
  return { centers: grid.centers, nextHole };
}
