import { expect, test } from "vitest";
import { CaseSolver } from "../../src/solver/case-solver.js";
import { URGENCY } from "../../src/solver/kernel.js";
import { verifyRadius } from "../../src/verify/radius.js";
import { bestRadius, problemNamed } from "../support/restarts.js";

/** One restart that must wrap up after some polls. The kernel polls by work, so the result does not depend on timing. */
function shortRestart(container, n, index, polls) {
  const problem = typeof container === "string" ? problemNamed(container) : container;
  let left = polls;
  const { centers } = new CaseSolver(problem, n, { method: "search", seed: "1" }).restart(index, () =>
    left-- > 0 ? URGENCY.goOn : URGENCY.wrapUp,
  );
  return verifyRadius(problem, centers).radius;
}

// With 11 planes along each axis, the face-centered cubic lattice has (11³ + 1) / 2 sites, √2 radii apart.
test.each([0, 1])("restart %i of 666 balls in the cube is no worse than the lattice that fits it", (index) => {
  expect(shortRestart("cube", 666, index, 1200)).toBeGreaterThan((1 - 1e-9) / (2 + 10 * Math.SQRT2));
});

// Seventeen planes hold 2,457 sites.
test("2,450 balls in the cube are no worse than the lattice with seven vacancies", () => {
  expect(bestRadius("cube", 2450, { count: 1 })).toBeGreaterThan((1 - 1e-6) / (2 + 16 * Math.SQRT2));
});

// With a stacking fault tetrahedron, the lattice spans 20/3 and 26/3 steps of √2 radii.
test.each([
  [220, 20 / 3],
  [445, 26 / 3],
])("%i balls in the cube are no worse than the faulted lattice that fits it", (n, steps) => {
  expect(bestRadius("cube", n, { count: 2 })).toBeGreaterThan((1 - 1e-9) / (2 + steps * Math.SQRT2));
});

// The value is from E. Specht's packomania.com.
test("annealing takes 230 balls in the sphere to within 0.2% of the record", () => {
  expect(bestRadius("sphere", 230, { count: 4 })).toBeGreaterThan(0.998 * 0.136437831304);
});

test("balls of radii 1 to 42 come within 0.4% of André Müller's, in a sphere of radius 112.0848", () => {
  expect(bestRadius(problemNamed("sphere", { sizes: "1..n" }), 42, { count: 2 })).toBeGreaterThan(
    (0.996 * 42) / 112.0848,
  );
});

// Unequal balls that are left hot fall a few percent short.
test("a restart that must wrap up while it anneals still cools its packing", () => {
  const problem = problemNamed("sphere", { sizes: "1..n" });
  expect(shortRestart(problem, 42, 0, 150)).toBeGreaterThan((0.985 * 42) / 112.0848);
});
