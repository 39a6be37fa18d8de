import fc from "fast-check";
import { expect, test } from "vitest";
import { measurePacking } from "../../src/verify/measure.js";
import { PAPER_BEST } from "../support/paper.js";
import { bestRadius, problemNamed, relativeError, solve } from "../support/restarts.js";

const { sqrt } = Math;

test.each([
  ["sphere", 3, "2√3 − 3", 2 * sqrt(3) - 3],
  ["sphere", 4, "√6 − 2", sqrt(6) - 2],
  ["sphere", 5, "√2 − 1, as six do", sqrt(2) - 1],
  ["cube", 2, "√3 / (2 + 2√3)", sqrt(3) / (2 + 2 * sqrt(3))],
  ["cube", 9, "√3 − 3/2", sqrt(3) - 1.5],
  ["cube", 14, "(√2 − 1) / 2", (sqrt(2) - 1) / 2],
  ["hemisphere", 1, "1/2", 0.5],
  ["hemisphere", 2, "√2 − 1", sqrt(2) - 1],
  ["octant", 1, "1 / (1 + √3)", 1 / (1 + sqrt(3))],
  ["cylinder", 2, "1 − 1/√2", 1 - Math.SQRT1_2],
])("in the %s, %i balls reach %s to the last digits", (container, n, _, expected) => {
  const radius = bestRadius(container, n);
  expect(relativeError(radius, expected)).toBeLessThan(2e-14);
  expect(radius).toBeLessThanOrEqual(expected);
});

test.each(Object.entries(PAPER_BEST))("the paper's rows for %s reach their best known radii", (container, best) => {
  for (const [n, expected] of best) {
    expect(relativeError(bestRadius(container, n, { count: 12 }), expected), `n = ${n}`).toBeLessThan(1e-9);
  }
});

// The values are from E. Specht's packomania.com, or follow from the face-centered cubic lattice.
test.each([
  ["sphere", 38, 0.240519372142],
  ["cube", 32, 1 / (2 + 3 * Math.SQRT2)],
  ["cube", 63, 1 / (2 + 4 * Math.SQRT2)],
])("the %s's record for %i balls is found", (container, n, expected) => {
  expect(relativeError(bestRadius(container, n, { count: 12 }), expected)).toBeLessThan(1e-9);
});

/** Goes on from its own best, as a campaign does, until the radius is within `tolerance` or the restarts run out. */
function errorAfter(container: string, n: number, expected: number, tolerance: number, neighbors = []) {
  let { best } = solve(container, n, { count: 2 });
  for (let first = 2; first < 400 && relativeError(best.radius, expected) > tolerance; first += 2) {
    const warmStart = { incumbentRadius: best.radius, parents: [best.centers, ...neighbors] };
    const next = solve(container, n, { first, count: 2, warmStart }).best;
    if (next && next.radius > best.radius) best = next;
  }
  return relativeError(best.radius, expected);
}

// From packomania.com. These packings are nearly degenerate: twelve balls beat fourteen by only 2e-8.
test.each([
  [12, 0.20710678552403897],
  [28, 0.16019100591877672],
])("polishing its own best takes the cube's packing of %i balls to the record's last digits", (n, expected) => {
  expect(errorAfter("cube", n, expected, 2e-14)).toBeLessThan(2e-14);
});

// From packomania.com. With a softness of 0.01, a packing that is 1.8e-4 smaller seems 1e-3 larger than this one.
test("the sphere's record for 58 balls is found, although soft balls prefer another structure", () => {
  expect(errorAfter("sphere", 58, 0.210480101312, 1e-9)).toBeLessThan(1e-9);
});

// From packomania.com. The record is that of 40 balls with four vacancies, and unlike those of 35 and 37.
test("the cube's record for 36 balls is found from a packing of 40", () => {
  expect(errorAfter("cube", 36, 0.149378180763, 1e-9, [solve("cube", 40).best.centers])).toBeLessThan(1e-9);
});

// At a local optimum some balls hold each other fast. These restarts creep there for more steps than one Newton run has.
test.each([
  [70, 10],
  [90, 15],
  [110, 3],
])("a degenerate packing of %i balls in the cube is finished until contacts hold it", (n, first) => {
  const { centers } = solve("cube", n, { first, count: 1 }).best;
  expect(measurePacking(problemNamed("cube"), centers).contacts).toBeGreaterThan(0);
});

test("a container of any scale gives the radius in proportion", () => {
  const property = fc.property(fc.double({ min: -80, max: 80, noNaN: true }), (exponent) => {
    const r = 10 ** exponent;
    expect(relativeError(bestRadius(`sphere:r=${r}`, 4, { count: 2 }), r * (sqrt(6) - 2))).toBeLessThan(1e-12);
  });
  fc.assert(property, { seed: 1, numRuns: 25 });
});

test.each([
  ["box:1,1,0.0001", 30, 0.00005],
  ["box:1,0.0001,0.0001", 30, 0.00005],
  ["cylinder:d=1,h=12", 10, 0.5],
])("in %s the walls alone limit %i balls", (container, n, expected) => {
  expect(relativeError(bestRadius(container, n), expected)).toBeLessThan(1e-9);
});

test("the billiard alone comes within 1.5% of the best, and never passes it", () => {
  for (const n of [2, 3, 4, 6, 8]) {
    const radius = bestRadius("sphere", n, { settings: { method: "billiard", seed: "1" }, count: 200 });
    const gap = 1 - radius / (PAPER_BEST.sphere.get(n) ?? 0);
    expect(gap).toBeLessThan(0.015);
    expect(gap).toBeGreaterThan(-1e-9);
  }
});

// The radius is that of examples/packings/cube-200.xyz. A random packing of these balls is 0.6% to 0.8% short of it.
test("200 balls, too many for one cell of the grid, come within 0.4% of the best known radius", () => {
  expect(bestRadius("cube", 200, { count: 2 })).toBeGreaterThan(0.996 * 0.088889966829);
});

test.each([
  [2, 3],
  [3, 5],
  [4, 7],
])("balls of radii 1 to %i need a sphere of radius %i, which the two largest span", (n, container) => {
  expect(relativeError(bestRadius(problemNamed("sphere", { sizes: "1..n" }), n), n / container)).toBeLessThan(1e-9);
});

test("balls of radii 1 to 12 do at least as well as André Müller's, in a sphere of radius 23.8528483", () => {
  expect(bestRadius(problemNamed("sphere", { sizes: "1..n" }), 12, { count: 24 })).toBeGreaterThan(12 / 23.8528483177);
});

// A ring of eight balls of radius r lies r / sin 22.5° from the axis, where the cone is lower than at its tip.
test.each([30, 1e3, 1e5])("eight balls in a flat cone of diameter %d do at least as well as a ring", (d) => {
  const slope = 2 / d;
  const ring = 1 / (1 + Math.hypot(1, slope) + slope / Math.sin(Math.PI / 8));
  expect(bestRadius(`cone:d=${d},h=1`, 8)).toBeGreaterThan(ring * (1 - 1e-9));
});
