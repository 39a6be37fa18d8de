import { expect, test } from "vitest";
import {
  depthIn,
  dxf,
  dxfArc,
  dxfCircle,
  dxfLine,
  dxfLoop,
  item,
  outlined,
  rectangleCorners,
  section,
} from "../../support/drawings.js";
import { noticesOf } from "../../support/notices.js";

const { PI, SQRT1_2 } = Math;
const read = (entities: string[], ...sections: string[]) => outlined("part.dxf", dxf(entities, ...sections));
const PLATE = dxfLoop(rectangleCorners(0, 0, 100, 60));
const MIRRORED = [210, 0, 220, 0, 230, -1];
const block = (name: string, ...entities: string[]) =>
  item("BLOCK", 2, name, 70, 0, 10, 0, 20, 0) + entities.join("") + item("ENDBLK");
const layers = (...each: (string | number)[][]) =>
  section("TABLES", ...each.map((groups) => item("LAYER", 2, ...groups)));
const vertex = (x: number, y: number, bulge = 0) => item("VERTEX", 10, x, 20, y, 42, bulge);
const SLOT = dxfLoop([
  [0, 0],
  [10, 0, 1],
  [10, 4],
  [0, 4, 1],
]);

test.each([
  [
    "loose lines and arcs in any order",
    [dxfArc(0, 2, 2, 90, 270), dxfLine(10, 4, 0, 4), dxfArc(10, 2, 2, 270, 90), dxfLine(10, 0, 0, 0)],
  ],
  [
    "an old polyline",
    [item("POLYLINE", 66, 1, 70, 1), vertex(0, 0), vertex(10, 0, 1), vertex(10, 4), vertex(0, 4, 1), item("SEQEND")],
  ],
  [
    "mirrored arcs",
    [
      dxfArc(0, 2, 2, -90, 90, ...MIRRORED),
      dxfArc(-10, 2, 2, 90, 270, ...MIRRORED),
      dxfLine(0, 0, 10, 0),
      dxfLine(0, 4, 10, 4),
    ],
  ],
  [
    "a mirrored polyline",
    [
      dxfLoop(
        [
          [0, 0],
          [-10, 0, -1],
          [-10, 4],
          [0, 4, -1],
        ],
        ...MIRRORED,
      ),
    ],
  ],
  ["lines that are drawn twice", [SLOT, SLOT, dxfLine(0, 0, 7, 0)]],
  [
    "a hatch alone",
    [
      item(
        "HATCH",
        10,
        0,
        20,
        0,
        91,
        1,
        92,
        3,
        72,
        1,
        73,
        1,
        93,
        4,
        10,
        0,
        20,
        0,
        10,
        10,
        20,
        0,
        42,
        1,
        10,
        10,
        20,
        4,
        10,
        0,
        20,
        4,
        42,
        1,
        97,
        0,
        75,
        0,
        98,
        1,
        10,
        5,
        20,
        2,
      ),
    ],
  ],
])("a slot of %s is exact, and has one key", (_, entities) => {
  expect(read(entities)).toMatchObject({ key: read([SLOT]).key, volume: expect.closeTo(40 + 4 * PI, 12) });
});

test("a circle in a plate is a hole, and one in that hole is an island", () => {
  const plate = read([dxfCircle(30, 30, 5), PLATE, dxfCircle(30, 30, 20)]);
  expect(plate.volume).toBeCloseTo(6000 - 375 * PI, 10);
  expect([30, 40, 54].map((x) => depthIn(plate, x, 30))).toEqual([5, -5, 4].map((depth) => expect.closeTo(depth, 12)));
});

test("holes may touch each other and the border", () => {
  expect(read([PLATE, dxfCircle(10, 10, 10), dxfCircle(22, 26, 10)]).volume).toBeCloseTo(6000 - 200 * PI, 8);
});

test("blocks are moved, turned, scaled, mirrored, repeated and nested", () => {
  const blocks = section(
    "BLOCKS",
    item("BLOCK", 2, "Hole", 70, 0, 10, 7, 20, 7) + dxfCircle(9, 7, 1) + item("ENDBLK"),
    block("row", item("INSERT", 2, "HOLE", 10, 0, 20, 0, 70, 3, 44, 5)),
    block("unused", dxfLine(0, 0, 1, 1)),
  );
  const turned = item("INSERT", 2, "row", 10, 20, 20, 10, 41, 2, 42, 2, 50, 90);
  const plate = read([PLATE, turned, item("INSERT", 2, "hole", 10, -70, 20, 30, ...MIRRORED)], blocks);
  expect(plate.volume).toBeCloseTo(6000 - 13 * PI, 10);
  const centers = [
    [20, 14],
    [20, 24],
    [20, 34],
    [68, 30],
  ];
  expect(centers.map(([x, y]) => depthIn(plate, x, y))).toEqual(
    [-2, -2, -2, -1].map((depth) => expect.closeTo(depth, 12)),
  );
});

const CORNERS = [
  [1, 0],
  [1, 1],
  [0, 1],
  [-1, 1],
  [-1, 0],
  [-1, -1],
  [0, -1],
  [1, -1],
  [1, 0],
];
const nurbs = (a: number, b: number) =>
  item(
    "SPLINE",
    71,
    2,
    ...[0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4].flatMap((knot) => [40, knot]),
    ...CORNERS.flatMap(([x, y], i) => [10, a * x, 20, b * y, 41, i % 2 ? SQRT1_2 : 1]),
  );

test.each([
  ["an entity", [item("ELLIPSE", 10, 0, 20, 0, 11, 5, 21, 0, 40, 0.4, 41, 0, 42, 6.28319)]],
  [
    "two halves, one of them mirrored",
    [[], MIRRORED].map((side) => item("ELLIPSE", ...side, 10, 0, 20, 0, 11, 5, 21, 0, 40, 0.4, 41, 0, 42, PI)),
  ],
  ["a stretched block", [item("INSERT", 2, "round", 41, 5, 42, 2)]],
  ["a rational spline", [nurbs(5, 2)]],
])("an ellipse as %s is followed closely from the inside, and as a hole from the outside", (_, entities) => {
  const blocks = section("BLOCKS", block("round", dxfCircle(0, 0, 1)));
  const [disc, holed] = [[], [dxfLoop(rectangleCorners(-6, -6, 6, 6))]].map((more) =>
    read([...entities, ...more], blocks),
  );
  for (const container of [disc, holed]) {
    const depths = Array.from({ length: 500 }, (_, k) => depthIn(container, 5 * Math.cos(k), 2 * Math.sin(k)));
    expect(Math.max(...depths)).toBeLessThan(1e-13);
    expect(Math.min(...depths)).toBeGreaterThan(-1.2e-5);
  }
});

test("a spline that is a circle is exact", () => {
  expect(noticesOf(() => expect(read([nurbs(3, 3)]).volume).toBeCloseTo(9 * PI, 12))).toHaveLength(1);
});

test("the notices give the unit, and count what is no part of the outline", () => {
  const entities = [
    PLATE,
    item("TEXT", 1, "Plate"),
    item("MTEXT", 1, ""),
    item("DIMENSION", 2, "*D1"),
    item("INSERT", 2, "*D2"),
    item("HATCH"),
    dxfLine(-5, 30, 105, 30, 8, "Axes"),
    dxfCircle(50, 30, 20, 6, "CENTERX2"),
    dxfCircle(50, 30, 5, 8, "off"),
    dxfCircle(50, 30, 6, 8, "frozen"),
    dxfCircle(50, 30, 7, 8, "Defpoints"),
    dxfLoop(rectangleCorners(-9, -9, 297, 210), 67, 1),
  ];
  const header = item("SECTION", 2, "HEADER", 9, "$LUNITS", 70, 2, 9, "$INSUNITS", 70, 1) + item("ENDSEC");
  const tables = layers(["AXES", 6, "CENTER"], ["Off", 62, -7], ["frozen", 70, 1]);
  expect(noticesOf(() => expect(read(entities, header, tables)).toMatchObject({ volume: 6000, unit: "in" }))).toEqual([
    "part.dxf is read as 1 piece, 100 × 60 in. All lengths have this unit.",
    "Ignored in part.dxf: 2 texts, 2 dimensions, 2 center lines, 2 hidden items, 1 non-printing item, 1 paper space item, 1 hatch.",
  ]);
});

const bomb = Array.from({ length: 30 }, (_, i) => block(`b${i + 1}`, item("INSERT", 2, `b${i}`, 70, 30000, 71, 30000)));

test.each([
  [
    "a gap",
    [dxfLine(0, 0, 9, 0, 8, "cut"), dxfLine(9, 0, 0, 9), dxfLine(0, 9, 0, 1)],
    /line 6 \(LINE on layer "cut"\): the outline is open at \(0, 0\).* 1 away/,
  ],
  ["a stray line", [PLATE, dxfLine(50, 0, 50, 60)], /\(LINE\): the outline is open at \(50, 0\)/],
  ["a hole across the border", [PLATE, dxfCircle(100, 30, 5)], /crosses itself at \(100, [23]5\)/],
  ["an entity that is not read", [PLATE, item("REGION")], /\(REGION\).*Explode it/],
  ["a tilted circle", [dxfCircle(0, 0, 1, 210, 1, 230, 1)], /not parallel to the xy plane/],
  ["a missing radius", [item("CIRCLE", 10, 0, 20, 0)], /group 40 is missing/],
  ["a radius that is no number", [dxfCircle(0, 0, "nan")], /"nan", which is not a finite number/],
  ["too few knots", [item("SPLINE", 71, 3, 40, 0, 10, 0, 20, 0)], /5 ascending knots/],
  [
    "a spline with fit points alone",
    [PLATE, item("SPLINE", 70, 1, 71, 3, 11, 20, 21, 20, 11, 40, 21, 20, 11, 30, 21, 40)],
    /\(SPLINE\): it has no control points.*Convert it/,
  ],
  ["a missing block", [item("INSERT", 2, "gone")], /no block "gone"/],
  ["a block in itself", [item("INSERT", 2, "loop")], /contains itself/],
  ["blocks that multiply", [item("INSERT", 2, "b30")], /limit of 1000000 items/],
  ["text alone", [item("TEXT")], /has no outline.*1 text/],
  ["longitude and latitude", [dxfLoop(rectangleCorners(13.4, 52.5, 13.41, 52.51))], /longitude and latitude/],
])("%s is refused with its place", (_, entities, message) => {
  const blocks = section("BLOCKS", block("loop", item("INSERT", 2, "loop")), block("b0"), ...bomb);
  expect(() => outlined("part.dxf", section("ENTITIES", ...entities) + blocks)).toThrow(message);
});

test.each([
  [dxf([PLATE, dxfCircle(9, 9, 1)]).slice(0, -25), /cut short/],
  ["AC1032\0\0\0", /is a DWG file/],
  ["<svg/>", /line 1: "<svg\/>" is no group code/],
  ["", /no section ENTITIES/],
])("a file that is no whole DXF is refused (%#)", (text, message) => {
  expect(() => outlined("part.dxf", text)).toThrow(message);
});
