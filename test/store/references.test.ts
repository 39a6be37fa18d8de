import { expect, test } from "vitest";
import {
  copyDatabase,
  deleteCampaign,
  deleteReference,
  exportPackings,
  importReference,
  type Progress,
  references,
  resume,
  status,
  sweep,
  table,
} from "../../src/index.js";
import { querySql, scratchDatabase } from "../support/databases.js";
import { MIXED, OPTIMA, radiusFile, storeReference } from "../support/references.js";
import { reproducible } from "../support/tables.js";

const SPHERES = { container: "sphere", n: "2..5", name: "s", threads: 1 };
const restartsOf = (rows: readonly { n: number; restarts: number }[]) =>
  Object.fromEntries(rows.map(({ n, restarts }) => [n, restarts]));

async function withReference() {
  const db = await scratchDatabase();
  await storeReference(db);
  return db;
}

test("rows have their reference, and are chosen and sorted by it", async () => {
  const db = await withReference();
  const { rows } = await sweep({ ...SPHERES, restarts: 8, db });
  expect(rows[1]).toMatchObject({ n: 3, reference: 0.46, referenceName: "published" });
  expect(rows[1].gap).toBeCloseTo(1 - OPTIMA[3] / 0.46, 12);
  expect(rows[3]).not.toHaveProperty("reference");
  const chosen = async (options: object) => (await table({ db, ...options })).map(({ n }) => n);
  for (const [only, counts] of Object.entries({
    level: [2],
    ahead: [3],
    behind: [4],
    matched: [2, 3],
    "4..9": [4, 5],
  })) {
    expect(await chosen({ only })).toEqual(counts);
  }
  expect([await chosen({ sort: "gap" }), await chosen({ sort: "-gap" })]).toEqual([
    [3, 2, 4, 5],
    [4, 2, 3, 5],
  ]);
  expect((await exportPackings({ container: "sphere", only: "ahead", db })).packings.map(({ n }) => n)).toEqual([3]);

  const [two, three] = await table({ db, against: radiusFile({ 2: 0.4 }) });
  expect([two.reference, two.referenceName, three.reference]).toEqual([0.4, undefined, null]);
});

test("importing a name again replaces it, a copy carries it, and it can be removed", async () => {
  const db = await withReference();
  await sweep({ ...SPHERES, restarts: 1, db });
  expect(await storeReference(db, { 2: 0.49 })).toMatchObject({ replaced: true, radii: 1 });
  await importReference(radiusFile({ 2: 0.3 }), { reference: "published", container: "cube", db });
  expect((await table({ db })).map(({ reference }) => reference)).toEqual([0.49, undefined, undefined, undefined]);

  await deleteCampaign("s", { db, yes: true });
  const to = await scratchDatabase();
  await copyDatabase({ db, to });
  expect((await references({ db: to })).map(({ problem }) => problem)).toEqual(["cube", "sphere"]);
  await expect(copyDatabase({ db, to })).rejects.toThrow(/never overwrites/);
  await expect(deleteReference("published", { db })).rejects.toThrow(/cube; sphere each have/);
  await expect(deleteReference("publishd", { db })).rejects.toThrow(/Did you mean "published"/);
  await deleteReference("published", { db, container: "sphere" });
  expect(await references({ db })).toEqual([{ name: "published", problem: "cube", n: "2", radii: 1 }]);
});

test("a table for another container is refused", async () => {
  const options = { reference: "a", container: "cube", db: await scratchDatabase() };
  await expect(importReference(radiusFile(OPTIMA), options)).rejects.toThrow(/n = 2.*more volume than cube/);
});

test("a reference changes no packing", async () => {
  const options = { ...SPHERES, restarts: 12 };
  const plain = reproducible((await sweep({ ...options, db: await scratchDatabase() })).rows);
  expect((await sweep({ ...options, db: await withReference() })).rows).toMatchObject(plain);
});

test.each([
  ["matched", { 2: 8, 3: 8, 4: 20, 5: 20 }],
  ["beaten", { 2: 20, 3: 8, 4: 20, 5: 20 }],
] as const)(
  "until %s stops each case after that round, whatever the threads and the steps",
  async (until, restarts) => {
    const db = await withReference();
    const { rows } = await sweep({ ...SPHERES, until, restarts: 20, db });
    expect(restartsOf(rows)).toEqual(restarts);
    const done = rows.reduce((sum, row) => sum + row.restarts, 0);
    expect(await status({ db })).toMatchObject([{ state: "complete", done, total: done, until }]);
    expect((await resume("s", { db })).rows).toEqual(rows);

    const other = await withReference();
    await sweep({ ...SPHERES, until, restarts: 5, db: other });
    const stepwise = await resume("s", { until, restarts: 20, threads: 2, db: other });
    expect(reproducible(stepwise.rows)).toEqual(reproducible(rows));
  },
);

test("a run says which cases match or beat their reference", async () => {
  let last: Progress | undefined;
  await sweep({ ...SPHERES, restarts: 8, db: await withReference(), onProgress: (progress) => (last = progress) });
  expect(last?.standings).toEqual({ ahead: 1, level: 1, behind: 1, untried: 0 });
  expect(last?.referenceEvents?.toSorted((a, b) => a.n - b.n)).toMatchObject([
    { n: 2, standing: "level", referenceName: "published" },
    { n: 3, standing: "ahead", reference: MIXED[3] },
  ]);
});

test("only chooses the cases of one run, and the campaign keeps the others", async () => {
  const db = await withReference();
  const first = await sweep({ ...SPHERES, only: "behind", restarts: 8, db });
  expect([restartsOf(first.rows), first.starvedCases]).toEqual([{ 2: 8, 3: 8, 4: 8 }, undefined]);
  expect(restartsOf((await resume("s", { only: "behind", restarts: 16, db })).rows)).toEqual({ 2: 8, 3: 8, 4: 16 });
  expect(restartsOf((await resume("s", { only: "3", db })).rows)).toEqual({ 2: 8, 3: 16, 4: 16 });
  expect(restartsOf((await resume("s", { db })).rows)).toEqual({ 2: 16, 3: 16, 4: 16, 5: 16 });
  // Another campaign need not repeat what the database has matched.
  const second = await sweep({ ...SPHERES, name: "t", seed: 2, only: "behind", restarts: 1, db });
  expect(restartsOf(second.rows)).toEqual({ 4: 1 });
});

test.each([
  [{ only: "behind", container: "cube" }, /only needs a reference.*--reference NAME/],
  [{ until: "matched", container: "cube" }, /until needs a reference/],
  [{ until: "matched" }, /no reference for n = 5 in sphere, so this run would never end/],
  [{ until: "settled", method: "billiard" }, /settles no case/],
  [{ only: "7..9" }, /which are 2\.\.5/],
  [{ only: "behnd" }, /Did you mean "behind"/],
] as const)("%j is refused before a campaign is made", async (options, error) => {
  const db = await withReference();
  await expect(sweep({ ...SPHERES, ...options, db })).rejects.toThrow(error);
  expect(await status({ db })).toEqual([]);
});

test("until settled ends with settled rows, which the view shows too", async () => {
  const db = await scratchDatabase();
  expect((await sweep({ ...SPHERES, restarts: 2, db })).rows.map(({ settled }) => settled)).not.toContain(true);
  const { rows } = await resume("s", { until: "settled", db });
  expect(rows.map(({ settled }) => settled)).toEqual([true, true, true, true]);
  expect(await table({ db, only: "unsettled" })).toEqual([]);
  expect(await querySql(db, "SELECT n FROM campaign_radii WHERE settled")).toHaveLength(4);
  expect(await status({ db })).toMatchObject([{ state: "complete" }]);
});

test("a campaign whose cases have their hits is complete, and status counts every stored restart", async () => {
  const db = await scratchDatabase();
  await sweep({ ...SPHERES, untilHits: 2, restarts: 50, db });
  expect(await status({ db })).toMatchObject([{ state: "complete", done: 32, total: 32 }]);
  await resume("s", { restarts: 12, only: "2", db });
  await resume("s", { restarts: 10, only: "2", db });
  expect(await status({ db })).toMatchObject([{ state: "incomplete", done: 36, total: 42 }]);
});
