import fc from "fast-check";
import { expect, test } from "vitest";
import { parseDepths } from "../../../src/formats/containers/depths.js";
import { trianglesOf } from "../../../src/geometry/mesh/corners.js";
import { openEdgesOf } from "../../../src/geometry/mesh/edges.js";
import { ReadAs } from "../../../src/options/read-as.js";
import { problemOf } from "../../../src/problem/problem.js";
import { saved } from "../../support/files.js";
import { readFile } from "../../support/mesh-reading.js";
import { bestRadius } from "../../support/restarts.js";

const [EAST, NORTH] = [512_000, 4_203_000];

/** A grid with steps of 10, whose first node has the coordinates of a map. */
function survey(columns, rows, depthAt, heading = "x,y,depth") {
  const nodes = Array.from({ length: columns * rows }, (_, node) => [node % columns, Math.floor(node / columns)]);
  return [heading, ...nodes.map(([i, j]) => [EAST + 10 * i, NORTH + 10 * j, depthAt(i, j)].join())].join("\n");
}

const water = (text) => readFile(`depth:${saved("depths.csv", text)}`);
const SLOPE = survey(6, 9, (i) => 10 * i - 15);

test("a sloping beach is a wedge that begins at the shore, between two nodes", () => {
  const wedge = water(SLOPE);
  expect(wedge.volume).toBeCloseTo((35 * 35 * 80) / 2, 6);
  expect(wedge.bounds).toEqual({ min: [EAST + 15, NORTH, -35], max: [EAST + 50, NORTH + 80, 0] });
  expect(wedge.notices).toMatch(/6 × 9 nodes, of which 18 are land/);
  // The inscribed circle of a right triangle.
  expect(bestRadius(problemOf(wedge), 1)).toBeCloseTo(35 * (1 - Math.SQRT1_2), 6);
});

test("an island is outside the water, and a dam from corner to corner stays closed", () => {
  const island = water(survey(5, 5, (i, j) => (i === 2 && j === 2 ? -20 : 20)));
  expect(island.depth([EAST + 20, NORTH + 20, -1])).toBeLessThan(0);
  expect(island.depth([EAST + 5, NORTH + 5, -3])).toBeCloseTo(3, 8);
  for (const isDam of [(i, j) => i === j, (i, j) => i + j === 3]) {
    expect(water(survey(4, 4, (i, j) => (isDam(i, j) ? 0 : 9))).depth([EAST + 15, NORTH + 15, -1])).toBeLessThan(0);
  }
});

test("the water over any bottom has a closed surface, and reaches each node's depth", () => {
  const depths = fc.array(fc.constantFrom(-7, 0, 0, 3, 5, 8, 8, 8, 13, 13, 13), { minLength: 42, maxLength: 42 });
  fc.assert(
    fc.property(depths, (values) => {
      const lake = water(survey(7, 6, (i, j) => values[i + 7 * j]));
      for (const wall of lake.walls) if (wall.kind === "mesh") expect(openEdgesOf(trianglesOf(wall))).toEqual([]);
      for (let j = 1; j < 5; j++) {
        for (let i = 1; i < 6; i++) {
          const at = (z) => lake.depth([EAST + 10 * i + 0.01, NORTH + 10 * j + 0.02, z]);
          const depth = values[i + 7 * j];
          expect(at(-Math.max(0, depth) - 0.5)).toBeLessThan(0);
          if (depth > 0) expect(at(0.5 - depth)).toBeGreaterThan(0);
        }
      }
    }),
    { seed: 1, numRuns: 25 },
  );
});

test("the surface of open water takes few triangles", () => {
  const [wall] = water(survey(40, 40, (i, j) => 50 + 9 * Math.sin(i) * Math.cos(j))).walls;
  expect(trianglesOf(wall).length).toBe(2 * 39 * 39 + 3 * 4 * 39);
});

test.each([
  ["heights", survey(6, 9, (i) => 15 - 10 * i, "Easting (m),Northing (m),Elevation (m)")],
  ["rows in another order", ["x,y,depth", ...SLOPE.split("\n").slice(1).reverse()].join("\r\n")],
  ["a title and semicolons", `Bucht, Mai\n\n${SLOPE.replace("depth", "Wassertiefe").replaceAll(",", ";")}`],
])("a survey with %s is the same container", (_, text) => {
  expect(water(text).key).toBe(water(SLOPE).key);
});

test("depths in a column z are read once the user says so", () => {
  const text = survey(3, 3, () => 20, "x,y,z");
  expect(() => water(text)).toThrow(/no z is below 0.*3=depth/);
  expect(parseDepths(text, "a.csv", new ReadAs("3=depth")).extent.volume).toBeCloseTo(8000, 6);
});

const DEGREES = "x,y,depth\n11.5,38,20\n11.51,38,25\n11.5,38.01,30\n11.51,38.01,40";

test.each([
  ["a missing node", SLOPE.replace(/\n.*$/, ""), /lacks 1 of the 6 × 9 nodes.*\(512050, 4203080\).*land/],
  ["no heading", SLOPE.replace(/^.*\n/, ""), /Say how to read it/],
  ["degrees", DEGREES, /longitude and latitude.*Project/],
  ["headings in degrees", DEGREES.replace("x,y", "lon,lat"), /longitude and latitude.*Project/],
  ["a mark for missing data", survey(3, 3, (i) => (i ? -20 : -9999), "x,y,z"), /line 2.*missing data/],
  ["only land", survey(3, 3, () => 0), /no water/],
])("a survey with %s is refused", (_, text, cause) => {
  expect(() => water(text)).toThrow(cause);
});
