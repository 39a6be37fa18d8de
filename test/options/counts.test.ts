import fc from "fast-check";
import { expect, test } from "vitest";
import { formatCounts, parseValues } from "../../src/input/range.js";
import { parseCounts } from "../../src/options/counts.js";
import { parseSizes } from "../../src/options/sizes.js";

test("ranges joined by commas give each n once, ascending", () => {
  expect(parseCounts("10..30:10, 2..4,3")).toEqual([2, 3, 4, 10, 20, 30]);
});

test("a range of lengths has the very decimals that a user would type", () => {
  expect(parseValues("0.1..0.5:0.1", "h")).toEqual([0.1, 0.2, 0.3, 0.4, 0.5]);
});

test("a range keeps its end, however small its step is beside its values", () => {
  expect(parseValues("100..100.000002:0.000001", "r")).toEqual([100, 100.000001, 100.000002]);
  const parts = fc.tuple(fc.integer({ min: -1e12, max: 1e12 }), fc.integer({ min: 1, max: 999 }), fc.nat(20));
  fc.assert(
    fc.property(parts, fc.integer({ min: -40, max: 20 }), ([first, step, steps], power) => {
      const typed = Array.from({ length: steps + 1 }, (_, i) => `${first + i * step}e${power}`);
      expect(parseValues(`${typed[0]}..${typed[steps]}:${step}e${power}`, "r")).toEqual(typed.map(Number));
    }),
    { seed: 1 },
  );
});

test("a step that is given need not reach the end", () => {
  expect(parseValues("1..2:0.4", "h")).toEqual([1, 1.4, 1.8]);
});

test.each([
  ["0.1..0.5", /gives only 0.1.* 0.1..0.5:0.1\.$/],
  ["1..2:5", /gives only 1.* 1..2:1\.$/],
  ["0.5..2", /does not reach 2.* 0.5..2:0.3\.$/],
  ["1..1.0000000000000002:1e-17", /Give a larger step/],
])("the lengths %s are refused, with what to type", (text, message) => {
  expect(() => parseValues(text, "h")).toThrow(message);
});

test("a range of sizes that would be one ball points to a distribution", () => {
  expect(() => parseSizes("0.4..0.6")).toThrow(/0.4..0.6:0.1.*uniform:min=0.4,max=0.6/);
});

test.each([
  ["10..15:10", /gives only 10/],
  ["5..2", /runs backwards/],
  ["0..3", /at least 1 ball/],
  ["2.5", /whole numbers/],
  ["1...3", /whole numbers/],
  ["2..9:0", /step must be positive/],
  ["20001", /limit is 20000/],
])("the range %s is refused", (text, message) => {
  expect(() => parseCounts(text)).toThrow(message);
});

test("counts read back as they were written", () => {
  const counts = fc
    .uniqueArray(fc.integer({ min: 1, max: 40 }), { minLength: 1 })
    .map((all) => all.sort((a, b) => a - b));
  fc.assert(
    fc.property(counts, (all) => void expect(parseCounts(formatCounts(all))).toEqual(all)),
    { seed: 1 },
  );
});
