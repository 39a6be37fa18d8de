import { existsSync, writeFileSync } from "node:fs";
import { beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { copyDatabase, fit, resume, status, stop, sweep, table, workers } from "../../src/index.js";
import { SolverPool } from "../../src/solver/pool.js";
import {
  NAME,
  type Reference,
  referenceCampaign,
  startCluster,
  startWorkersWith,
  tableOf,
} from "../support/cluster.js";
import { querySql } from "../support/databases.js";
import { EVENTUALLY, packsweep, packsweepJson } from "../support/processes.js";
import { scratchFile } from "../support/scratch.js";
import { silentServer } from "../support/silent-server.js";
import { reproducible } from "../support/tables.js";

const SECRET = "s3cret-key";
let reference: Reference;

beforeAll(async () => {
  reference = await referenceCampaign(0.5);
});

test("a campaign goes from local threads to the cluster, is left, stopped, and finished locally", async () => {
  const cluster = await startCluster();
  const { db } = cluster;
  await sweep({ ...reference.options, restarts: 1, threads: 1, db });
  const { restarts } = reference.table[0];
  const run = cluster.resume("--restarts", `${restarts}`);
  await run.says(/No worker is polling/);
  const worker = cluster.workerHere(1);
  await cluster.until(({ done }) => expect(done).toBeGreaterThan(reference.table.length));
  await worker.holding();

  const { code, stderr } = await run.kill("SIGINT");
  expect(code).toBe(130);
  expect(stderr).toMatch(/no coordinator.*resume cubes --temporal 127.*stop cubes --db/s);
  const left = await cluster.state();
  expect(left.cluster?.state).toBe("no coordinator");

  worker.lines.length = 0;
  worker.allow(1);
  await worker.says(/task-solved/);
  const [stopped] = await packsweepJson(["stop", NAME, "--db", db]);
  expect(stopped).toMatchObject({ state: "incomplete", cluster: { state: "stopped" } });
  expect(stopped.done).toBeGreaterThan(left.done);
  expect(reproducible((await resume(NAME, { db })).rows)).toEqual(reference.table);
});

test("a detached campaign waits for a coordinator, and a copy made by `copy` runs apart from it", async () => {
  const cluster = await startCluster({ TEMPORAL_API_KEY: SECRET, TEMPORAL_TLS: "false" });
  const { db } = cluster;
  const detached = await cluster.sweep(...reference.flags, "--detach").ended;
  expect(detached).toMatchObject({ code: 0, stderr: expect.stringMatching(/No worker.*has no coordinator/s) });
  const copy = scratchFile();
  await copyDatabase({ db, to: copy });
  expect((await status({ db: copy }))[0].cluster?.state).toBe("stopped");

  const { workflowId } = (await cluster.state()).cluster ?? {};
  const coordinator = cluster.coordinator();
  await coordinator.says(/Coordinating cubes/);
  const attached = cluster.sweep(...reference.flags);
  await attached.says(/No worker/);
  cluster.workerHere();
  const other = cluster.resumeHere({ restarts: 3, db: copy });
  expect(await tableOf(attached)).toEqual(reference.table);
  expect((await cluster.state()).cluster).toMatchObject({ state: "finished", workflowId });
  expect(await tableOf(other)).toMatchObject(reference.table.map(() => ({ restarts: 3 })));

  expect(await coordinator.kill("SIGTERM")).toMatchObject({ code: 0 });
  const traces = [
    detached,
    attached.output,
    coordinator.output,
    await cluster.server.historiesAsText(),
    await querySql(db, "SELECT * FROM runs"),
  ];
  expect(JSON.stringify(traces)).not.toContain(SECRET);
});

test("--time ends a run whose restarts are far longer, and keeps what they had reached", async () => {
  const cluster = await startCluster();
  await cluster.worker().says(/Solving/);
  await tableOf(cluster.sweep("--container", "cube", "--n", "5000", "--time", "12s", "--name", NAME));
  expect(await table({ db: cluster.db })).toMatchObject([{ n: 5000, restarts: 0 }]);
  expect(await cluster.state()).toMatchObject({ state: "open-ended", cluster: { state: "finished" } });
});

test("a run's workflow has readable input, answers a query, takes a change of effort, and returns a summary", async () => {
  const cluster = await startCluster();
  await cluster.coordinatorHere().says(/Ready/);
  await cluster.sweepHere({ container: "cube", n: 2, restarts: 1_000_000, name: NAME, detach: true });
  const handle = cluster.server.client.workflow.getHandle((await cluster.state()).cluster?.workflowId ?? "");
  await cluster.resumeHere({ restarts: 5, weight: 2, detach: true });
  const terms = { effort: { restarts: 5 }, weight: 2 };
  await vi.waitFor(
    async () => expect(await handle.query("progress")).toMatchObject({ terms, restarts: 0 }),
    EVENTUALLY,
  );
  cluster.workerHere();
  expect(await handle.result()).toMatchObject({ campaign: NAME, outcome: "complete", restarts: 5 });
  const text = (await cluster.server.historiesAsText()).join();
  expect(text).toContain('"effort":{"restarts":1000000}');
  expect(text).toContain('"cube n=2, restart 0"');
});

test("a budget of CPU time does not run down while the campaign waits for a worker", async () => {
  const cluster = await startCluster();
  const onNotice = vi.fn();
  const run = cluster.sweepHere({ container: "cube", n: "9,10", cpuTime: "1s", name: NAME, onNotice });
  // This comes after two seconds without a worker.
  await vi.waitFor(() => expect(onNotice.mock.calls.join()).toMatch(/No worker is polling/), EVENTUALLY);
  cluster.workerHere();
  await tableOf(run);
  const { cpuSeconds, state } = await cluster.state();
  expect(cpuSeconds).toBeGreaterThanOrEqual(1);
  expect(cpuSeconds).toBeLessThan(2);
  expect(state).toBe("open-ended");
});

test("a round size is suggested to a campaign that leaves threads idle, and gives the local engine's table", async () => {
  const cluster = await startCluster();
  const pool = new SolverPool(1);
  onTestFinished(() => pool.close());
  startWorkersWith(cluster, { size: 40, solve: (batch, signal) => pool.solve(batch, signal) });
  await vi.waitFor(async () => expect(await workers({ temporal: cluster.server.address })).toHaveLength(1), EVENTUALLY);
  const flags = ["--container", "cube", "--n", "11,12", "--restarts", "30", "--name", NAME];
  expect((await cluster.sweep(...flags, "--detach").ended).stderr).toContain("resume it with --round-size 30");
  await expect(cluster.resumeHere({ roundSize: 20 })).rejects.toThrow(/Stop it first/);
  await stop(NAME, { db: cluster.db });
  const local = await sweep({
    container: "cube",
    n: "11,12",
    restarts: 30,
    roundSize: 20,
    threads: 1,
    db: scratchFile(),
  });
  expect(await tableOf(cluster.resumeHere({ roundSize: 20 }))).toEqual(reproducible(local.rows));
  expect((await cluster.state()).rounds).toEqual([{ from: 0, size: 20 }]);
});

test("a server that does not answer is named within 15 s, and no campaign is made or changed", async () => {
  const address = await silentServer();
  const profiles = scratchFile("temporal.toml");
  writeFileSync(profiles, `[profile.lab]\naddress = "${address}"\napi_key = "${SECRET}"\n`);
  const [db, existing] = [scratchFile(), scratchFile()];
  await sweep({ container: "cube", n: 1, restarts: 1, threads: 1, name: NAME, db: existing });
  const before = await status({ db: existing });
  const refused = (call: Promise<unknown>) => expect(call).rejects.toThrow(`Cannot reach Temporal at ${address}`);
  const calls = Promise.all([
    refused(resume(NAME, { restarts: 9, temporal: address, db: existing })),
    refused(fit({ container: "cube", radius: 0.3, temporal: address, db })),
  ]);
  const startedAt = performance.now();
  const ended = await Promise.all([
    packsweep(["sweep", ...reference.flags, "--db", db, "--temporal", address]),
    packsweep(["worker"], {
      env: {
        TEMPORAL_CONFIG_FILE: profiles,
        TEMPORAL_PROFILE: "lab",
        TEMPORAL_TLS: "false",
        TEMPORAL_ADDRESS: address,
      },
    }),
  ]);
  expect(performance.now() - startedAt).toBeLessThan(15_000);
  const stderr = expect.stringMatching(new RegExp(`^error: Cannot reach Temporal at ${address}\\.[^\\n]*\\n$`));
  expect(ended).toMatchObject([
    { code: 1, stderr },
    { code: 1, stderr },
  ]);
  await calls;
  expect(existsSync(db)).toBe(false);
  expect(await status({ db: existing })).toEqual(before);
});

test.each([
  [["--detach"], /needs --temporal/],
  [["--temporal", `me:${SECRET}@127.0.0.1:99999`], /^error: --temporal "…@127.0.0.1:99999" is not the address/],
])("sweep %j is refused, and no database is made", async (flags, message) => {
  const db = scratchFile();
  const ended = await packsweep(["sweep", ...reference.flags, ...flags, "--db", db]);
  expect(ended).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
  expect(existsSync(db)).toBe(false);
});
