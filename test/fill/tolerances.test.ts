import { expect, test } from "vitest";
import { loadRealSizes } from "../../src/formats/tables/sizes.js";
import { fill } from "../../src/index.js";
import { followsMix, massError } from "../../src/problem/mix.js";

const MIX = "mass:1=50%,10=50%";

const massShareOf = (radii, radius) => {
  const mass = (balls) => balls.reduce((sum, own) => sum + own ** 3, 0);
  return mass(radii.filter((own) => own === radius)) / mass(radii);
};
const radiiOf = (...grades) => Float64Array.from(grades.flatMap(([radius, count]) => Array(count).fill(radius)));

test("too few balls for a mix by mass fall short, and the count that is named gives the mix", async () => {
  const options = { container: "cube:edge=100", sizes: MIX };
  const { reached, shortfall } = await fill({ ...options, n: 400 });
  expect(reached).toBe(false);
  const bed = await fill({ ...options, n: /needs about (\d+) balls/.exec(shortfall)[1] });
  expect(bed.reached).toBe(true);
  expect(bed).not.toHaveProperty("shortfall");
  expect(Math.abs(massShareOf(bed.radii, 10) - 0.5)).toBeLessThanOrEqual(0.05);
});

test.each([
  { container: "cube:edge=30", sizes: MIX, density: 0.1 },
  // One ball has the density 0.268.
  { container: "cube", radius: 0.4, density: 0.1 },
])("a density that whole balls can only exceed is not reached: %j", async (options) => {
  expect(await fill(options)).toMatchObject({
    reached: false,
    shortfall: expect.stringContaining("exceed it too far"),
  });
});

// The fifth large ball comes at 4,505 balls, and raises the density from 0.285 to 0.319.
test("where one large ball skips the density, the small balls make up the difference", async () => {
  const bed = await fill({ container: "cube:edge=50", sizes: MIX, density: 0.29 });
  expect(bed.reached).toBe(true);
  expect(bed.density).toBeCloseTo(0.29, 3);
  expect(Math.abs(massShareOf(bed.radii, 10) - 0.5)).toBeLessThanOrEqual(0.05);
});

test("a mix by number is right to the nearest ball, even if that is none", async () => {
  const bed = await fill({ container: "cube:edge=10", sizes: "1:1%,0.3:99%", n: 20 });
  expect(bed).toMatchObject({ reached: true, radius: 0.3 });
  const sizes = loadRealSizes("1:10%,0.5:90%");
  expect(followsMix(sizes, radiiOf([0.5, 95], [1, 10]))).toBe(true);
  expect(followsMix(sizes, radiiOf([0.5, 95], [1, 12]))).toBe(false);
});

test("the error of a mix is the largest distance between the two curves by mass", () => {
  expect(massError(loadRealSizes(MIX), radiiOf([1, 1000], [10, 1]))).toBeCloseTo(0, 9);
  expect(massError(loadRealSizes(MIX), radiiOf([1, 3000], [10, 1]))).toBeCloseTo(25, 9);
  expect(massError(loadRealSizes(MIX), radiiOf([1, 400]))).toBeCloseTo(50, 9);
  // The curve is linear in ln r, so a third of the mass is below r = 2.
  expect(massError(loadRealSizes("sieve:1=0%,8=100%"), radiiOf([2, 50]))).toBeCloseTo(200 / 3, 9);
});
