import { expect, test } from "vitest";
import { loadContainers } from "../../src/formats/containers/load.js";
import { loadProblems } from "../../src/formats/problem-spec.js";
import { directionAt } from "../../src/geometry/angle.js";
import { parseContainers, scaledSpec } from "../../src/problem/container.js";
import { familiesOf } from "../../src/problem/family.js";
import { problemOf } from "../../src/problem/problem.js";
import { relativeSizes } from "../../src/problem/sizes.js";
import { pointGroupOfBalls } from "../../src/symmetry/point-group.js";
import { measurePacking } from "../../src/verify/measure.js";
import { proveFeasible } from "../../src/verify/proof.js";
import { saved } from "../support/files.js";

const { PI, SQRT2, sqrt } = Math;
const described = (text: string) => loadContainers(saved("plate.yaml", text))[0];
const inPlane = (points: number[][]) => points.map(([x, y]) => [x, y, 0] as const);
const measured = (spec: string, points: number[][]) =>
  measurePacking(problemOf(parseContainers(spec)[0]), Float64Array.from(inPlane(points).flat()));
const ring = (count: number, radius: number, turn = 0) =>
  Array.from({ length: count }, (_, k) => [Math.cos, Math.sin].map((f) => radius * f(turn + (2 * PI * k) / count)));

test.each([
  ["circle:r=2", 4 * PI, [0, 0], 2],
  ["square:edge=3", 9, [0, 0], 1.5],
  ["rectangle:4,1", 4, [1.5, 0], 0.5],
  ["ellipse:a=2,b=1", 2 * PI, [0, 0], 1],
  ["ellipse:a=1,b=2", 2 * PI, [0, 0], 1],
  ["annulus:inner=0.4", 0.84 * PI, [0.7, 0], 0.3],
  ["semicircle", PI / 2, [0, 0.5], 0.5],
  ["quadrant", PI / 4, [SQRT2 - 1, SQRT2 - 1], SQRT2 - 1],
  ["triangle:edge=2", sqrt(3), [0, 0], 1 / sqrt(3)],
  ["polygon:sides=6,r=2", 6 * sqrt(3), [0, 0], sqrt(3)],
  ["square:periodic=xy", 1, [0.3, 0.1], 0.5],
])("%s has its area, and one disc has its radius and its share of that area", (spec, area, center, radius) => {
  expect(parseContainers(spec)[0]).toMatchObject({ dimension: 2, volume: expect.closeTo(area, 12) });
  expect(measured(spec, [center])).toMatchObject({
    radius: expect.closeTo(radius, 12),
    density: expect.closeTo((PI * radius * radius) / area, 12),
    loose: 0,
  });
});

test("a direction in the plane has the cosine and the sine of its angle", () => {
  for (let turn = 3; turn < 40; turn++) {
    for (let step = -turn; step <= turn; step++) {
      const [[x, y], angle] = [directionAt(step, turn), (2 * PI * step) / turn];
      expect(Math.hypot(x - Math.cos(angle), y - Math.sin(angle))).toBeLessThan(2e-15);
    }
  }
});

test("the number of sides is a whole number that scaling leaves alone, and a square is a rectangle", () => {
  expect(scaledSpec(parseContainers("polygon:5")[0], 2)).toBe("polygon:sides=5,r=2");
  expect(parseContainers("polygon:sides=3..5")).toHaveLength(3);
  for (const sides of [2, 4.5, 501]) expect(() => parseContainers(`polygon:${sides}`)).toThrow("whole number of sides");
  expect(() => parseContainers("square:periodic=xz")).toThrow("in the plane of x and y");
  expect(familiesOf(["rectangle:1,2", "square"])[1]).toEqual({ family: "rectangle", parameters: { x: 1, y: 1 } });
});

test("three contacts hold a disc, two do not, and a center off the plane is no packing", () => {
  const radius = 1 / (1 + 1 / Math.sin(PI / 7));
  const eight = [[0.01, 0], ...ring(7, 1 - radius)];
  expect(measured("circle", eight)).toMatchObject({ contacts: 14, wallContacts: 7, loose: 1 });
  const problem = problemOf(parseContainers("circle")[0]);
  expect(measurePacking(problem, Float64Array.of(0, 0, 1e-9)).radius).toBe(0);
  const pair = Float64Array.of(-0.5, 0, 0, 0.5, 0, 0);
  expect(proveFeasible(problem, pair, [0.5, 0.5])).toBe(true);
  expect(proveFeasible(problem, pair, [0.5, 0.5000000000000001])).toBe(false);
});

test.each([
  ["circle", [[0, 0]], "D∞"],
  ["circle", ring(2, 0.5, 0.3), "D2"],
  ["circle", ring(7, 0.6, 0.1), "D7"],
  ["circle", [...ring(3, 0.7), ...ring(3, 0.3, 0.4)], "C3"],
  ["square", [[0, 0]], "D4"],
  ["square", ring(4, 0.3, 0.2), "C4"],
  ["square", ring(2, 0.3, PI / 4), "D2"],
  ["ellipse:2,1", [[0, 0]], "D2"],
  ["triangle", [[0, 0]], "D3"],
  ["polygon:5", ring(5, 0.5, PI / 2), "D5"],
  ["semicircle", [[0, 0.5]], "D1"],
  ["semicircle", [[0.1, 0.5]], "C1"],
])("discs in %s at %j have the symmetry %s", (spec, points, symbol) => {
  const problem = problemOf(parseContainers(spec)[0]);
  expect(pointGroupOfBalls(problem, inPlane(points), Array(points.length).fill(1))).toBe(symbol);
});

test.each([
  ["mass:1=50%,2=50%", "circle", 0.8],
  ["mass:1=50%,2=50%", "sphere", 8 / 9],
  // Equal areas lie below and above the radius 2, so the numbers of discs are as ∫ dr / r³.
  ["sieve:1=0%,4=100%", "square", 0.8],
])("with the sizes %s in a %s, the smaller half of the mass is %f of the balls", (sizes, container, share) => {
  const relative = relativeSizes(loadProblems({ container, sizes })[0].sizes, 9000);
  expect(relative.filter((size) => size < 1.999 * relative[0]).length / 9000).toBeCloseTo(share, 2);
});

test.each([
  ["container: rectangle:4,2\nobstacles:\n  - circle: {center: [1, 0], radius: 0.5}", 8 - PI / 4, 12],
  ["container: rectangle:4,2\nobstacles:\n  - circle: {center: [2, 1], radius: 1}", 8 - PI / 4, 6],
  ["container: square:4\nobstacles:\n  - slot: {radius: 0.25, length: 1, axis: [1, 1]}", 15.5 - PI / 16, 12],
  ["container: square:4\nobstacles:\n  - rectangle: {min: [1, 1], max: [3, 3]}", 15, 6],
  ["container: square:2\nwalls:\n  - line: {normal: [1, 1], point: [1, 0]}", 3.5, 12],
  ["container: circle\nwalls:\n  - circle: {center: [1, 0], radius: 1}", (2 * PI) / 3 - sqrt(3) / 2, 6],
  ["container: annulus:0.5\nwalls:\n  - rectangle: {min: [0, -2], max: [2, 2]}", 0.375 * PI, 6],
])("the file %j gives a container in the plane with its area", (text, area, digits) => {
  const { dimension, volume, bounds } = described(text);
  expect([dimension, bounds.min[2], bounds.max[2]]).toEqual([2, 0, 0]);
  expect(volume).toBeCloseTo(area, digits);
});

test("the same walls are other containers in the plane and in space", () => {
  const plane = described("container: circle\nobstacles:\n  - circle: {center: [0.5, 0], radius: 0.2}");
  const space = described("container: sphere\nobstacles:\n  - sphere: {center: [0.5, 0, 0], radius: 0.2}");
  expect(plane.walls).toEqual(space.walls);
  expect(plane.key).not.toBe(space.key);
  expect(described("container: circle\nobstacles:\n  - circle: {radius: 0.4}").key).toBe("annulus:inner=0.4");
});

test.each([
  ["container: circle\nobstacles:\n  - sphere: {radius: 0.1}", "line 3: a sphere is 3D"],
  ["container: cube\nobstacles:\n  - circle: {radius: 0.1}", "needs a container in the plane"],
  ["container: circle\nobstacles:\n  - circle: {center: [0, 0, 1], radius: 0.1}", "write two"],
  ["container: circle\nobstacles:\n  - circle: {radius: 2}", "the container is empty"],
  ["container: circle\nwalls:\n  - line: {normal: [1, 0], offset: -2}", "line 3: the container is empty"],
])("the file %j is refused", (text, error) => {
  expect(() => described(text)).toThrow(error);
});
