import fc from "fast-check";
import { expect, test } from "vitest";
import { periodicStack } from "../../src/fit/stack/periodic.js";
import { parseContainers } from "../../src/problem/container.js";
import { problemOf } from "../../src/problem/problem.js";
import { verifyRadius } from "../../src/verify/radius.js";

const stackIn = (spec: string, radius: number) => periodicStack(parseContainers(spec)[0], radius)?.centers();

test.each([
  ["face-centered cubic", `cube:${7 * Math.SQRT2},periodic=xyz`, 4 * 7 ** 3],
  ["five triangular layers", `box:${4 * Math.sqrt(3)},${5 * Math.sqrt(2 / 3)},9,periodic=xyz`, 8 * 5 * 9],
  ["one triangular layer between walls", `box:6,${3 * Math.sqrt(3)},1,periodic=xy`, 36],
])("a cell that fits %s gets all its balls", (_, spec, count) => {
  expect(stackIn(spec, 0.5)).toHaveLength(3 * count);
});

test("a ball that is wider than a period has no stack", () => {
  expect(stackIn("box:9,9,0.9,periodic=z", 0.5)).toBeUndefined();
});

test("every stack passes the verifier", () => {
  const side = fc.noBias(fc.integer({ min: 10, max: 60 })).map((tenths) => tenths / 10);
  const property = fc.property(side, side, side, fc.constantFrom("x", "yz", "xyz"), (x, y, z, axes) => {
    const spec = `box:${x},${y},${z},periodic=${axes}`;
    const { radius } = verifyRadius(problemOf(parseContainers(spec)[0]), stackIn(spec, 0.5) ?? new Float64Array());
    expect(radius).toBeGreaterThan(0.5 - 1e-11);
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});
