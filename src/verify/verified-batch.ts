import { type BatchResult, isHit, type Packing, type RadiusCount } from "../problem/batch.js";
import type { Case, Prerequisite } from "../problem/case.js";
import type { Problem } from "../problem/problem.js";
import { type Provenance, VerifiedPacking, type VerifierResult } from "./verified-packing.js";

/** A batch as it comes from a solver, which is not trusted. */
export interface FinishedBatch extends Case {
  readonly first: number;
  readonly count: number;
  readonly after?: readonly Prerequisite[];
  readonly result: BatchResult;
}

/** The verifier's results for those packings of a batch that a thread of this process has already verified. */
export interface VerifierResults {
  readonly best?: VerifierResult;
  readonly cut?: VerifierResult;
}

/** The only kind of batch that can be stored. It is verified before the transaction, so that no other writer waits. */
export class VerifiedBatch {
  private constructor(
    readonly batch: FinishedBatch,
    readonly packings: readonly VerifiedPacking[],
  ) {}

  /** Recomputes each radius from its centers. Throws an error that names the defect if the result is inconsistent. */
  static of(problem: Problem, batch: FinishedBatch, precomputed: VerifierResults = {}): VerifiedBatch {
    const { best, cut } = batch.result;
    const packings: VerifiedPacking[] = [];
    if (best)
      packings.push(verify(problem, batch.n, best, { origin: "restart", restart: best.index }, precomputed.best));
    if (cut) packings.push(verify(problem, batch.n, cut, { origin: "cut" }, precomputed.cut));
    checkCounts(batch);
    return new VerifiedBatch(batch, packings);
  }
}

function verify(
  problem: Problem,
  n: number,
  { radius, centers }: Packing,
  provenance: Provenance,
  precomputed?: VerifierResult,
): VerifiedPacking {
  if (centers.length !== 3 * n) throw new Error(`The result has ${centers.length / 3} centers, not ${n}.`);
  const packing = new VerifiedPacking(problem, centers, provenance, precomputed);
  if (!(packing.radius > 0) || packing.radius !== radius) {
    throw new Error(`The result claims the radius ${radius}, but its centers allow ${packing.radius}.`);
  }
  return packing;
}

function checkCounts({ first, count, result: { finished, best, tally } }: FinishedBatch): void {
  if (!Number.isInteger(finished) || finished < 0 || finished > count) {
    throw new Error(`The result claims ${finished} finished restarts in a batch of ${count}.`);
  }
  const isFinished = (index: number): boolean => Number.isInteger(index) && index >= first && index < first + finished;
  if (best && !isFinished(best.index)) {
    throw new Error(`The result's best restart, ${best.index}, is not among those that it finished.`);
  }
  const hits = tally.reduce((sum, entry) => sum + entry.count, 0);
  const fits = ({ radius, first }: RadiusCount): boolean =>
    best !== undefined && radius <= best.radius && isHit(radius, best.radius) && isFinished(first);
  if (hits > finished || !tally.every(fits)) {
    throw new Error("The result's tally of hits does not fit its best radius and its restarts.");
  }
}
