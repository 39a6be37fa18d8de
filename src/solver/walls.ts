import type { Container } from "../problem/problem.js";
import { dot, ORIGIN } from "../problem/vector.js";
import type { Wall } from "../problem/wall.js";
import type { Frame } from "./frame.js";
import type { Kernel } from "./kernel.js";

/** `WallKind` in `kernel/geometry/wall.ts`. */
const KIND = { plane: 0, sphere: 1, cylinder: 2 } as const;

function sendWall(kernel: Kernel, frame: Frame, wall: Wall): void {
  switch (wall.kind) {
    case "plane":
      kernel.addWall(
        KIND.plane,
        ...ORIGIN,
        ...wall.normal,
        (wall.offset - dot(wall.normal, frame.origin)) / frame.unit,
      );
      break;
    case "sphere":
      kernel.addWall(KIND.sphere, ...frame.toKernel(wall.center), ...ORIGIN, wall.radius / frame.unit);
      break;
    case "cylinder":
      kernel.addWall(KIND.cylinder, ...frame.toKernel(wall.center), ...wall.axis, wall.radius / frame.unit);
      break;
  }
}

/** Describes a container to the kernel, in the kernel's frame. */
export function sendContainer(kernel: Kernel, frame: Frame, container: Container): void {
  kernel.setBounds(...frame.halfSides, container.volume / frame.unit / frame.unit / frame.unit);
  for (const wall of container.walls) sendWall(kernel, frame, wall);
}
