import { areaOfLoop, type Edge } from "../geometry/outline/edge.js";
import { circleOfLoop, loopsOf } from "../geometry/outline/loops.js";
import { cross, dot, negated, subtract } from "../geometry/vector.js";
import type { OutlineWall, Wall } from "../geometry/wall.js";

/** With more planes than this, the kernel no longer tests each against four balls at a time. */
const MOST_PLANES = 24;

function isConvexPolygon(loop: readonly Edge[]): boolean {
  return loop.every(
    ({ bulge, from, to }) =>
      bulge === 0 && loop.every((other) => cross(subtract(to, from), subtract(other.from, from))[2] >= 0),
  );
}

/**
 * The walls that the kernel gets for an outline. A circle or a small convex polygon becomes round walls and planes, which
 * are faster than edges, and which also push back a center that has crossed them. Its holes become an obstacle.
 */
export function simplestWalls(wall: OutlineWall): Wall[] {
  const loops = loopsOf(wall);
  const [outer, ...others] = loops.filter((loop) => areaOfLoop(loop) > 0);
  if (wall.obstacle || others.length > 0) return [wall];
  const circle = circleOfLoop(outer);
  if (!circle && !(outer.length <= MOST_PLANES && isConvexPolygon(outer))) return [wall];
  const around: Wall[] = circle
    ? [{ kind: "sphere", ...circle }]
    : outer.map(({ normal, from }) => ({ kind: "plane", normal: negated(normal), offset: -dot(normal, from) }));
  const holes = wall.loops.filter((_, i) => loops[i] !== outer);
  return holes.length === 0 ? around : [...around, { kind: "outline", loops: holes, obstacle: true }];
}
