import { join } from "node:path";
import { expect, test } from "vitest";
import { centerOf } from "../../src/geometry/vector.js";
import { wallDistance } from "../../src/geometry/wall-distance.js";
import { coveringRadiusOf } from "../../src/verify/covering.js";
import { measurePacking } from "../../src/verify/measure.js";
import { proveFeasible } from "../../src/verify/proof.js";
import { verifyRadius } from "../../src/verify/radius.js";
import { restartsOf } from "../support/bits.js";
import { saved } from "../support/files.js";
import { ROOT } from "../support/processes.js";
import { bestRadius, problemNamed, relativeError, solve } from "../support/restarts.js";

const spread = (container: string, rest = {}) => problemNamed(container, { walls: "centers", ...rest });
const points = (...list: number[][]) => Float64Array.from(list.flatMap(([x, y, z = 0]) => [x, y, z]));

/** A cube of edge 100 at the coordinates of a map. It is a mesh, but for a dent that no center needs. */
function distantCube() {
  const rows = [0, 1, 2].flatMap((i) =>
    [0, 1, 2].map((j) => [5e5 + 50 * i, 42e5 + 50 * j, i === 1 && j === 1 ? 90 : 100]),
  );
  return `depth:${saved("depths.csv", ["x,y,depth", ...rows].join("\n"))}`;
}

test.each([
  ["cube", 2, Math.sqrt(3) / 2],
  ["cube", 9, Math.sqrt(3) / 4],
  ["cube", 14, Math.SQRT2 / 4],
  ["sphere", 4, Math.sqrt(2 / 3)],
  ["tetrahedron:edge=1", 10, 1 / 4],
  ["cylinder:d=3,h=4", 2, 2.5],
  ["ellipsoid:a=1,b=2,c=3", 2, 3],
  ["square", 5, Math.SQRT2 / 4],
  ["circle", 5, Math.sin(Math.PI / 5)],
  ["triangle:edge=1", 10, 1 / 6],
  ["semicircle", 3, Math.SQRT1_2],
  ["annulus:inner=0.9,r=1", 8, Math.sin(Math.PI / 8)],
  ["rectangle:2,1,periodic=x", 2, Math.SQRT1_2],
])("centers in %s, n = %i, reach the closed form", (container, n, radius) => {
  const problem = spread(container);
  const { best } = solve(problem, n, { count: 4 });
  expect(relativeError(best?.radius ?? 0, radius)).toBeLessThan(1e-12);
  expect(proveFeasible(problem, best?.centers ?? points(), Array(n).fill(best?.radius))).not.toBe(false);
});

test("centers converge into the corners of a mesh that is far from the origin", () => {
  const problem = spread(distantCube());
  const { best } = solve(problem, 8, { count: 2 });
  expect(relativeError(best?.radius ?? 0, 50)).toBeLessThan(1e-8);
  expect(measurePacking(problem, best?.centers ?? points())).toMatchObject({ contacts: expect.any(Number), loose: 0 });
});

test("centers converge into the corners of an outline with a hole", () => {
  const frame = saved("frame.wkt", "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0), (1 1, 3 1, 3 3, 1 3, 1 1))");
  const problem = spread(frame);
  const { radius = 0, centers = points() } = solve(problem, 4, { count: 2 }).best ?? {};
  expect(relativeError(radius, 2)).toBeLessThan(1e-12);
  expect(measurePacking(problem, centers)).toMatchObject({ contacts: 12, wallContacts: 8, loose: 0 });
  expect(proveFeasible(problem, centers, Array(4).fill(radius))).toBe(true);
});

test("a restart in a mesh does not depend on the restarts before it", () => {
  const problem = spread(join(ROOT, "examples/containers/l-room.off"));
  const after = solve(problem, 5, { count: 3 }) && solve(problem, 5, { first: 0, count: 1 });
  expect(after.best?.centers).toEqual(restartsOf(problem, 5));
});

test("unequal balls cross the walls but not each other", () => {
  expect(
    relativeError(bestRadius(spread("cube", { sizes: "1,3" }), 2, { count: 2 }), 0.75 * Math.sqrt(3)),
  ).toBeLessThan(1e-12);
});

test("under a linear speed, two centers take the pair of corners that is slowest to join", () => {
  // The time is (2 / g) arsinh(g |a − b| / (2 √(f(a) f(b)))). The diagonal has f = 0.75 and 1.25.
  const time = 4 * Math.asinh((0.5 * Math.SQRT2) / (2 * Math.sqrt(0.75 * 1.25)));
  expect(relativeError(bestRadius(spread("square", { speed: "1 + x/2" }), 2, { count: 2 }), time / 2)).toBeLessThan(
    1e-7,
  );
});

test("a path between centers does not gain from a field's slope beyond its grid", () => {
  const speed = saved("profile.csv", "z,speed\n-0.5,1\n0.5,2\n");
  const { radius, error = 0 } = verifyRadius(spread("cube", { speed }), points([-0.5, 0, 0.5], [0.5, 0, 0.5]));
  expect(radius).toBeLessThanOrEqual(0.25);
  expect(radius + error).toBeCloseTo(0.25, 3);
});

test("the billiard keeps its centers inside", () => {
  const problem = spread("sphere");
  const { radius = 0, centers = points() } =
    solve(problem, 6, { count: 2, settings: { method: "billiard", seed: "1" } }).best ?? {};
  expect(radius).toBeGreaterThan(0.9 * Math.SQRT1_2);
  for (let ball = 0; ball < 6; ball++)
    expect(wallDistance(problem.container.walls[0], centerOf(centers, ball))).toBeGreaterThan(0);
});

test("a center on a wall is inside, and one beyond it allows no radius", () => {
  const problem = spread("square");
  expect(verifyRadius(problem, points([-0.5, 0], [0.5, 0])).radius).toBeCloseTo(0.5, 14);
  expect(verifyRadius(problem, points([-0.5, 0], [0.5 + 1e-12, 0]))).toMatchObject({
    radius: 0,
    tightest: { ball: 1 },
  });
  expect(proveFeasible(problem, points([-0.5, 0], [0.5, 0]), [0.5, 0.5])).toBe(true);
  expect(proveFeasible(problem, points([-0.5, 0], [0.5000000000000001, 0]), [0.5, 0.5])).toBe(false);
  expect(verifyRadius(problem, points([0, 0])).radius).toBe(0);
});

test.each([
  ["cube", points([-0.5, -0.5, -0.5], [0.5, 0.5, 0.5]), Math.sqrt(5) / 2],
  ["square", points([-0.5, -0.5], [0.5, -0.5], [-0.5, 0.5], [0.5, 0.5]), Math.SQRT1_2],
  ["triangle:edge=1", points([0, 0], [0, 0.01]), 1 / Math.sqrt(3)],
  ["circle", points([1, 0], [-1, 0]), Math.SQRT2],
  ["sphere", points([0, 0, 1], [0, 0, -1]), Math.SQRT2],
  ["annulus:inner=0.5,r=1", points([1, 0], [0, 1], [-1, 0], [0, -1]), 2 * Math.sin(Math.PI / 8)],
  ["box:1,1,1,periodic=xyz", points([0, 0, 0], [-0.5, -0.5, -0.5]), Math.sqrt(5) / 4],
])("the covering radius in %s is the closed form", (container, centers, radius) => {
  const found = coveringRadiusOf(spread(container).container, centers);
  expect(found).toBeLessThanOrEqual(radius * (1 + 1e-14));
  expect(relativeError(found, radius)).toBeLessThan(1e-6);
});
