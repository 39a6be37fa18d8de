import { createHash } from "node:crypto";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseRealSizes, parseSizes } from "../../../src/options/sizes.js";
import { exp, log } from "../../../src/problem/distributions/elementary.js";
import { normalQuantile, normalShare } from "../../../src/problem/distributions/normal.js";
import { drawRadii } from "../../../src/problem/real-sizes.js";
import { formatSizes, relativeSizes } from "../../../src/problem/sizes.js";
import { damaged, unlessRefused } from "../../support/files.js";

const draw = (spec, n) => drawRadii(parseRealSizes(spec, 1e6), n);
const cubes = (radii) => radii.reduce((sum, radius) => sum + radius ** 3, 0);

const SPECS = [
  "lognormal:median=2,sigma=0.3",
  "lognormal:median=3,sigma=0.8,min=1,max=10",
  "normal:mean=3,sd=1.5",
  "uniform:min=0.3,max=0.7",
  "sieve:1=0%,2=10%,3=70%,4=70%,5=100%",
  "sieve:1=0%,2=10%,5=100%,by=number",
  "mass:1=10%,2=60%,3=30%",
];

test("exp and log agree with the engine's to the last digits", () => {
  const property = fc.property(fc.double({ min: -600, max: 600, noNaN: true }), (x) => {
    const y = Math.exp(x);
    expect(Math.abs(exp(x) / y - 1)).toBeLessThan(1e-15);
    expect(Math.abs(log(y) - Math.log(y))).toBeLessThanOrEqual(1e-15 * Math.abs(Math.log(y)));
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test("the normal quantile has its tabulated value, and inverts the cumulative share", () => {
  expect(normalQuantile(0.975)).toBeCloseTo(1.959963984540054, 14);
  for (let z = -6; z <= 6; z += 0.25) expect(normalQuantile(normalShare(z))).toBeCloseTo(z, Math.abs(z) > 3 ? 5 : 12);
});

test("each formula has its quantiles and its mean volume", () => {
  const quartile = 0.6744897501960817;
  expect([...draw("uniform:min=1,max=2", 4).radii]).toEqual([1.125, 1.375, 1.625, 1.875]);
  expect(draw("normal:mean=10,sd=1", 2).largest).toBeCloseTo(10 + quartile, 13);
  expect(draw("lognormal:median=2,sigma=0.3", 2).largest).toBeCloseTo(2 * Math.exp(0.3 * quartile), 13);
  const thirdMoment = 8 * Math.exp(4.5 * 0.3 ** 2);
  const cubes = draw("lognormal:median=2,sigma=0.3", 1e6).radii.reduce((sum, radius) => sum + radius ** 3, 0);
  expect(cubes / 1e6 / thirdMoment).toBeCloseTo(1, 4);
  // Cut at its mean, a normal distribution has its former quartile as its median.
  expect(draw("normal:mean=10,sd=1,min=10", 1).largest).toBeCloseTo(10 + quartile, 13);
});

test("the mass of the balls passes each sieve as the table says, and half of a class passes at its geometric mean", () => {
  const { radii } = draw("sieve:1=0%,2=10%,3=70%,4=90%,5=100%", 20_000);
  const passing = (size) => cubes(radii.filter((radius) => radius <= size)) / cubes(radii);
  for (const [size, share] of [
    [1, 0],
    [2, 0.1],
    [Math.sqrt(6), 0.4],
    [3, 0.7],
    [4, 0.9],
    [5, 1],
  ]) {
    expect(passing(size)).toBeCloseTo(share, 3);
  }
});

test("shares by mass and by number give whole balls", () => {
  expect([...draw("mass:1=50%,2=50%", 9).radii]).toEqual([1, 1, 1, 1, 1, 1, 1, 1, 2]);
  expect([...draw("0.5:75%,0.2:25%", 4).radii]).toEqual([0.2, 0.5, 0.5, 0.5]);
  expect(draw("sieve:1=0%,4=100%,by=number", 1).largest).toBeCloseTo(2, 14);
});

test("a list and 1..n keep their lengths", () => {
  expect([...draw("2.5,0.5:2", 3).radii]).toEqual([0.5, 0.5, 2.5]);
  expect([...draw("1..n", 3).radii]).toEqual([1, 2, 3]);
  expect(() => draw("1,2", 3)).toThrow(/list 2 balls, not 3/);
});

test.each(SPECS)("%s ascends, is proportional to its relative sizes, and reads back from its spelling", (spec) => {
  const { sizes } = parseSizes(spec);
  expect(parseSizes(formatSizes(sizes)).sizes).toEqual(sizes);
  const property = fc.property(fc.integer({ min: 1, max: 300 }), (n) => {
    const { radii, largest } = draw(spec, n);
    const relative = relativeSizes(JSON.parse(JSON.stringify(sizes)), n);
    return radii.every(
      (radius, i) => radius >= (radii[i - 1] ?? 1e-9) && Math.abs(radius / largest - relative[i]) < 1e-10,
    );
  });
  fc.assert(property, { seed: 2, numRuns: 30 });
});

test("the radii keep their bits, on which every stored packing of a distribution depends", () => {
  const text = SPECS.map((spec) => relativeSizes(parseSizes(spec).sizes, 1000).join()).join();
  expect(createHash("sha256").update(text).digest("hex").slice(0, 16)).toMatchInlineSnapshot(`"b85be7e629d162c5"`);
});

test.each([
  ["lognormal:median=1,sigma=0.3,min=0.5,max=2", "LogNormal: max=0.6; min=0,15; sigma=0,3; median=0,3"],
  ["normal:mean=1,sd=0.1", "normal:mean=0.7,sd=0.07,min=0"],
  ["uniform:min=1,max=3", "uniform:min=0.1,max=0.3"],
  ["sieve:1=0%,2=40%,4=100%", "sieve:0.8=100%,0.4=100%,0.2=40%,0.1=0%,0.05=0%,by=mass"],
  ["mass:1=30%,2=70%", "mass:5=70%,2.5=30%,9=0%"],
])("%s is the key of %s", (key, spec) => {
  expect(parseSizes(spec).sizes.key).toBe(key);
});

test.each([
  ["lognormall:median=1,sigma=1", /Did you mean "lognormal"/],
  ["lognormal", /lacks median/],
  ["lognormal:mean=1,sigma=1", /no parameter "mean"/],
  ["lognormal:median=1,sigma=3", /Narrow it with min and max/],
  ["lognormal:median=1,sigma=0.1,min=100", /almost no balls/],
  ["normal:mean=1,5,sd=1", /semicolons/],
  ["normal:mean=1,sd=0", /above 0/],
  ["uniform:min=2,max=1", /not below/],
  ["sieve:1=5%,2=100%", /smallest ball, with 0% passing/],
  ["sieve:1=0%,2=90%", /largest ball, with 100% passing/],
  ["sieve:1=0%,2=60%,3=50%,4=100%", /must rise/],
  ["mass:1=30%,2=30%", /add up to 60%/],
])("%s is refused", (spec, message) => {
  expect(() => parseSizes(spec)).toThrow(message);
});

test.each(SPECS)("damage to %s gives positive sizes or a clear error", (spec) => {
  const property = fc.property(damaged(spec), (text) => {
    const choice = unlessRefused(() => parseSizes(text));
    return relativeSizes(choice?.sizes, choice?.count ?? 5).every((size) => size > 0 && size <= 1);
  });
  fc.assert(property, { seed: 3, numRuns: 200 });
});
