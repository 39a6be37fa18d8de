import type { Settings } from "../problem/batch.js";
import type { Problem } from "../problem/problem.js";
import type { Vector } from "../problem/vector.js";
import type { Frame } from "./frame.js";
import type { Kernel } from "./kernel.js";

/**
 * Describes a problem's speed to a kernel that has its container and balls. Returns the map from a center that the
 * kernel found, in the container's frame, to the center under that speed. `scale` is the kernel's hard scale.
 */
export function sendSpeed(
  _kernel: Kernel,
  _frame: Frame,
  _problem: Problem,
  _settings: Settings,
): (center: Vector, scale: number) => Vector {
  return (center) => center;
}
