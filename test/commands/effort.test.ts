import { expect, test } from "vitest";
import { exportPacking, importPackings, resume, sweep, table } from "../../src/index.js";
import { scratchDatabase } from "../support/databases.js";
import { saved } from "../support/files.js";
import { reproducible } from "../support/tables.js";

test("a campaign's radii never rise with n, and each is that of its own centers", async () => {
  const db = await scratchDatabase();
  // Single restarts of the billiard differ by more than neighboring optima do.
  const { rows } = await sweep({ container: "cube", n: "10..40", method: "billiard", restarts: 1, db });
  const radii = rows.map(({ radius }) => radius);
  expect(radii).toEqual(radii.toSorted((a, b) => b - a));
  const derived = rows.filter(({ hits }) => hits === 0);
  expect(derived.length).toBeGreaterThan(0);
  const { centers, radius } = await exportPacking({ container: "cube", n: derived[0].n, db });
  expect([centers.length, radius]).toEqual([derived[0].n, derived[0].radius]);
});

test("derived packings do not change what an extended campaign finds", async () => {
  const options = { container: "cube", n: "25..33", name: "a" };
  const db = await scratchDatabase();
  await sweep({ ...options, restarts: 1, db });
  await resume("a", { restarts: 9, db });
  const extended = await resume("a", { restarts: 18, db });
  expect(reproducible(extended.rows)).toEqual(
    reproducible((await sweep({ ...options, restarts: 18, db: await scratchDatabase() })).rows),
  );
});

test("--until-hits stops each n at the end of the round that brings the evidence, whatever the threads", async () => {
  const options = { container: "sphere", n: "2..4,20..23", untilHits: 6 };
  const db = await scratchDatabase();
  const { rows } = await sweep({ ...options, threads: 2, db });
  expect(rows.every(({ hits }) => hits >= 6)).toBe(true);
  expect(rows.slice(0, 3).map(({ restarts }) => restarts)).toEqual([8, 8, 8]);
  expect(reproducible((await sweep({ ...options, threads: 1, db: await scratchDatabase() })).rows)).toEqual(
    reproducible(rows),
  );
  expect((await sweep({ ...options, db })).rows).toEqual(rows);
});

test("--restarts bounds --until-hits, which a campaign file may give", async () => {
  const file = saved("hits.yaml", "container: sphere\nn: 3\nuntil-hits: 1000\nrestarts: 20\n");
  expect((await sweep({ file, db: await scratchDatabase() })).rows[0].restarts).toBe(20);
  const wrong = saved("hits.yaml", "container: sphere\nn: 3\nuntil-hits: 0\n");
  await expect(sweep({ file: wrong, db: await scratchDatabase() })).rejects.toThrow(/line 3: until-hits is "0"/);
});

test("--from-best begins with an imported packing, for its own n and for fewer balls", async () => {
  const db = await scratchDatabase();
  // The face-centered cubic packing of 32 balls, which the billiard never finds.
  const radius = 1 / (2 + 3 * Math.SQRT2);
  const sites = [...Array(64).keys()]
    .map((k) => [k % 4, (k >> 2) % 4, k >> 4])
    .filter(([i, j, k]) => (i + j + k) % 2 === 0);
  const centers = sites.map((site) => site.map((i) => (i - 1.5) * Math.SQRT2 * radius));
  await importPackings([saved("fcc.json", JSON.stringify({ container: "cube", n: 32, radius, centers }))], { db });

  const options = { container: "cube", n: "31..32", method: "billiard", restarts: 1, db } as const;
  for (const row of (await sweep({ ...options, name: "blind" })).rows) expect(row.radius).toBeLessThan(0.99 * radius);
  for (const row of (await sweep({ ...options, name: "led", fromBest: true })).rows)
    expect(row.radius).toBeCloseTo(radius, 13);
  expect(await table({ container: "cube", db })).toHaveLength(2);
});

test("a sweep refuses a mix by mass that its balls would miss, and names the count that it needs", async () => {
  const options = { container: "cube", method: "billiard", restarts: 1, db: await scratchDatabase() } as const;
  // One ball of radius 10 has the mass of 1,000 of radius 1, and one of radius 2 that of 8.
  await expect(sweep({ ...options, sizes: "mass:1=50%,10=50%", n: 400 })).rejects.toThrow(/needs about 8\d\d balls/);
  expect((await sweep({ ...options, sizes: "mass:1=50%,2=50%", n: 9, name: "a" })).rows).toHaveLength(1);
  await expect(resume("a", { n: 4, db: options.db })).rejects.toThrow(/4 balls cannot have the mix/);
});
