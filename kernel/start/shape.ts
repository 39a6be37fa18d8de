// Rough tests of the container's shape, which decide the kinds of start that are worth trying.

import { depthAt, halfSides } from "../geometry/container";

/** Whether the container reaches into two opposite corners of its bounding box. */
export function isBoxLike(): bool {
  const x = 0.9 * halfSides.x;
  const y = 0.9 * halfSides.y;
  const z = 0.9 * halfSides.z;
  return min(depthAt(x, y, z), depthAt(-x, -y, -z)) > 0;
}

/** Whether the container is nearly a ball. */
export function isBallLike(): bool {
  const half = max(halfSides.x, max(halfSides.y, halfSides.z));
  return depthAt(0, 0, 0) > 0.8 * half && depthAt(0.7 * half, 0.7 * half, 0.7 * half) < 0;
}
