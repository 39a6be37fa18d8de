import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { InputError, resume, status, sweep, table } from "../../src/index.js";
import { parseContainers } from "../../src/problem/container.js";
import { problemOf } from "../../src/problem/problem.js";
import { Prisma } from "../../src/store/generated/client.js";
import { withStore } from "../../src/store/open.js";
import { WatchedStore } from "../../src/store/watched.js";
import { VerifiedPacking } from "../../src/verify/verified-packing.js";
import { ON_POSTGRES, querySql, scratchDatabase } from "../support/databases.js";
import { open, pair, record, resultOf, sphere } from "../support/pairs.js";
import { EVENTUALLY, packsweep } from "../support/processes.js";

const tiny = { container: "sphere", n: 2, restarts: 1, threads: 1 };

test("only a sweep creates a database", async () => {
  const db = await scratchDatabase();
  for (const use of [() => table({ db }), () => status({ db }), () => resume("a", { db })]) {
    await expect(use()).rejects.toThrow(/There is no database at/);
  }
});

test("the migrations make exactly the tables and columns of the Prisma schema", async () => {
  const db = await scratchDatabase();
  await withStore(db, "create", async () => {});
  const rows = await querySql(
    db,
    ON_POSTGRES
      ? `SELECT string_agg(column_name, ',' ORDER BY ordinal_position) AS columns FROM information_schema.columns
         WHERE table_schema = 'public' AND table_name !~ '^packsweep_|^(best|campaign)_radii$' GROUP BY table_name`
      : `SELECT group_concat(c.name) AS columns FROM sqlite_master t, pragma_table_info(t.name) c
         WHERE t.type = 'table' AND t.name NOT LIKE 'sqlite%' GROUP BY t.name`,
  );
  const declared = Object.values(Prisma.ModelName).map((model) => Object.keys(Prisma[`${model}ScalarFieldEnum`]));
  expect(rows.map(({ columns }) => columns).sort()).toEqual(declared.map(String).sort());
});

test("a packing that has not converged has unknown contacts wherever it is read", async () => {
  const db = await scratchDatabase();
  const unknown = { contacts: null, wallContacts: null, loose: null };
  const problem = problemOf(parseContainers("cube")[0]);
  const packing = new VerifiedPacking(problem, Float64Array.of(0.1, 0, 0, -0.1, 0, 0), { origin: "import" });
  await withStore(db, "create", async (store) => {
    await store.recordPackings([packing]);
    expect(await store.readTable({})).toMatchObject([unknown]);
    expect(await store.readBestPacking("cube", 2)).toMatchObject(unknown);
    expect(await store.readHistory({ problem: "cube", n: 2 })).toMatchObject([unknown]);
  });
  expect(await querySql(db, "SELECT contacts, wall_contacts, loose FROM best_radii")).toEqual([
    { contacts: null, wall_contacts: null, loose: null },
  ]);
});

test("the view best_radii shows the table, and times are in UTC", async () => {
  const db = await scratchDatabase();
  const before = Date.now();
  const [found] = await withStore(db, "create", async (store) => {
    await record(store, await open(store, "a"), 0, resultOf(0, [0.5, 0.3]));
    return store.readTableWithOrigins({});
  });
  expect(Date.parse(found.foundAt)).toBeGreaterThanOrEqual(before);
  expect(Date.parse(found.foundAt)).toBeLessThanOrEqual(Date.now());
  expect(await querySql(db, "SELECT * FROM best_radii")).toEqual([
    {
      ...{ problem: "sphere", n: 2, radius: expect.closeTo(0.5, 13), error: null, density: expect.closeTo(0.25, 13) },
      ...{ contacts: 3, wall_contacts: 2, loose: found.loose, restarts: 2, hits: 1, cpu_seconds: 1 },
      ...{ covering_radius: null, free_radius: null },
      ...{
        campaign: "a",
        origin: "restart",
        source: null,
        found_at: expect.toSatisfy((time) => new Date(time).toISOString() === found.foundAt),
      },
    },
  ]);
});

test("processes that create one database at once all succeed", async () => {
  const db = await scratchDatabase();
  const args = ["sweep", "--container", "sphere", "--n", "2", "--restarts", "1", "--threads", "1", "--db", db];
  const runs = await Promise.all(["1", "2", "3"].map((seed) => packsweep([...args, "--seed", seed])));
  expect(runs).toMatchObject([{ code: 0 }, { code: 0 }, { code: 0 }]);
  expect(await table({ db })).toMatchObject([{ restarts: 3 }]);
});

test("writers that race store each batch exactly once", async () => {
  const db = await scratchDatabase();
  const writer = () =>
    withStore(db, "create", async (store) => {
      const campaign = await open(store, "a");
      const firsts = Array.from({ length: 8 }, (_, first) => first);
      return Promise.all(firsts.map((first) => record(store, campaign, first, resultOf(first, [0.3 + first / 100]))));
    });
  const receipts = (await Promise.all([writer(), writer(), writer()])).flat();
  expect(receipts.filter(({ accepted }) => accepted)).toHaveLength(8);
  expect(await table({ db })).toMatchObject([{ restarts: 8, cpuSeconds: 8, radius: pair(0.37).radius }]);
});

test("a long key and a name with any characters are stored and found", async () => {
  // Hashes do not compress, so the key is far beyond what a B-tree index of PostgreSQL takes.
  const noise = Array.from({ length: 200 }, (_, i) => createHash("sha256").update(`${i}`).digest("hex")).join("");
  const problem = { ...sphere, key: `sphere "\\{,}' ${noise}` };
  const name = `'"\\%_$1?${"球".repeat(190)}`;
  await withStore(await scratchDatabase(), "create", async (store) => {
    const settings = { method: "search", seed: "1" } as const;
    const campaign = await store.openCampaign({ name, problems: [problem], counts: [2], settings, effort: {} });
    await record(store, campaign, 0, resultOf(0, [0.4]));
    expect(await store.readCampaign(name)).toEqual(campaign);
    expect(await store.readTable({ problemKeys: [problem.key, "NULL"] })).toMatchObject([{ problem: problem.key }]);
    expect(await store.readTable({ problemKeys: [] })).toEqual([]);
    expect(await store.readTable({ counts: [] })).toEqual([]);
  });
});

test("a NUL or half a surrogate pair neither loses a failure nor breaks a search", async () => {
  await withStore(await scratchDatabase(), "create", async (store) => {
    const { id, problems } = await open(store, "a");
    await store.recordFailures(id, [{ problemId: problems[0].id, n: 2, first: 0, count: 1, message: "a\0b\ud800c😀" }]);
    expect(await store.readFailures(id)).toMatchObject([{ message: "a\ufffdb\ufffdc😀" }]);
    await expect(store.readCampaign("b\0")).rejects.toThrow(InputError);
    expect(await store.readTable({ problemKeys: ["\0"] })).toEqual([]);
    expect(await store.readFound({ problem: "sphere", n: 2 }, 2 ** 40)).toBeUndefined();
  });
});

test("a watched database has a stamp that changes with every write, and only then", async () => {
  const db = await scratchDatabase();
  const watched = new WatchedStore(db);
  const settled = async () => {
    await expect.poll(() => watched.stamp(), EVENTUALLY).toBeDefined();
    return watched.stamp();
  };
  expect(await watched.read((store) => store.readCampaignNames())).toBeUndefined();
  await sweep({ ...tiny, db, name: "a" });
  const first = await settled();
  expect(await watched.read((store) => store.readCampaignNames())).toEqual(["a"]);
  expect(await settled()).toBe(first);
  await sweep({ ...tiny, db, name: "b" });
  expect(await settled()).not.toBe(first);
  await watched.close();
});
