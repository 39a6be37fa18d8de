import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { length, subtract, type Vector } from "../../src/geometry/vector.js";
import { type Problem, problemOf } from "../../src/problem/problem.js";
import { cubeAround, isResolved, speedRange, wholeOf } from "../../src/speed/bounds/bounds.js";
import { samplerOf } from "../../src/speed/evaluate.js";
import { parseSpeed } from "../../src/speed/expression.js";
import type { Speed } from "../../src/speed/speed.js";
import { examine, verifyRadius } from "../../src/verify/radius.js";
import { Cells } from "../../src/verify/travel/bound/cells.js";
import { Growth } from "../../src/verify/travel/bound/growth.js";
import { plantedPath, sampledField } from "../support/channels.js";
import { PROBES, problemWith } from "../support/speeds.js";

const radiusOf = (problem: Problem, ...points: Vector[]) => verifyRadius(problem, Float64Array.from(points.flat()));
const { container: cube } = problemWith("cube", "2");

function expectBound({ radius, error = 0 }: { radius: number; error?: number }, truth: number) {
  expect(radius).toBeLessThanOrEqual(truth);
  expect(radius).toBeGreaterThan(0.75 * truth);
  expect(radius + 2 * error).toBeGreaterThan(truth);
}

/** The time to the walls of the unit cube from its middle, through a channel along x that has no width. */
const headWave = (offset: number, peak: number) => offset * Math.sqrt(1 - peak ** -2) + 0.5 / peak;

describe("a radius beside a thin feature", () => {
  test("is lowered below a fast path that is planted in a valid packing", () => {
    const property = fc.property(plantedPath, ({ problem, centers, allowed }) => {
      const { radius } = verifyRadius(problem, centers);
      expect(radius).toBeLessThanOrEqual(allowed);
      expect(radius).toBeGreaterThan(0);
    });
    fc.assert(property, { seed: 1, numRuns: 5, endOnFailure: true });
  });

  test("is just below the head wave's time, however thin the channel", () => {
    const problem = problemWith("cube", "1 + 50exp(-((y - 0.1)^2 + (z - 0.1)^2)/1e-20)");
    expectBound(radiusOf(problem, [0, 0, 0]), headWave(Math.hypot(0.1, 0.1), 51));
  });

  test("holds for a sheet that is only 2% faster", () => {
    expectBound(radiusOf(problemWith("cube", "1 + 0.02exp(-((y - 0.03)/0.001)^2)"), [0, 0, 0]), headWave(0.03, 1.02));
  });

  test("is shared by size between two balls that a sheet joins", () => {
    const problem = problemWith("cube:edge=4", "1 + 2max(0, 1 - 1e6abs(y - 0.1))", "1,3");
    const time = 0.2 * Math.sqrt(1 - 1 / 9) + 0.8 / 3;
    expectBound(radiusOf(problem, [-0.4, 0, 0], [0.4, 0, 0]), time / (1 + 1 / 3));
  });

  test("holds for a path through a pinhole in a slow barrier", () => {
    const barrier = "1 - 0.999exp(-(x/0.002)^2)(1 - exp(-((y - 0.1)^2 + z^2)/1e-8))";
    const { radius } = radiusOf(problemWith("cube:edge=2", barrier), [-0.2, 0, 0], [0.2, 0, 0]);
    expect(radius).toBeLessThan(Math.hypot(0.2, 0.1));
    expect(radius).toBeGreaterThan(0.9 * 0.2);
  });

  test("comes with the volume of the balls and with no contacts", () => {
    const found = examine(problemWith("cube", "1 + exp(-((y - 0.45)/0.001)^2)"), Float64Array.of(0, 0, 0));
    expectBound(found, 0.5);
    expect(found.volume() / ((4 / 3) * Math.PI * found.radius ** 3)).toBeCloseTo(1, 1);
    expect(found.contacts(0.1)).toEqual([]);
  });

  test("is refused if the speed has no finite bound beside the ball", () => {
    const problem = problemOf(cube, parseSpeed("1 + 1/(1e-30 + x^2 - 2x*y + y^2)"));
    expect(() => radiusOf(problem, [0, 0, 0])).toThrow(/has no finite bound .* Limit it/);
  });

  test("keeps its digits if the feature is far from every ball", () => {
    const problem = problemWith("cube", "1 + 50exp(-((y - 0.4)^2 + (z - 0.4)^2)/1e-6)");
    expect(radiusOf(problem, [-0.1, 0, 0], [0.1, 0, 0]).radius).toBeCloseTo(0.1, 11);
  });

  test("keeps its digits if a finer lattice resolves the feature", () => {
    const problem = problemWith("cube:edge=3", "1 + 0.5exp(-((y - 0.15)/0.05)^2)");
    const { radius, error = 1 } = radiusOf(problem, [-0.4, 0, 0], [0.4, 0, 0]);
    expect(2 * radius).toBeLessThan(0.3 * Math.sqrt(1 - 1.5 ** -2) + 0.8 / 1.5);
    expect(error).toBeLessThan(1e-8);
  });
});

describe("a lattice with a step of 0.04", () => {
  const resolves = (speed: Speed) => isResolved(speed, wholeOf(cube), 0.04);
  const formula = (text: string) => problemWith("cube", text).speed as Speed;

  test.each([
    "1 + x^2 + 0.3sin(3y)",
    "1 - 0.9exp(-40(x^2 + y^2 + z^2))",
    "2 + tanh(10z)",
    "1 + sqrt(x^2 + y^2)",
    "1 + abs(x) + abs(y)",
    "min(2, max(1, 1.5 + 3z))",
    "(1 + x^2)^(1 + z)",
    "0.501 + x",
    "cos(3.14x)",
  ])("resolves %s", (text) => {
    expect(resolves(formula(text))).toBe(true);
  });

  test.each([
    "1 + 1e-6exp(-(y/0.001)^2)",
    "1 + 0.1/(1 + (y/0.01)^2)",
    "1 + 0.1exp(-abs(y)/0.01)",
    "1 + 0.1(tanh(100y + 1) - tanh(100y - 1))",
    "1 + 0.01sin(100y)",
    "1 + max(0, 0.001 - abs(y))",
    "1 + max(0, 0.001 - sqrt(x^2 + y^2))",
    "1 + max(0, 1e-4 - (y - 0.1)^2)",
    "1 + abs(y - 0.01) + abs(y + 0.01) - 2abs(y)",
    "3 - (y^2)^0.1",
    "1 + cos(y)^10000",
    "1 + 0.5^(1e4y^2)",
  ])("does not resolve %s", (text) => {
    expect(resolves(formula(text))).toBe(false);
  });

  test("resolves a fine field of rounded measurements, but not one with a fast row of nodes", () => {
    const rounded = ([x, y]: Vector) => Number((1 + x * x + 0.3 * Math.sin(3 * y)).toFixed(3));
    expect(resolves(sampledField("rounded", 65, rounded))).toBe(true);
    expect(resolves(sampledField("row", 65, ([, y, z]) => (y === 0.125 && z === 0 ? 1.1 : 1)))).toBe(false);
  });
});

test("the bounds of a field hold its spline, which overshoots the measurements", () => {
  const field = sampledField("spikes", 9, ([x, y, z]) => (Math.sin(100 * x + 200 * y + 300 * z) > 0.8 ? 50 : 1));
  const sample = samplerOf(field);
  for (const [k, point] of PROBES.entries()) {
    const side = 0.3 / (1 + (k % 30));
    const { low, high } = speedRange(field, cubeAround([point[0] + 0.4 * side, point[1] - 0.3 * side, point[2]], side));
    const [value] = sample(...point);
    expect(value).toBeGreaterThanOrEqual(low);
    expect(value).toBeLessThanOrEqual(high);
  }
});

test("on a lattice of any step, the time between two balls is not above the straight path's under an even speed", () => {
  const { container, speed } = problemWith("cube:edge=9", "2");
  const limit = { radius: 1, tightest: { kind: "pair", balls: [0, 1] } } as const;
  for (const [k, from] of PROBES.slice(0, 150).entries()) {
    const to = PROBES[(7 * k + 151) % PROBES.length];
    const apart = length(subtract(from, to));
    const [centers, sizes] = [Float64Array.of(...from, ...to), Float64Array.of(1, 1)];
    const balls = { container, centers, sizes, walls: container.walls, exempt: 0 };
    const cells = new Cells(speed as Speed, container, apart / (0.5 + k / 20));
    expect(new Growth(cells, balls, [true, true], limit, Infinity).first.radius).toBeLessThanOrEqual(apart / 4);
  }
});
