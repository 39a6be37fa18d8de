// The entry of each thread in a `SolverPool`: where the solver meets the verifier.

import type { BatchResult } from "../problem/batch.js";
import type { ThreadTask } from "../solver/pool.js";
import { solveBatch } from "../solver/solve-batch.js";
import { verifyRadius } from "../verify/radius.js";

export default function runTask({ batch, stop }: ThreadTask): BatchResult {
  return solveBatch(batch, {
    radiusOf: (problem, centers) => verifyRadius(problem, centers).radius,
    isStopped: () => Atomics.load(stop, 0) !== 0,
  });
}
