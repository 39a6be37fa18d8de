import { expect, test } from "vitest";
import { loadContainers } from "../../src/formats/containers/load.js";
import { fill } from "../../src/index.js";
import { NO_SPACING } from "../../src/problem/spacing.js";
import { structureOfBed } from "../../src/verify/bed.js";
import { bondsOf, contactsOfLargerBalls } from "../support/beds.js";
import { saved } from "../support/files.js";
import { off } from "../support/meshes.js";
import { FUNNEL, HOURGLASS } from "../support/vessels.js";

/** The least mean of contacts in any third of the bed. */
const contactsOf = (bed, period = 0) => Math.min(...contactsOfLargerBalls(bed, bondsOf(bed, 1.005, [0, 0, period]), 3));

test.each([2, 7, 12, 16, 18])("a periodic tube is jammed, with seed %i", async (seed) => {
  const bed = await fill({ container: "cylinder:d=4,h=20,periodic=z", radius: 0.5, seed });
  expect(bed.reached).toBe(true);
  expect(contactsOf(bed, 20)).toBeGreaterThan(3.5);
});

test("a long, narrow tube holds a zigzag from end to end", async () => {
  const bed = await fill({ container: "cylinder:d=1.2,h=5000", radius: 0.5 });
  expect(bed.reached).toBe(true);
  // Each ball after the first takes √(1 − 0.2²) of the length.
  expect(bed.n / (1 + 4999 / Math.sqrt(0.96))).toBeGreaterThan(0.997);
  expect(bed.coordination).toBeGreaterThan(1.95);
});

// A ring of four balls needs a diameter of 1 + √2 = 2.414.
test("rings that almost fit a tube do not leave the rest of it loose", async () => {
  const bed = await fill({ container: "cylinder:d=2.4,h=100", radius: 0.5 });
  expect(bed.reached).toBe(true);
  expect(contactsOf(bed)).toBeGreaterThan(3);
});

test("balls that are too large for a funnel's stem do not end the filling", async () => {
  const bed = await fill({ container: saved("funnel.off", off(FUNNEL)), sizes: "uniform:min=2,max=6" });
  expect(bed.reached).toBe(true);
  expect(bed.density).toBeGreaterThan(0.57);
  expect(contactsOf(bed)).toBeGreaterThan(3.5);
});

test("two chambers that no ball can pass between are both jammed", async () => {
  const bed = await fill({ container: saved("hourglass.off", off(HOURGLASS)), radius: 3.5, seed: 5 });
  expect(bed.reached).toBe(true);
  expect(contactsOf(bed)).toBeGreaterThan(3.5);
});

test("the count of contacts tells a jammed bed from one whose balls are 1% smaller", async () => {
  const { centers, radius, n } = await fill({ container: "cube:edge=7", radius: 0.5 });
  const [container] = loadContainers("cube:edge=7");
  const isJammed = (size) =>
    structureOfBed(
      container,
      { centers: Float64Array.from(centers.flat()), radii: new Float64Array(n).fill(size) },
      NO_SPACING,
    ).isJammed;
  expect(isJammed(radius)).toBe(true);
  expect(isJammed(0.99 * radius)).toBe(false);
});

// Two balls of radius 3 need a cube of 6 + 2√3 = 9.46. One of them and the small balls of its mix leave this one loose.
test("a bed that cannot jam says so", async () => {
  const bed = await fill({ container: "cube:edge=9", sizes: "3:2%,0.5:98%" });
  expect(bed).toMatchObject({ reached: false, shortfall: expect.stringContaining("not jammed") });
});
