import type { Bounds } from "../bounds.js";
import type { Wall } from "../wall.js";
import { isObstacle } from "../wall-distance.js";

/** One item of a container file: a solid that the balls stay inside, or an obstacle. */
export interface Part {
  readonly walls: readonly Wall[];
  /** The file and line, to begin a message about it. */
  readonly place: string;
  /** The solid's box and volume, unless it is unbounded. For an obstacle, those of what is cut out. */
  readonly extent?: { readonly bounds: Bounds; readonly volume: number };
  /** The unit of length that its drawing states. */
  readonly unit?: string;
  /** Whether y points down in its drawing. */
  readonly yDown?: true;
}

/** The walls and extent of a solid. With `obstacle`, the balls stay outside it. */
export type Solid = Omit<Part, "place">;

export function isObstaclePart(part: Part): boolean {
  return isObstacle(part.walls[0]);
}

/** The first part with which the container has no room. No later part can give room back, so bisection finds it. */
export function firstPartLeavingNoRoom(parts: readonly Part[], hasNoRoom: (parts: readonly Part[]) => boolean): Part {
  let [withRoom, withoutRoom] = [0, parts.length];
  while (withoutRoom - withRoom > 1) {
    const middle = (withRoom + withoutRoom) >> 1;
    if (hasNoRoom(parts.slice(0, middle))) withoutRoom = middle;
    else withRoom = middle;
  }
  return parts[withoutRoom - 1];
}
