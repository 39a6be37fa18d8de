// The coordinator's activities, called as the workflows call them, on a real database and with the real solver.

import fc from "fast-check";
import { expect, test } from "vitest";
import type { EndedTask, Plan, Task, TaskReport } from "../../activities/contract.js";
import { coordinatorActivities } from "../../activities/coordinator.js";
import { RunData } from "../../activities/run-data.js";
import type { SolveTask } from "../../activities/solve/contract.js";
import { decodeCenters, decodeResult, encodeResult } from "../../activities/solve/encoding.js";
import { DEFAULT_SETTINGS } from "../../src/campaign/campaign.js";
import { termsOf } from "../../src/cluster/reconcile.js";
import runTask from "../../src/engine/solver-thread.js";
import { sweep, table } from "../../src/index.js";
import type { Batch } from "../../src/problem/batch.js";
import { problemsOf } from "../../src/resolve/problems.js";
import { solverBuild } from "../../src/solver/build.js";
import { withStore } from "../../src/store/open.js";
import { querySql, scratchDatabase } from "../support/databases.js";
import { scratchFile } from "../support/scratch.js";
import { reproducible } from "../support/tables.js";

const CASES = { container: "cube", n: [5, 6, 7], restarts: 20 };
const FATES = ["solved", "solved", "not begun", "garbled", "recorded twice", "plan lost", "other coordinator"] as const;
type Fate = (typeof FATES)[number];

/** Everything that goes through Temporal is JSON. */
const sent = <T>(value: T): T => JSON.parse(JSON.stringify(value));

function solved({ batches, problems, settings }: SolveTask) {
  const results = batches.map(({ problemId, floor, warmStart, ...rest }) => {
    const parents = warmStart?.parents.map((parent) => decodeCenters(parent as string));
    const batch = { ...rest, settings, problem: problems[problemId], warmStart: parents && { ...warmStart, parents } };
    return encodeResult(runTask({ batch: batch as Batch, stop: new Int32Array(1) }), floor);
  });
  return sent({ host: "here", batches: results, wasInterrupted: false });
}

/** Runs the campaign with two coordinators. One task ends at each step, and each step meets one fate. */
async function runWith(steps: { fate: Fate; pick: number }[]) {
  const db = await scratchDatabase();
  await withStore(db, "create", async (store) => {
    const effort = { restarts: CASES.restarts };
    const { problems } = await problemsOf({ container: ["cube"] });
    const campaign = await store.openCampaign({
      name: "a",
      problems,
      counts: CASES.n,
      settings: DEFAULT_SETTINGS,
      effort,
    });
    const run = await store.submitRun(campaign, { address: "nowhere:1", effort, build: "b", keepsBuild: false });
    const coordinators = [0, 1].map(() =>
      coordinatorActivities({
        data: new RunData(store, run),
        settings: { patienceSeconds: 15, batchSeconds: 0.02 },
        capacity: async () => ({ threads: 3, share: 3 }),
        onFailure() {},
        onError() {},
        onFinish() {},
      }),
    );
    let [inFlight, reports, plan, garbled]: [Task[], TaskReport[], Plan | undefined, number] = [[], [], undefined, 0];
    for (let step = 0, nextTaskId = 0; ; step++) {
      const { fate, pick } = steps[step] ?? { fate: "solved", pick: 0 };
      const request = sent({ terms: termsOf(run), token: plan?.token, nextTaskId, inFlight, reports, isEnding: false });
      if (fate === "other coordinator") coordinators.reverse();
      if (fate === "plan lost") await coordinators[pick % 2].plan(request);
      plan = sent(await coordinators[0].plan(request));
      if (plan.isComplete) break;
      inFlight = [...inFlight.filter(({ id }) => id !== reports[0]?.id), ...plan.tasks];
      nextTaskId += plan.tasks.length;

      const task = inFlight[pick % inFlight.length];
      const [input] = sent(await coordinators[pick % 2].load([task], plan.options));
      // A third unreadable answer to one batch would give it up.
      const isGarbled = fate === "garbled" && garbled++ < 2;
      const result = fate === "not begun" ? undefined : isGarbled ? { batches: [{ finished: "x" }] } : solved(input);
      const record = () =>
        coordinators[pick % 2].record([{ task, result } as EndedTask], { keepsCuts: false, delayMs: 0 });
      if (fate === "recorded twice") await record();
      reports = sent(await record());
    }
    await coordinators[0].finish(
      { campaign: "a", outcome: "complete", batches: 1, restarts: 1, cpuSeconds: 1, wallSeconds: 1, build: "b" },
      0,
    );
  });
  return db;
}

test("whatever is lost, repeated or served by another coordinator, the table is the local engine's", async () => {
  const expected = reproducible((await sweep({ ...CASES, threads: 1, db: scratchFile() })).rows);
  const steps = fc.array(fc.record({ fate: fc.constantFrom(...FATES), pick: fc.nat(5) }), {
    minLength: 25,
    maxLength: 25,
  });
  const property = fc.asyncProperty(steps, async (script) => {
    expect(reproducible(await table({ db: await runWith(script) }))).toEqual(expected);
  });
  await fc.assert(property, { seed: 1, numRuns: 5, endOnFailure: true });
});

test("each stored batch names the build that solved it", async () => {
  expect(await querySql(await runWith([]), "SELECT DISTINCT build FROM batches")).toEqual([{ build: solverBuild() }]);
});

test("centers are sent only with a result that beats the stored best or is a hit on it", () => {
  const best = { radius: 1, index: 0, centers: Float64Array.of(0.1, -0, 5e-324) };
  const result = { finished: 1, best, tally: [{ radius: 1, count: 1 }], cpuSeconds: 1, wallSeconds: 1, build: "b" };
  for (const floor of [undefined, 0.5, 1, 1 + 1e-10])
    expect(decodeResult(sent(encodeResult(result, floor)))).toEqual(result);
  expect(encodeResult(result, 1.001)).toEqual({ finished: 1, tally: [], cpuSeconds: 1, wallSeconds: 1, build: "b" });
});
