import { expect, test } from "vitest";
import { exportPacking, importPackings, importReference, sweep, table, verify, writePacking } from "../../src/index.js";
import { saved } from "../support/files.js";
import { scratchFile } from "../support/scratch.js";

test("a sweep of discs reaches the closed forms, and its rows have references, symmetry and a proof", async () => {
  const options = { container: "circle", db: scratchFile() };
  const ringOf = (n: number) => 1 / (1 + 1 / Math.sin(Math.PI / n));
  const radii = [3, 4, 5].map((n) => `${n} ${ringOf(n)}\n`).join("");
  await importReference(saved("rings.txt", radii), { ...options, reference: "rings" });
  await sweep({ ...options, n: "3..5", restarts: 3, threads: 1 });
  expect(await table({ ...options, only: "level", columns: "n,symmetry" })).toEqual(
    [3, 4, 5].map((n) => ({ n, symmetry: `D${n}` })),
  );
  const file = saved("five.csv", writePacking(await exportPacking({ ...options, n: 5 }), "csv"));
  expect(await verify(file)).toMatchObject({ problem: "circle", proved: true });
  expect(await importPackings([file], { db: scratchFile() })).toMatchObject([{ n: 5, stored: true }]);
});

test("parameters, unequal discs and a periodic cell work together", async () => {
  // Up to √2 − 1, the small disc fits into the hole of a square grid. Above, the two touch across half a diagonal.
  const { rows } = await sweep({
    ...{ container: "square:periodic=xy", sizes: "1,{q}", params: { q: [0.3, 0.8] } },
    ...{ restarts: 3, threads: 1, db: scratchFile() },
  });
  expect(rows.map(({ radius }) => radius)).toEqual([0.5, Math.SQRT1_2 / 1.8].map((r) => expect.closeTo(r, 10)));
  expect(rows[0].density).toBeCloseTo((Math.PI / 4) * (1 + 0.3 ** 2), 10);
});
