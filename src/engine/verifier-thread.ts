// The entry of each thread in a `VerifierPool`.

import { LRUCache } from "lru-cache";
import type { Problem } from "../problem/problem.js";
import { type Verifier, verifyInThisThread } from "../verify/verified-packing.js";

export interface VerifierTask {
  readonly key: string;
  readonly problem?: Problem;
  readonly centers: Float64Array;
}

/** A large mesh takes long to copy to a thread and to index there. */
const problems = new LRUCache<string, Problem>({ max: 4 });

/** Gives nothing if the task has no problem, and this thread does not know its key. */
export default function runTask({ key, problem: given, centers }: VerifierTask): ReturnType<Verifier> | undefined {
  const problem = problems.get(key) ?? given;
  if (!problem) return undefined;
  problems.set(key, problem);
  return verifyInThisThread(problem, centers);
}
