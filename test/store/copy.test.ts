import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { copyDatabase, resume, status, sweep, table } from "../../src/index.js";
import { withDatabase } from "../../src/store/backend/connect.js";
import { COPIED_TABLES } from "../../src/store/backend/copy.js";
import { Prisma } from "../../src/store/generated/client.js";
import { withStore } from "../../src/store/open.js";
import { VerifiedBatch } from "../../src/verify/verified-batch.js";
import { ON_POSTGRES, querySql, scratchDatabase } from "../support/databases.js";
import { open, record, resultOf, sphere } from "../support/pairs.js";
import { packsweep, packsweepJson } from "../support/processes.js";
import { storeRun } from "../support/runs.js";
import { scratchFile } from "../support/scratch.js";
import { reproducible } from "../support/tables.js";

const cubes = { container: "cube", n: "2..6", name: "cubes", threads: 1 };

/** Every row of every table that is copied. */
function dump(db: string) {
  return withDatabase(db, "read", async ({ client }) => {
    const tables: Record<string, unknown> = {};
    for (const { name, key } of COPIED_TABLES) {
      tables[name] = await client.$queryRawUnsafe(`SELECT * FROM ${name} ORDER BY "${key.join('","')}"`);
    }
    return tables;
  });
}

async function recordFailure(db: string, name: string) {
  await withStore(db, "write", async (store) => {
    const { id, problems } = await store.readCampaign(name);
    await store.recordFailures(id, [{ problemId: problems[0].id, n: 2, first: 9, count: 1, message: "failed" }]);
  });
}

test("a copy there and back has every row bit for bit, and its campaigns go on as in the source", async () => {
  const [source, there, back] = [scratchFile(), await scratchDatabase(), scratchFile()];
  await sweep({ ...cubes, restarts: 2, db: source });
  await sweep({ container: "octant", speed: "1 + z", n: 1, restarts: 1, threads: 1, db: source });
  await recordFailure(source, "cubes");
  await storeRun(source, 2, "finished");
  expect(await copyDatabase({ db: source, to: there })).toMatchObject({ campaigns: 2, problems: 2, stoppedRuns: 0 });
  await copyDatabase({ db: there, to: back });
  for (const db of [there, back]) {
    expect(await dump(db)).toEqual(await dump(source));
    expect(await table({ db })).toEqual(await table({ db: source }));
  }
  expect(await status({ db: back })).toEqual(await status({ db: source }));

  const tables = [];
  for (const db of [source, there, back]) {
    // Each of these takes a new id.
    await recordFailure(db, "cubes");
    await sweep({ container: "sphere", n: 2, restarts: 1, threads: 1, db });
    await resume("cubes", { restarts: 5, threads: 1, db });
    tables.push(reproducible(await table({ db })));
  }
  expect(tables).toEqual([tables[0], tables[0], tables[0]]);
});

test("every table is copied, except those of live processes", () => {
  const live = ["Coordinator", "LocalRun", "ClusterRun"];
  expect(COPIED_TABLES).toHaveLength(Object.values(Prisma.ModelName).filter((name) => !live.includes(name)).length);
});

test("a copy of several pages, taken during writes, is one snapshot", async () => {
  const [db, to] = [await scratchDatabase(), await scratchDatabase()];
  await withStore(db, "create", async (store) => {
    const campaign = await open(store, "a");
    const batches = Array.from({ length: 2100 }, (_, first) => {
      const result = resultOf(first, [0.1 + first / 1e4]);
      return VerifiedBatch.of(sphere, { problemId: campaign.problems[0].id, n: 2, first, count: 1, result });
    });
    await store.recordBatches(campaign, batches);
    let isCopying = true;
    const copying = copyDatabase({ db, to }).finally(() => {
      isCopying = false;
    });
    for (let first = 2100; isCopying; first++) {
      await record(store, campaign, first, resultOf(first, [0.4 + first / 1e7]));
      await new Promise(setImmediate);
    }
    const { batches: count, packings } = await copying;
    expect(count).toBeGreaterThanOrEqual(2100);
    expect(packings).toBe(count);
    expect(await table({ db: to })).toMatchObject([{ restarts: count }]);
    expect(await querySql(to, "SELECT CAST(count(*) AS INTEGER) AS count FROM batches")).toEqual([{ count }]);
  });
});

test("nothing is running in a copy, and the source is unchanged", async () => {
  const [db, to] = [await scratchDatabase(), await scratchDatabase()];
  await withStore(db, "create", async (store) => {
    for (const name of ["a", "b", "c"]) await open(store, name);
    await store.announceRun(1, { fraction: 0, elapsedSeconds: 1 });
  });
  const states = ["running", "stopping", "failed"];
  for (const [i, state] of states.entries()) await storeRun(db, i + 1, state);
  expect(await packsweepJson(["copy", "--db", db, "--to", to])).toMatchObject({ campaigns: 3, stoppedRuns: 2 });
  const statesIn = async (db: string) =>
    (await querySql(db, 'SELECT state FROM runs ORDER BY "campaignId"')).map(({ state }) => state);
  expect(await statesIn(to)).toEqual(["stopped", "stopped", "failed"]);
  expect(await statesIn(db)).toEqual(states);
  expect(await querySql(to, "SELECT * FROM local_runs")).toEqual([]);
});

test("a copy never overwrites, and a missing source makes no file", async () => {
  const [db, to, unused] = [scratchFile(), await scratchDatabase(), scratchFile()];
  await expect(copyDatabase({ db, to: unused })).rejects.toThrow(/There is no database/);
  expect(existsSync(unused)).toBe(false);
  for (const each of [db, to]) await withStore(each, "create", (store) => open(store, each === db ? "a" : "b"));
  const before = await dump(to);
  await expect(copyDatabase({ db: to, to })).rejects.toThrow(/never overwrites/);
  expect(await packsweep(["copy", "--db", db, "--to", to])).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/never overwrites. Give --to a new file/),
  });
  expect(await dump(to)).toEqual(before);
});

test("a copy that fails at its last table stores nothing, and names the database at fault", async () => {
  const [db, to] = [await scratchDatabase(), await scratchDatabase()];
  await sweep({ ...cubes, restarts: 1, db });
  await querySql(db, "DROP TABLE runs");
  const source = ON_POSTGRES ? new URL(db).pathname : db;
  await expect(copyDatabase({ db, to })).rejects.toThrow(`${source}: it is damaged`);
  expect(Object.values(await dump(to)).flat()).toEqual([]);
});
