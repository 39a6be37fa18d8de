import type { Problem } from "../problem/problem.js";
import { relativeSizes } from "../problem/sizes.js";
import { paddedSize, wallRuleOf } from "../problem/spacing.js";
import type { Kernel } from "./kernel.js";

/** The export of `kernel/geometry/wall-rule.ts`, which documents it. */
export interface WallRuleKernel extends Kernel {
  setWallRule(share: number, extra: number): void;
}

/** The sizes of the kernel's balls, which include half of the gap. The largest is 1. */
export function kernelSizes(problem: Problem, n: number): Float64Array {
  return relativeSizes(problem.sizes, n).map((size) => paddedSize(problem, size) / paddedSize(problem));
}

/** Describes balls of these `kernelSizes`, with the distance that they keep from the walls. The container comes next. */
export function sendBalls(kernel: Kernel, problem: Problem, sizes: Float64Array): void {
  kernel.createBalls(sizes.length);
  for (const [ball, size] of sizes.entries()) kernel.setSize(ball, size);
  const { share, extra } = wallRuleOf(problem);
  (kernel as WallRuleKernel).setWallRule(share, (extra - share * paddedSize(problem, 0)) / paddedSize(problem));
}
