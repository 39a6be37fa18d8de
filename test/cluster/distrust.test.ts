import { hostname } from "node:os";
import { Context } from "@temporalio/activity";
import { beforeAll, expect, test } from "vitest";
import { resume } from "../../src/index.js";
import { SolverPool } from "../../src/solver/pool.js";
import {
  NAME,
  type Reference,
  referenceCampaign,
  startCluster,
  startWorkersWith,
  tableOf,
} from "../support/cluster.js";
import { packsweep } from "../support/processes.js";
import { reproducible } from "../support/tables.js";

let reference: Reference;
let pool: SolverPool;

beforeAll(async () => {
  reference = await referenceCampaign(0.05);
  pool = new SolverPool(1);
  return () => pool.close();
});

test("overlapping balls with a false radius never enter the table", async () => {
  const cluster = await startCluster();
  const liedAbout = new Set<number>();
  startWorkersWith(cluster, {
    size: 2,
    solve: async (batch, signal) => {
      if (liedAbout.has(batch.n)) return pool.solve(batch, signal);
      liedAbout.add(batch.n);
      const centers = Float64Array.from({ length: 3 * batch.n }, (_, i) => i / 1000);
      const best = { radius: 0.4, centers, index: batch.first };
      return {
        finished: batch.count,
        best,
        tally: [{ radius: 0.4, count: 1, first: batch.first }],
        cpuSeconds: 0.01,
        wallSeconds: 0.01,
        build: "b",
      };
    },
  });
  expect(await tableOf(cluster.sweepHere(reference.options))).toEqual(reference.table);
  expect(liedAbout.size).toBe(reference.table.length);
});

test("a batch that is solved and delivered twice counts once", async () => {
  const cluster = await startCluster();
  const deliveries = new Map<string, number>();
  const { activity } = cluster.server.client;
  startWorkersWith(cluster, {
    size: 2,
    solve: async (batch, signal) => {
      const key = `${batch.n}/${batch.first}`;
      deliveries.set(key, (deliveries.get(key) ?? 0) + 1);
      // Temporal takes this attempt for lost and sends the task out again, while this one goes on to answer.
      const { taskToken, attempt } = Context.current().info;
      if (batch.first === 0 && attempt === 1) await activity.fail(taskToken, new Error("taken for lost"));
      return pool.solve(batch, attempt === 1 ? undefined : signal);
    },
  });
  expect(await tableOf(cluster.sweepHere(reference.options))).toEqual(reference.table);
  expect(Math.max(...deliveries.values())).toBeGreaterThan(1);
});

test("a batch that keeps failing is listed by status, the rest are stored, and the local engine finishes it", async () => {
  const cluster = await startCluster();
  startWorkersWith(cluster, {
    size: 2,
    solve: (batch, signal) => (batch.n === 12 ? Promise.reject(new Error("out of luck")) : pool.solve(batch, signal)),
  });
  const { code, stdout } = await cluster.sweep(...reference.flags).ended;
  expect(code).toBe(1);
  expect(JSON.parse(stdout)[0]).toMatchObject({ n: 9, restarts: reference.table[0].restarts });
  expect((await packsweep(["status", NAME, "--db", cluster.db])).stdout).toMatch(
    new RegExp(`cube, n = 12, restart 0: out of luck \\(on ${hostname()}\\)`),
  );
  expect(reproducible((await resume(NAME, { db: cluster.db })).rows)).toEqual(reference.table);
});
