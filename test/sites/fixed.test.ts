import { expect, test } from "vitest";
import { centerOf } from "../../src/geometry/vector.js";
import { pointGroup } from "../../src/symmetry/point-group.js";
import { measurePacking } from "../../src/verify/measure.js";
import { verifyRadius } from "../../src/verify/radius.js";
import { restartsOf } from "../support/bits.js";
import { saved } from "../support/files.js";
import { bestRadius, problemNamed, relativeError, solve } from "../support/restarts.js";

test("twelve balls close around one that is fixed in the middle of a sphere", () => {
  const { radius = 0, centers } = solve(problemNamed("sphere", { fixed: [[0, 0, 0]] }), 13, { count: 2 }).best ?? {};
  expect(relativeError(radius, 1 / 3)).toBeLessThan(1e-12);
  expect([...(centers ?? []).slice(0, 3)]).toEqual([0, 0, 0]);
});

test.each([
  ["cube", 14],
  ["circle", 19],
  ["box:1,1,1,periodic=xyz", 4],
])("the best packing in %s is found again from a third of its centers", (container, n) => {
  const { radius = 0, centers = new Float64Array() } = solve(container, n).best ?? {};
  const fixed = Array.from({ length: Math.ceil(n / 3) }, (_, k) => centerOf(centers, 3 * k));
  expect(relativeError(bestRadius(problemNamed(container, { fixed }), n, { count: 4 }), radius)).toBeLessThan(1e-9);
});

test.each([undefined, "2", "2 + 1e-9*x*x"])(
  "if two fixed centers limit the radius, the others still spread (speed %s)",
  (speed) => {
    const fixed = [
      [0, 0],
      [0, 0.01],
    ];
    const problem = problemNamed("circle", { walls: "centers", fixed, speed });
    const found = verifyRadius(problem, restartsOf(problem, 3));
    const factor = speed ? 2 : 1;
    expect(found.tightest).toEqual({ kind: "pair", balls: [0, 1] });
    expect(factor * found.radius).toBeCloseTo(0.005, 8);
    expect(factor * Number(found.freeRadius)).toBeCloseTo(0.5, 7);
  },
);

test("a fixed ball near a wall limits the radius too, and is no rattler", () => {
  const problem = problemNamed("square", { fixed: [[-0.49, -0.49]] });
  const found = measurePacking(problem, restartsOf(problem, 2));
  // The free ball is in the far corner: 2r = √2 (0.99 − r).
  expect(found).toMatchObject({
    radius: expect.closeTo(0.01, 12),
    freeRadius: expect.closeTo(0.99 / (1 + Math.SQRT2), 12),
    loose: 1,
  });
});

test("centers that do not begin with the fixed ones are no packing of the problem", () => {
  const problem = problemNamed("square", { fixed: [[0.25, 0.25]] });
  expect(verifyRadius(problem, Float64Array.of(-0.25, -0.25, 0, 0.25, 0.25, 0)).radius).toBe(0);
});

test("a symmetry maps fixed balls only to fixed ones", () => {
  const centers = Float64Array.of(0.25, 0.25, 0, -0.25, 0.25, 0, 0.25, -0.25, 0, -0.25, -0.25, 0);
  expect(pointGroup(problemNamed("square"), { centers, loose: 0 })).toBe("D4");
  expect(pointGroup(problemNamed("square", { fixed: [[0.25, 0.25]] }), { centers, loose: 0 })).toBe("D1");
});

test.each([
  "x,y,z\n0.1,0.2,-0.3\n0,0,0\n",
  "Sensor;Easting;Northing;Depth (m)\r\nA;0,1;0,2;0,3\r\nB;0;0;0\r\n",
  "0.1 0.2 -0.3\n0 0 0\n",
  "z\tx\ty\tradius\n-0.3\t0.1\t0.2\t0.1\n-0\t0\t0\t0.1\n",
])("the table %j gives the key of its numbers", (text) => {
  const listed = problemNamed("cube", {
    fixed: [
      [0.1, 0.2, -0.3],
      [0, 0, 0],
    ],
  });
  expect(listed.key).toMatch(/^cube; fixed 2:[\da-f]{16}$/);
  expect(problemNamed("cube", { fixed: saved("fixed.csv", text) })).toEqual(listed);
});

test.each([
  ["cube", "x,y,z\n0,0,0\n\n0,0.75,0\n", /fixed\.csv, line 4: .*\(0, 0\.75, 0\) is outside cube, by 0\.25/],
  ["octant", "x,y,depth\n0.1,0.1,0.1\n", /line 2: .* is outside/],
  ["cube", "x,y,z\n0,0,0\n0,0,0\n", /line 3: .* the same as that of line 2/],
  ["cube", "x,y,z\n0,0,0.5\n", /line 2: .* is on a wall of cube/],
  ["cube", "x,y\n0,0\n", /no column for z/],
  ["cube", "x,y,z\n", /has no rows/],
  ["cube", "x,y,z\n0,0,deep\n", /line 2/],
  ["square", "x,y,z\n0,0,0.1\n", /line 2: .* not in the plane/],
])("in %s, %j is refused", (container, text, error) => {
  expect(() => problemNamed(container, { fixed: saved("fixed.csv", text) })).toThrow(error);
});

test("fixed centers with sizes are refused", () => {
  expect(() => problemNamed("cube", { fixed: [[0, 0, 0]], sizes: "1..n" })).toThrow(/same radius/);
});
