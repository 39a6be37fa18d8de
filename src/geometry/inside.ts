import { magnitudeOf } from "./bounds.js";
import type { Container } from "./container.js";
import { add, scale, type Vector } from "./vector.js";
import type { Wall } from "./wall.js";
import { wallClearance, wallDistance, wallMagnitude } from "./wall-distance.js";

/** The most by which rounding can change the distance from a wall, in units of the largest length that enters it. */
const ROUNDING = 16 * Number.EPSILON;

/** A corner of the angle a takes up to π / a reflections. */
const MOST_ROUNDS = 2000;

/** A point of the container that is nearer than this to a wall may be on either side of it. */
export function doubtfulDepth(wall: Wall, { bounds }: Pick<Container, "bounds">): number {
  return ROUNDING * Math.max(magnitudeOf(bounds), wallMagnitude(wall));
}

/** The first wall that a point is beyond, or −1. A point on a wall, as far as rounding can tell, is inside. */
export function wallBefore(container: Container, point: Vector): number {
  return container.walls.findIndex((wall) => !(wallDistance(wall, point) >= -doubtfulDepth(wall, container)));
}

/**
 * A near point that is inside in exact arithmetic too, or the point itself if it is. After the first round it is
 * reflected in the walls, since projections would never leave a sharp corner.
 */
export function movedInside(container: Container, point: Vector): Vector {
  let moved = point;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const before = moved;
    for (const wall of container.walls) {
      const [{ distance, normal }, doubt] = [wallClearance(wall, moved), doubtfulDepth(wall, container)];
      if (distance < doubt) moved = add(moved, scale(normal, (round === 0 ? 1 : 2) * (1.5 * doubt - distance)));
    }
    if (moved === before) break;
  }
  return moved;
}
