import fc from "fast-check";
import { expect, test } from "vitest";
import { loadProblems } from "../../src/formats/problem-spec.js";
import { relativeSizes } from "../../src/problem/sizes.js";
import { measurePacking } from "../../src/verify/measure.js";
import { verifyRadius } from "../../src/verify/radius.js";
import { saved } from "../support/files.js";
import { ELL, off } from "../support/meshes.js";

const problemOf = (container: string, sizes?: string) => loadProblems({ container, sizes })[0];
const measure = (container: string, centers: number[][], sizes?: string) =>
  measurePacking(problemOf(container, sizes), Float64Array.from(centers.flat()));

/** k³ centers that fill the unit cube. */
function lattice(k: number) {
  const place = (i: number) => ((Math.floor(i) % k) + 0.5) / k - 0.5;
  return Array.from({ length: k ** 3 }, (_, i) => [place(i), place(i / k), place(i / k / k)]);
}

test.each([1e-80, 1, 1e80])("two balls in a sphere of radius %d have just under half of it", (r) => {
  const { radius, density } = measure(`sphere:r=${r}`, [
    [r / 2, 0, 0],
    [-r / 2, 0, 0],
  ]);
  expect(radius / r).toSatisfy((share) => share < 0.5 && share > 0.5 - 1e-14);
  expect(density).toBeCloseTo(0.25, 13);
});

test("balls of radii 1 and 2 fill a sphere of radius 3 to a third", () => {
  const measured = measure(
    "sphere:r=3",
    [
      [2, 0, 0],
      [-1, 0, 0],
    ],
    "1..n",
  );
  expect(measured).toMatchObject({ radius: expect.closeTo(2, 13), density: expect.closeTo(1 / 3, 13), contacts: 3 });
});

test("far from the origin, rounding never adds to a radius", () => {
  const file = saved("far.yaml", "walls:\n  - sphere: {center: [1e8, 1e8, 1e8], radius: 13}");
  const { radius } = measure(file, [[1e8 + 3, 1e8 + 4, 1e8]]);
  expect(radius).toSatisfy((value) => value < 8 && value > 8 - 1e-6);
});

test.each([
  ["outside", [[2, 0, 0]], { kind: "wall", ball: 0 }],
  ["far outside", [[1e300, 1e300, 0]], { kind: "wall", ball: 0 }],
  [
    "not a number",
    [
      [0, 0, 0],
      [0.5, Number.NaN, 0],
    ],
    { kind: "wall", ball: 1 },
  ],
  [
    "on another",
    [
      [0, 0, 0],
      [0.5, 0, 0],
      [0, 0, 0],
    ],
    { kind: "pair", balls: [0, 2] },
  ],
])("a center that is %s leaves no radius", (_, centers, tightest) => {
  const measured = measure("sphere", centers);
  expect(measured.radius).toBeLessThanOrEqual(0);
  expect(measured).toMatchObject({ density: 0, tightest });
});

test("the radius is the least that any pair or wall allows, for equal and unequal balls", () => {
  const coordinate = fc.integer({ min: -4000, max: 4000 }).map((x) => x / 1e4);
  const points = fc.array(fc.tuple(coordinate, coordinate, coordinate), { minLength: 1, maxLength: 120, size: "max" });
  const property = fc.property(points, fc.constantFrom(undefined, "1..n", "1:90%,20:10%"), (centers, spec) => {
    const problem = problemOf("cube", spec);
    const sizes = relativeSizes(problem.sizes, centers.length);
    const limits = centers.flatMap((a, i) => [
      (0.5 - Math.max(...a.map(Math.abs))) / sizes[i],
      ...centers.slice(0, i).map((b, j) => Math.hypot(...a.map((x, k) => x - b[k])) / (sizes[i] + sizes[j])),
    ]);
    const { radius } = verifyRadius(problem, Float64Array.from(centers.flat()));
    expect(radius).toBeLessThanOrEqual(Math.min(...limits));
    expect(radius).toBeCloseTo(Math.min(...limits), 12);
  });
  fc.assert(property, { seed: 1 });
});

test.each([1, 2, 27])("a lattice of %d³ balls has the contacts of its rows, and none is loose", (k) => {
  const expected = { contacts: 3 * k * k * (k + 1), wallContacts: 6 * k * k, loose: 0 };
  expect(measure("cube", lattice(k))).toMatchObject({ radius: expect.closeTo(0.5 / k, 14), ...expected });
});

test.each(["sphere", "cylinder:d=1,h=3", "capsule", "ellipsoid:3,2,1"])(
  "the ball in the middle of %s is held",
  (container) => {
    expect(measure(container, [[0, 0, 0]])).toMatchObject({ contacts: 1, wallContacts: 1, loose: 0 });
  },
);

test("balls that only lie against each other are loose, even one between two that are", () => {
  // A column from floor to lid fixes the radius at 1. Three more lie in a row against it.
  const centers = [
    [0, 0, -1],
    [0, 0, 1],
    [2, 0, 1],
    [4, 0, 1],
    [6, 0, 1],
  ];
  expect(measure("box:20,20,4", centers)).toMatchObject({ contacts: 3, wallContacts: 2, loose: 3 });
});

test("a ball in the bend of an L touches two faces and the inner edge, however they are split", () => {
  const tall = { ...ELL, vertices: ELL.vertices.map(([x, y, z]) => [x, y, 4 * z] as const) };
  const r = 2 - Math.SQRT2;
  const measured = measure(saved("ell.off", off(tall)), [[r, r, 4 - 2 * r]]);
  expect(measured).toMatchObject({ radius: expect.closeTo(r, 12), contacts: 3, loose: 0 });
});
