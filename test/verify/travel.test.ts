import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { centerOf, normalized, type Vector } from "../../src/geometry/vector.js";
import type { Problem } from "../../src/problem/problem.js";
import type { Speed } from "../../src/speed/speed.js";
import { examine, verifyRadius } from "../../src/verify/radius.js";
import { ballSurface } from "../../src/verify/travel/surface.js";
import {
  LENS,
  linearOracle,
  marchedLensTime,
  POINCARE,
  PROBES,
  poincareDistance,
  poincareRadius,
  problemWith,
} from "../support/speeds.js";

const poincare = problemWith(POINCARE.container, POINCARE.speed);
const radiusOf = (problem: Problem, ...points: Vector[]) => verifyRadius(problem, Float64Array.from(points.flat()));

function expectJustBelow(radius: number, truth: number, tolerance: number) {
  expect(radius).toBeLessThanOrEqual(truth);
  expect(radius).toBeGreaterThan(truth * (1 - tolerance));
}

describe("under a linear speed", () => {
  test("two balls have half the hyperbolic distance, exactly", () => {
    const [a, b]: Vector[] = [
      [0.1, 0, 0.05],
      [-0.1, 0.1, 0],
    ];
    const { radius, error } = radiusOf(problemWith("sphere", "x + y + 2"), a, b);
    expect(radius).toBeCloseTo(linearOracle(2, [1, 1, 0], a, b) / 2, 13);
    expect(error).toBeUndefined();
  });

  test("the time to the slow face of a box is the logarithm of the speeds' ratio", () => {
    const { radius, tightest } = radiusOf(problemWith("box:1,9,9", "1 + x"), [0, 0, 0]);
    expectJustBelow(radius, Math.log(1.5), 1e-13);
    expect(tightest.kind).toBe("wall");
    expectJustBelow(radiusOf(problemWith("box:1,9,9", "1 + x"), [-0.4, 0, 0]).radius, Math.log(1.2), 1e-12);
  });

  test.each(["2", "2 + 1e-14x", "2 + 1e-200x"])("%s halves Euclidean distances", (speed) => {
    expect(radiusOf(problemWith("sphere", speed), [0.2, 0, 0], [-0.2, 0, 0]).radius).toBeCloseTo(0.1, 13);
  });

  test("unequal balls share the time between them by size", () => {
    const { radius } = radiusOf(problemWith("sphere", "2", "1,3"), [0.2, 0, 0], [-0.2, 0, 0]);
    expect(radius).toBeCloseTo(0.15, 13);
  });

  test("the closed form and the numerical route agree on radius, volume and contacts", () => {
    const centers = Float64Array.of(0.3, 0.25, 0.3, 0.25, 0.6, 0.3);
    const [exact, numerical] = ["x + y + 1", "abs(x + y + 1)"].map((speed) =>
      examine(problemWith("octant", speed), centers),
    );
    expectJustBelow(numerical.radius, exact.radius, 1e-9);
    expect(numerical.volume() / exact.volume()).toBeCloseTo(1, 5);
    const [expected, found] = [exact, numerical].map(({ contacts }) => contacts(1e-7).flatMap(({ away }) => away));
    expect(expected).toHaveLength(6);
    expect(found).toEqual(expected.map((part) => expect.closeTo(part, 4)));
  });
});

describe("under a curved speed", () => {
  test("any centers in the Poincaré ball get the true radius less at most twice the stated error", () => {
    const coordinate = fc.integer({ min: -280, max: 280 }).map((k) => k / 1000);
    const points = fc.uniqueArray(fc.tuple(coordinate, coordinate, coordinate), {
      minLength: 1,
      maxLength: 4,
      selector: String,
    });
    const property = fc.property(points, (chosen) => {
      const { radius, error = 0 } = radiusOf(poincare, ...chosen);
      const truth = poincareRadius(Float64Array.from(chosen.flat()));
      expectJustBelow(radius, truth, 1e-9);
      expect(truth - radius).toBeLessThan(2 * error);
    });
    fc.assert(property, { seed: 5, numRuns: 25 });
  });

  test("past a slow lens the time is the detour's, as a fine wavefront has it", () => {
    const problem = problemWith(LENS.container, LENS.speed);
    const time = 2 * radiusOf(problem, LENS.from, LENS.to).radius;
    expect(Math.abs(time / marchedLensTime(1 / 48) - 1)).toBeLessThan(2e-3);
    const steps = Array.from({ length: 600 }, (_, k) => (k - 299.5) / 1000);
    const straight = steps.reduce((sum, x) => sum + 0.001 / (1 - 0.9 * Math.exp(-40 * x * x)), 0);
    expect(time).toBeLessThan(0.6 * straight);
  });

  test.each([
    ["1 - abs(y)", 1e-6],
    ["min(1 - y, 1 + y)", 1e-6],
    ["1 - sqrt(y^2 + z^2)", 0.03],
  ])("along the ridge of %s the radius is not above the truth", (speed, tolerance) => {
    // Each end is on a circle about y = 1 that touches the ridge y = 0, on which the speed is 1.
    const rise = Math.sqrt(1 - 0.99 ** 2);
    const truth = linearOracle(1, [0, -1, 0], [0, 0.01, 0], [rise, 0, 0]) + (0.4 - rise);
    const { radius } = radiusOf(problemWith("box:3,1.2,1.2", speed), [-0.4, 0.01, 0], [0.4, 0.01, 0]);
    expectJustBelow(radius, truth, tolerance);
  });

  test("the time to an obstacle is found though the speed has a pole inside it", () => {
    const { radius } = radiusOf(problemWith("shell:inner=0.4", "1/sqrt(x^2 + y^2 + z^2)"), [0.3, 0.4, 0]);
    expectJustBelow(radius, (0.5 ** 2 - 0.4 ** 2) / 2, 1e-9);
  });

  test("a speed that ends at the wall is followed right up to it", () => {
    const { radius } = radiusOf(problemWith("sphere", "1 + sqrt(1 - x^2 - y^2 - z^2)"), [0, 0, 0]);
    expectJustBelow(radius, Math.PI / 2 - 1, 1e-3);
  });

  test("a ball's surface is one travel time from its center", () => {
    const center: Vector = [0.2, 0.1, 0];
    const surface = ballSurface(poincare.speed as Speed, center, 0.5, PROBES.slice(0, 20).map(normalized));
    for (const point of surface) expect(poincareDistance(center, point)).toBeCloseTo(0.5, 5);
  });

  test("two balls across the Poincaré ball fill a quarter of it and touch along its diameter", () => {
    const x = Math.tanh(Math.atanh(0.5) / 2);
    const centers = Float64Array.of(x, 0, 0, -x, 0, 0);
    const { volume, contacts } = examine(poincare, centers);
    expect(volume() / poincare.container.volume).toBeCloseTo(0.25, 6);
    const outward = contacts(1e-8).map(({ ball, other, away }) => [
      other,
      Math.round(away[0] * Math.sign(centerOf(centers, ball)[0])),
    ]);
    expect(outward).toEqual([
      [undefined, -1],
      [undefined, -1],
      [1, 1],
      [0, 1],
    ]);
  });
});

test.each(["x + 2", "x^2 + 1"])("under %s, centers that are no packing have no radius", (speed) => {
  const problem = problemWith("sphere", speed);
  expect(radiusOf(problem, [2, 0, 0]).radius).toBeLessThanOrEqual(0);
  expect(radiusOf(problem, [0, Number.NaN, 0]).radius).toBeLessThanOrEqual(0);
  expect(radiusOf(problem, [0.1, 0, 0], [0.1, 0, 0]).radius).toBeLessThanOrEqual(0);
  expect(radiusOf(problem).radius).toBeLessThanOrEqual(0);
});
