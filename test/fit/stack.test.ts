import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { fillHoles } from "../../src/fit/stack/holes.js";
import { Region } from "../../src/fit/stack/region.js";
import { siteOf } from "../../src/fit/stack/row.js";
import { bestStack } from "../../src/fit/stack/search.js";
import { centersOf } from "../../src/fit/stack/sequence.js";
import { upright } from "../../src/fit/stack/upright.js";
import { zigzag } from "../../src/fit/stack/zigzag.js";
import { loadContainers } from "../../src/formats/containers/load.js";
import type { Container } from "../../src/geometry/container.js";
import { wallDistance } from "../../src/geometry/wall-distance.js";
import { problemOf } from "../../src/problem/problem.js";
import { verifyRadius } from "../../src/verify/radius.js";
import { saved } from "../support/files.js";
import { box, CUBE, ELL, mapped, off, turned } from "../support/meshes.js";
import { ROOT } from "../support/processes.js";

const never = () => false;
const load = (spec: string) => loadContainers(spec, join(ROOT, "examples", "containers"))[0];
const SHAPES = ["sphere", "cylinder:d=1,h=1.3", "cone", "capsule", "ellipsoid:a=1,b=0.7,c=0.5", "shell:inner=0.4"];
const FILES = ["l-room.off", "stirred-tank.yaml"];

function expectPacking(container: Container, centers: Float64Array, radius: number) {
  expect(verifyRadius(problemOf(container), centers).radius).toBeGreaterThan(radius * (1 - 1e-10));
}

/** The balls of the best stack, which is verified. */
function stacked(container: Container, radius: number, enough = Infinity) {
  const centers = centersOf(bestStack(new Region(container, radius), { isLate: never, enough }));
  if (centers.length > 0) expectPacking(container, centers, radius);
  return centers.length / 3;
}

test.each([
  // Twelve hexagonal layers of 50 and 49 in turn.
  ["box:10,10,5", 594],
  // Eleven rows, with eight hexagonal gaps and two square ones.
  ["box:10,10,1", 106],
  ["box:1,10,10", 106],
  // A pile of cannonballs with 8 on an edge.
  [`tetrahedron:edge=${7 + Math.sqrt(6)}`, (8 * 9 * 10) / 6],
  // The face-centered cubic packing of a cube with 5 layers.
  [`cube:edge=${1 + 2 * Math.SQRT2}`, 63],
  ["cylinder:d=1.3,h=100", 1 + Math.floor(99 / Math.sqrt(1 - 0.3 ** 2))],
  // Pairs that turn by a right angle.
  ["cylinder:d=2,h=100", 2 * (1 + Math.floor(99 * Math.SQRT2))],
  ["cube", 1],
])("a stack in %s holds %i balls of diameter 1", (spec, count) => {
  expect(stacked(load(spec), 0.5, count)).toBe(count);
});

test("no stack holds a ball that is wider than the container", () => {
  expect(stacked(load("box:5,5,0.9"), 0.5)).toBe(0);
  expect(stacked(load("cone"), 0.45)).toBe(0);
});

test("a stack follows the faces of a mesh that is turned", () => {
  expect(stacked(load(saved("cube.off", off(mapped(CUBE, turned)))), 1 / 6 - 1e-7, 27)).toBe(27);
});

test.each([
  ["a thin plate", box([0, 0, 0], [40, 30, 1])],
  ["a mesh that is not convex", mapped(ELL, ([x, y, z]) => [4 * x, 4 * y, 2 * z])],
])("the first stacks in %s are as full in any orientation, and in single precision", (_, mesh) => {
  const moves = [(vertex) => vertex, turned, (vertex) => turned(vertex).map(Math.fround)];
  const [aligned, ...others] = moves.map((move) => {
    const given = load(saved("mesh.off", off(mapped(mesh, move))));
    const { container, restore } = upright(given, 0.49);
    let checks = 0;
    const stack = bestStack(new Region(container, 0.49), { isLate: () => ++checks > 40, enough: Infinity });
    expectPacking(given, restore(centersOf(stack)), 0.49);
    return stack.count;
  });
  expect(others).toEqual([aligned, aligned]);
});

test("a slightly compressed stack has a layer more in the core of a pebble-bed reactor", () => {
  expect(stacked(load("cylinder:d=180,h=197"), 3, 29_800)).toBeGreaterThanOrEqual(29_800);
});

test("a box holds at least any mix of a block of hexagonal layers and a block of square ones", () => {
  const along = (room: number, step: number) => (room < 0 ? 0 : 1 + Math.floor(room / step));
  const pitch = Math.sqrt(3) / 2;
  const hexagonal = (x: number, y: number, shifted: boolean) => {
    const rows = along(y - (shifted ? pitch / 3 : 0), pitch);
    const [even, odd] = shifted ? [along(x - 0.5, 1), along(x, 1)] : [along(x, 1), along(x - 0.5, 1)];
    return Math.ceil(rows / 2) * even + Math.floor(rows / 2) * odd;
  };
  const square = (x: number, y: number, shifted: boolean) =>
    along(x - (shifted ? 0.5 : 0), 1) * along(y - (shifted ? 0.5 : 0), 1);
  const block = (layer: typeof square, x: number, y: number, layers: number) =>
    Math.ceil(layers / 2) * layer(x, y, false) + Math.floor(layers / 2) * layer(x, y, true);
  const side = fc.integer({ min: 0, max: 800 }).map((hundredths) => hundredths / 100 + 0.003);
  const property = fc.property(side, side, side, (x, y, z) => {
    const mixes = Array.from({ length: along(z, Math.sqrt(2 / 3)) + 1 }, (_, layers) => {
      const rest = layers === 0 ? z : z - (layers - 1) * Math.sqrt(2 / 3) - 1;
      return block(hexagonal, x, y, layers) + block(square, x, y, along(rest, Math.SQRT1_2));
    });
    const most = Math.max(...mixes);
    expect(stacked(load(`box:${x + 1},${y + 1},${z + 1}`), 0.5, most)).toBeGreaterThanOrEqual(most);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test.each([...SHAPES.slice(0, 3), "box:1,0.8,0.37", "cylinder:d=0.5,h=2"])(
  "the best stack in %s is a packing",
  (spec) => {
    for (const radius of [0.113, 0.17]) expect(stacked(load(spec), radius)).toBeGreaterThan(0);
  },
);

test.each([...SHAPES, ...FILES])("in %s, the runs of a row are the sites that are clear of every wall", (spec) => {
  const container = load(spec);
  const region = new Region(container, 0.07);
  const coordinate = fc.integer({ min: -1000, max: 1000 }).map((value) => value / 997);
  const vector = fc.tuple(coordinate, coordinate, coordinate);
  const direction = fc.oneof(vector, fc.constantFrom<[number, number, number]>([0, 0, 1], [-1, 0, 0]));
  const property = fc.property(vector, direction, (middle, [x, y, z]) => {
    fc.pre(Math.hypot(x, y, z) > 0.1);
    const step = [x / 10, y / 10, z / 10] as const;
    const row = { from: siteOf({ from: middle, step, length: 0 }, -30), step, length: 60 };
    const runs = region.runsOf(row);
    for (let k = 0; k < row.length; k++) {
      const isClear = container.walls.every((wall) => wallDistance(wall, siteOf(row, k)) >= 0.07);
      expect(runs.filter((end) => end <= k).length % 2 === 1).toBe(isClear);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test.each(FILES)("a search in %s that is cut short at once still gives a stack, and its holes are filled", (name) => {
  const container = load(name);
  const region = new Region(container, 0.13);
  const stack = centersOf(bestStack(region, { isLate: () => true, enough: Infinity }));
  const withGaps = stack.filter((_, i) => Math.floor(i / 3) % 5 !== 0);
  const { centers } = fillHoles(region, withGaps, Infinity, never);
  expect(centers.length).toBeGreaterThan(withGaps.length);
  expectPacking(container, centers, 0.13);
});

test("a zigzag in a tube is as short as the best of all orders", () => {
  const orders = (items: number[]): number[][] =>
    items.length === 0
      ? [[]]
      : items.flatMap((item, i) => orders(items.toSpliced(i, 1)).map((rest) => [item, ...rest]));
  const property = fc.property(fc.array(fc.integer({ min: 30, max: 50 }), { minLength: 2, maxLength: 6 }), (given) => {
    const radii = given.toSorted((a, b) => a - b);
    const step = (a: number, b: number) => Math.sqrt(200 * (a + b - 50));
    const lengthOf = (order: number[]) =>
      order.reduce((sum, r, i) => sum + (i > 0 ? step(order[i - 1], r) : r), order[order.length - 1]);
    const centers = zigzag(load("cylinder:d=100,h=1000"), radii);
    const top = Math.max(...radii.map((radius, ball) => centers[3 * ball + 2] + radius));
    expect(top + 500).toBeCloseTo(Math.min(...orders(radii).map(lengthOf)), 8);
  });
  fc.assert(property, { seed: 1 });
});
