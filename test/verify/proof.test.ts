import fc from "fast-check";
import { expect, test } from "vitest";
import { relativeSizes } from "../../src/problem/sizes.js";
import { proveFeasible } from "../../src/verify/proof.js";
import { verifyRadius } from "../../src/verify/radius.js";
import { problemNamed, solve } from "../support/restarts.js";

const prove = (container: string, radius: number, ...centers: number[][]) =>
  proveFeasible(
    problemNamed(container),
    Float64Array.from(centers.flat()),
    centers.map(() => radius),
  );

test("balls that touch exactly in decimals are proved, though doubles say that 0.1 + 0.2 is more than 0.3", () => {
  expect(prove("sphere:r=0.3", 0.1, [0.2, 0, 0], [0, 0, 0])).toBe(true);
  expect(prove("box:0.6,0.6,0.6", 0.1, [0.2, -0.2, 0.2])).toBe(true);
  expect(prove("cylinder:d=1.2,h=1", 0.1, [0.3, 0.4, 0.4])).toBe(true);
  expect(prove("shell:inner=0.4", 0.3, [0.42, 0.56, 0])).toBe(true);
});

test("an overlap in the last digit is found", () => {
  expect(prove("sphere", 0.1, [0.3, 0, 0], [0.10000000000000002, 0, 0])).toBe(false);
  expect(prove("sphere:r=0.3", 0.1, [0.2, 1e-20, 0])).toBe(false);
  expect(prove("cube", 0.25, [0, 0, -0.25000000000000006])).toBe(false);
  expect(prove("cylinder:d=1.2,h=1", 0.1, [0.3, 0.4000000000000001, 0])).toBe(false);
  expect(prove("shell:inner=0.4", 0.3, [0.42, 0.5599999999999999, 0])).toBe(false);
});

test("there is no proof for an ellipsoid", () => {
  expect(prove("ellipsoid:2,1.5,1", 0.1, [0, 0, 0])).toBeUndefined();
});

test("every verified radius of the solver's packings is feasible in exact arithmetic", () => {
  const cases = fc.record({
    container: fc.constantFrom("sphere", "sphere:r=7.3", "box:80,100,60", "cylinder", "octant", "icosahedron"),
    sizes: fc.constantFrom(undefined, "1..n"),
    n: fc.integer({ min: 1, max: 24 }),
  });
  const property = fc.property(cases, ({ container, sizes, n }) => {
    const problem = problemNamed(container, { sizes });
    const centers = solve(problem, n, { count: 1 }).best?.centers ?? new Float64Array();
    const { radius } = verifyRadius(problem, centers);
    const radii = [...relativeSizes(problem.sizes, n)].map((size) => size * radius);
    expect(proveFeasible(problem, centers, radii)).toBe(true);
    expect(
      proveFeasible(
        problem,
        centers,
        radii.map((one) => one * (1 + 1e-12)),
      ),
    ).toBe(false);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});
