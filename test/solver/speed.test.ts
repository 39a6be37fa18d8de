import { describe, expect, test } from "vitest";
import { CaseSolver } from "../../src/solver/case-solver.js";
import { URGENCY } from "../../src/solver/kernel.js";
import { verifyRadius } from "../../src/verify/radius.js";
import { saved } from "../support/files.js";
import { CUBE, ELL, type Mesh } from "../support/meshes.js";
import {
  bestOf,
  fieldText,
  OCTANT_RADII,
  POINCARE,
  POINCARE_RADII,
  poincareRadius,
  problemWith,
  wavefrontError,
} from "../support/speeds.js";

const octant = problemWith("octant", "x + y + 1");
const poincare = problemWith(POINCARE.container, POINCARE.speed);

function objFile({ vertices, faces }: Mesh) {
  const lines = [...vertices.map((v) => `v ${v.join(" ")}`), ...faces.map((f) => `f ${f.map((i) => i + 1).join(" ")}`)];
  return saved("mesh.obj", lines.join("\n"));
}

describe("a linear speed", () => {
  test.each(OCTANT_RADII.map((radius, k) => [k + 1, radius]))("%i balls in the octant reach %f", (n, radius) => {
    expect(bestOf(octant, n, 24).radius).toBeGreaterThan(radius - 1e-9);
  });

  test.each([1, 2, 4, 7])("wavefront and geodesics agree with the closed form for %i balls", (n) => {
    expect(bestOf(octant, n, 3, { grid: 0.05 }).radius / bestOf(octant, n, 24).radius).toBeCloseTo(1, 8);
  });

  test("a constant speed divides the Euclidean radius", () => {
    expect(bestOf(problemWith("sphere", "4"), 3, 2).radius).toBeCloseTo((2 * Math.sqrt(3) - 3) / 4, 12);
  });

  test("unequal balls in a row share the time across a sphere by size", () => {
    // The sphere is itself a ball of travel time, whose diameter is log 3.
    const { radius } = bestOf(problemWith("sphere", "2 + x", "1,2"), 2, 3);
    expect(radius).toBeCloseTo(Math.log(3) / 3, 8);
  });
});

describe("a curved speed", () => {
  test.each([...POINCARE_RADII])("%i balls in the Poincaré ball reach %f and no more", (n, optimum) => {
    const { radius } = bestOf(poincare, n, 2);
    expect(radius).toBeLessThanOrEqual(optimum);
    expect(radius).toBeGreaterThan(optimum * (1 - 1e-8));
  });

  test("the closed form confirms the radius of 20 balls in the Poincaré ball", () => {
    const { radius, centers } = bestOf(poincare, 20, 1);
    expect(poincareRadius(centers) - radius).toBeGreaterThanOrEqual(0);
    expect(poincareRadius(centers) - radius).toBeLessThan(1e-9);
  });

  test("the billiard alone comes within 5% of the optimum", () => {
    expect(bestOf(poincare, 3, 4, { method: "billiard" }).radius).toBeGreaterThan(0.95 * Number(POINCARE_RADII.get(3)));
  });

  test("a field that samples the Poincaré ball has its optimum", () => {
    const path = saved(
      "field.csv",
      fieldText(5, (x, y, z) => (1 - x * x - y * y - z * z) / 2),
    );
    expect(bestOf(problemWith(POINCARE.container, path), 3, 2).radius).toBeCloseTo(Number(POINCARE_RADII.get(3)), 8);
  });

  test("the kernel runs every operation rightly: a disguised linear speed has the linear radius", () => {
    const ones = [
      "(sin(20x - 4)^2 + cos(20x - 4)^2)",
      "sin(7z + 1)/cos(7z + 1 - pi/2)",
      "tanh(y + 1)/(1 - 2/(exp(2y + 2) + 1))",
      "(x + 2)^(z + 1)/(x + 2)^z/sqrt((x + 2)^2)",
      "min(1, 2 + y)*max(z, 1)*(y + 1)^1.5/sqrt((y + 1)^3)",
    ];
    const [disguised, plain] = [`abs(-x - 1) + log(exp(y)) * ${ones.join(" * ")}`, "x + y + 1"].map(
      (speed) => bestOf(problemWith("octant:r=0.25", speed), 2, 2).radius,
    );
    expect(disguised / plain).toBeCloseTo(1, 8);
  });

  test.each([1e-40, 1e40])("a Poincaré ball that is %f across scales its radius", (size) => {
    const problem = problemWith(`sphere:r=${size / 2}`, `(1 - (x^2 + y^2 + z^2)/${size * size})/2`);
    expect(bestOf(problem, 2, 1).radius / size).toBeCloseTo(Number(POINCARE_RADII.get(2)), 8);
  });

  test("one ball in a sphere, which it touches in several places, gets the same radius from every restart", () => {
    const problem = problemWith("sphere", "1 + x^2 + 0.3 sin(3y)");
    const [first, ...others] = ["a", "b", "c"].map((seed) => bestOf(problem, 1, 1, { seed }).radius);
    expect(others).toEqual(others.map(() => expect.closeTo(first, 8)));
  });

  test("a cube given as a mesh, off the origin, has the radius of the cube", () => {
    const asMesh = bestOf(problemWith(objFile(CUBE), "1 + (x - 0.5)^2 + 0.3(y - 0.5)"), 3, 2).radius;
    expect(asMesh).toBeCloseTo(bestOf(problemWith("cube", "1 + x^2 + 0.3y"), 3, 2).radius, 8);
  });

  test("in a non-convex mesh, geodesics agree with the closed form", () => {
    const problem = problemWith(objFile(ELL), "1 + 0.5x + 0.2z");
    const { radius, centers } = bestOf(problem, 4, 3, { grid: 0.1 });
    expect(radius).toBeCloseTo(bestOf(problem, 4, 24).radius, 8);
    expect(verifyRadius(problemWith(objFile(ELL), "abs(1 + 0.5x + 0.2z)"), centers).radius).toBeCloseTo(radius, 8);
  });

  test("balls in a shell span it, under a speed with a pole in the hole", () => {
    const { radius } = bestOf(problemWith("shell:inner=0.4", "1/sqrt(x^2 + y^2 + z^2)"), 2, 1);
    expect(radius).toBeCloseTo((1 - 0.4 ** 2) / 4, 8);
  });

  test("a ball keeps away from a fast channel that lies between the nodes of the wavefront", () => {
    const { radius, centers } = bestOf(problemWith("cube", "1 + 50exp(-((y - 0.04)^2 + (z - 0.04)^2)/1e-6)"), 1, 2);
    // Straight to the channel, and along it to the nearer wall.
    expect(radius).toBeLessThan(Math.hypot(centers[1] - 0.04, centers[2] - 0.04) + 0.5 / 51);
    expect(radius).toBeGreaterThan(0.2);
  });

  test.each(["search", "billiard"] as const)("a restart of the %s does not depend on those before it", (method) => {
    const problem = problemWith("cube", "1 - 0.5exp(-20(x^2 + y^2 + z^2))");
    const [used, fresh] = [0, 1].map(() => new CaseSolver(problem, 4, { method, seed: "1" }));
    let polls = 0;
    used.restart(0);
    used.restart(2, () => (polls++ > 20 ? URGENCY.stop : URGENCY.goOn));
    expect(used.restart(1)).toEqual(fresh.restart(1));
  });

  test("a restart that is told to stop does little more, and leaves a packing", () => {
    const solver = new CaseSolver(poincare, 100, { method: "search", seed: "1" });
    let polls = 0;
    const { centers, wasCut } = solver.restart(0, () => (polls++ > 10 ? URGENCY.stop : URGENCY.goOn));
    expect(wasCut).toBe(true);
    expect(polls).toBeLessThan(100);
    expect(poincareRadius(centers)).toBeGreaterThan(0);
  });
});

test("the wavefront's error falls as the square of the step", () => {
  const [coarse, fine] = [1 / 16, 1 / 64].map((grid) => wavefrontError([0.11, -0.07, 0.03], grid));
  expect(Math.log2(coarse / fine) / 2).toBeGreaterThan(1.8);
  expect(fine).toBeLessThan(2e-5);
});
