import { dot, length, scale, subtract, type Vector } from "../problem/vector.js";
import type { Wall } from "../problem/wall.js";

/** How far inside a wall a point lies; negative beyond it. */
export function wallDistance(wall: Wall, point: Vector): number {
  switch (wall.kind) {
    case "plane":
      return wall.offset - dot(wall.normal, point);
    case "sphere":
      return wall.radius - length(subtract(point, wall.center));
    default:
      throw new Error(`No distance to a ${wall.kind}.`);
    case "cylinder": {
      const offset = subtract(point, wall.center);
      return wall.radius - length(subtract(offset, scale(wall.axis, dot(offset, wall.axis))));
    }
  }
}
