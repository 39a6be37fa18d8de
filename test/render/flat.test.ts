import fc from "fast-check";
import { expect, test } from "vitest";
import { loadContainers } from "../../src/formats/containers/load.js";
import { cross, length, subtract } from "../../src/geometry/vector.js";
import { wallDistance } from "../../src/geometry/wall-distance.js";
import { InputError } from "../../src/input/input-error.js";
import { DEFAULT_APPEARANCE } from "../../src/render/appearance.js";
import { sceneOfBed } from "../../src/render/bed-scene.js";
import { type Loop, lengthOf, pointOn } from "../../src/render/boundary/curves.js";
import { boundaryLoopsOf } from "../../src/render/boundary/loops.js";
import { drawBalls } from "../../src/render/draw-balls.js";
import { writeFigure } from "../../src/render/figure.js";
import { saved } from "../support/files.js";
import { discsAndRattler, discsIn, plate, sceneWith } from "../support/scenes.js";
import { groupOf, numbersIn, textsIn } from "../support/svg.js";

const { PI, SQRT2 } = Math;

const containerOf = (spec: string) => loadContainers(spec.startsWith("{") ? saved("plane.yaml", spec) : spec)[0];

function areaOf(loop: Loop) {
  const segment = ({ radii: [a, b], sweep }) => (a * b * (sweep - Math.sin(sweep))) / 2;
  return Math.abs(loop.reduce((sum, { from, to, arc }) => sum + cross(from, to)[2] / 2 + (arc ? segment(arc) : 0), 0));
}

const inSquare = (...obstacles: string[]) => `{container: 'square:edge=4', obstacles: [${obstacles}]}`;

test.each([
  ["quadrant", [PI / 4]],
  ["annulus:inner=0.5", [PI, PI / 4]],
  ["ellipse:a=2,b=1", [2 * PI]],
  ["polygon:sides=8", [2 * SQRT2]],
  ["rectangle:3,2,periodic=x", [6]],
  [inSquare("circle: {center: [2, 2], radius: 1}"), [16 - PI / 4]],
  [inSquare("circle: {center: [1, 0], radius: 1}"), [16, PI]],
  [inSquare("rectangle: {min: [0, -2], max: [2, -1]}"), [14]],
  [inSquare("rectangle: {min: [-1, -3], max: [0, 3]}"), [8, 4]],
  [inSquare("slot: {axis: [1, 1], radius: 0.5, length: 2}"), [16, 2 + PI / 4]],
])("the loops of %s have their exact areas", (spec, areas) => {
  const found = boundaryLoopsOf(containerOf(spec)).map(areaOf);
  expect(found.sort((a, b) => b - a)).toEqual(areas.map((area) => expect.closeTo(area, 9)));
});

test("wherever holes cross each other and an outline, the loops are closed and lie on the boundary", () => {
  const hole = fc.tuple(
    fc.integer({ min: 0, max: 10 }),
    fc.integer({ min: 0, max: 6 }),
    fc.integer({ min: 1, max: 3 }),
  );
  const property = fc.property(fc.array(hole, { maxLength: 3 }), (holes) => {
    const circles = holes.map(([x, y, r]) => ({
      kind: "sphere",
      center: [10 * x, 10 * y, 0],
      radius: 7 * r,
      obstacle: true,
    }));
    const walls = [...plate().walls, ...circles];
    for (const loop of boundaryLoopsOf({ ...plate(), walls })) {
      for (const [i, curve] of loop.entries()) {
        expect(length(subtract(curve.from, loop.at(i - 1).to))).toBeLessThan(1e-3);
        expect(Math.min(...walls.map((wall) => wallDistance(wall, pointOn(curve, 0.5))))).toBeCloseTo(0, 9);
      }
    }
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test("a figure has x to the right and y upward, a dot on its rattler, and a line for each contact", () => {
  const svg = writeFigure(discsAndRattler(), "svg");
  expect(groupOf(svg, "balls").map((element) => numbersIn(element, "cx", "cy", "r"))).toEqual([
    [246, 78, 60],
    [246, 78, 10.2],
    [126, 246, 120],
    [366, 246, 120],
  ]);
  expect(groupOf(svg, "contacts").map((path) => / d="(.*)"/.exec(path)?.[1])).toEqual([
    "M126 246l240 0",
    "M126 246l-120 0M366 246l120 0",
  ]);
  expect(textsIn(svg, "legend")).toEqual(["Contacts", "2", "rattler", "to a disc", "to a wall"]);
  expect(groupOf(writeFigure(discsAndRattler(), "svg", { contacts: false }), "contacts")).toEqual([]);
});

test("periodic sides are dashed, and a disc that crosses one is seen again at the other", () => {
  const scene = sceneWith({ container: "square:periodic=x" }, [[0.4, 0, 0]]);
  const open = scene.container.loops[0].filter(({ isOpen }) => isOpen);
  expect(open.map((curve) => [Math.abs(curve.from[0]), lengthOf(curve)])).toEqual(Array(2).fill([0.5, 1]));
  const svg = writeFigure(scene, "svg");
  const [[own], [image]] = ["balls", "periodic-images"].map((id) => numbersIn(groupOf(svg, id)[0], "cx"));
  expect(own - image).toBe(240);
  expect(svg).toContain("Dashed sides are periodic: x");
});

test("of too many discs, those around the middle are drawn, with their own numbers", () => {
  const centers = Array.from({ length: 25 }, (_, i) => [(i % 5) - 2, Math.floor(i / 5) - 2]);
  const scene = sceneOfBed(discsIn(containerOf("square:edge=5"), 0.5, centers), DEFAULT_APPEARANCE, 10);
  expect(scene.numbers).toEqual([7, 8, 9, 12, 13, 14, 17, 18, 19]);
  expect(scene.contactCounts).toEqual(Array(9).fill(4));
});

test.each([
  [undefined, "100mm", "60mm"],
  ["in", "2540mm", "1524mm"],
])(
  "a plan in the unit %s is to scale and not mirrored, with its outline on a layer of its own",
  (unit, width, height) => {
    const svg = drawBalls(discsIn(plate(unit), 12.5, [[15, 16]]), "svg");
    expect(svg).toContain(`width="${width}" height="${height}" viewBox="0 -60 100 60"`);
    expect(groupOf(svg, "outline")).toEqual([
      expect.stringMatching(/^<path d="M0 0L100 0L100 -40A(20|19\.9{9}|20\.0{9})\S* \S+ 0 0 0 80 -60L0 -60L0 0Z"/),
      '<circle cx="30" cy="-40" r="10"/>',
    ]);
    expect(groupOf(svg, "discs")).toEqual(['<circle cx="15" cy="-16" r="12.5"/>']);
  },
);

test("a plan's page grows to hold a disc that crosses the walls", () => {
  expect(drawBalls(discsIn(plate(), 5, [[0, 30]]), "svg")).toContain('height="60mm" viewBox="-5 -60 105 60"');
});

test("a plan far from the origin is moved to it, and its axes keep the true coordinates", () => {
  const svg = drawBalls(discsIn(plate("m", [500_000, 4_200_000]), 5, [[500_015, 4_200_016]]), "svg", { axes: true });
  expect(groupOf(svg, "discs")).toEqual(['<circle cx="15" cy="-16" r="5"/>']);
  expect(textsIn(svg, "axes")).toEqual(expect.arrayContaining(["x (m)", "500,100", "4,200,060"]));
});

test.each([
  ["circle", "svg", { view: "0,0" }, /view is for a 3D picture/],
  ["circle", "html", { cut: "x" }, /cut is for a 3D picture/],
  ["circle", "dxf", { axes: true }, /axes is not for a DXF/],
  ["sphere", "dxf", {}, /drawing in the plane, and sphere is 3D/],
] as const)("%s as %s with %j is refused", (spec, format, options, message) => {
  const draw = () => drawBalls(discsIn(containerOf(spec), 0.5, [[0, 0]]), format, options);
  expect(draw).toThrow(InputError);
  expect(draw).toThrow(message);
});
