// The coordinator's activities, called as the workflows call them, on a real database and with the real solver.

import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import type { EndedTask, Plan, Task, TaskReport } from "../../activities/contract.js";
import { coordinatorActivities } from "../../activities/coordinator.js";
import { RunData } from "../../activities/run-data.js";
import type { SolveTask } from "../../activities/solve/contract.js";
import { decodeCenters, decodeResult, encodeResult } from "../../activities/solve/encoding.js";
import { DEFAULT_SETTINGS } from "../../src/campaign/campaign.js";
import { countBelow } from "../../src/campaign/ranges.js";
import { roundStart } from "../../src/campaign/rounds.js";
import { termsOf } from "../../src/cluster/reconcile.js";
import runTask from "../../src/engine/solver-thread.js";
import { sweep, table } from "../../src/index.js";
import type { Batch, BatchResult } from "../../src/problem/batch.js";
import { problemsOf } from "../../src/resolve/problems.js";
import { solverBuild } from "../../src/solver/build.js";
import { withStore } from "../../src/store/open.js";
import { verifyInThisThread } from "../../src/verify/verified-packing.js";
import { withScratchDatabase } from "../support/cluster.js";
import { querySql, scratchDatabase } from "../support/databases.js";
import { reproducible } from "../support/tables.js";

const CASES = { container: "cube", n: [5, 6, 7], restarts: 20 };
const FATES = ["solved", "solved", "not begun", "garbled", "recorded twice", "plan lost", "other coordinator"] as const;
type Step = { fate: (typeof FATES)[number] | "backup" | "restore"; pick: number };
/** The tables that a run writes, each before those that refer to it. */
const TABLES = ["batches", "packings", "summaries", "bests"];

/** Everything that goes through Temporal is JSON. */
const sent = <T>(value: T): T => JSON.parse(JSON.stringify(value));

function solved({ batches, problems, packings, settings }: SolveTask, alter: (result: BatchResult) => BatchResult) {
  const results = batches.map(({ problemId, floor, warmStart, ...rest }) => {
    const parents = warmStart?.parents.map((id) => decodeCenters(packings[id] as string));
    const batch = { ...rest, settings, problem: problems[problemId], warmStart: parents && { ...warmStart, parents } };
    return encodeResult(alter(runTask({ batch: batch as Batch, stop: new Int32Array(1) })), floor);
  });
  return sent({ host: "here", batches: results, wasInterrupted: false });
}

async function backUp(db: string) {
  for (const name of TABLES) await querySql(db, `CREATE TABLE old_${name} AS SELECT * FROM ${name}`);
}

async function restore(db: string) {
  for (const name of TABLES.toReversed()) await querySql(db, `DELETE FROM ${name}`);
  for (const name of TABLES) await querySql(db, `INSERT INTO ${name} SELECT * FROM old_${name}`);
}

/** The table, and each case's centers. */
async function contentsOf(db: string) {
  const centers = await querySql(
    db,
    'SELECT p.restart, p.centers FROM summaries s JOIN packings p ON p.id = s."packingId" ORDER BY s.n',
  );
  const bytes = centers.map(({ restart, centers }) => [restart, Buffer.from(centers as ArrayBuffer).toString("hex")]);
  return { rows: reproducible(await table({ db })), centers: bytes };
}

/**
 * Runs the campaign with two coordinators. One task ends at each step, and each step meets one fate. As in a shard,
 * a task is loaded when it is planned. `next` gets the first restart of each batch in flight.
 */
async function runWith(next: (step: number, firsts: number[]) => Step | undefined, alter = (r: BatchResult) => r) {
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
    const run = await store.submitRun(campaign, {
      user: "ada",
      address: "nowhere:1",
      effort,
      build: "b",
      keepsBuild: false,
    });
    const coordinators = [0, 1].map(() =>
      coordinatorActivities({
        data: new RunData(store, run),
        settings: { patienceSeconds: 15, batchSeconds: 0.02 },
        verifier: verifyInThisThread,
        blobs: { send: () => expect.unreachable(), forget() {} },
        leaving: new AbortController().signal,
        capacity: async () => ({ threads: 3, share: 3 }),
        onFailure() {},
        onReference() {},
        onError() {},
      }),
    );
    const inputs = new Map<number, SolveTask>();
    let [inFlight, reports, plan, garbled]: [Task[], TaskReport[], Plan | undefined, number] = [[], [], undefined, 0];
    for (let step = 0, nextTaskId = 0; ; step++) {
      const firsts = inFlight.flatMap(({ batches }) => batches.map(({ first }) => first));
      const { fate, pick } = next(step, firsts) ?? { fate: "solved", pick: 0 };
      const request = sent({ terms: termsOf(run), token: plan?.token, nextTaskId, inFlight, reports, isEnding: false });
      if (fate === "other coordinator") coordinators.reverse();
      if (fate === "plan lost") await coordinators[pick % 2].plan(request);
      plan = sent(await coordinators[0].plan(request));
      if (plan.isComplete) break;
      inFlight = [...inFlight.filter(({ id }) => id !== reports[0]?.id), ...plan.tasks];
      nextTaskId += plan.tasks.length;
      for (const task of plan.tasks)
        inputs.set(task.id, sent(await coordinators[pick % 2].load([task], plan.options))[0]);
      if (fate === "backup") await backUp(db);
      if (fate === "restore") await restore(db);

      const task = inFlight[pick % inFlight.length];
      const input = inputs.get(task.id) as SolveTask;
      // A third unreadable answer to one batch would give it up.
      const isGarbled = fate === "garbled" && garbled++ < 2;
      const result =
        fate === "not begun" ? undefined : isGarbled ? { batches: [{ finished: "x" }] } : solved(input, alter);
      const ended = (input.batches.length > 0 ? { task, result } : { task, isPlanStale: true }) as EndedTask;
      const record = () => coordinators[pick % 2].record([ended], { keepsCuts: false, delayMs: 0 });
      if (fate === "recorded twice") await record();
      reports = sent(await record());
      for (const { ranges } of await store.readCases(campaign)) {
        const latestRound = roundStart((ranges.at(-1)?.[1] ?? 1) - 1, []);
        expect(countBelow(ranges, latestRound), "the rounds before a stored restart").toBe(latestRound);
      }
    }
    await coordinators[0].finish({ campaign: "a", outcome: "complete", batches: 1, restarts: 1, cpuSeconds: 1 }, 0);
  });
  return db;
}

let local: Awaited<ReturnType<typeof contentsOf>>;

beforeAll(async () => {
  local = await withScratchDatabase((db) => sweep({ ...CASES, threads: 1, db }).then(() => contentsOf(db)));
});

test("whatever is lost, repeated or served by another coordinator, the table is the local engine's", async () => {
  const steps = fc.array(fc.record({ fate: fc.constantFrom(...FATES), pick: fc.nat(5) }), {
    minLength: 25,
    maxLength: 25,
  });
  const property = fc.asyncProperty(steps, async (script) => {
    expect(await contentsOf(await runWith((step) => script[step]))).toEqual(local);
  });
  await fc.assert(property, { seed: 1, numRuns: 4, endOnFailure: true });
});

test.each([8, 16])("a backup of the first round is restored while restart %i is in flight", async (restart) => {
  let isRestored = false;
  const db = await runWith((step, firsts) => {
    if (step === 2) return { fate: "backup", pick: 0 };
    if (isRestored || step < 2 || !firsts.includes(restart)) return undefined;
    isRestored = true;
    // The newest task ends first.
    return { fate: "restore", pick: 3 };
  });
  expect(isRestored).toBe(true);
  expect(await contentsOf(db)).toEqual(local);
});

/** The results of a build whose verifier gives radii that are larger by this factor. */
const claiming = (factor: number, build: string) => (result: BatchResult) => ({
  ...result,
  build,
  best: result.best && { ...result.best, radius: factor * result.best.radius },
  tally: result.tally.map((entry) => ({ ...entry, radius: factor * entry.radius })),
});

test("results of another build are stored with the coordinator's own radii, and each batch names its build", async () => {
  const db = await runWith(() => undefined, claiming(1 + 1e-12, "other"));
  expect(await contentsOf(db)).toEqual(local);
  expect(await querySql(db, "SELECT DISTINCT build FROM batches")).toEqual([{ build: "other" }]);
});

test.each([
  ["of the coordinator's own build must have its bits", 1 + 1e-12, solverBuild()],
  ["of another build must still be nearly right", 1.01, "other"],
])("a radius %s", async (_, factor, build) => {
  const db = await runWith(() => undefined, claiming(factor, build));
  expect(await querySql(db, "SELECT id FROM packings")).toEqual([]);
  const [{ message }] = await querySql(db, "SELECT message FROM failures");
  expect(message).toMatch(/claims the radius .* but its centers allow/);
});

test("centers are sent only with a result that beats the stored best or is a hit on it", () => {
  const best = { radius: 1, index: 0, centers: Float64Array.of(0.1, -0, 5e-324) };
  const result = { finished: 1, best, tally: [{ radius: 1, count: 1 }], cpuSeconds: 1, wallSeconds: 1, build: "b" };
  for (const floor of [undefined, 0.5, 1, 1 + 1e-10])
    expect(decodeResult(sent(encodeResult(result, floor)))).toEqual(result);
  expect(encodeResult(result, 1.001)).toEqual({ finished: 1, tally: [], cpuSeconds: 1, wallSeconds: 1, build: "b" });
});
