// The parts of a container in the plane. Their bounds have z from 0 to 0, and their volume is an area.

import { type Bounds, sidesOf } from "../bounds.js";
import { Space } from "../space.js";
import type { Vector } from "../vector.js";
import type { Part, Solid } from "./part.js";
import { planesOfBounds } from "./polytope.js";
import { capsuleSolid, type Rod, sphereSolid } from "./solids.js";

export const PLANE = new Space({ dimension: 2 });

/** The box with z from −`half` to `half`. */
export function withHalfHeight({ min, max }: Bounds, half: number): Bounds {
  return { min: [min[0], min[1], -half + 0], max: [max[0], max[1], half] };
}

/** The section of a solid by the plane, which has this area. */
function sectionOf({ walls, extent }: Solid, area: number): Solid {
  return { walls, extent: extent && { bounds: withHalfHeight(extent.bounds, 0), volume: area } };
}

export function circleFigure(center: Vector, radius: number, obstacle: boolean): Solid {
  return sectionOf(sphereSolid(center, radius, obstacle), PLANE.ballVolume(radius));
}

export function slotObstacle(rod: Rod): Solid {
  return sectionOf(capsuleSolid(rod, true), PLANE.ballVolume(rod.radius) + 4 * rod.radius * rod.halfLength);
}

export function rectangleFigure(bounds: Bounds, obstacle: boolean): Solid {
  const [x, y] = sidesOf(bounds);
  const extent = { bounds, volume: x * y };
  if (!obstacle) return { walls: planesOfBounds(bounds).slice(0, 4), extent };
  const [[left, bottom], [right, top]] = [bounds.min, bounds.max];
  const loop = [left, bottom, 0, right, bottom, 0, right, top, 0, left, top, 0];
  return { walls: [{ kind: "outline", loops: [loop], obstacle }], extent };
}

/**
 * Solids whose common part has the same bounds along x and y as that of the figures, and the height 2 × `half`. That
 * holds because each wall is convex or is replaced by its bounds, and is its own mirror image in the plane.
 */
export function withHeight(figures: readonly Part[], half: number): Part[] {
  const ends = planesOfBounds({ min: [0, 0, -half], max: [0, 0, half] }).slice(4);
  return figures.map(({ walls, place, extent }, i) => ({
    walls: i === 0 ? [...walls, ...ends] : walls,
    place,
    extent: extent && { ...extent, bounds: withHalfHeight(extent.bounds, half) },
  }));
}
