import { hostname } from "node:os";
import { setTimeout as delay } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { solveQueue } from "../../activities/pacing.js";
import { TemporalConnection, targetOf } from "../../src/cluster/connection.js";
import { Fleet } from "../../src/cluster/fleet.js";
import { clusterSettings } from "../../src/cluster/settings.js";
import { status, workers } from "../../src/index.js";
import { solverBuild } from "../../src/solver/build.js";
import { NAME, neverEnds, startCluster, startWorkersWith, tableOf } from "../support/cluster.js";
import { served } from "../support/dashboard.js";
import { EVENTUALLY } from "../support/processes.js";
import { silentServer } from "../support/silent-server.js";
import { freePort } from "../support/temporal-server.js";

test("20 workers are counted as 20, by `workers`, by `status` and by the dashboard", async () => {
  const cluster = await startCluster();
  startWorkersWith(cluster, { size: 3, solve: neverEnds }, 20);
  cluster.sweepHere({ container: "cube", n: "2..100", time: "1h", name: NAME });
  await cluster.until((now) => expect(now.cluster).toMatchObject({ state: "running", slots: 60, share: 60 }));

  const listed = JSON.parse((await cluster.command("workers", "--format", "json").ended).stdout);
  const each = {
    host: hostname(),
    pid: process.pid,
    threads: 3,
    build: solverBuild(),
    lastSeen: expect.stringMatching(/Z$/),
  };
  expect(listed).toMatchObject(Array(20).fill({ ...each, campaigns: [NAME], note: null }));
  const { get } = await served(cluster.db);
  expect(await (await get("api/workers")).json()).toMatchObject(Array(20).fill(each));
});

test("a server that keeps no heartbeats of workers still shows the fleet", async () => {
  const serverFlags = ["--dynamic-config-value", "frontend.WorkerHeartbeatsEnabled=false"];
  const cluster = await startCluster({}, { serverFlags });
  cluster.workerHere();
  const pids = [process.pid, cluster.worker().child.pid].sort((a = 0, b = 0) => a - b);
  await vi.waitFor(async () => {
    expect(await workers({ temporal: cluster.server.address })).toMatchObject(pids.map((pid) => ({ pid, busy: null })));
  }, EVENTUALLY);
});

test("a server that lists its workers without their heartbeats still shows the whole fleet, and who has died", async () => {
  const cluster = await startCluster();
  startWorkersWith(cluster, { size: 2, solve: neverEnds }, 6);
  const mortal = cluster.worker();
  await TemporalConnection.use(targetOf(cluster.server.address), async (temporal) => {
    const service = temporal.client.workflowService;
    const list = service.listWorkers.bind(service);
    service.listWorkers = (async (request) => ({ ...(await list(request)), workersInfo: [] })) as typeof list;
    const lookAt = async (fleet: Fleet) => fleet.refresh().then(() => fleet.workers);
    const newFleet = () => new Fleet(temporal, clusterSettings());
    const slowly = { ...EVENTUALLY, interval: 500 };
    await vi.waitFor(async () => expect(await lookAt(newFleet())).toHaveLength(7), slowly);

    await mortal.kill("SIGKILL");
    const fleet = newFleet();
    const survivors = Array(6).fill({ pid: process.pid, threads: 2, busy: 0 });
    await vi.waitFor(async () => expect(await lookAt(fleet)).toMatchObject(survivors), slowly);
  });
});

test("campaigns share the fleet's time by weight, although the restarts of one are 100 times as long", async () => {
  const cluster = await startCluster({ PACKSWEEP_BATCH_SECONDS: "1" });
  const used = { 1: 0, 2: 0 };
  startWorkersWith(cluster, {
    size: 4,
    async solve({ n, count }, signal) {
      const seconds = count * (n === 1 ? 4 : 0.04);
      await delay(1000 * seconds, undefined, { signal }).catch(() => {});
      used[n as 1 | 2] += seconds;
      return { finished: count, tally: [], cpuSeconds: seconds, wallSeconds: seconds, build: solverBuild() };
    },
  });
  await cluster.coordinator().says(/Ready/);
  const start = (n: string, weight: string) =>
    cluster.sweepHere({ container: "cube", n, time: "1h", weight, detach: true });
  await Promise.all([start("1", "1"), start("2", "3")]);
  await vi.waitFor(async () => {
    const campaigns = await status({ db: cluster.db });
    expect(campaigns.find(({ n }) => n === "2")?.cluster?.share).toBe(3);
  }, EVENTUALLY);

  // In a queue that is first in, first out, the long restarts would get over 80%. Their fair share is one thread.
  const [before, startedAt] = [{ ...used }, performance.now()];
  await vi.waitFor(() => expect(used[2] - before[2]).toBeGreaterThan(36), EVENTUALLY);
  const threads = (used[1] - before[1]) / ((performance.now() - startedAt) / 1000);
  expect(threads).toBeGreaterThan(0.3);
  expect(threads).toBeLessThan(1.7);
});

test("a worker logs JSON, serves Prometheus metrics, and exits when it has been idle", async () => {
  const cluster = await startCluster();
  const metrics = `127.0.0.1:${await freePort()}`;
  const coordinator = cluster.command(
    "worker",
    "--coordinator",
    "--threads",
    "1",
    "--db",
    cluster.db,
    "--log-format",
    "json",
    "--metrics",
    metrics,
  );
  await coordinator.says(/worker-started/);
  const scrape = async () => (await fetch(`http://${metrics}/metrics`)).text();
  const labels = `\\{namespace="default",.*task_queue="${solveQueue(solverBuild())}".*\\}`;
  const atStart = await scrape();
  expect(atStart).toMatch(new RegExp(`^packsweep_restarts_total${labels} 0$`, "m"));
  expect(atStart).toMatch(new RegExp(`^packsweep_cpu_milliseconds_total${labels} 0$`, "m"));
  await tableOf(cluster.sweepHere({ container: "cube", n: 2, restarts: 7, name: NAME }));
  const atEnd = await scrape();
  expect(atEnd).toMatch(new RegExp(`^packsweep_restarts_total${labels} 7$`, "m"));
  expect(atEnd).toMatch(new RegExp(`^temporal_worker_task_slots_used${labels}`, "m"));
  expect(atEnd).not.toContain("taskQueue");
  await coordinator.says(/run-ended/);
  const lines = (await coordinator.kill("SIGTERM")).stderr
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(lines).toContainEqual(expect.objectContaining({ event: "task-solved", campaign: NAME, host: hostname() }));
  expect(lines).toContainEqual(expect.objectContaining({ event: "run-ended", state: "finished" }));

  const idle = await cluster.command("worker", "--threads", "1", "--idle-exit", "1s").ended;
  expect(idle).toMatchObject({ code: 0, stderr: expect.stringMatching(/INFO {2}No task for 1 s/) });
  const taken = await cluster.command("worker", "--metrics", await silentServer()).ended;
  expect(taken).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/--metrics .* another program uses that port/),
  });
});
