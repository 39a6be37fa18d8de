import { expect, test } from "vitest";
import { loadContainers } from "../../src/formats/containers/load.js";
import { NO_SPACING } from "../../src/problem/spacing.js";
import { isValidBed, structureOfBed } from "../../src/verify/bed.js";

const [box] = loadContainers("box:10,10,10");
const [cell] = loadContainers("box:10,10,10,periodic=x");

const GAP = { gap: 0.5, clearance: 0 };

/** Balls of radii 1 and 2 on the x axis. */
const two = (small: number, large: number) => ({
  centers: Float64Array.of(small, 0, 0, large, 0, 0),
  radii: Float64Array.of(1, 2),
});

test("a bed is invalid if a ball overlaps another, a wall, an image, the gap or the clearance by 1e-9", () => {
  for (const slack of [1e-9, -1e-9]) {
    expect(isValidBed(box, two(3 + slack, 0), NO_SPACING)).toBe(slack > 0);
    expect(isValidBed(box, two(4 - slack, 0), GAP)).toBe(slack > 0);
    expect(isValidBed(box, two(3.5 + slack, 0), GAP)).toBe(slack > 0);
    expect(isValidBed(cell, two(4 - slack, -2.5), GAP)).toBe(slack > 0);
    expect(isValidBed(box, two(3.9 - slack, 0), { gap: 0.5, clearance: 0.1 })).toBe(slack > 0);
    expect(isValidBed(box, two(-3, 2.25 - slack), { gap: 0, clearance: 0.75 })).toBe(slack > 0);
  }
});

test("in a 2 × 2 × 2 stack, each ball touches three balls and three walls", () => {
  const centers = Float64Array.from({ length: 24 }, (_, i) => ((Math.floor(i / 3) >> (i % 3)) & 1 ? 2.5 : -2.5));
  const structure = (radius: number) =>
    structureOfBed(box, { centers, radii: new Float64Array(8).fill(radius) }, NO_SPACING);
  expect(structure(2.49)).toEqual({ contacts: 36, wallContacts: 24, loose: 0, coordination: 3, isJammed: true });
  expect(structure(2.48)).toEqual({ contacts: 0, wallContacts: 0, loose: 8, coordination: 0, isJammed: false });
});
