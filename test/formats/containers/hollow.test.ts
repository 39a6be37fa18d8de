import { expect, test } from "vitest";
import { saved } from "../../support/files.js";
import { readFile } from "../../support/mesh-reading.js";
import { binaryStl, box, CUBE, joined, mapped, off } from "../../support/meshes.js";
import { revolved, SIDES } from "../../support/vessels.js";

const hollow = (mesh) => readFile(`hollow:${saved("vessel.off", off(mesh))}`);
const all = (...meshes) => meshes.reduce(joined);

/** The volume of a frustum of regular polygons, by their circumradii. */
const frustum = (height, a, b) =>
  ((SIDES / 2) * Math.sin((2 * Math.PI) / SIDES) * height * (a * a + a * b + b * b)) / 3;

const CUP = revolved([0, 10], [30, 10], [30, 9], [2, 9]);
const BOTTLE = revolved([0, 31], [70, 31], [90, 10], [130, 10], [130, 9], [90, 9], [70, 30], [2, 30]);

/** A floor and four walls around the space from (0, 0, 0) to (10, 10, 10). The last wall has this height. */
const tank = (height = 10) =>
  all(
    box([-1, -1, -1], [11, 11, 0]),
    box([-1, -1, -1], [0, 11, 10]),
    box([10, -1, -1], [11, 11, 10]),
    box([-1, -1, -1], [11, 0, 10]),
    box([-1, 10, -1], [11, 11, height]),
  );

test("a cup holds the prism from its floor to its rim", () => {
  const { volume, bounds, notices } = hollow(CUP);
  expect(volume).toBeCloseTo(frustum(28, 9, 9), 8);
  expect([bounds.min[2], bounds.max[2]]).toEqual([2, 30]);
  expect(notices).toMatch(/up to z = 30, with its opening toward \+z/);
});

test.each([
  ["+z", ([x, y, z]) => [x, y, z]],
  ["+y", ([x, y, z]) => [x, z, -y]],
  ["−x", ([x, y, z]) => [500 - z, y, x]],
])("a bottle is filled into its neck, with its opening toward %s", (direction, move) => {
  const { volume, notices } = readFile(`hollow:${saved("bottle.stl", binaryStl(mapped(BOTTLE, move)))}`);
  expect(volume / (frustum(68, 30, 30) + frustum(20, 30, 9) + frustum(40, 9, 9))).toBeCloseTo(1, 5);
  expect(notices).toContain(`toward ${direction}`);
});

test("a vessel overflows at the lowest point of its rim", () => {
  expect(hollow(tank(7)).volume).toBeCloseTo(700, 9);
});

test("what hangs into a vessel or stands in it takes up room, and a handle outside holds nothing", () => {
  const probe = all(box([4, 4, 5], [5, 5, 13]), box([-1, 4, 12], [5, 5, 13]), box([-1, 4, 9], [0, 5, 13]));
  const handle = all(box([11, 4, 7], [15, 5, 8]), box([14, 4, 1], [15, 5, 8]), box([11, 4, 2], [15, 5, 3]));
  const { volume, depth } = hollow(all(tank(), probe, handle, box([7, 7, -1], [9, 9, 12])));
  expect(volume).toBeCloseTo(1000 - 5 - 40, 9);
  expect(depth([4.5, 4.5, 4])).toBeCloseTo(1, 12);
  expect(depth([4.5, 4.5, 9])).toBeCloseTo(-0.5, 12);
});

test("a tray holds all its compartments", () => {
  expect(hollow(all(tank(), box([3, -1, -1], [4, 11, 10]))).volume).toBeCloseTo(900, 9);
});

test("a closed vessel holds its cavity", () => {
  const { volume, notices } = hollow(all(box([0, 0, 0], [5, 5, 5]), box([1, 1, 1], [4, 4, 3])));
  expect(volume).toBeCloseTo(18, 12);
  expect(notices).toMatch(/closed cavity/);
});

test("a solid block holds nothing, and a vessel without the prefix shows the way out", () => {
  expect(() => hollow(CUBE)).toThrow(/holds nothing.*leave out hollow:/);
  expect(() => readFile(saved("cup.off", off(CUP)))).toThrow(/name it as hollow:.*cup.off/);
});
