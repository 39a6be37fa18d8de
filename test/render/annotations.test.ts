import { expect, test } from "vitest";
import { parseContainers } from "../../src/problem/container.js";
import { drawBalls } from "../../src/render/draw-balls.js";
import { writeFigure } from "../../src/render/figure.js";
import { discsAndRattler, discsIn, pairAndRattler, rows, sceneWith } from "../support/scenes.js";
import { groupOf, numbersIn, textsIn } from "../support/svg.js";

const placeOf = (svg: string, id: string, text: string) =>
  numbersIn(groupOf(svg, id).find((element) => element.includes(`>${text}<`)) ?? "", "x", "y");

test("a tick stands at its coordinate, and a number on its disc", () => {
  const svg = writeFigure(discsAndRattler(), "svg", { axes: true, labels: true });
  expect(placeOf(svg, "axes", "0.4")[0]).toBe(246 + 0.4 * 240);
  expect(placeOf(svg, "labels", "3")).toEqual([366, expect.closeTo(251, 0)]);
  expect(textsIn(svg, "axes")).not.toContain("z");
});

test.each(["32,20", "200,-35", "270,90", "0,0", "135,60"])(
  "from %s, no two texts of a flat site's axes overlap, and all are on the page",
  (view) => {
    const scene = sceneWith({ container: "box:2000,1500,150" }, [[0, 0, 0]]);
    const site = { ...scene, frame: { ...scene.frame, origin: [501_000, 4_200_750, -75] } };
    const svg = writeFigure(site, "svg", { view, axes: true, legend: false });
    const [left, top, width, height] = /viewBox="(.*?)"/.exec(svg)[1].split(" ").map(Number);
    const texts = textsIn(svg, "axes");
    const boxes = groupOf(svg, "axes")
      .slice(1)
      .map((element, i) => [...numbersIn(element, "x", "y"), 3.3 * texts[i].length]);
    expect(texts).toEqual(expect.arrayContaining(["y", expect.stringMatching(/^4,20\d,\d00$/)]));
    expect(/−1[05]0/.test(texts.join())).toBe(view !== "270,90");
    for (const [i, [x, y, half]] of boxes.entries()) {
      expect([x - half >= left, x + half <= left + width, y - 9 >= top, y <= top + height]).not.toContain(false);
      for (const [u, v, other] of boxes.slice(0, i))
        expect(Math.abs(x - u) > half + other || Math.abs(y - v) > 10).toBe(true);
    }
  },
);

test("the axes of a sphere lie outside its picture, and the page grows to hold them", () => {
  expect(textsIn(writeFigure(pairAndRattler(), "svg", { axes: true }), "axes")).toEqual(
    expect.arrayContaining(["x", "y", "z"]),
  );
});

test("only the balls in sight are numbered, and a cut shows others", () => {
  const numbers = (cut?: string) =>
    textsIn(
      writeFigure(sceneWith({ container: "cube" }, rows(2)), "svg", { view: "0,0", labels: true, cut }),
      "labels",
    );
  expect([numbers(), numbers("x=-0.01")]).toEqual([
    ["5", "6", "7", "8"],
    ["1", "2", "3", "4"],
  ]);
});

test.each(["contacts", "size", "plain"])(
  "colored by %s, a fixed ball has a square and an entry in the legend",
  (color) => {
    for (const scene of [pairAndRattler(), discsAndRattler()]) {
      const svg = writeFigure({ ...scene, fixed: 1 }, "svg", { color, contacts: false });
      expect(textsIn(svg, "legend").slice(2)).toEqual(["fixed"]);
      expect(groupOf(svg, "balls").filter((element) => element.startsWith("<rect"))).toHaveLength(1);
    }
  },
);

test("balls that reach through the walls stay on the page", () => {
  const bed = discsIn(parseContainers("cube")[0], 0.5, [
    [0, -0.5],
    [0, 0.5],
  ]);
  const circles = groupOf(drawBalls(bed, "svg", { view: "0,0" }), "balls");
  expect(circles.map((element) => numbersIn(element, "cx", "r")).sort()).toEqual([
    [126, 120],
    [366, 120],
  ]);
});

test("a zoom crops the figure to what a square viewer shows", () => {
  const svg = writeFigure(discsAndRattler(), "svg", { zoom: "10.6", focus: "0.5,0,0", hide: "walls" });
  expect(groupOf(svg, "balls").map((element) => numbersIn(element, "cx", "cy", "r"))).toContainEqual([246, 246, 1200]);
  expect(groupOf(svg, "container-in-front")).toEqual([]);
});
