import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { copyDatabase, deleteCampaign, resume, status, sweep, table, verifyDatabase } from "../../src/index.js";
import { withDatabase } from "../../src/store/backend/connect.js";
import { COPIED_TABLES } from "../../src/store/copy/pages.js";
import { Prisma } from "../../src/store/generated/client.js";
import { withStore } from "../../src/store/open.js";
import { VerifiedBatch } from "../../src/verify/verified-batch.js";
import { ON_POSTGRES, querySql, scratchDatabase } from "../support/databases.js";
import { open, record, resultOf, sphere } from "../support/pairs.js";
import { packsweep, packsweepJson } from "../support/processes.js";
import { storeLocalRun, storeRun } from "../support/runs.js";
import { scratchFile } from "../support/scratch.js";
import { reproducible } from "../support/tables.js";

const cubes = { container: "cube", n: "2..6", name: "cubes", threads: 1 };

/** Every row of every table that is copied. */
function dump(db: string) {
  return withDatabase(db, "read", async ({ client }) => {
    const tables: Record<string, unknown> = {};
    for (const [name, { key }] of Object.entries(COPIED_TABLES)) {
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
  const live = ["Coordinator"];
  expect(Object.keys(COPIED_TABLES)).toHaveLength(
    Object.values(Prisma.ModelName).filter((name) => !live.includes(name)).length,
  );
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
    for (const name of ["a", "b", "c", "local", "killed"]) await open(store, name);
  });
  await storeLocalRun(db, 4);
  await storeLocalRun(db, 5, { heardAt: new Date(0) });
  const states = ["running", "stopping", "failed"];
  for (const [i, state] of states.entries()) await storeRun(db, i + 1, state);
  expect(await packsweepJson(["copy", "--db", db, "--to", to])).toMatchObject({ campaigns: 5, stoppedRuns: 3 });
  const statesIn = async (db: string) =>
    (await querySql(db, 'SELECT state FROM runs ORDER BY "campaignId"')).map(({ state }) => state);
  expect(await statesIn(to)).toEqual(["stopped", "stopped", "failed", "stopped", "stopped"]);
  expect(await statesIn(db)).toEqual([...states, "running", "running"]);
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

const merge = (db: string, to: string, prefix?: string) => copyDatabase({ db, to, merge: true, prefix });

/** A laptop's database and a group's, with different ids for the cube. */
async function laptopAndGroup(groupName = "theirs") {
  const [laptop, group] = [scratchFile(), await scratchDatabase()];
  await sweep({ ...cubes, restarts: 2, db: laptop });
  await sweep({ container: "sphere", n: 2, restarts: 1, threads: 1, db: group });
  await sweep({ ...cubes, name: groupName, n: "4..8", seed: 5, restarts: 3, db: group });
  return { laptop, group };
}

test("a merge gives the table of one database that ran both campaigns, and a second merge changes nothing", async () => {
  const { laptop, group } = await laptopAndGroup();
  const both = scratchFile();
  await copyDatabase({ db: group, to: both });
  await sweep({ ...cubes, restarts: 2, db: both });
  expect(await merge(laptop, group)).toMatchObject({ campaigns: 1, problems: 0 });
  expect(reproducible(await table({ db: group }))).toEqual(reproducible(await table({ db: both })));
  expect(await table({ db: group, campaign: "cubes" })).toEqual(await table({ db: laptop, campaign: "cubes" }));
  expect(await verifyDatabase({ db: group })).toMatchObject({ valid: true });

  const before = await dump(group);
  expect(await packsweepJson(["copy", "--db", laptop, "--to", group, "--merge"])).toMatchObject({ campaigns: 0 });
  expect(await dump(group)).toEqual(before);

  for (const db of [group, both]) await resume("cubes", { restarts: 10, threads: 1, db });
  expect(reproducible(await table({ db: group }))).toEqual(reproducible(await table({ db: both })));
});

test("a later merge adds a campaign's new work, unless it has gone on in both databases", async () => {
  const { laptop, group } = await laptopAndGroup();
  await merge(laptop, group, "ada/");
  await sweep({ ...cubes, n: "2..7", restarts: 4, db: laptop });
  expect(await merge(laptop, group, "ada/")).toMatchObject({ campaigns: 1 });
  expect(await table({ db: group, campaign: "ada/cubes" })).toEqual(await table({ db: laptop, campaign: "cubes" }));

  await resume("ada/cubes", { restarts: 5, threads: 1, db: group });
  expect(await merge(laptop, group, "ada/")).toMatchObject({ campaigns: 0 });
  await resume("cubes", { restarts: 6, threads: 1, db: laptop });
  await expect(merge(laptop, group, "ada/")).rejects.toThrow(/"ada\/cubes" has been continued in both/);
});

test("a clash of names or a false radius is refused before anything is merged", async () => {
  const { laptop, group } = await laptopAndGroup("late");
  await sweep({ ...cubes, name: "late", n: 9, restarts: 1, db: laptop });
  const before = await dump(group);
  expect(await packsweep(["copy", "--db", laptop, "--to", group, "--merge"])).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/another campaign "late".*--prefix/),
  });
  await querySql(laptop, "UPDATE packings SET radius = radius * 1.001 WHERE n = 9");
  await expect(merge(laptop, group, "ada/")).rejects.toThrow(/for 9 balls in cube.*verify --db/);
  await expect(merge(group, group, "ada/")).rejects.toThrow(/into itself/);
  expect(await dump(group)).toEqual(before);
});

test("a merge carries parameters, references and the imports that are improvements", async () => {
  const [laptop, group] = [scratchFile(), await scratchDatabase()];
  const study = { container: "box:1,1,{h}", params: { h: "1,2" }, n: 2, name: "boxes", restarts: 1, threads: 1 };
  await sweep({ ...study, db: laptop });
  await sweep({ ...cubes, n: "2..3", restarts: 1, db: laptop });
  await deleteCampaign("cubes", { keepBest: true, db: laptop });
  const reference = { name: "published", problem: sphere.key };
  await withStore(laptop, "write", (store) => store.saveReference(reference, new Map([[2, 0.5]])));
  await sweep({ container: "sphere", n: 2, restarts: 1, threads: 1, db: group });
  await merge(laptop, group);
  expect(await table({ db: group, campaign: "boxes" })).toEqual(await table({ db: laptop, campaign: "boxes" }));
  expect(await table({ db: group, container: "cube" })).toEqual(await table({ db: laptop, container: "cube" }));
  expect(await table({ db: group, container: "sphere" })).toMatchObject([{ referenceName: "published" }]);
  const before = await dump(group);
  await merge(laptop, group);
  expect(await dump(group)).toEqual(before);
});
