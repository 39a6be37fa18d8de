import { expect, test } from "vitest";
import { InputError } from "../../src/input/input-error.js";
import { type FigureOptions, writeFigure } from "../../src/render/figure.js";
import type { Scene } from "../../src/render/scene.js";
import { MARKUP, named, pairAndRattler, rows, sceneWith } from "../support/scenes.js";
import { groupOf } from "../support/svg.js";

// The container's longer side is 480 units, inside a margin of 6.

function elements(scene: Scene, options: FigureOptions, group = "balls") {
  return groupOf(writeFigure(scene, "svg", options), group);
}

const circleOf = (element: string) => /cx="(.*?)" cy="(.*?)" r="(.*?)"/.exec(element)?.slice(1).map(Number) ?? [];

/** The steps of each chain of a path. */
function chainsOf(element: string) {
  return [...(/ d="(.*?)"/.exec(element)?.[1] ?? "").matchAll(/l([^Mz]*)/g)].map(([, steps]) => {
    const numbers = (steps.match(/-?[\d.]+/g) ?? []).map(Number);
    return numbers.flatMap((dx, i) => (i % 2 ? [] : [[dx, numbers[i + 1]]]));
  });
}

function areaOf(element: string) {
  let [area, x] = [0, 0];
  for (const [dx, dy] of chainsOf(element).flat()) {
    area += (x + dx / 2) * dy;
    x += dx;
  }
  return Math.abs(area);
}

const lengthOf = (element: string) =>
  chainsOf(element)
    .flat()
    .reduce((sum, step) => sum + Math.hypot(...step), 0);

const inCube = (k: number) => sceneWith({ container: "cube" }, rows(k));

test("seen along x, y runs to the right and z upward, and a rattler has a white dot", () => {
  const drawn = elements(pairAndRattler(), { view: "0,0" });
  const expected = [
    [246, 126, 120],
    [246, 366, 120],
    [414, 246, 60],
    [414, 246, 10.2],
  ];
  expect(drawn.map(circleOf)).toEqual(expected.map((circle) => circle.map((value) => expect.closeTo(value, 1))));
  expect(drawn[3]).toContain('fill="#fff"');
});

test.each([
  ["90,0", [120, 120, 60]],
  ["270,0", [60, 120, 120]],
])("from %s, the nearer ball is painted later", (view, radii) => {
  const drawn = elements(pairAndRattler(), { view, color: "plain" });
  expect(drawn.map((element) => Math.round(circleOf(element)[2]))).toEqual(radii);
});

test("a cut 0.3 above the middle of a ball of radius 0.5 bares a disc of radius 0.4, foreshortened", () => {
  const [, section] = elements(inCube(1), { view: "0,30", cut: "z=0.3" });
  const unit = 480 / (Math.cos(Math.PI / 6) + 0.5);
  expect(areaOf(section) / (Math.PI * (0.4 * unit) ** 2 * 0.5)).toBeCloseTo(1, 2);
});

test.each([
  ["32,20", 9],
  ["32,-20", 18],
])("from %s, a cut between layers takes away the eye's side", (view, left) => {
  const drawn = elements(inCube(3), { view, cut: "z=-0.16666666" });
  expect(drawn).toHaveLength(left);
});

test("the dot of a rattler stays on what a cut leaves of it", () => {
  const drawn = elements(pairAndRattler(), { view: "0,0", cut: "z=-0.1" });
  const [, y] = circleOf(drawn.find((element) => element.includes('fill="#fff"')) ?? "");
  expect(y).toBeCloseTo(246 + 240 * ((0.1 + 0.25) / 2), 0);
});

test("eight balls in a cube have 12 rods between them and 24 to the walls", () => {
  const drawn = elements(inCube(2), { contacts: true });
  const rods = drawn.filter((element) => element.startsWith("<path")).map((rod) => /fill="#(..)(..)/.exec(rod) ?? []);
  expect(drawn).toHaveLength(8 + 36);
  expect(rods.filter(([, red, green]) => red > green)).toHaveLength(24);
});

test("a ball hides the cube's far edges, and not its near ones", () => {
  // Along the diagonal all 12 edges are 240 long, and the ball covers all but 1 − √(3/8) of three of them.
  const view = `45,${(Math.atan(Math.SQRT1_2) * 180) / Math.PI}`;
  expect(lengthOf(elements(inCube(1), { view }, "container-behind")[1]) / 240).toBeCloseTo(12, 2);
  expect(lengthOf(elements(inCube(1), { view }, "container-in-front")[0]) / 240).toBeCloseTo(
    12 - 3 * Math.sqrt(3 / 8),
    1,
  );
});

test("an obstacle veils the ball behind it, and not the one before it", () => {
  const scene = sceneWith({ container: "shell:inner=0.5" }, [
    [0.75, 0, 0],
    [-0.75, 0.2, 0],
  ]);
  const tags = elements(scene, { view: "0,0", color: "plain" }).map((element) => /\w+/.exec(element)?.[0]);
  expect(tags).toEqual(["circle", "clipPath", "path", "circle"]);
});

test("of more than 1,000 balls, only those in sight are drawn", () => {
  expect(elements(inCube(11), { view: "0,0" })).toHaveLength(11 * 11);
});

test("the legend can be left out, and the page is then as narrow as the container", () => {
  expect(writeFigure(inCube(2), "svg", { view: "0,0" })).toMatch(/>Contacts<.*>6</s);
  const bare = writeFigure(inCube(2), "svg", { view: "0,0", legend: false });
  expect(bare).toContain('viewBox="0 0 492 492"');
  expect(bare).not.toContain("<text");
});

test.each(["svg", "html"] as const)("a user's text adds no markup to %s", (format) => {
  const brackets = (text: string) => writeFigure(named(inCube(1), text), format).split("<").length;
  expect(brackets(MARKUP)).toBe(brackets("plain"));
});

test.each([
  [{ view: "30" }, /view "30" is not an azimuth and an elevation/],
  [{ view: "0,91" }, /−90 to 90/],
  [{ color: "sise" }, /color "sise".*size/],
  [{ cut: "w" }, /cut "w" is not a plane/],
  [{ cut: "z=" }, /cut "z=" is not a plane/],
  [{ cut: "z=2" }, /misses the container, where z is -0.5 to 0.5/],
])("%j is refused", (options, message) => {
  const write = () => writeFigure(inCube(1), "svg", options);
  expect(write).toThrow(InputError);
  expect(write).toThrow(message);
});
