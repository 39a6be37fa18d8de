import type { Packing } from "../src/problem/batch.js";
import { solverBuild } from "../src/solver/build.js";
import { LostResultsError } from "../src/store/open.js";
import { VerifiedBatch } from "../src/verify/verified-batch.js";
import type { Verifier, VerifierResult } from "../src/verify/verified-packing.js";
import type { BatchError, BatchReport, EndedTask, TaskReport } from "./contract.js";
import { withOwnRadii } from "./other-build.js";
import type { RunData } from "./run-data.js";
import { decodeResult } from "./solve/encoding.js";

/**
 * Verifies each result, and stores those that pass in one transaction. The point at which a restart is cut is random,
 * so only a run with a deadline `keepsCuts`.
 */
export async function record(
  data: RunData,
  verifier: Verifier,
  ended: readonly EndedTask[],
  keepsCuts: boolean,
): Promise<TaskReport[]> {
  const checked = await Promise.all(ended.map((each) => verifyTask(data, verifier, each, keepsCuts)));
  const verified = checked.flat().filter((batch) => batch instanceof VerifiedBatch);
  const receipts =
    verified.length === 0
      ? []
      : await data.store.recordBatches(await data.campaign(), verified).catch((error) => {
          if (!(error instanceof LostResultsError)) throw error;
        });
  if (!receipts) return ended.map(({ task }) => ({ id: task.id, batches: [], isPlanStale: true }));

  let next = 0;
  return ended.map(({ task, result, isPlanStale }, i) => {
    const batches = checked[i].map((each, j): BatchReport => {
      if (!(each instanceof VerifiedBatch)) return each;
      const [{ finished, cpuSeconds, wallSeconds }, { ranges, raisedTo }] = [each.batch.result, receipts[next++]];
      const wasInterrupted = (result?.wasInterrupted && j === checked[i].length - 1) || undefined;
      return { finished, cpuSeconds, wallSeconds, ranges, raisedTo, wasInterrupted };
    });
    return { id: task.id, batches, isPlanStale };
  });
}

async function verifyTask(
  data: RunData,
  verifier: Verifier,
  { task, result, error }: EndedTask,
  keepsCuts: boolean,
): Promise<(VerifiedBatch | BatchError)[]> {
  if (result === undefined) return error ? [error] : [];
  if (!Array.isArray(result?.batches)) return [{ error: "The worker's answer is unreadable.", isFinal: false }];
  if (result.lacksBlob) {
    return [{ error: `Temporal does not have a blob that was sent to it. (on ${result.host})`, isFinal: false }];
  }
  const checked = task.batches.slice(0, result.batches.length).map(async (planned, i) => {
    const problem = await data.problem(planned.problemId);
    const verify = (packing?: Packing): Promise<VerifierResult> | undefined =>
      packing?.centers.length === 3 * planned.n ? verifier(problem, packing.centers) : undefined;
    try {
      const decoded = decodeResult(result.batches[i]);
      const answer = keepsCuts ? decoded : { ...decoded, cut: undefined };
      const [best, cut] = await Promise.all([answer.best, answer.cut].map(verify));
      const claims = answer.build === solverBuild() ? answer : withOwnRadii(answer, { best, cut });
      return VerifiedBatch.of(problem, { ...planned, result: claims }, { best, cut });
    } catch (refusal) {
      return { error: `${(refusal as Error).message} (on ${result.host})`, isFinal: false };
    }
  });
  return Promise.all(checked);
}
