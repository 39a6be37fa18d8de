import { expect, test } from "vitest";
import { depthIn, outlined } from "../../support/drawings.js";
import { noticesOf } from "../../support/notices.js";

const { PI } = Math;
const read = (text: string, options = {}) => outlined("plot.wkt", text, options);
const TRIANGLE = "POLYGON ((0 0, 4 0, 0 3, 0 0))";
const ring = (a: number, b: number) => `(${a} ${a}, ${b} ${a}, ${b} ${b}, ${a} ${b}, ${a} ${a})`;

test.each([
  ["a hole", `POLYGON (${ring(0, 4)}, ${ring(1, 2)})`, 15],
  ["two pieces", `MULTIPOLYGON ((${ring(0, 1)}), (${ring(2, 4)}))`, 5],
  ["pieces that touch at a corner", `MULTIPOLYGON ((${ring(0, 1)}), (${ring(1, 3)}))`, 5],
  ["an island in a hole", `MULTIPOLYGON ((${ring(0, 6)}, ${ring(1, 5)}), (${ring(2, 3)}))`, 21],
  ["a polygon inside another", `POLYGON (${ring(0, 4)})\nPOLYGON (${ring(1, 2)})`, 16],
  ["a hole that touches the border", `POLYGON (${ring(0, 4)}, (2 0, 3 1, 1 1, 2 0))`, 15],
  ["a ring that touches itself", "POLYGON ((0 0, 2 0, 1 1, 3 1, 2 0, 4 0, 4 4, 0 4, 0 0))", 15],
  ["a hole that a slit joins to the border", "POLYGON ((0 0, 1 1, 1 2, 2 2, 2 1, 1 1, 0 0, 4 0, 4 4, 0 4, 0 0))", 15],
  ["two triangles that meet in a corner of one ring", "POLYGON ((0 0, 2 2, 4 4, 4 0, 2 2, 0 4, 0 0))", 8],
  ["a spike", "POLYGON ((0 0, 4 0, 6 0, 4 0, 0 3, 0 0))", 6],
  ["a circle", "CURVEPOLYGON (CIRCULARSTRING (0 0, 4 0, 0 0))", 4 * PI],
  ["a semicircle", "CurvePolygon (CompoundCurve (CircularString (-5 0, 3 4, 5 0), (5 0, -5 0)))", 12.5 * PI],
  [
    "three quarters of a circle",
    "COMPOUNDCURVE ((0 0, 5 0), CIRCULARSTRING (5 0, -3 4, 0 -5), (0 -5, 0 0))",
    18.75 * PI,
  ],
  ["a round hole", `MULTISURFACE (CURVEPOLYGON (${ring(0, 4)}, CIRCULARSTRING (1 2, 2 3, 3 2, 2 1, 1 2)))`, 16 - PI],
])("%s has its area", (_, text, area) => {
  expect(read(text)).toMatchObject({ dimension: 2, volume: expect.closeTo(area, 12) });
});

test.each([
  ["from another corner, clockwise", "polygon((4 0,0 0,0 3,4 0))"],
  ["with repeated corners, and one within a side", "POLYGON ((0 0, 0 0, 2 0, 4 0, 0 3, 0 0))"],
  ["with heights", "Polygon Z ((0 0 5, 4 0 6, 0 3 NaN, 0 0 5))"],
  ["with heights and measures", "MultiPolygonZM (((0 0 1 2, 4 0 1 2, 0 3 1 2, 0 0 1 2)))"],
  ["from PostGIS", `SRID=32633;${TRIANGLE}`],
  ["as copied from QGIS", `wkt_geom\tid\tname\n${TRIANGLE}\t1\tWest Point (old)\n`],
  ["as CSV", `WKT,id\n"${TRIANGLE}",7\n`],
  ["below a comment", `# POLYGON (${ring(7, 9)})\n${TRIANGLE}`],
  ["as loose lines", "MULTILINESTRING ((0 3, 4 0), (0 0, 4 0))\nLINESTRING (0 0, 0 3)"],
  ["in two halves", "MULTIPOLYGON (((0 0, 2 0, 0 3, 0 0)), ((2 0, 4 0, 0 3, 2 0)))"],
  ["among other things", `GEOMETRYCOLLECTION (POINT (1 1), POLYGON EMPTY, MULTIPOINT ((1 1), 2 2), ${TRIANGLE})`],
  ["with a gap that rounding has left", "POLYGON ((0 0, 4 0, 0 3, 0.00001 0))"],
])("a triangle %s has the same key", (_, text) => {
  expect(read(text).key).toBe(read(TRIANGLE).key);
});

test("the notices say what was read, ignored and repaired", () => {
  expect(noticesOf(() => read(`POLYGON (${ring(0, 4)}, (1 1, 2 1, 2 2, 1 1.0001))\nPOINT (1 1)`))).toEqual([
    expect.stringMatching(/read as 1 piece with 1 hole, 4 × 4\. It states no unit/),
    "Ignored in plot.wkt: 1 point.",
    "plot.wkt was repaired: closed 1 gap of up to 0.0001.",
  ]);
});

test.each([
  ["POLYGON ((0 0, 4 0, 4 3, 0 3))", /line 1: the outline is open at \(0, [03]\)\. The nearest other end is 3 away/],
  ["\nPOLYGON ((0 0, 4 4, 4 0, 0 4, 0 0))", /line 2: the outline crosses itself at \(2, 2\)/],
  [`MULTIPOLYGON ((${ring(0, 2)}), (${ring(1, 3)}))`, /crosses itself at \((1, 2|2, 1)\)/],
  [`POLYGON (${ring(0, 4)}, (3 1, 4 1, 5 1, 5 2, 4 2, 3 2, 3 1))`, /crosses itself at \(4, [12]\)/],
  ["POLYGON ((0 0, 4 0, 0 3", /cut short/],
  ["POLYGON ((0 0, 4 0 0 3, 0 0))", /has 4 numbers, and the first has 2/],
  ["POLYGON ((0,5 0, 4 0, 0 3, 0,5 0))", /with a decimal point/],
  ["POLYGON ((0 0,\n4 x, 0 3, 0 0))", /line 2: "x" stands where a number should/],
  [`${TRIANGLE}, ${ring(1, 2)}`, /belong to no geometry/],
  [`${TRIANGLE}\nPOLYGN (${ring(7, 9)})`, /line 2: .* belong to no geometry/s],
  ["CIRCULARSTRING (0 0, 1 1, 2 0, 0 0)", /needs 3, 5, 7/],
  ['{"type": "Polygon", "coordinates": [[[0, 0]]]}', /has no geometry/],
  ["POINT (1 2)", /has no outline.* Ignored in it: 1 point/],
  ["POLYGON ((0 0, 1 0, 2 0, 0 0))", /is flat/],
  ["POLYGON ((0 0, 1e200 0, 0 1, 0 0))", /limit on a length/],
  [`${"GEOMETRYCOLLECTION (".repeat(99)}${TRIANGLE}`, /deeper than the limit of 64/],
])("%s is refused", (text, message) => {
  expect(() => read(text)).toThrow(message);
});

const FIELD = "POLYGON ((13.401 52.52, 13.405 52.52, 13.405 52.523, 13.401 52.52))";

test.each([
  [FIELD, /seems to be in longitude and latitude.*EPSG:32633.*planar:plot\.wkt/],
  ["POLYGON ((-70.61234 -33.41234, -69.21234 -33.41234, -70.01234 -31.91234, -70.61234 -33.41234))", /EPSG:32719/],
  [`SRID=4326;${TRIANGLE}`, /is in longitude and latitude/],
])("%s is in degrees, and is taken only as planar", (text, message) => {
  expect(() => read(text)).toThrow(message);
  expect(read(text, { isPlanar: true }).volume).toBeGreaterThan(0);
});

test.each([
  [0, 0.1],
  [10, 11],
  [20.12345, 60.12345],
])("a square from %d to %d is not taken for degrees", (a, b) => {
  expect(read(`POLYGON (${ring(a, b)})`).volume).toBeCloseTo((b - a) ** 2, 9);
});

test("coordinates in the millions keep their digits", () => {
  const plot = read("POLYGON ((500000.25 4200000, 500004.25 4200000, 500000.25 4200003, 500000.25 4200000))");
  expect([plot.volume, depthIn(plot, 500001.25, 4200001)]).toEqual([6, expect.closeTo(1, 12)]);
});
