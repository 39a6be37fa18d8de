import fc from "fast-check";
import { expect, test } from "vitest";
import { loadSizes } from "../../../src/formats/tables/sizes.js";
import { damaged, saved, unlessRefused } from "../../support/files.js";

test.each([
  ["a bare column", "2\n1.5\n1.5\n"],
  ["a title, comments and CRLF", "\ufeffBearings of 2024\r\n# mm\r\n\r\n2\r\n1.5D0 # worn\r\n1.5"],
  ["decimal commas", "2\n1,5\n1,5\n"],
  ["one row", "2, 1.5, 1.5"],
  ["a table", "part,Radius (mm),count\nA7,2,1\nB,1.5,2\n"],
  ["a table with semicolons", "radius;count\n2,0;1\n1,5;2\n"],
])("sizes are read from %s", (_, text) => {
  expect(loadSizes(saved("sizes.txt", text))).toEqual(loadSizes("3,3,4"));
});

test.each([
  ["1\n2\nthree\n", /line 3: the radius is "three"/],
  ["1\n-2\n", /line 2.*positive/],
  ["1.o\n2\n", /line 1/],
  ["1,5\n2,5\n", /line 1: no heading names diameter/],
  ["#N/A\n2\n", /line 1: the radius is "#N\/A"/],
  ["radius,count\n1.5,\n", /line 2: the count is missing/],
  ["radius\n", /no sizes/],
])("the sizes file %j is refused", (text, message) => {
  expect(() => loadSizes(saved("sizes.txt", text))).toThrow(message);
});

test("a missing file is named", () => {
  expect(() => loadSizes("radii.txt")).toThrow(/radii.txt: there is no such file/);
});

test("a damaged file gives some balls or a clear error", () => {
  const property = fc.property(damaged("radius,count\n2,1\n1.5,2\n"), (text) => {
    expect(unlessRefused(() => loadSizes(saved("sizes.csv", text)))?.count ?? 1).toBeGreaterThan(0);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
