import fc from "fast-check";
import { expect, test } from "vitest";
import { deleteCampaign, exportPacking, renameCampaign, resume, status, sweep, table } from "../../src/index.js";
import { withStore } from "../../src/store/open.js";
import type { Store } from "../../src/store/store.js";
import { VerifiedBatch } from "../../src/verify/verified-batch.js";
import { VerifiedPacking } from "../../src/verify/verified-packing.js";
import { querySql, scratchDatabase } from "../support/databases.js";
import { open, pair, record, resultOf, sphere } from "../support/pairs.js";
import { MAIN, packsweep, packsweepJson, startProcess } from "../support/processes.js";
import { storeLocalRun, storeRun } from "../support/runs.js";
import { reproducible } from "../support/tables.js";

const PAIR = { problem: "sphere", n: 2 };

/** A database in which the campaign "poor" reached 0.3, and then "best" reached 0.4. */
async function twoCampaigns() {
  const db = await scratchDatabase();
  await withStore(db, "create", async (store) => {
    await record(store, await open(store, "poor", "1"), 0, resultOf(0, [0.3, 0.3]));
    await record(store, await open(store, "best", "2"), 0, resultOf(0, [0.4]));
  });
  return db;
}

const namesIn = async (db: string) => (await status({ db })).map(({ name }) => name);

test("after a deletion, the table and the history are as if the campaign had never run", async () => {
  const [db, other] = [await scratchDatabase(), await scratchDatabase()];
  const step = fc.record({ name: fc.constantFrom("a", "b", "gone"), x: fc.constantFrom(0.2, 0.3, 0.35, 0.4) });
  let round = 0;
  await withStore(db, "create", (store) =>
    withStore(other, "create", async (without) => {
      const property = fc.asyncProperty(fc.array(step, { minLength: 3, maxLength: 8 }), async (steps) => {
        const problem = { ...sphere, key: `sphere ${round++}` };
        const run = async (target: Store, names: string[]) => {
          for (const [first, { name, x }] of steps.entries()) {
            if (!names.includes(name)) continue;
            const settings = { method: "search", seed: name === "b" ? "2" : "1" } as const;
            const request = { name: name + round, problems: [problem], counts: [2], settings, effort: {} };
            const campaign = await target.openCampaign(request);
            const batch = { problemId: campaign.problems[0].id, n: 2, first, count: 1, result: resultOf(first, [x]) };
            await target.recordBatches(campaign, [VerifiedBatch.of(problem, batch)]);
          }
        };
        const shown = async (target: Store) => {
          const rows = [
            ...(await target.readTableWithOrigins({})),
            ...(await target.readHistory({ problem: problem.key, n: 2 })),
          ];
          return [await target.readInventory(), rows.map(({ id, foundAt, ...row }) => row)];
        };
        await run(store, ["a", "b", "gone"]);
        await run(without, ["a", "b"]);
        if (steps.some(({ name }) => name === "gone")) await store.deleteCampaign(`gone${round}`, "lose");
        expect(await shown(store)).toEqual(await shown(without));
      });
      await fc.assert(property, { seed: 1, numRuns: 15 });
    }),
  );
});

test("a best-known packing is named, and is lost only with consent", async () => {
  const db = await twoCampaigns();
  const atStake = [{ ...PAIR, radius: pair(0.4).radius, nextBest: pair(0.3).radius }];
  expect(await packsweep(["delete", "best", "--db", db])).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/sphere: n = 2\nNothing was deleted. Add --keep-best .* or --yes/),
  });
  expect(await deleteCampaign("best", { db, confirm: async () => "cancel" })).toMatchObject({ deleted: false });
  await expect(deleteCampaign("best", { db, yes: true, keepBest: true })).rejects.toThrow(/Give only one/);
  expect(await namesIn(db)).toEqual(["poor", "best"]);
  expect(await packsweepJson(["delete", "best", "--yes", "--db", db])).toMatchObject({ lost: atStake, kept: [] });
  expect(await table({ db })).toMatchObject([{ radius: pair(0.3).radius, restarts: 2, hits: 2 }]);
});

test.runIf(process.platform === "linux").each([
  ["keep", 0, 0.4],
  ["delete", 0, 0.3],
  ["y", 1, 0.4],
])("on a terminal, delete asks, and obeys the answer %s", async (answer, code, x) => {
  const env = { NODE: process.execPath, MAIN, DB: await twoCampaigns() };
  const terminal = startProcess("script", ["-qec", '"$NODE" "$MAIN" delete best --db "$DB"', "/dev/null"], { env });
  terminal.child.stdin.write(`${answer}\n`);
  expect(await terminal.ended).toMatchObject({
    code,
    stdout: expect.stringMatching(/sphere +2 +0\.[34].*Type "keep"/s),
  });
  expect(await table({ db: env.DB })).toMatchObject([{ radius: pair(x).radius }]);
  expect(await namesIn(env.DB)).toEqual(code === 0 ? ["poor"] : ["poor", "best"]);
});

test("consent does not cover a packing that was stored while the question was open", async () => {
  const db = await twoCampaigns();
  const asked: number[] = [];
  const { kept } = await deleteCampaign("best", {
    db,
    async confirm([{ radius }]) {
      if (asked.push(radius) > 1) return "keep";
      await withStore(db, "write", async (store) =>
        record(store, await open(store, "best", "2"), 1, resultOf(1, [0.5])),
      );
      return "delete";
    },
  });
  expect(asked).toEqual([pair(0.4).radius, pair(0.5).radius]);
  expect(kept).toMatchObject([{ radius: pair(0.5).radius }]);
});

test("a packing that is kept stays in the table as an import, without its campaign's restarts", async () => {
  const db = await twoCampaigns();
  const before = await exportPacking({ container: "sphere", n: 2, db });
  expect(await deleteCampaign("best", { db, keepBest: true })).toMatchObject({ lost: [], kept: [PAIR] });
  expect((await exportPacking({ container: "sphere", n: 2, db })).centers).toEqual(before.centers);
  expect(await querySql(db, "SELECT campaign, origin, source, restarts, hits FROM best_radii")).toEqual([
    { campaign: null, origin: "import", source: "deleted campaign best", restarts: 2, hits: 0 },
  ]);
});

test("nothing is asked if another campaign has adopted the packing, or an import beats it", async () => {
  const db = await twoCampaigns();
  await withStore(db, "write", async (store) => {
    const poor = await store.readCampaign("poor");
    await store.adoptBests(poor);
    expect(await deleteCampaign("best", { db })).toMatchObject({ deleted: true, lost: [] });
    expect(await store.readTableWithOrigins({})).toMatchObject([{ radius: pair(0.4).radius, campaign: "poor" }]);
    await store.recordPackings([new VerifiedPacking(sphere, pair(0.5).centers, { origin: "import", source: "file" })]);
    expect(await deleteCampaign("poor", { db })).toMatchObject({ deleted: true, lost: [] });
    expect(await store.readHistory(PAIR)).toMatchObject([{ source: "file", previous: null }]);
  });
});

test("the last campaign leaves no row behind, its ids are not reused, and a late batch is refused", async () => {
  const db = await scratchDatabase();
  await withStore(db, "create", async (store) => {
    const old = await open(store, "a");
    await record(store, old, 0, resultOf(0, [0.3]));
    await store.recordFailures(old.id, [{ problemId: old.problems[0].id, n: 2, first: 1, count: 1, message: "x" }]);
    await storeRun(db, old.id, "finished");
    const { lost } = await deleteCampaign("a", { db, yes: true });
    await expect(record(store, old, 1, resultOf(1, [0.2]))).rejects.toThrow(/"a" was deleted/);
    for (const name of ["problems", "campaigns", "batches", "packings", "summaries", "bests", "runs"]) {
      expect(await querySql(db, `SELECT * FROM ${name}`), name).toEqual([]);
    }
    const campaign = await open(store, "a");
    await record(store, campaign, 0, resultOf(0, [0.3]));
    expect(campaign.id).toBeGreaterThan(old.id);
    expect((await store.readFound(PAIR))?.id).toBeGreaterThan(lost[0].id);
  });
});

test("a running campaign can be neither deleted nor renamed", async () => {
  const db = await twoCampaigns();
  const expectRefused = async (name: string, message: RegExp) => {
    await expect(deleteCampaign(name, { db, yes: true })).rejects.toThrow(message);
    await expect(renameCampaign(name, "new", { db })).rejects.toThrow(message);
  };
  await storeLocalRun(db, 1);
  await expectRefused("poor", /running in local threads/);
  for (const state of ["running", "stopping"]) {
    await storeRun(db, 2, state);
    await expectRefused("best", /running on a cluster/);
  }
  expect(await namesIn(db)).toEqual(["poor", "best"]);
});

test("a renamed campaign goes on to the results that it would have had", async () => {
  const db = await scratchDatabase();
  const options = { container: "cube", n: "5..7", threads: 1, db };
  await sweep({ ...options, name: "old", restarts: 2 });
  expect(await packsweepJson(["rename", "old", "new", "--db", db])).toMatchObject([{ name: "new", done: 6 }]);
  const { rows } = await resume("new", { restarts: 4, threads: 1, db });
  expect(reproducible(rows)).toEqual(reproducible((await sweep({ ...options, name: "old", restarts: 4 })).rows));
});

test("a name that is unknown, taken or invalid is refused", async () => {
  const db = await twoCampaigns();
  await expect(deleteCampaign("bes", { db })).rejects.toThrow(/no campaign "bes". Did you mean "best"/);
  await expect(renameCampaign("poor", "best", { db })).rejects.toThrow(/already a campaign "best"/);
  expect(await packsweep(["rename", "poor", " ", "--db", db])).toMatchObject({
    code: 2,
    stderr: "error: The new name is empty. Give the campaign a name.\n",
  });
});
