// Each test takes one campaign through several faults of one part.

import { beforeAll, expect, test, vi } from "vitest";
import {
  type Cluster,
  freezeMidBatch,
  type Reference,
  referenceCampaign,
  startCluster,
  startedActivities,
  tableOf,
} from "../support/cluster.js";
import { EVENTUALLY } from "../support/processes.js";

let reference: Reference;

beforeAll(async () => {
  reference = await referenceCampaign(2);
});

/** Lets a worker that holds a task go on until more is stored. It then holds a later task. */
async function advance(cluster: Cluster, worker: ReturnType<Cluster["workerHere"]>) {
  const { done } = await cluster.state();
  await vi.waitFor(
    async () => {
      await worker.holding();
      if ((await cluster.state()).done > done) return;
      worker.allow(1);
      throw new Error("Nothing more is stored yet.");
    },
    { ...EVENTUALLY, interval: 1_000 },
  );
}

test("a worker that is killed costs only its batch, and a frozen one that returns late changes nothing", async () => {
  const cluster = await startCluster();
  const run = cluster.sweepHere(reference.options);
  const frozen = await freezeMidBatch(cluster, cluster.worker());
  await vi.waitFor(async () => expect(await startedActivities(cluster)).toEqual([]), EVENTUALLY);
  await (await freezeMidBatch(cluster, cluster.worker())).kill("SIGKILL");
  await cluster.until((now) => expect(now.cluster?.state).toBe("no worker"));
  frozen.kill("SIGCONT");
  expect(await tableOf(run)).toEqual(reference.table);
  expect(await frozen.kill("SIGTERM")).toMatchObject({ code: 0 });
});

test("a killed coordinator is replaced by the next or by one that is there, and a terminated shard costs only its tasks", async () => {
  const cluster = await startCluster();
  const [first, worker] = [cluster.sweep(...reference.flags), cluster.workerHere(1)];
  await cluster.underWay();
  const { workflowId = "" } = (await cluster.state()).cluster ?? {};
  await first.kill("SIGKILL");
  const second = cluster.coordinator();
  await second.says(/Coordinating cubes/);
  await advance(cluster, worker);

  await cluster.coordinatorHere().says(/Coordinating cubes/);
  await second.kill("SIGKILL");
  await advance(cluster, worker);

  const { workflow } = cluster.server.client;
  const { shards } = await workflow.getHandle(workflowId).query<{ shards: string[] }>("progress");
  await workflow.getHandle(shards[0]).terminate();
  worker.allow();
  expect(await tableOf(cluster.resumeHere())).toEqual(reference.table);
  expect((await cluster.state()).cluster).toMatchObject({ state: "finished", workflowId });
});

test("nothing is lost when the server dies: alone, with all the others, or with its own state too", async () => {
  const cluster = await startCluster();
  const { server } = cluster;
  const run = cluster.sweep(...reference.flags);
  const worker = await freezeMidBatch(cluster, cluster.worker());
  await server.kill();
  worker.kill("SIGCONT");
  await run.says(new RegExp(`Cannot reach Temporal at ${server.address}.*Still trying`));
  worker.kill("SIGSTOP");
  await server.boot();
  worker.output.stderr = "";
  worker.kill("SIGCONT");
  const { done } = await cluster.state();
  await freezeMidBatch(cluster, worker);
  await cluster.until((now) => expect(now.done).toBeGreaterThan(done));

  await Promise.all([run.kill("SIGKILL"), worker.kill("SIGKILL"), server.kill()]);
  await server.boot();
  const [resumed, next] = [cluster.resume(), cluster.workerHere(0)];
  await advance(cluster, next);

  await Promise.all([resumed.kill("SIGKILL"), server.kill()]);
  await server.boot("empty.db");
  next.allow();
  expect(await tableOf(cluster.resumeHere())).toEqual(reference.table);
});
