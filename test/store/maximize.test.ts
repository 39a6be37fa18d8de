import { rmSync } from "node:fs";
import { expect, test } from "vitest";
import { exportPacking, resume, status, sweep, table } from "../../src/index.js";
import { scratchDatabase } from "../support/databases.js";
import { saved } from "../support/files.js";
import { reproducible } from "../support/tables.js";

/** One ball in a cylinder of volume 1. It is best if d = h, where it fills two thirds (Archimedes). */
const CANS = {
  params: { d: "0.6..1.4:0.2" },
  container: "cylinder:d={d},h={4/(pi*d^2)}",
  n: 1,
  maximize: "density",
  restarts: 1,
  threads: 1,
  name: "cans",
} as const;
const BEST_DIAMETER = Math.cbrt(4 / Math.PI);

test("the best cylinder is found, stored and marked, and an interrupted search ends with the same table", async () => {
  const db = await scratchDatabase();
  const { rows } = await sweep({ ...CANS, tolerance: 0.01, db });
  const [best, ...others] = rows.filter((row) => row.best);
  expect(others).toEqual([]);
  expect(Math.abs(Number(best.params?.d) - BEST_DIAMETER)).toBeLessThan(0.008);
  expect(best.density).toBeCloseTo(2 / 3, 1.5);
  const values = rows.map(({ params }) => Number(params?.d));
  expect(values).toEqual(values.toSorted((a, b) => a - b));
  expect((await exportPacking({ container: best.problem, n: 1, db })).radius).toBe(best.radius);
  expect(await table({ campaign: "cans", db })).toEqual(rows);
  expect(await status({ db })).toMatchObject([{ state: "complete", maximize: "density" }]);
  expect((await sweep({ ...CANS, tolerance: 0.01, db })).rows).toEqual(rows);

  const [other, stopper] = [await scratchDatabase(), new AbortController()];
  const onNotice = (notice: string) => notice.includes("best so far") && stopper.abort();
  const first = await sweep({ ...CANS, tolerance: 0.01, db: other, signal: stopper.signal, onNotice });
  expect([first.interrupted?.restarts, first.rows.length]).toEqual([1, 5]);
  expect(await status({ db: other })).toMatchObject([{ state: "incomplete" }]);
  expect(reproducible((await resume("cans", { db: other, threads: 1 })).rows)).toEqual(reproducible(rows));
});

test("a smaller tolerance goes on from the stored values, though the container's file is gone", async () => {
  const [db, container] = [
    await scratchDatabase(),
    saved("ball.yaml", "container: sphere\nobstacles:\n  - sphere: { center: [0, 0, 1], radius: 0.01 }\n"),
  ];
  // Two balls along a diameter are densest if one of them is as small as the range allows.
  const options = { params: { q: "0.5,0.7,0.9" }, container, sizes: "1,{q}", restarts: 1, threads: 1, name: "a", db };
  const coarse = await sweep({ ...options, maximize: "density", tolerance: 0.3 });
  rmSync(container);
  const { rows } = await resume("a", { tolerance: 0.2, threads: 1, db });
  expect(rows.length).toBeGreaterThan(coarse.rows.length);
  expect(rows.find((row) => row.best)).toMatchObject({ params: { q: 0.5 }, density: expect.closeTo(1 / 3, 4) });
});

test("a budget of CPU time is shared among the stages, and the search ends within it", async () => {
  const db = await scratchDatabase();
  const { rows, starvedCases } = await sweep({ ...CANS, restarts: undefined, cpuTime: 2, tolerance: 0.1, db });
  expect([starvedCases, rows.find((row) => row.best)?.params]).toEqual([undefined, { d: 1.1 }]);
  expect(rows.reduce((sum, { cpuSeconds }) => sum + cpuSeconds, 0)).toBeLessThan(4);
});

test.each([
  [{ n: "2..3" }, /takes one n/],
  [{ params: {}, container: "cube" }, /this campaign has 0/],
  [{ params: {}, container: "box:1..2,1..2,1..2" }, /this campaign has 3/],
  [{ container: ["cylinder:d={d},h=1", "cone:d={d},h=1"] }, /one problem for each combination/],
  [{ only: "unsettled" }, /takes no `only`/],
  [{ maximize: undefined, tolerance: 0.1 }, /Add `maximize/],
  [{ tolerance: 2 }, /a share of the range/],
] as const)("maximizing with %j is refused", async (options, error) => {
  await expect(sweep({ ...CANS, ...options, db: await scratchDatabase() })).rejects.toThrow(error);
});
