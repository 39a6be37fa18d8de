import { expect, test } from "vitest";
import { parseContainers } from "../../src/problem/container.js";
import { DEFAULT_APPEARANCE } from "../../src/render/appearance.js";
import { sceneOfBed } from "../../src/render/bed-scene.js";
import { drawBalls } from "../../src/render/draw-balls.js";
import { rows } from "../support/scenes.js";

/** k × k × k balls in rows, with this share of the radius at which they touch. */
function bed(k: number, share = 1, container = "cube") {
  return {
    container: parseContainers(container)[0],
    centers: Float64Array.from(rows(k).flat()),
    radii: new Float64Array(k ** 3).fill(share / (2 * k)),
    facts: { density: (Math.PI / 6) * share ** 3, contacts: 0, wallContacts: 0, loose: k ** 3 },
    contactTolerance: 0.002,
  };
}

const coordinates = ({ balls, frame }: ReturnType<typeof sceneOfBed>, axis: number) => [
  ...new Set(balls.filter((_, i) => i % 4 === axis).map((value) => Number((value * frame.unit).toFixed(4)))),
];

test("the balls of a bed keep their given radii, and a loose bed is not called unconverged", () => {
  const scene = sceneOfBed(bed(2, 0.8), DEFAULT_APPEARANCE);
  expect(scene.balls[3] * scene.frame.unit).toBeCloseTo(0.2, 6);
  expect([scene.slab, scene.contacts]).toEqual([undefined, []]);
  expect(drawBalls(bed(2, 0.8), "svg")).not.toMatch(/converged|Slab/);
});

test("balls that are kept apart by a gap and a clearance touch across them", () => {
  const spaced = { ...bed(2, 0.8), gap: 0.1, clearance: 0.05 };
  expect(sceneOfBed(spaced, DEFAULT_APPEARANCE).contactCounts).toEqual(Array(8).fill(6));
});

test("balls that touch but can move are rattlers, in the colors and in the caption", () => {
  const { contactCounts, facts } = sceneOfBed({ ...bed(2, 0.8), gap: 0.1 }, DEFAULT_APPEARANCE);
  expect([contactCounts, facts.loose]).toEqual([Array(8).fill(0), 8]);
});

test("a slab has whole layers, faces the camera, and counts the contacts with balls outside it", () => {
  const scene = sceneOfBed(bed(10), DEFAULT_APPEARANCE, 350);
  expect(scene.slab).toEqual({ axis: 0, at: 0 });
  expect(coordinates(scene, 0)).toEqual([-0.05, 0.05]);
  expect(scene.contactCounts).toEqual(Array(200).fill(6));
  expect(scene.halfContacts).toHaveLength(4 * 200);
});

test("a cut places the slab, whose balls keep their contacts across a periodic face", () => {
  const scene = sceneOfBed(bed(10, 1, "cube:periodic=xyz"), { ...DEFAULT_APPEARANCE, cut: { axis: 2, at: 0.47 } }, 150);
  expect(coordinates(scene, 2)).toEqual([0.45]);
  expect(scene.contactCounts).toEqual(Array(100).fill(6));
});

test("a slab goes across a long container if it would otherwise have holes", () => {
  const column = Array.from({ length: 99 }, (_, i) => [0, 0, i - 49]);
  const tube = {
    ...bed(1, 1, "cylinder:1,99"),
    centers: Float64Array.from(column.flat()),
    radii: new Float64Array(99).fill(0.5),
  };
  expect(coordinates(sceneOfBed(tube, DEFAULT_APPEARANCE, 4), 2)).toEqual([-1, 0, 1]);
});

test("a figure of more than 20,000 balls says that it is a slab, even without its legend", () => {
  expect(drawBalls(bed(28), "svg", { legend: false })).toContain("Slab at x = 0: 18,816 of 21,952 balls");
});
