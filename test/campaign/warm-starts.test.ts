import { expect, test } from "vitest";
import { type WarmStartOptions, WarmStarts } from "../../src/campaign/warm-starts.js";

const at = (n: number) => ({ problemId: 1, n });

function warmStartsFor(counts: number[], options: WarmStartOptions = { rounds: [] }) {
  const warmStarts = new WarmStarts(
    counts.map((n) => ({ ...at(n), ranges: [], cpuSeconds: 0 })),
    options,
  );
  /** Stores the restarts below `end`. Each answer's radius shows the n and the bound asked for. */
  const store = (n: number, end: number, hits = 1, density = 0.5) => {
    warmStarts.noteStored(at(n), [[0, end]]);
    for (const request of warmStarts.takeRequests()) {
      const radius = 1000 * n + (request.bound ?? end);
      warmStarts.update({
        ...request,
        attained: { radius, hits, settled: false },
        packing: { id: radius, radius, density },
      });
    }
  };
  const parents = (n: number, first: number) =>
    warmStarts.warmStartFor(at(n), first)?.parents.map(({ radius }) => radius);
  return { warmStarts, store, parents };
}

test("a round waits for the one before it, of its own n and of its neighbors, but not of a distant n", () => {
  const { warmStarts, store } = warmStartsFor([10, 11, 14, 40]);
  expect(warmStarts.batchLimit(at(10), 0)).toBe(8);
  store(10, 8);
  store(11, 7);
  store(40, 8);
  expect([10, 11, 40].map((n) => warmStarts.batchLimit(at(n), 8))).toEqual([0, 0, 16]);
  store(11, 8);
  expect([10, 11].map((n) => warmStarts.batchLimit(at(n), 8))).toEqual([16, 0]);
});

test("a warm start does not change when a neighbor runs ahead", () => {
  const { store, parents } = warmStartsFor([10, 11]);
  store(10, 8);
  store(11, 8);
  store(11, 16);
  expect(parents(10, 7)).toBeUndefined();
  expect(parents(10, 8)).toEqual([10_008, 11_008]);
  store(10, 16);
  expect(parents(10, 16)).toEqual([10_016, 11_016]);
});

test("hits stop a case only at the end of a round, and then nothing waits for it", () => {
  const { warmStarts, store } = warmStartsFor([10, 11], { rounds: [], untilHits: 3 });
  store(10, 7, 7);
  expect(warmStarts.isStopped(at(10))).toBe(false);
  store(10, 8, 8);
  store(11, 16);
  expect([warmStarts.batchLimit(at(10), 8), warmStarts.batchLimit(at(11), 16)]).toEqual([0, 32]);
});

test("a batch that was given up stalls neither its case nor a neighbor", () => {
  const { warmStarts, store } = warmStartsFor([10, 11]);
  store(11, 8);
  warmStarts.noteFailed(at(10));
  expect([10, 11].map((n) => warmStarts.batchLimit(at(n), 8))).toEqual([16, 16]);
});

test("without rounds nothing waits, and a restart starts from the latest best", () => {
  const { warmStarts, store, parents } = warmStartsFor([10, 11], {});
  store(11, 3);
  expect(warmStarts.batchLimit(at(10), 100)).toBe(Number.POSITIVE_INFINITY);
  expect(parents(10, 0)).toEqual([11_003]);
});

test("a case outside the run's selection is not waited for, and still gives its packing", () => {
  const { warmStarts, store, parents } = warmStartsFor([10, 11], { rounds: [], isSelected: ({ n }) => n === 11 });
  store(10, 8);
  store(11, 16);
  expect([warmStarts.batchLimit(at(11), 16), parents(11, 16)]).toEqual([32, [11_016, 10_008]]);
});

test("a settled case goes on if a batch that was still in flight improves it", () => {
  const { warmStarts } = warmStartsFor([10], { until: "settled" });
  warmStarts.update({ ...at(10), attained: { radius: 1, hits: 20, settled: true } });
  expect(warmStarts.batchLimit(at(10), 40)).toBe(0);
  warmStarts.update({ ...at(10), attained: { radius: 1.1, hits: 1, settled: false } });
  expect(warmStarts.batchLimit(at(10), 48)).toBe(Number.POSITIVE_INFINITY);
});

test("of the larger n, the parents are the next one and the densest, if it is denser than that and the own best", () => {
  const { store, parents } = warmStartsFor([34, 35, 36, 37, 38, 39, 40, 48], {});
  for (const n of [34, 35, 36, 37, 38, 39]) store(n, 1);
  store(48, 1, 1, 0.7);
  expect(parents(36, 0)).toEqual([36_001, 35_001, 37_001]);
  store(39, 2, 1, 0.55);
  store(40, 1, 1, 0.6);
  expect(parents(36, 0)).toEqual([36_001, 35_001, 37_001, 40_001]);
  store(36, 2, 1, 0.65);
  expect(parents(36, 0)).toEqual([36_002, 35_001, 37_001]);
});

test("a case waits for the same n of an adjacent problem, and starts from it once it has a packing of its own", () => {
  const cases = [1, 2, 3].map((problemId) => ({ problemId, n: 10, ranges: [], cpuSeconds: 0 }));
  const [first, second, third] = cases.map(({ problemId, n }) => ({ problemId, n }));
  const warmStarts = new WarmStarts(cases, {
    rounds: [],
    adjacentProblems: [
      [1, 2],
      [2, 1],
    ],
  });
  const complete = (which) => warmStarts.update({ ...which, bound: 8, packing: { id: which.problemId, radius: 1 } });
  complete(second);
  complete(third);
  expect([second, third].map((which) => warmStarts.batchLimit(which, 8))).toEqual([0, 16]);
  expect(warmStarts.warmStartFor(first, 8)).toBeUndefined();
  complete(first);
  expect(warmStarts.warmStartFor(second, 8).parents.map(({ id }) => id)).toEqual([2, 1]);
  expect(warmStarts.prerequisitesOf(second, 8)).toEqual([
    [10, 8],
    [10, 8, 1],
  ]);
});
