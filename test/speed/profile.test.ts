import fc from "fast-check";
import { expect, test } from "vitest";
import { loadSpeed } from "../../src/formats/speed.js";
import { parseContainers } from "../../src/problem/container.js";
import { problemOf } from "../../src/problem/problem.js";
import { samplerOf } from "../../src/speed/evaluate.js";
import { verifyRadius } from "../../src/verify/radius.js";
import { saved } from "../support/files.js";
import { bestRadius } from "../support/restarts.js";
import { fieldText } from "../support/speeds.js";

const [CUBE] = parseContainers("cube");
const load = (text, container = CUBE) => loadSpeed(saved("profile.csv", text), container);
const LINEAR = "depth,speed\n-0.5,2.5\n-0.47,2.47\n0.1,1.9\n0.5,1.5";

test("a linear profile with uneven steps gives the radius of the closed form", () => {
  // One ball touches the floor and the ceiling of a wide box, and the travel time between them is ln(2.5 / 1.5).
  const [slab] = parseContainers("box:3,3,1");
  const problem = problemOf(slab, load(LINEAR, slab));
  const radius = Math.log(2.5 / 1.5) / 2;
  expect(verifyRadius(problem, Float64Array.of(0, 0, Math.sqrt(2.5 * 1.5) - 2)).radius).toBeCloseTo(radius, 7);
  expect(bestRadius(problem, 1, { count: 1 })).toBeCloseTo(radius, 6);
});

test("a profile is one speed in every container, by depth or by z, in any order", () => {
  const byHeight = "Sound speed (m/s);z (m)\n1,9;-0,1\n1,5;-0,5\n2,5;0,5\n2,47;0,47\n2,5;0,5";
  expect(load(byHeight, parseContainers("sphere:r=0.3")[0])).toEqual(load(LINEAR));
});

test("the speed passes through each measurement and stays between two neighbors, wherever x and y are", () => {
  const rows = fc.array(fc.tuple(fc.integer({ min: 1, max: 60 }), fc.integer({ min: 1400, max: 1600 })), {
    minLength: 2,
    maxLength: 12,
  });
  fc.assert(
    fc.property(rows, (steps) => {
      const points = [[-1, 1500]];
      for (const [step, speed] of steps) points.push([points.at(-1)[0] + step, speed]);
      const sample = samplerOf(load(`depth,speed\n${points.join("\n")}`));
      for (const [i, [to, last]] of points.slice(1).entries()) {
        const [from, first] = points[i];
        expect(Math.abs(sample(5e5, 4e6, -to)[0] / last - 1)).toBeLessThan(1e-4);
        const between = sample(-3, 7e8, -(0.7 * from + 0.3 * to))[0];
        expect(Math.abs(between - (first + last) / 2)).toBeLessThan(Math.abs(last - first) / 2 + 0.2);
      }
    }),
    { seed: 1, numRuns: 20 },
  );
});

test("a field may have depths in place of z", () => {
  const byDepth = fieldText(3, (x, _, depth) => 2 + x - depth).replace(/\bz\b/, "depth");
  expect(load(byDepth)).toEqual(load(fieldText(3, (x, _, z) => 2 + x + z)));
});

test.each([
  ["too few depths", "depth,speed\n0,2\n1,3", /z runs from -1 to 0.*Add a row/],
  ["a jump", "depth,speed\n-1,2\n0,2\n0,3\n1,3", /lines 3 and 4: two speeds at z = 0/],
  ["a layer that is too thin", "depth,speed\n-1,2\n0,2\n1e-7,3\n1,3", /changes too quickly near z/],
  ["a speed of 0", "depth,speed\n-1,2\n1,0", /line 3: the speed is 0/],
  ["one depth", "depth,speed\n1,2", /two or more depths/],
])("a profile with %s is refused", (_, text, cause) => {
  expect(() => load(text)).toThrow(cause);
});
