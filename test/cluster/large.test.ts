// Large problems and packings. The workers answer with balls on a grid, which takes no time.

import { writeFileSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { MissingBlobError } from "../../activities/solve/solve.js";
import { BlobCache, TemporalBlobSender } from "../../src/cluster/blobs.js";
import { TemporalConnection, targetOf } from "../../src/cluster/connection.js";
import { status } from "../../src/index.js";
import type { Batch, BatchResult } from "../../src/problem/batch.js";
import { solverBuild } from "../../src/solver/build.js";
import { measurePacking } from "../../src/verify/measure.js";
import { type Cluster, NAME, startCluster, startWorkersWith, tableOf } from "../support/cluster.js";
import { querySql } from "../support/databases.js";
import { scratchFile } from "../support/scratch.js";

const NOTHING = { tally: [], cpuSeconds: 0.25, wallSeconds: 0.25, build: solverBuild() };

/** The centers of `side`³ balls in the unit cube. */
function grid(side: number) {
  const place = (i: number) => (Math.floor(Math.floor(i / 3) / side ** (i % 3)) % side) + 0.5;
  return Float64Array.from({ length: 3 * side ** 3 }, (_, i) => place(i) / side - 0.5);
}

/** Gives the batches that the worker has had. Only restart 0 finds a packing. */
async function startWorker(
  cluster: Cluster,
  find?: (batch: Batch) => Omit<NonNullable<BatchResult["best"]>, "index"> | undefined,
) {
  const batches: Batch[] = [];
  const solve = async (batch: Batch) => {
    batches.push(batch);
    const found = batch.first === 0 ? find?.(batch) : undefined;
    return { ...NOTHING, finished: batch.count, best: found && { ...found, index: 0 } };
  };
  const worker = startWorkersWith(cluster, { size: 1, solve });
  // Reading a large file blocks this thread, for longer than a worker waits to connect.
  await worker.says(/Solving/);
  return { batches, ...worker };
}

/** A campaign under a measured speed with `side`³ values. */
function campaignWithField(side: number) {
  const speed = scratchFile("field.csv");
  const axis = Array.from({ length: side }, (_, i) => -0.65 + (1.3 * i) / (side - 1));
  const rows = axis.flatMap((x) => axis.flatMap((y) => axis.map((z) => [x, y, z, 1 + (x * x + y * z) / 7].join())));
  writeFileSync(speed, ["x,y,z,speed", ...rows].join("\n"));
  return { container: "cube", speed, n: 1, restarts: 2, name: NAME };
}

async function historyBytes({ server }: Cluster, ...types: string[]) {
  const executions = (await server.executions()).filter(({ type }) => types.includes(type));
  const sizes = executions.map(async ({ workflowId, runId }) => {
    return (await server.client.workflow.getHandle(workflowId, runId).describe()).historySize ?? 0;
  });
  return (await Promise.all(sizes)).reduce((sum, size) => sum + size, 0);
}

test("a problem too large for a payload reaches a worker whole and once, outside the campaign's histories", async () => {
  const cluster = await startCluster();
  const { batches } = await startWorker(cluster);
  await tableOf(cluster.sweepHere(campaignWithField(66)));
  const [{ definition }] = await querySql(cluster.db, "SELECT definition FROM problems");
  const { length } = String(definition);
  expect(length).toBeGreaterThan(2 ** 21);
  expect(batches.map(({ problem }) => JSON.stringify(problem) === definition)).toEqual([true, true]);
  expect((await historyBytes(cluster, "blob")) / length).toBeCloseTo(1, 1);
  expect(await historyBytes(cluster, "shard", "campaignRun")).toBeLessThan(100_000);
});

test("a blob that the server refuses fails the run, and the error names the server's limit", async () => {
  const cluster = await startCluster(
    {},
    {
      serverFlags: [
        "--dynamic-config-value",
        "limit.blobSize.error=131072",
        "--dynamic-config-value",
        "limit.blobSize.warn=65536",
      ],
    },
  );
  const worker = await startWorker(cluster);
  await expect(cluster.sweepHere(campaignWithField(30))).rejects.toThrow(
    /The run failed.*Cannot send a large problem.*exceeds limit.*limit\.blobSize\.error must be above/,
  );
  expect(worker.lines.join()).not.toContain("task-solved");
});

test("a blob that a worker cannot fetch fails its batch with the cause, and is not logged as solved", async () => {
  const cluster = await startCluster();
  const fetch = vi.spyOn(BlobCache.prototype, "fetch").mockRejectedValue(new Error("Cannot fetch it."));
  onTestFinished(() => fetch.mockRestore());
  const worker = await startWorker(cluster);
  const { failures } = await cluster.sweepHere({ ...campaignWithField(8), restarts: 1 });
  expect(failures).toMatchObject([{ message: expect.stringMatching(/^Cannot fetch it\. \(on /) }]);
  expect(worker.lines.join()).toMatch(/task-failed: .*Cannot fetch it/);
  expect(worker.lines.join()).not.toContain("task-solved");
});

test("a parent is sent once for all the tasks that start from it, and again if Temporal has lost it", async () => {
  const cluster = await startCluster();
  await TemporalConnection.use(targetOf(cluster.server.address), (temporal) =>
    expect(new BlobCache(temporal).fetch({ hash: "lost", chunks: 1 }, Object)).rejects.toThrow(MissingBlobError),
  );
  const send = vi.spyOn(TemporalBlobSender.prototype, "send");
  onTestFinished(() => send.mockRestore());
  // The first task names a blob that Temporal does not have, as after the namespace's retention.
  send.mockResolvedValueOnce({ hash: "lost", chunks: 1 });
  const centers = grid(10);
  const worker = await startWorker(cluster, ({ problem }) => ({
    centers,
    radius: measurePacking(problem, centers).radius,
  }));
  const table = await tableOf(cluster.sweepHere({ container: "cube", n: 1000, restarts: 16 }));
  expect(table).toMatchObject([{ restarts: 16, radius: expect.closeTo(0.05, 12) }]);

  expect(worker.lines.join()).toMatch(/task-returned: .*no longer has one of its blobs/);
  expect(worker.batches.flatMap(({ warmStart }) => warmStart?.parents ?? [])).toEqual(Array(8).fill(centers));
  expect((await historyBytes(cluster, "blob")) / centers.byteLength).toBeCloseTo(1, 0);
  const text = Buffer.from(centers.buffer).toString("base64");
  // This is the result that found it.
  expect((await cluster.server.historiesAsText()).join().split(text)).toHaveLength(2);
});

test("a small campaign goes on while the coordinator verifies 8,000 balls under a curved speed", async () => {
  const cluster = await startCluster();
  const worker = await startWorker(cluster, ({ n }) => (n > 1 ? { centers: grid(20), radius: 1 } : undefined));
  await cluster.coordinatorHere().says(/Ready/);
  await cluster.sweepHere({ container: "cube", speed: "1+0.5*z*z", n: 8000, restarts: 1, name: "large", detach: true });
  await worker.says(/task-solved/);
  await tableOf(cluster.sweepHere({ container: "cube", n: 1, restarts: 3, name: NAME }));
  expect(await cluster.state()).toMatchObject({ done: 3 });
  // Its false radius has not been refused yet, or the batch would have run again.
  expect(worker.batches.filter(({ n }) => n > 1)).toHaveLength(1);
  expect(await status({ db: cluster.db, name: "large" })).toMatchObject([{ done: 0, cluster: { state: "running" } }]);
});
