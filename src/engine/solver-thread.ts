// The entry of each thread in a `SolverPool`: where the solver meets the verifier.

import { type Batch, type BatchResult, isHit, type Packing } from "../problem/batch.js";
import { isCurved } from "../problem/metric.js";
import { solverBuild } from "../solver/build.js";
import type { ThreadTask } from "../solver/pool.js";
import { solveBatch } from "../solver/solve-batch.js";
import { type Examination, rankingRadius } from "../verify/examination.js";
import { measurementOf } from "../verify/measure.js";
import { examine } from "../verify/radius.js";
import type { VerifierResults } from "../verify/verified-batch.js";
import type { VerifierResult } from "../verify/verified-packing.js";
import { noteVerifyingTime, withTimeToVerify } from "./verifying-time.js";

/** A batch whose result this very process will store. */
export interface LocalBatch extends Batch {
  readonly isLocal: true;
}

export interface LocalResult extends BatchResult {
  readonly verifierResults?: VerifierResults;
}

/** How long a thread waits before it declines a batch that has no time for verifying. */
const DECLINING_MS = 250;

/** The case of the latest packing that this thread verified. The batch's warm start may not know of it yet. */
let latestVerified: string | undefined;

/** A numerical radius may take as long to verify as to find, so a local batch hands on what the verifier found. */
export default function runTask({ batch: given, stop }: ThreadTask): LocalResult {
  const caseKey = `${given.problem.key} ${given.n}`;
  const batch = withTimeToVerify(given, given.warmStart?.incumbentRadius !== undefined || caseKey === latestVerified);
  if (!batch) {
    // An answer at once would only bring the next batch at once.
    Atomics.wait(stop, 0, 0, Math.min(given.timeLimitMs ?? 0, DECLINING_MS));
    return { finished: 0, tally: [], cpuSeconds: 0, wallSeconds: 0, build: solverBuild() };
  }
  const { problem, warmStart, timeLimitMs } = batch;
  const examinations = new WeakMap<Float64Array, Examination>();
  const solved = solveBatch(batch, {
    radiusOf(_, centers) {
      const start = performance.now();
      const examination = examine(problem, centers);
      if (examination.radius > 0) {
        noteVerifyingTime(batch, performance.now() - start);
        latestVerified = caseKey;
      }
      examinations.set(centers, examination);
      return rankingRadius(examination);
    },
    isStopped: () => Atomics.load(stop, 0) !== 0,
  });
  const result = { ...solved, build: solverBuild() };
  if (!("isLocal" in batch) || !isCurved(problem)) return result;

  const verifierResultOf = (packing: Packing | undefined): VerifierResult | undefined => {
    const examination = packing && examinations.get(packing.centers);
    if (!examination) return undefined;
    const radius = rankingRadius(examination);
    const mayBeKept = isHit(radius, warmStart?.incumbentRadius ?? 0);
    return { radius, measurement: mayBeKept ? measurementOf(problem, examination, packing.centers) : undefined };
  };
  // Only a run by the clock keeps a restart that was cut short.
  const cut = timeLimitMs === undefined ? undefined : verifierResultOf(result.cut);
  return { ...result, verifierResults: { best: verifierResultOf(result.best), cut } };
}
