import { type Batch, type BatchResult, isHit, type RadiusCount } from "../problem/batch.js";
import type { Problem } from "../problem/problem.js";
import { CaseSolver } from "./case-solver.js";
import { startTimer } from "./cpu-time.js";
import { OutOfMemoryError, URGENCY, type Urgency } from "./kernel.js";

/** A restart that has had this share of the time left when it began stops exploring, to have time to finish. */
const EXPLORING_SHARE = 0.7;

export interface BatchContext {
  /** The verified radius of some centers. It is passed in because the solver shares no code with the verifier. */
  radiusOf(problem: Problem, centers: Float64Array): number;
  isStopped(): boolean;
}

/** Batches of one case tend to follow each other, and describing a large container to the kernel takes time. */
let latest: { key: string; solver: CaseSolver } | undefined;

function solverFor({ problem, n, settings }: Batch): CaseSolver {
  const key = JSON.stringify([problem.key, n, settings]);
  if (latest?.key === key) return latest.solver;
  // `gc` exists only under a cap on address space, which has no room for the instances of earlier cases.
  latest = undefined;
  globalThis.gc?.();
  latest = { key, solver: new CaseSolver(problem, n, settings) };
  return latest.solver;
}

/** Runs a batch on the calling thread. */
export function solveBatch(batch: Batch, context: BatchContext): BatchResult {
  try {
    return runRestarts(batch, context);
  } catch (error) {
    // An instance that stopped in the middle of a restart cannot be used again.
    latest = undefined;
    throw error instanceof OutOfMemoryError ? new OutOfMemoryError(batch.n) : error;
  }
}

function runRestarts(batch: Batch, context: BatchContext): BatchResult {
  const elapsed = startTimer();
  const deadline = performance.now() + (batch.timeLimitMs ?? Number.POSITIVE_INFINITY);
  const solver = solverFor(batch);
  solver.setParents(batch.warmStart?.parents ?? []);
  const counts = new Map<number, RadiusCount>();
  let best: BatchResult["best"];
  let cut: BatchResult["cut"];
  let finished = 0;

  while (finished < batch.count) {
    const now = performance.now();
    // Even a batch with no time left begins one restart, so that its case has a packing.
    if (finished > 0 && (now >= deadline || context.isStopped())) break;
    const wrapUpAt = now + EXPLORING_SHARE * (deadline - now);
    const poll = (): Urgency => {
      const time = performance.now();
      if (time >= deadline || context.isStopped()) return URGENCY.stop;
      return time >= wrapUpAt ? URGENCY.wrapUp : URGENCY.goOn;
    };

    const index = batch.first + finished;
    const { centers, wasCut, inherited } = solver.restart(index, poll);
    const radius = context.radiusOf(batch.problem, centers);
    if (wasCut) {
      if (radius > 0) cut = { radius, centers };
      break;
    }
    if (!(radius > 0)) throw new Error(`Restart ${index} of ${batch.problem.key}, n = ${batch.n}, gave no packing.`);
    finished++;
    // A restart that returns to its warm start is no independent evidence for that radius, so it is no hit.
    if (inherited && isHit(batch.warmStart?.incumbentRadius ?? 0, radius)) continue;
    if (!best || radius > best.radius) best = { index, radius, centers };
    const { count, first } = counts.get(radius) ?? { count: 0, first: index };
    if (isHit(radius, best.radius)) counts.set(radius, { radius, count: count + 1, first });
  }

  const tally = [...counts.values()]
    .filter(({ radius }) => isHit(radius, best?.radius ?? 0))
    .sort((a, b) => b.radius - a.radius);
  return { finished, best, tally, cut, ...elapsed() };
}
