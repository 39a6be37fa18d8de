import type { Bounds } from "../../geometry/bounds.js";
import { AXIS_NAMES, Space } from "../../geometry/space.js";
import { parseContainers } from "../../problem/container.js";
import { isCustomKey } from "../../problem/custom/identity.js";
import type { ExportedPacking } from "./exported.js";

/** The box of a simulation. For a container that is not a box, it is the bounding box. */
export interface Cell extends Bounds {
  /** The axes that wrap around, such as `xy`, or the empty string. */
  readonly periodic: string;
}

function boundsOfBalls({ centers, radius, dimension }: ExportedPacking): Bounds {
  const extreme = (sign: number, axis: number): number =>
    axis === dimension
      ? 0
      : sign * (centers.reduce((most, center) => Math.max(most, sign * center[axis]), -Infinity) + radius);
  return { min: [extreme(-1, 0), extreme(-1, 1), extreme(-1, 2)], max: [extreme(1, 0), extreme(1, 1), extreme(1, 2)] };
}

/** A packing that a program put together may lack its bounds. Then the container's name gives them, or else the balls. */
export function cellOf(packing: ExportedPacking): Cell {
  if (packing.bounds) return { ...packing.bounds, periodic: packing.periodic ?? "" };
  if (isCustomKey(packing.container)) return { ...boundsOfBalls(packing), periodic: "" };
  const [container] = parseContainers(packing.container);
  return { ...container.bounds, periodic: new Space(container).axisNames };
}

/** A word for each axis, with spaces between them. */
export function periodicFlags({ periodic }: Cell, yes: string, no: string): string {
  return AXIS_NAMES.map((name) => (periodic.includes(name) ? yes : no)).join(" ");
}

/** The names of the axes whose flag is set. */
export function periodicAxes(flags: readonly boolean[]): string {
  return AXIS_NAMES.filter((_, axis) => flags[axis]).join("");
}
