import { copyFileSync, renameSync } from "node:fs";
import { afterEach, describe, expect, test, vi } from "vitest";
import { describeTerms } from "../../src/cli/run-terms.js";
import { fit, type Progress, type RunStatus, resume, status, stop, sweep } from "../../src/index.js";
import { withStore } from "../../src/store/open.js";
import { ON_POSTGRES, scratchDatabase } from "../support/databases.js";
import { EVENTUALLY, packsweep, start } from "../support/processes.js";
import { storeLocalRun } from "../support/runs.js";
import { scratchFile } from "../support/scratch.js";

afterEach(() => {
  vi.unstubAllEnvs();
  vi.useRealTimers();
});

const CUBES = { container: "cube", n: "5,6", name: "cubes", threads: 1 };
const statusOf = async (db: string) => (await status({ db }))[0];
const untilWorked = (db: string) =>
  vi.waitFor(async () => expect((await statusOf(db)).done).toBeGreaterThan(0), { ...EVENTUALLY, interval: 200 });

/** Options with which a run is interrupted as soon as it has begun, and the terms that it began with. */
function atOnce() {
  const stopper = new AbortController();
  const started: RunStatus[] = [];
  const onStart = (run: RunStatus) => {
    started.push(run);
    stopper.abort();
  };
  return { options: { signal: stopper.signal, onStart, threads: 1 }, started };
}

test("stop pauses a run in another process, and a plain resume goes on with what is left of its terms", async () => {
  const db = await scratchDatabase();
  const flags = "--container cube --n 5,6 --name cubes --threads 1 --cpu-time 1h --weight 5".split(" ");
  const run = start(["sweep", ...flags, "--db", db], { env: { PACKSWEEP_USER: "ada" } });
  await run.says(/Campaign cubes/);
  await vi.waitFor(async () => expect((await statusOf(db)).running?.share).toBe(1), { ...EVENTUALLY, interval: 200 });
  await untilWorked(db);
  const { running, cpuSeconds } = await statusOf(db);
  expect(running?.secondsLeft).toBeCloseTo(3600 - cpuSeconds, -1);

  vi.stubEnv("PACKSWEEP_USER", "bob");
  const stopped = await stop("cubes", { db });
  expect(stopped).toMatchObject({ owner: "ada", running: undefined, runs: [{ state: "stopped", stoppedBy: "bob" }] });
  expect(await run.ended).toMatchObject({
    code: 130,
    stderr: expect.stringMatching(/Stopped by bob.*resume cubes --threads 1 --db/s),
  });
  const { options, started } = atOnce();
  const { interrupted } = await resume("cubes", { ...options, db });
  expect(started).toMatchObject([{ number: 2, owner: "bob", weight: 5, effort: { cpuSeconds: 3600 } }]);
  expect(started[0].used.cpuSeconds).toBeCloseTo(stopped.cpuSeconds, 9);
  expect(interrupted?.cpuSeconds).toBeCloseTo(3600 - stopped.cpuSeconds, 9);
  expect(await statusOf(db)).toMatchObject({ owner: "ada", restarts: null });
  const { stdout } = await packsweep(["status", "cubes", "--db", db]);
  expect(stdout).toMatch(/ada +stopped +5 +\d+s of 1h00m CPU\n.*\n +1 +ada +local .* stopped by bob\n +2 +bob /s);
});

test("a killed run is not shown as running, and its time is counted up to its last sign of life", async () => {
  const db = await scratchDatabase();
  await sweep({ ...CUBES, restarts: 1, db });
  const ago = (seconds: number) => new Date(Date.now() - 1000 * seconds);
  const terms = JSON.stringify({ effort: { seconds: 3600 } });
  await storeLocalRun(db, 1, { terms, weight: 2, secondsBefore: 600, startedAt: ago(1000), heardAt: ago(100) });
  expect(await stop("cubes", { db })).toMatchObject({ running: undefined, runs: [{ state: "killed" }] });
  const { options, started } = atOnce();
  await resume("cubes", { ...options, db });
  expect(describeTerms(started[0])).toMatch(
    /^Terms: 35m0[01]s left of 1h00m of wall time, weight 2, in local threads\.$/,
  );
});

test("a pause keeps the cases, a new weight keeps the effort, and a new effort begins anew", async () => {
  const db = await scratchDatabase();
  await sweep({ ...CUBES, only: "6", restarts: 2, weight: 3, ...atOnce().options, db });
  await resume("cubes", { weight: 4, ...atOnce().options, db });
  expect((await resume("cubes", { threads: 1, db })).rows).toMatchObject([{ n: 6, restarts: 2 }]);
  await resume("cubes", { time: 50, ...atOnce().options, db });
  const { runs } = await statusOf(db);
  expect(runs.map(({ state, weight, only, effort }) => [state, weight, only, effort])).toEqual([
    ["stopped", 3, [6], { restarts: 2 }],
    ["stopped", 4, [6], { restarts: 2 }],
    ["finished", 4, [6], { restarts: 2 }],
    ["stopped", 1, undefined, { seconds: 50 }],
  ]);
  expect(runs[3].used.cpuSeconds).toBe(0);
});

test("the steps of a maximizing sweep are one run, and a pause keeps the time of the whole", async () => {
  const db = await scratchDatabase();
  const study = {
    container: "box:1,1,0.8..1.2:0.2",
    n: 2,
    maximize: "density",
    tolerance: 0.2,
    threads: 1,
    db,
  } as const;
  await sweep({ ...study, name: "timed", time: 1000, ...atOnce().options });
  const { options, started } = atOnce();
  expect((await resume("timed", { ...options, db })).interrupted?.seconds).toBeGreaterThan(900);
  expect(started).toMatchObject([{ effort: { seconds: 1000 } }]);
  await sweep({ ...study, name: "counted", restarts: 1 });
  expect((await status({ db }))[1].runs).toMatchObject([{ state: "finished", effort: { restarts: 1 } }]);
});

test("stop ends a whole fit, and not only the step that it is in", async () => {
  const db = await scratchDatabase();
  let name = "";
  const onProgress = ({ campaign }: Progress) => {
    name = campaign;
  };
  const fitting = fit({ container: "sphere:r=3.3", radius: 1, time: "1h", threads: 1, db, onProgress });
  await vi.waitFor(() => expect(name).not.toBe(""), EVENTUALLY);
  await stop(name, { db });
  expect(await fitting).toMatchObject({ interrupted: true });
  expect((await statusOf(db)).runs).toMatchObject([{ state: "stopped", effort: { seconds: 3600 } }]);
});

/** A run on a cluster that has a third of a thread. No server is involved. */
async function onCluster(db: string, effort: object) {
  await sweep({ ...CUBES, restarts: 1, db });
  return withStore(db, "write", async (store) => {
    const submission = { user: "ada", address: "node1:7233", effort, build: "b", keepsBuild: false };
    const run = await store.submitRun(await store.readCampaign("cubes"), submission);
    await store.updateRun(run, { report: { share: 1 / 3 } });
    const workers = [{ host: "node1", pid: 1, threads: 1, busy: 1, build: "b", lastSeen: "" }];
    await store.announceCoordinator({ id: "c", workers }, 60);
    return run;
  });
}

test("an hour of CPU time on a third of a thread has three hours left", async () => {
  const db = await scratchDatabase();
  await onCluster(db, { cpuSeconds: 3600 });
  const { running } = await statusOf(db);
  expect(running?.share).toBe(1 / 3);
  expect(running?.secondsLeft).toBeCloseTo(3 * 3600, 6);
});

test.runIf(ON_POSTGRES).each([-600, 600])(
  "a submitter and a coordinator whose clocks are %d s off change no duration",
  async (skew) => {
    const db = await scratchDatabase();
    vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 1000 * skew, shouldAdvanceTime: true });
    await onCluster(db, { seconds: 200 });
    const skewed = await statusOf(db);
    vi.useRealTimers();
    for (const { cluster, running } of [skewed, await statusOf(db)]) {
      expect(cluster?.state).toBe("running");
      expect(running?.secondsLeft).toBeCloseTo(200, -2);
    }
  },
);

describe.skipIf(ON_POSTGRES)("a run on a cluster", () => {
  const openIn = (db: string) => withStore(db, "read", async (store) => (await store.readOpenRuns()).length);

  test("is stopped in a copy of its file, which neither serves it nor ends it", async () => {
    const [db, copy] = [scratchFile(), scratchFile()];
    const { workflowId } = await onCluster(db, { cpuSeconds: 3600 });
    copyFileSync(db, copy);
    expect([await openIn(db), await openIn(copy)]).toEqual([1, 0]);
    expect(await stop("cubes", { db: copy })).toMatchObject({ cluster: { state: "stopped" } });
    const own = await withStore(copy, "write", async (store) =>
      store.submitRun(await store.readCampaign("cubes"), {
        user: "bob",
        address: "node1:7233",
        effort: {},
        build: "b",
        keepsBuild: false,
      }),
    );
    expect(own.replaces).toBeUndefined();
    expect(own.workflowId).not.toBe(workflowId);
  });

  test("goes with its file when that is moved, and stays with a backup that is restored in its place", async () => {
    const [db, moved] = [scratchFile(), scratchFile()];
    await onCluster(db, { cpuSeconds: 3600 });
    renameSync(db, moved);
    expect(await openIn(moved)).toBe(1);
    copyFileSync(moved, db);
    expect([await openIn(db), await openIn(moved)]).toEqual([1, 0]);
  });
});
