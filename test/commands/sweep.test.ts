import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { exportPacking, resume, type SweepOptions, status, sweep, table } from "../../src/index.js";
import { scratchDatabase } from "../support/databases.js";
import { ROOT } from "../support/processes.js";
import { scratchFile } from "../support/scratch.js";
import { reproducible } from "../support/tables.js";

const small = { container: "sphere", n: "2..4", restarts: 4, threads: 1 };

function fileWith(name: string, content: string) {
  const file = scratchFile(name);
  writeFileSync(file, content);
  return file;
}

test("a sweep finds and exports the closed forms for 2, 3 and 4 balls in a sphere", async () => {
  const db = await scratchDatabase();
  const { rows } = await sweep({ ...small, db });
  const optima = [0.5, 2 * Math.sqrt(3) - 3, Math.sqrt(6) - 2];
  expect(rows.map(({ radius }) => radius)).toEqual(optima.map((radius) => expect.closeTo(radius, 10)));
  const { centers, radius } = await exportPacking({ container: "sphere:r=1", n: 3, db });
  expect(radius).toBe(rows[1].radius);
  expect(centers.map((center) => Math.hypot(...center))).toEqual(Array(3).fill(expect.closeTo(1 - optima[1], 9)));
  await expect(exportPacking({ container: "sphere", n: 9, db })).rejects.toThrow(/n = 9, only for n = 2..4/);
});

test("5 restarts extended to 20 give the table and the centers of 20 at once", async () => {
  const [stepwise, atOnce] = [await scratchDatabase(), await scratchDatabase()];
  const options = { container: "cube", n: "5..9" };
  const { campaign } = await sweep({ ...options, restarts: 5, db: stepwise });
  const extended = await resume(campaign, { restarts: 20, db: stepwise });
  const direct = await sweep({ ...options, restarts: 20, db: atOnce });
  expect(reproducible(extended.rows)).toEqual(reproducible(direct.rows));
  const [a, b] = await Promise.all([stepwise, atOnce].map((db) => exportPacking({ ...options, n: 7, db })));
  expect(a).toEqual(b);
});

test("the cases of a study start from each other, and give the same table in steps on one thread as at once on two", async () => {
  const [stepwise, atOnce, alone] = [await scratchDatabase(), await scratchDatabase(), await scratchDatabase()];
  const options = { container: "cylinder:d=1,h=0.9..1.1:0.1", n: 17 };
  const { campaign } = await sweep({ ...options, restarts: 10, threads: 1, db: stepwise });
  const extended = await resume(campaign, { restarts: 34, threads: 1, db: stepwise });
  const direct = await sweep({ ...options, restarts: 34, threads: 2, db: atOnce });
  expect(reproducible(extended.rows)).toEqual(reproducible(direct.rows));
  // Fewer restarts are independent trials.
  const { rows } = await sweep({
    container: direct.rows.map(({ problem }) => problem),
    n: 17,
    restarts: 34,
    db: alone,
  });
  const hitsIn = (table) => table.reduce((sum, { hits }) => sum + hits, 0);
  expect(hitsIn(direct.rows)).toBeLessThan(hitsIn(rows));
});

test("the same sweep again, however it is spelled, finds its work done", async () => {
  const db = await scratchDatabase();
  const first = await sweep({ ...small, container: "cube", db });
  expect(await sweep({ container: ["box:1,1,1", "cube"], n: [4, 3, 2], db })).toEqual(first);
  expect(await status({ db })).toMatchObject([{ name: "cube_n=2..4", state: "complete", done: 12, total: 12 }]);
});

test("a name in use is refused for another problem or seed, with the difference", async () => {
  const db = await scratchDatabase();
  await sweep({ ...small, name: "mine", db });
  const before = await status({ db });
  await expect(sweep({ ...small, name: "mine", container: "cube", seed: 7, restarts: 9, db })).rejects.toThrow(
    /problem: it has sphere, not cube\n {2}seed: it has "1", not "7"/,
  );
  await expect(resume("mone", { db })).rejects.toThrow('Did you mean "mine"?');
  expect(await status({ db })).toEqual(before);
});

test("resuming with other n works on those, and keeps the rest", async () => {
  const db = await scratchDatabase();
  const { campaign } = await sweep({ ...small, db });
  const { rows } = await resume(campaign, { n: "4,5", db });
  expect(rows).toMatchObject([4, 5].map((n) => ({ n, restarts: 4 })));
  expect((await table({ campaign, db })).map(({ n }) => n)).toEqual([2, 3, 4, 5]);
});

test("a time alone goes on past the goal, and with a count ends at the count", async () => {
  const db = await scratchDatabase();
  const { campaign, rows } = await sweep({ ...small, n: 2, restarts: 1, time: "1h", db });
  expect(rows[0].restarts).toBe(1);
  expect((await resume(campaign, { time: 1, threads: 1, db })).rows[0].restarts).toBeGreaterThan(1);
});

test("a run shorter than any restart gives every n a packing", async () => {
  const counts = [1200, 1400, 1600];
  const { rows } = await sweep({ container: "cube", n: counts, time: 2, threads: 2, db: await scratchDatabase() });
  expect(rows).toMatchObject(counts.map((n) => ({ n, restarts: 0, hits: 0 })));
});

test("a restart cut by an interruption leaves no packing in a campaign bounded by restarts", async () => {
  const signal = AbortSignal.timeout(700);
  const result = await sweep({ container: "cube", n: 5000, threads: 1, signal, db: await scratchDatabase() });
  expect(result).toMatchObject({ rows: [], interrupted: {} });
});

test("a campaign file sweeps several problems, and options override it", async () => {
  const file = fileWith("c.yaml", "name: cans\ncontainer: [cube, 'cylinder:d=1,h=0.5..1:0.5']\nn: 1\nrestarts: 50");
  const db = await scratchDatabase();
  expect(await sweep({ file, restarts: 2, name: undefined, db })).toMatchObject({
    campaign: "cans",
    rows: [
      { problem: "cube", radius: expect.closeTo(0.5, 9), restarts: 2 },
      { problem: "cylinder:d=1,h=0.5", radius: expect.closeTo(0.25, 9) },
      { problem: "cylinder:d=1,h=1", radius: expect.closeTo(0.5, 9) },
    ],
  });

  const against = fileWith("radius.txt", "1 0.625\n");
  expect(await table({ container: "cube", against, db })).toMatchObject([{ gap: expect.closeTo(0.2, 8) }]);
  await expect(table({ against, db })).rejects.toThrow(/Choose one with `container`/);
});

test("a sweep needs a container and n", async () => {
  await expect(sweep({ n: 2 })).rejects.toThrow(/needs `container`/);
  await expect(sweep({ container: "cube" })).rejects.toThrow(/needs `n`/);
});

test("a wrong value in a campaign file is reported with its line", async () => {
  const file = fileWith("c.yaml", "n: 2\ncontainer: sphre");
  await expect(sweep({ file, db: await scratchDatabase() })).rejects.toThrow(
    /c.yaml, line 2: container "sphre".*"sphere"/,
  );
});

test.each(readdirSync(join(ROOT, "examples")).filter((name) => name.endsWith(".yaml")))("%s runs", async (name) => {
  const { rows, cases } = await sweep({
    file: join(ROOT, "examples", name),
    n: 2,
    restarts: 1,
    db: await scratchDatabase(),
  });
  expect(rows).toHaveLength(cases);
});

test.each<[SweepOptions, RegExp]>([
  [{ container: [] }, /No container is given/],
  [{ n: "9..2" }, /backwards/],
  [{ container: "sphere:r=1..100", n: "1..2000" }, /limit is 100000 cases/],
  [{ restarts: 0 }, /^restarts is "0"/],
  [{ restarts: "1.5" }, /^restarts is "1.5"/],
  [{ restarts: "1.000" }, /^restarts is "1.000"/],
  [{ threads: "many" }, /^threads is "many"/],
  [{ time: "soon" }, /^time "soon"/],
  [{ method: "biliard" as never }, /Did you mean "billiard"/],
  [{ name: " " }, /^name is empty/],
  [{ file: "missing.yaml" }, /no such file/],
])("%j is refused before a database is made", async (wrong, message) => {
  const db = scratchFile();
  await expect(sweep({ ...small, ...wrong, db })).rejects.toThrow(message);
  expect(existsSync(db)).toBe(false);
});
