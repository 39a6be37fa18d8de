import { copyFileSync, rmSync } from "node:fs";
import { expect, test } from "vitest";
import { status, sweep } from "../../src/index.js";
import { NAME, referenceCampaign, startCluster, tableOf } from "../support/cluster.js";
import { ON_POSTGRES, querySql } from "../support/databases.js";
import { packsweep, packsweepJson } from "../support/processes.js";
import { scratchFile } from "../support/scratch.js";
import { silentServer } from "../support/silent-server.js";

const CASES = { container: "cube", n: "2,3" };
const PAIR = ["--container", "cube", "--n", "2,3"];

test("attaching to a run that has no coordinator keeps its deadline", async () => {
  const cluster = await startCluster();
  await cluster.sweepHere({ ...CASES, time: "48h", name: NAME, detach: true });
  const before = (await cluster.state()).cluster;
  expect(Date.parse(before?.deadline ?? "") - Date.now()).toBeGreaterThan(47 * 3_600_000);
  await cluster.resume().says(/1d23h left|2d00h left/);
  const { workflowId, deadline } = before ?? {};
  expect(await cluster.state()).toMatchObject({ state: "open-ended", cluster: { workflowId, deadline } });
});

test("a campaign that gets no work before its deadline says so, and fails", async () => {
  const cluster = await startCluster();
  const ended = await cluster.sweep(...PAIR, "--time", "2s", "--name", NAME).ended;
  expect(ended).toMatchObject({ code: 1, stderr: expect.stringMatching(/2 of the 2 cases got no work.*--cpu-time/s) });
});

test.skipIf(ON_POSTGRES)("a database that is restored from a backup can stop its run, or continue it", async () => {
  const [reference, cluster] = await Promise.all([referenceCampaign(0.05), startCluster()]);
  await cluster.sweepHere({ ...reference.options, detach: true });
  await cluster.sweepHere({ ...CASES, time: "48h", name: "long", detach: true });
  const [{ db }, backup] = [cluster, scratchFile()];
  copyFileSync(db, backup);
  // The run ends after the backup was made, so the backup lacks all of its results.
  cluster.workerHere();
  await tableOf(cluster.resumeHere());
  for (const ending of ["", "-wal", "-shm"]) rmSync(db + ending, { force: true });
  copyFileSync(backup, db);

  const [{ cluster: stopped }] = await packsweepJson(["stop", "long", "--db", db], { env: cluster.env });
  expect(stopped.state).toBe("stopped");
  expect((await cluster.server.client.workflow.getHandle(stopped.workflowId).describe()).status.name).toBe("CANCELLED");
  expect(await tableOf(cluster.resumeHere())).toEqual(reference.table);
});

test("loopback bypasses a proxy, and a proxy that never answers is given up", async () => {
  const requests: string[] = [];
  const proxy = await silentServer((text) => requests.push(text));
  const env = { http_proxy: `http://${proxy}`, https_proxy: "", grpc_proxy: "", no_proxy: "", no_grpc_proxy: "" };
  const cluster = await startCluster(env);
  expect(await tableOf(cluster.sweep(...PAIR, "--restarts", "1", "--threads", "1"))).toHaveLength(2);
  expect(requests).toEqual([]);

  // Only the proxy sees this name, which can never resolve.
  const address = `temporal.invalid:${proxy.split(":")[1]}`;
  const stderr = expect.stringMatching(/^error: Cannot reach Temporal.* http_proxy is set.*no_proxy\.\n$/);
  expect(await packsweep(["workers", "--temporal", address], { env })).toMatchObject({ code: 1, stderr });
  expect(requests[0]).toContain(`CONNECT ${address}`);
});

const limitIds = (bytes: number) => ({ serverFlags: ["--dynamic-config-value", `limit.maxIDLength=${bytes}`] });

test("the longest name works on a server that takes ids of 255 bytes", async () => {
  const cluster = await startCluster({}, limitIds(255));
  const run = cluster.sweepHere({ ...CASES, restarts: 1, threads: 1, name: "球".repeat(200) });
  expect(await tableOf(run)).toHaveLength(2);
});

test("a request that the server will always refuse is reported, and not retried", async () => {
  const cluster = await startCluster({}, limitIds(64));
  const ended = await cluster.sweep(...PAIR, "--name", "x".repeat(60)).ended;
  expect(ended).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^error: The run failed.*refuses the request.*length/),
  });
  expect((await status({ db: cluster.db }))[0].cluster).toMatchObject({ state: "failed" });
});

test("when one campaign fails in a coordinator, the others go on", async () => {
  const cluster = await startCluster();
  const { db } = cluster;
  await sweep({ container: "sphere", n: 2, restarts: 1, threads: 1, name: "damaged", db });
  await cluster.resumeHere({ restarts: 9, detach: true }, "damaged");
  await querySql(db, "UPDATE summaries SET ranges = '[[0, 1'");
  const coordinator = cluster.coordinatorHere();
  await coordinator.says(/run-ended: damaged: the run failed: Cannot use the database .* damaged/);

  const run = cluster.sweepHere({ ...CASES, restarts: 2, threads: 1, name: NAME });
  expect(await tableOf(run)).toHaveLength(2);
  await coordinator.says(/cubes: the run is finished/);
});
