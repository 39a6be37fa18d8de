import fc from "fast-check";
import { expect, test } from "vitest";
import { parseRadiusTable } from "../../../src/formats/tables/radius-table.js";
import { InputError } from "../../../src/input/input-error.js";

test.each([
  ["Packomania's layout", "#\n# radii for ssp\n#\n2\t0.5\n3\t0.46\n"],
  ["spaces and blank lines", "  2   0.5  \n\n  3   4.6D-1 # mine\n"],
  ["commas under a title", "Best radii, 2026\n2, 0.5\n3,0.46\n,\n"],
  ["semicolons and decimal commas", "N;Radius\n2;0,5\n3;0,46\n"],
  ["spaces and decimal commas", "2 0,5\n3 0,46"],
  ["quoted fields", '"n","radius"\n"2","0,5"\n"3","0,46"\n'],
  ["named columns among others", "density,radius,n,note\n0.25,0.5,2,\n,0.46,3,new\n"],
])("a radius table is read with %s", (_, text) => {
  expect(Object.fromEntries(parseRadiusTable(text, "r.txt"))).toEqual({ 2: 0.5, 3: 0.46 });
});

test.each([
  ["", /r.txt has no radii/],
  ["2 0.5\n3\n", /line 2: the radius is missing/],
  ["2 0.5\nthree 0.46\n", /line 2: n is "three"/],
  ["2 0.5\n3 -1\n", /line 2: the radius is -1/],
  ["2 0.5\n2 0.4\n", /line 2: n = 2 has a second radius/],
  ["problem,n,radius\nsphere,2,0.5\ncube,3,0.29\n", /line 3: a second problem starts here/],
  ["2 0.5\nn radius\n3 0.46\n", /line 2: n is "n"/],
  ["2,0,5\n", /line 1: no heading names n and radius/],
  ["1.000;0,1\n", /line 1: n is "1.000"/],
  ["1 0.1 0.2 0.3\n", /line 1: no heading names n and radius/],
])("%j is refused with its defect", (text, message) => {
  expect(() => parseRadiusTable(text, "r.txt")).toThrow(message);
});

test("any text gives positive radii or an input error", () => {
  const unit = fc.constantFrom("2", "0.5", "n", "radius", ",", ";", " ", "\t", '"', "\n", "#", "-");
  const property = fc.property(fc.string({ unit, maxLength: 30 }), (text) => {
    try {
      return [...parseRadiusTable(text, "r.txt")].every(([n, radius]) => Number.isInteger(n) && radius > 0);
    } catch (error) {
      return error instanceof InputError;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
