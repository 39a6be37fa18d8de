import { parseXml, type XmlElement } from "@rgrove/parse-xml";
import fc from "fast-check";
import { expect, test } from "vitest";
import { drawPlot } from "../../src/plot/draw.js";
import { cans, rowOf } from "../support/rows.js";

const range = (count: number, from = 1) => Array.from({ length: count }, (_, i) => from + i);
const within = (element: XmlElement): XmlElement[] =>
  element.children.filter((child) => child.type === "element").flatMap((child) => [child, ...within(child)]);

function figureOf(...args: Parameters<typeof drawPlot>) {
  const { root } = parseXml(drawPlot(...args));
  const all = within(root);
  const part = (id: string, ...names: string[]) =>
    all.flatMap((each) => (each.attributes.id === id ? within(each) : [])).filter(({ name }) => names.includes(name));
  const texts = (id: string) => part(id, "text").map(({ text }) => text);
  return { root, all, part, texts };
}

test("a plot is one column wide, has real text, and has nothing that runs", () => {
  const { root, all, texts } = figureOf(cans([5, 10], [1, 2, 3]), { x: "h", y: "density" });
  expect(root.attributes).toMatchObject({ width: "85mm", "font-family": "Helvetica, Arial, sans-serif" });
  const allowed = ["title", "desc", "rect", "g", "path", "circle", "polygon", "text", "tspan"];
  expect(all.filter(({ name }) => !allowed.includes(name))).toEqual([]);
  expect(texts("x-axis")).toEqual(["1", "2", "3", "h"]);
  expect(texts("y-axis")).toEqual(["0.25", "0.30", "0.35", "0.40", "0.45", "0.50", "Density"]);
  expect(texts("legend")).toEqual(["n = 5", "n = 10"]);
});

test("a marker stands at the tick of its value, and is open if its row is not settled", () => {
  const { part } = figureOf([2, 3, 4].map((n) => rowOf("cube", n, 1 / n, { settled: n < 4 })));
  const markers = part("series-1", "circle").map(({ attributes }) => attributes);
  expect(markers.map(({ cx }) => cx)).toEqual(
    part("x-axis", "text").flatMap(({ text, attributes }) => (text === "n" ? [] : attributes.x)),
  );
  const [half, third, quarter] = markers.map(({ cy }) => Number(cy));
  expect((third - half) / (quarter - half)).toBeCloseTo(2 / 3, 3);
  expect(markers.map(({ fill }) => fill === "#fff")).toEqual([false, false, true]);
});

test("seven curves differ in their dashes and in their markers", () => {
  const { part } = figureOf(cans(range(7), range(8)));
  const looks = range(7).map((i) => part(`series-${i}`, "path", "circle", "polygon"));
  expect(new Set(looks.map(([line]) => line.attributes["stroke-dasharray"])).size).toBe(7);
  const shapeOf = ({ attributes: { points = "" } }) =>
    points
      .split(" ")
      .map((corner, _, [first]) => corner.split(",").map((at, i) => Math.round(at - first.split(",")[i])))
      .join();
  expect(new Set(looks.map(([, marker]) => shapeOf(marker))).size).toBe(7);
});

test.each([
  ["n, along the radius", cans(range(5), [1, 2]), {}, ["n", "Radius"], ["h = 1", "h = 2"]],
  ["a parameter, along the density", cans([5], [1, 2]), {}, ["h", "Density"], []],
  ["a length that no campaign names", cans([5], [1, 2]).map(({ params, ...row }) => row), {}, ["h", "Density"], []],
  [
    "problems with no n in common",
    [rowOf("cube", 2, 1), rowOf("sphere", 3, 1)],
    {},
    ["n", "Radius"],
    ["cube", "sphere"],
  ],
  ["one value of x", cans([5, 6], [1]), { x: "h" }, ["h", "Density"], ["n = 5", "n = 6"]],
  [
    "sizes that vary in two containers",
    ["cube", "sphere"].flatMap((shape) =>
      [3, 4].map((q) => rowOf(`${shape}; sizes 1:50%,${q}:50%`, 8, 1, { params: { q } })),
    ),
    {},
    ["q", "Density"],
    ["cube", "sphere"],
  ],
])("the axes and the curves follow from what varies: %s", (_, rows, axes, titles, legend) => {
  const { texts } = figureOf(rows, axes);
  expect([texts("x-axis").at(-1), texts("y-axis").at(-1)]).toEqual(titles);
  expect(texts("legend")).toEqual(legend);
});

test("a reference is a curve of the radius only, and its name stays text", () => {
  const rows = [2, 3].map((n) => rowOf("cube", n, 1 / n, { reference: 2 / n, referenceName: "<b>&\u0001" }));
  expect(figureOf(rows).texts("legend")).toEqual(["best found", "<b>&\\u0001"]);
  expect(figureOf(rows).texts("y-axis")).toContain("1.0");
  expect(figureOf(rows, { y: "density" }).part("reference", "path")).toEqual([]);
});

test("a missing value interrupts its curve", () => {
  const { part } = figureOf(
    range(5).map((n) => rowOf("cube", n, 1, { contacts: n === 3 ? null : n })),
    { y: "contacts" },
  );
  expect(part("series-1", "path")[0].attributes.d).toMatch(/^(M[\d. ]+L[\d. ]+){2}$/);
});

test("a long curve is small, and keeps a single outlier", () => {
  const rows = range(20_000).map((n) => rowOf("cube", n, n === 7777 ? 2 : 1));
  expect(drawPlot(rows).length).toBeLessThan(50_000);
  const heights = figureOf(rows)
    .part("series-1", "path")[0]
    .attributes.d.match(/ [\d.]+/g);
  expect(new Set(heights).size).toBe(2);
});

test("many values of one variable get a color bar", () => {
  expect(
    figureOf(cans(range(20), [1, 2]), { x: "h" })
      .texts("color-bar")
      .at(-1),
  ).toBe("n");
});

test("a heat map has a cell for each row of the grid, and a dot for a row between them", () => {
  const rows = [...cans([5], [1, 2, 3], [1, 2, 3]).slice(1), ...cans([5], [1.25], [1.5, 2.5]).slice(1)];
  const { part, texts } = figureOf(rows, { x: "d", y: "h", z: "density" });
  expect(part("cells", "path").flatMap(({ attributes }) => attributes.d.match(/z/g))).toHaveLength(8);
  expect(part("cells", "circle")).toHaveLength(1);
  expect(texts("color-bar").at(-1)).toBe("Density");
});

test.each([
  [[], {}, /nothing to plot/],
  [cans([5], [1, 2]), { y: "densty" }, /Did you mean "density"/],
  [cans([5], [1, 2]), { y: "gap" }, /no row has a number/],
  [cans([5], [1, 2]), { z: "density" }, /needs two parameters/],
  [cans([5, 6], [1, 2], [1, 2]), { x: "d", y: "h" }, /d = 1, h = 1 has one for n = 5 and one for n = 6/],
  [cans(range(3), range(4), range(3)), {}, /9 curves, one for each d and n/],
  [cans(range(101), [1, 2]), { x: "h" }, /heat map/],
])("what gives no clear picture is refused (%#)", (rows, axes, reason) => {
  expect(() => drawPlot(rows, axes)).toThrow(reason);
});

test("for values of any size, the ticks differ and the markers are on the page", () => {
  const values = fc.array(fc.double({ min: 0, max: 1, noNaN: true }), { minLength: 1, maxLength: 6 });
  const property = fc.property(values, fc.integer({ min: -12, max: 12 }), fc.nat(16), (shares, power, digits) => {
    const { part, texts } = figureOf(
      shares.map((share, i) => rowOf("cube", i + 1, 10 ** power * (1 + share / 10 ** digits))),
    );
    const labels = texts("y-axis");
    expect(labels.length).toBeGreaterThan(2);
    expect(new Set(labels).size).toBe(labels.length);
    for (const { attributes } of part("series-1", "circle"))
      expect(attributes.cy > 0 && attributes.cy < 160).toBe(true);
  });
  fc.assert(property, { seed: 1 });
});
