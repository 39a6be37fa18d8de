import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { CaseSolver } from "../../src/solver/case-solver.js";
import { stretchedLike } from "../../src/solver/stretch.js";
import { verifyRadius } from "../../src/verify/radius.js";
import { ROOT } from "../support/processes.js";
import { problemNamed, solve } from "../support/restarts.js";

test("stretching undoes any shift and stretch along the axes", () => {
  const number = (min: number, max: number) => fc.double({ min, max, noNaN: true });
  const triple = (each) => fc.tuple(each, each, each);
  const model = Float64Array.from({ length: 30 }, (_, i) => Math.sin(i * i));
  const property = fc.property(triple(number(-100, 100)), triple(number(0.01, 100)), (shifts, factors) => {
    const moved = model.map((value, i) => shifts[i % 3] + factors[i % 3] * value);
    for (const [i, value] of stretchedLike(moved, model).entries()) expect(value).toBeCloseTo(model[i], 9);
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

test("centers in one plane stay in one, and centers in space can be flattened", () => {
  const [flat, solid] = [Float64Array.of(0, 0, 0, 2, 2, 0), Float64Array.of(0, 0, 1, 2, 2, 3)];
  expect([...stretchedLike(flat, solid)]).toEqual([0, 0, 2, 2, 2, 2]);
  expect(stretchedLike(solid, flat)).toEqual(flat);
});

test.each([
  ["a mesh", () => problemNamed(join(ROOT, "examples/containers/l-room.off"))],
  ["a shell", () => problemNamed("shell:inner=0.6")],
  ["a periodic cell", () => problemNamed("cube:periodic=xyz")],
  ["a circle", () => problemNamed("circle")],
  ["a speed that is zero just outside", () => problemNamed("octant", { speed: "x + y + 0.01" })],
  ["unequal balls", () => problemNamed("cone", { sizes: "1..n" })],
])("in %s, a parent from a very different container still gives valid packings", (_, problemOf) => {
  const problem = problemOf();
  const own = solve(problem, 9, { count: 1 }).best;
  const solver = new CaseSolver(problem, 9, { method: "search", seed: "1" });
  solver.setParents([own.centers, solve("box:10,20,30", 9, { count: 1 }).best.centers]);
  for (let index = 0; index < 12; index++)
    expect(verifyRadius(problem, solver.restart(index).centers).radius, `restart ${index}`).toBeGreaterThan(0);
});
