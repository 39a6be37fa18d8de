import { expect, test } from "vitest";
import runTask, { type LocalBatch } from "../../src/engine/solver-thread.js";
import type { Batch } from "../../src/problem/batch.js";
import { solverBuild } from "../../src/solver/build.js";
import { measurePacking } from "../../src/verify/measure.js";
import { VerifiedBatch } from "../../src/verify/verified-batch.js";
import { problemNamed } from "../support/restarts.js";

const problem = problemNamed("sphere", { speed: "1 + x^2 / 2" });
const batch: Batch = { problem, n: 1, settings: { method: "search", seed: "1" }, first: 0, count: 1 };
const local: LocalBatch = { ...batch, isLocal: true };
const run = (batch: Batch) => runTask({ batch, stop: new Int32Array(new SharedArrayBuffer(4)) });

test.each([
  ["that may be kept is measured in its thread", undefined, true],
  ["below the best is left unmeasured", { incumbentRadius: 1, parents: [] }, false],
])("a numerical packing %s, and would be stored as if verified afresh", (_, warmStart, isMeasured) => {
  const { verifierResults, ...result } = run({ ...local, warmStart });
  expect(verifierResults?.best?.measurement !== undefined).toBe(isMeasured);
  const [packing] = VerifiedBatch.of(problem, { ...batch, problemId: 1, result }, verifierResults).packings;
  const afresh = measurePacking(problem, packing.centers);
  expect([packing.radius, packing.measure()]).toEqual([afresh.radius, afresh]);
});

test("a cluster's batch, and one whose radius is exact, leave the verifying to the store", () => {
  expect(run(batch).verifierResults).toBeUndefined();
  expect(run({ ...local, problem: problemNamed("sphere") }).verifierResults).toBeUndefined();
});

test("a batch that has no time for verifying is declined, by a result that names its build like any other", () => {
  const declined = run({ ...batch, n: 1000, timeLimitMs: 1, warmStart: { incumbentRadius: 0.01, parents: [] } });
  expect(declined).toMatchObject({ finished: 0, build: solverBuild() });
});
