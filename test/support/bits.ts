// Every machine must compute the same bits. After a deliberate change of the kernel, renew the hashes with
// `npx vitest run test/kernel/bits --update`.

import { createHash } from "node:crypto";
import { expect } from "vitest";
import type { Settings } from "../../src/problem/batch.js";
import type { Problem } from "../../src/problem/problem.js";
import { CaseSolver } from "../../src/solver/case-solver.js";
import { URGENCY } from "../../src/solver/kernel.js";

/** Compares the hash of each named list of numbers with the file that records them. */
export async function expectRecordedBits(file: string, results: Record<string, ArrayLike<number>>) {
  const hashOf = (numbers) => createHash("sha256").update(Float64Array.from(numbers)).digest("hex").slice(0, 16);
  const lines = Object.entries(results).map(([name, numbers]) => `${hashOf(numbers)}  ${name}\n`);
  await expect(lines.join("")).toMatchFileSnapshot(file);
}

interface Restarts extends Partial<Settings> {
  count?: number;
  parents?: Float64Array[];
  /** Each restart must wrap up after so many polls. The kernel polls by work, so this does not depend on timing. */
  polls?: number;
}

/** The centers of the first restarts of a case, one after another. */
export function restartsOf(problem: Problem, n: number, options: Restarts = {}): Float64Array {
  const { count = 1, parents = [], polls = Number.POSITIVE_INFINITY, ...settings } = options;
  const solver = new CaseSolver(problem, n, { method: "search", seed: "1", ...settings });
  solver.setParents(parents);
  const centers = new Float64Array(3 * n * count);
  for (let index = 0; index < count; index++) {
    let left = polls;
    centers.set(solver.restart(index, () => (left-- > 0 ? URGENCY.goOn : URGENCY.wrapUp)).centers, 3 * n * index);
  }
  return centers;
}
