import { join } from "node:path";
import { expect, test } from "vitest";
import { fit, sweep } from "../../src/index.js";
import { withStore } from "../../src/store/open.js";
import { NAME, startCluster, tableOf } from "../support/cluster.js";
import { scratchDatabase } from "../support/databases.js";
import { ROOT } from "../support/processes.js";
import { storeReference } from "../support/references.js";
import { reproducible } from "../support/tables.js";

const flagsOf = (options: object) => Object.entries(options).flatMap(([name, value]) => [`--${name}`, `${value}`]);

test("a cluster works on the same cases as local threads, stops them alike, and logs each record", async () => {
  const cluster = await startCluster();
  const db = await scratchDatabase();
  for (const each of [db, cluster.db]) await storeReference(each);
  const options = {
    container: "sphere",
    n: "2..5",
    only: "behind",
    until: "matched",
    restarts: 20,
    name: NAME,
  } as const;
  const local = reproducible((await sweep({ ...options, db })).rows);
  expect(local.map(({ restarts }) => restarts)).toEqual([8, 8, 20]);

  const coordinator = cluster.command(
    "worker",
    "--coordinator",
    "--threads",
    "1",
    "--log-format",
    "json",
    "--db",
    cluster.db,
  );
  await coordinator.says(/coordinat/i);
  const run = cluster.sweep(...flagsOf(options));
  expect(await tableOf(run)).toEqual(local);
  expect((await run.ended).stderr).toMatch(/n = 3 in sphere is 0.89% ahead of the reference published/);
  // A command may read no report but the last.
  const { report } = await withStore(cluster.db, "read", (store) => store.readRun(1));
  expect(report.progress.referenceEvents.map(({ n }) => n).sort()).toEqual([2, 3]);
  await coordinator.says(/"event":"reference-matched".*"n":2/);
  await coordinator.says(/"event":"reference-beaten".*"n":3/);
});

test("a cluster maximizes through the same values as local threads", async () => {
  const cluster = await startCluster();
  const options = {
    container: "cylinder:d=1,h=0.5..2:0.5",
    n: 1,
    restarts: 1,
    maximize: "density",
    tolerance: 0.2,
    name: NAME,
  } as const;
  const local = reproducible((await sweep({ ...options, db: await scratchDatabase() })).rows);
  expect(local.length).toBeGreaterThan(4);
  expect(await tableOf(cluster.sweepHere({ ...options, threads: 1 }))).toEqual(local);
});

test("a fit on a cluster doubles an L of three unit cubes for three unit balls", async () => {
  const { server, db } = await startCluster();
  const container = join(ROOT, "examples", "containers", "l-room.off");
  const found = await fit({ container, radius: 1, n: 3, threads: 1, db, temporal: server.address });
  expect(found).toMatchObject({ n: 3, scale: expect.closeTo(2, 9) });
});
