import fc from "fast-check";
import { expect, test } from "vitest";
import { addBatch, EMPTY_SUMMARY, evidenceFor } from "../../src/campaign/summary.js";
import { mergeTallies } from "../../src/campaign/tally.js";

const SEARCH = { method: "search", seed: "1" } as const;

/** The summary of restarts with these radii, stored in batches of `size`, the last batch first. */
function summaryOf(radii: number[], size = radii.length) {
  let summary = EMPTY_SUMMARY;
  for (let first = size * Math.floor((radii.length - 1) / size); first >= 0; first -= size) {
    const batch = radii.slice(first, first + size).map((radius, i) => ({ radius, count: 1, first: first + i }));
    const result = { finished: batch.length, tally: mergeTallies(batch, []), cpuSeconds: 0, wallSeconds: 0 };
    summary = addBatch(summary, first, result);
  }
  return summary;
}

const isSettled = (n: number, radii: number[], settings: object = SEARCH) =>
  evidenceFor({ n, radius: Math.max(...radii) }, [{ ...summaryOf(radii), settings }]).settled;

/** `restarts` radii, of which the first `hits` are the best. */
const radii = (hits: number, restarts: number) => Array.from({ length: restarts }, (_, i) => (i < hits ? 1 : 0.9));

test("a few hits in a few restarts settle a small case, but not one of 30 or 40 balls", () => {
  expect([isSettled(4, radii(16, 32)), isSettled(30, radii(8, 25)), isSettled(40, radii(2, 32))]).toEqual([
    true,
    false,
    false,
  ]);
});

test("a single hit is settled by enough restarts that find nothing better", () => {
  expect([isSettled(40, radii(1, 200)), isSettled(40, radii(1, 2000))]).toEqual([false, true]);
});

test("an improvement discards the earlier evidence, and a change in the last digits does not", () => {
  const earlier = radii(500, 1000);
  expect([isSettled(10, [...earlier, 1.001]), isSettled(10, [...earlier, 1 + 1e-12])]).toEqual([false, true]);
});

test("the billiard settles nothing, and neither does a radius that no restart reached", () => {
  expect(isSettled(4, radii(500, 1000), { method: "billiard", seed: "1" })).toBe(false);
  const summary = { ...summaryOf(radii(500, 1000)), settings: SEARCH };
  expect(evidenceFor({ n: 4, radius: 1.1 }, [summary])).toMatchObject({ hits: 0, settled: false });
});

test("the evidence of two seeds adds up, and that of one seed counts once", () => {
  const [one, other] = ["1", "2"].map((seed) => ({ ...summaryOf(radii(8, 25)), settings: { ...SEARCH, seed } }));
  const settles = (...summaries: (typeof one)[]) => evidenceFor({ n: 20, radius: 1 }, summaries).settled;
  expect([settles(one), settles(one, one), settles(one, other)]).toEqual([false, false, true]);
});

test("the evidence does not depend on the sizes or the order of the batches", () => {
  const nearBest = fc.array(fc.constantFrom(0.9, 1, 1 + 6e-10, 1 + 12e-10), { minLength: 1, maxLength: 40 });
  const property = fc.property(nearBest, fc.integer({ min: 1, max: 9 }), (all, size) => {
    expect(summaryOf(all, size)).toEqual(summaryOf(all));
  });
  fc.assert(property, { seed: 1 });
});
