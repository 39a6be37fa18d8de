// `verify --db`, and the databases that a command only reads.

import { execFileSync } from "node:child_process";
import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { copyDatabase, exportPacking, importPackings, resume, sweep, table, verifyDatabase } from "../../src/index.js";
import { connect } from "../../src/store/sqlite/connection.js";
import { ON_POSTGRES, querySql, scratchDatabase } from "../support/databases.js";
import { saved } from "../support/files.js";
import { postgresPrograms } from "../support/postgres-server.js";
import { packsweep, ROOT } from "../support/processes.js";
import { scratchFile } from "../support/scratch.js";

const SPHERE = { container: "sphere", n: "2..3", restarts: 1, threads: 1 };

function setCenters(db, n, coordinates) {
  const hex = Buffer.from(Float64Array.from(coordinates).buffer).toString("hex");
  return querySql(
    db,
    `UPDATE packings SET centers = ${ON_POSTGRES ? `'\\x${hex}'` : `x'${hex}'`} WHERE n = ${n} AND "campaignId" = 1`,
  );
}

/** The campaign "a" claims the radius 0.5 for two balls whose centers allow 0.25. */
async function falsified() {
  const db = await scratchDatabase();
  await sweep({ ...SPHERE, name: "a", db });
  await setCenters(db, 2, [0.25, 0, 0, -0.25, 0, 0]);
  return db;
}

test("a false radius is lowered once, nothing else changes, and a resume improves its case", async () => {
  const db = await falsified();
  const others = () =>
    querySql(db, "SELECT id, centers, CASE WHEN n = 3 THEN radius END AS radius FROM packings ORDER BY id");
  const before = await others();
  const { code, stdout } = await packsweep(["verify", "--db", db, "--format", "json"]);
  const fault = {
    problem: "sphere",
    n: 2,
    campaign: "a",
    claimed: expect.closeTo(0.5, 9),
    radius: expect.closeTo(0.25, 12),
  };
  expect([code, JSON.parse(stdout)]).toMatchObject([
    1,
    { packings: 2, valid: false, corrected: true, faults: [fault] },
  ]);
  expect(await others()).toEqual(before);
  const row = { radius: expect.closeTo(0.25, 12), density: expect.closeTo(1 / 32, 12), restarts: 1, hits: 1 };
  expect([...(await table({ n: 2, db })), ...(await table({ campaign: "a", n: 2, db }))]).toMatchObject([row, row]);
  expect(await querySql(db, "SELECT radius FROM batches WHERE n = 2")).toEqual([{ radius: row.radius }]);
  expect(await packsweep(["verify", "--db", db])).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/every radius holds/),
  });

  await resume("a", { restarts: 3, threads: 1, db });
  expect(await table({ n: 2, db })).toMatchObject([{ radius: expect.closeTo(0.5, 9), restarts: 3, hits: 2 }]);
});

test("the packing that a false radius hid becomes the best, with its own hits", async () => {
  const db = await falsified();
  await querySql(db, "UPDATE packings SET radius = 0.6 WHERE n = 2");
  await sweep({ ...SPHERE, n: 2, restarts: 2, seed: "other", name: "b", db });
  await verifyDatabase({ db });
  expect(await querySql(db, "SELECT campaign, hits, restarts FROM best_radii WHERE n = 2")).toEqual([
    { campaign: "b", hits: 2, restarts: 3 },
  ]);
  const history = await querySql(db, "SELECT radius FROM packings WHERE n = 2 AND improved ORDER BY id");
  expect(history.slice(0, 2)).toEqual([0.25, 0.5].map((radius) => ({ radius: expect.closeTo(radius, 9) })));
});

test.each([
  ["outside the container", [3, 0, 0, -0.25, 0, 0]],
  ["cut short", [0.25, 0, 0]],
])("centers that are %s leave the table, until a resume finds others", async (_, centers) => {
  const db = await falsified();
  await setCenters(db, 2, centers);
  expect(await verifyDatabase({ db })).toMatchObject({ faults: [{ n: 2, radius: 0 }] });
  expect(await table({ db })).toMatchObject([{ n: 3 }]);
  expect((await verifyDatabase({ db })).valid).toBe(true);
  await resume("a", { restarts: 2, threads: 1, db });
  expect((await exportPacking({ container: "sphere", n: 2, db })).radius).toBeCloseTo(0.5, 9);
});

test("a database with a false radius is not imported", async () => {
  await expect(importPackings([await falsified()], { db: scratchFile() })).rejects.toThrow(/verify --db/);
});

/** The database of release 0.2.0, and a way to read all of its bytes. */
async function released() {
  const content = (ending) => gunzipSync(readFileSync(join(ROOT, "test/release/databases", `0.2.0${ending}`)));
  if (!ON_POSTGRES) {
    const db = saved("old.db", content(".db.gz"));
    return { db, state: () => readFileSync(db).toString("hex") };
  }
  const db = await scratchDatabase();
  const run = (name, args, input?) => String(execFileSync(join(postgresPrograms(), name), [...args, db], { input }));
  run("psql", ["--no-psqlrc", "--set=ON_ERROR_STOP=1"], content(".sql.gz"));
  // A dump has a random key in the lines that begin with a backslash.
  return { db, state: () => run("pg_dump", []).replace(/^\\(un)?restrict .*/gm, "") };
}

test("import, copy and verify leave the database of an earlier release as it is", async () => {
  const { db, state } = await released();
  const [before, to] = [state(), scratchFile()];
  expect(await importPackings([db], { db: scratchFile(), container: "sphere" })).toHaveLength(3);
  expect(await copyDatabase({ db, to })).toMatchObject({ campaigns: 6 });
  expect(await verifyDatabase({ db })).toMatchObject({ valid: true, faults: [] });
  expect(state()).toEqual(before);
  const rows = (each) => querySql(each, "SELECT problem, n, radius, hits, campaign FROM best_radii ORDER BY radius, n");
  expect(await rows(to)).toEqual(await rows(db));
  expect((await resume("sphere", { threads: 1, db: to })).failures).toEqual([]);
});

test.skipIf(ON_POSTGRES)(
  "a source is read with the log that a crash left, and the log is not moved into it",
  async () => {
    const [live, db] = [scratchFile(), scratchFile()];
    await sweep({ ...SPHERE, db: live });
    const connection = connect(live);
    await connection.execute("DELETE FROM bests WHERE n = 3");
    for (const ending of ["", "-wal"]) copyFileSync(live + ending, db + ending);
    connection.close();
    const state = () => ["", "-wal"].map((ending) => readFileSync(db + ending).toString("hex"));
    const before = state();
    expect(await importPackings([db], { db: scratchFile() })).toMatchObject([{ n: 2 }]);
    expect(state()).toEqual(before);
  },
);
