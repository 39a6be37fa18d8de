import fc from "fast-check";
import { expect, test } from "vitest";
import { countBelow, gapsOf, overlaps, type Range, sizeOf, union, without } from "../../src/campaign/ranges.js";

const range = fc.tuple(fc.nat(30), fc.nat(8)).map(([first, count]): Range => [first, first + count]);
const indices = (ranges: readonly Range[]) =>
  Array.from({ length: 40 }, (_, i) => i).filter((i) => ranges.some(([first, end]) => first <= i && i < end));

test("ranges behave as the sets of indices that they stand for", () => {
  const property = fc.property(fc.array(range), range, fc.nat(40), (list, other, limit) => {
    const ranges = union(list, []);
    const [members, others] = [indices(list), indices([other])];
    expect(indices(ranges)).toEqual(members);
    expect(sizeOf(ranges)).toBe(members.length);
    expect(indices(without(ranges, other))).toEqual(members.filter((i) => !others.includes(i)));
    expect(overlaps(ranges, other)).toBe(members.some((i) => others.includes(i)));
    expect(indices(gapsOf(ranges, limit))).toEqual(indices([[0, limit]]).filter((i) => !members.includes(i)));
    expect(countBelow(ranges, limit)).toBe(members.filter((i) => i < limit).length);
  });
  fc.assert(property, { seed: 1 });
});

test("ranges that touch become one, so a finished case is a single range", () => {
  expect(union([[5, 9]], [[0, 5]])).toEqual([[0, 9]]);
});
