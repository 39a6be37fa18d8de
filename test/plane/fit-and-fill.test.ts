import { expect, test } from "vitest";
import { fill } from "../../src/commands/fill.js";
import { fit } from "../../src/commands/fit.js";
import { Clock } from "../../src/fit/clock.js";
import { fullestStack } from "../../src/fit/construct.js";
import { withSpacing } from "../../src/fit/question.js";
import { loadContainers } from "../../src/formats/containers/load.js";
import { problemOf } from "../../src/problem/problem.js";
import { verifyRadius } from "../../src/verify/radius.js";
import { bondsOf } from "../support/beds.js";
import { scratchFile } from "../support/scratch.js";

test.each([
  // Hexagonal rows give 105, and a square grid 100. Two pairs of rows in a grid make room for one more.
  ["square:edge=10", 0.5, 0, 106],
  // 21 rows, at a distance of 27 √3 / 2, hold 37 and 36 discs in turn: 767. One pair in a grid gives one more.
  ["rectangle:1000,500", 12.5, 2, 768],
  // A triangle of six rows fits exactly.
  [`triangle:edge=${5 + Math.sqrt(3)}`, 0.5, 0, 21],
  [`rectangle:6,${2 * Math.sqrt(3)},periodic=xy`, 0.5, 0, 24],
])("rows in %s of discs of radius %f with a gap of %f hold %i", async (spec, radius, gap, count) => {
  const problem = withSpacing(problemOf(loadContainers(spec)[0]), { gap }, radius);
  const centers = await fullestStack(problem, radius, new Clock(1000));
  expect(centers.length / 3).toBe(count);
  expect(verifyRadius(problem, centers).radius / radius).toBeGreaterThan(1 - 1e-10);
});

test("thin cables cannot lie on top of each other, so the conduit has more area than all the cables", async () => {
  const options = { container: "circle", sizes: "8:3,3:14", radius: 8, withPacking: true };
  const { scale, packing } = await fit({ ...options, db: scratchFile(), threads: 1 });
  expect(scale).toBeGreaterThan(Math.sqrt(3 * 8 ** 2 + 14 * 3 ** 2));
  expect(scale).toBeLessThan(20.1);
  expect(packing).toMatchObject({ dimension: 2, n: 17 });
  expect(bondsOf(packing, 1 - 1e-12)).toEqual([]);
  for (const [ball, [x, y, z]] of packing.centers.entries()) {
    expect(z).toBe(0);
    expect(Math.hypot(x, y) + packing.radii[ball]).toBeLessThan(scale * (1 + 1e-12));
  }
});

// O'Hern, Silbert, Liu and Nagel (2003) found 0.842 for this mix. A jam of discs needs four contacts for each.
test("discs of two sizes jam at the known density, with about four contacts each", async () => {
  const bed = await fill({ container: "square:edge=30,periodic=xy", sizes: "0.5:50%,0.7:50%" });
  expect(bed).toMatchObject({ dimension: 2, reached: true });
  expect(Math.abs(bed.density - 0.842)).toBeLessThan(0.01);
  expect(bed.density).toBeCloseTo(bed.radii.reduce((area, radius) => area + Math.PI * radius ** 2, 0) / 900, 12);
  expect(bondsOf(bed, 1, [30, 30, 0])).toEqual([]);
  expect(Math.abs((2 * bondsOf(bed, 1.005, [30, 30, 0]).length) / bed.n - 4)).toBeLessThan(0.3);
});

test("discs jam in a zigzag in a strip that is too narrow for two rows", async () => {
  const bed = await fill({ container: "rectangle:200,1.2", diameter: 1 });
  expect(bed.reached).toBe(true);
  expect(bed.n / (1 + 199 / Math.sqrt(0.96))).toBeGreaterThan(0.99);
});

test("a bed of discs reaches a share of the area, and none beyond that of hexagonal rows is tried", async () => {
  const options = { container: "circle:r=10", radius: 0.5 };
  expect(await fill({ ...options, density: 0.7 })).toMatchObject({ n: 280, reached: true });
  await expect(fill({ ...options, density: 0.91 })).rejects.toThrow(/equal discs cannot exceed 0.9069/);
});
