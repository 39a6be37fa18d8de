// A coordinator may have another build than a run's workers. Its verifier may then give slightly other radii.

import { mergeTallies } from "../src/campaign/tally.js";
import type { BatchResult, Packing } from "../src/problem/batch.js";
import type { VerifierResults } from "../src/verify/verified-batch.js";

/** Two builds may trace a curved speed to different accuracies. A larger difference means that the result is wrong. */
const TOLERANCE = 1e-4;

/** The result with the radii of this build's verifier. A claim that is far from them is left, and so is refused. */
export function withOwnRadii(result: BatchResult, verified: VerifierResults): BatchResult {
  const corrected = <P extends Packing>(packing: P | undefined, radius = 0): P | undefined =>
    packing && Math.abs(packing.radius / radius - 1) <= TOLERANCE ? { ...packing, radius } : packing;
  const [best, cut] = [corrected(result.best, verified.best?.radius), corrected(result.cut, verified.cut?.radius)];
  const [claimed, own] = [result.best?.radius, best?.radius];
  if (claimed === undefined || own === undefined || claimed === own) return { ...result, cut };
  // The other restarts' centers were not sent, so each keeps its ratio to the best.
  const tally = result.tally.map((entry) => ({ ...entry, radius: own * (entry.radius / claimed) }));
  return { ...result, best, cut, tally: mergeTallies(tally, []) };
}
