import fc from "fast-check";
import { expect, test } from "vitest";
import type { StoredCase } from "../../src/campaign/case-plan.js";
import { type PlannedBatch, Planner, type PlannerOptions } from "../../src/campaign/planner.js";
import { type Range, union } from "../../src/campaign/ranges.js";
import { WarmStarts } from "../../src/campaign/warm-starts.js";

const fresh = (n: number): StoredCase => ({ problemId: 1, n, ranges: [], cpuSeconds: 0 });

const plannerOf = (cases: StoredCase[], options: PlannerOptions) =>
  new Planner(cases, options, new WarmStarts(cases, {}));

/** Plays a run on a simulated clock, in which a restart of n balls takes `cost(n)` seconds. */
function simulate(planner: Planner, cost: (n: number) => number, seconds?: number) {
  const log: (PlannedBatch & { finished: number; cpuSeconds: number; endsAt: number })[] = [];
  const running: typeof log = [];
  for (let now = 0; ; ) {
    while (running.length < planner.options.slots) {
      const batch = planner.next({ seconds: seconds === undefined ? undefined : seconds - now });
      if (!batch) break;
      const limit = (batch.timeLimitMs ?? Number.POSITIVE_INFINITY) / 1000;
      const cpuSeconds = Math.min(limit, batch.count * cost(batch.n));
      const finished = Math.min(batch.count, Math.floor(limit / cost(batch.n)));
      running.push({ ...batch, finished, cpuSeconds, endsAt: now + cpuSeconds });
    }
    const batch = running.sort((a, b) => a.endsAt - b.endsAt).shift();
    if (!batch) return log;
    now = batch.endsAt;
    planner.finish(batch, batch.finished, batch.cpuSeconds);
    planner.confirm(batch, batch.finished, [[batch.first, batch.first + batch.finished]]);
    log.push(batch);
  }
}

test("every missing restart is handed out exactly once, whatever is stored", () => {
  const range = fc.tuple(fc.nat(60), fc.nat(9)).map(([first, count]): Range => [first, first + count]);
  const slots = fc.integer({ min: 1, max: 5 });
  const property = fc.property(fc.array(fc.array(range), { minLength: 1 }), slots, (stored, slots) => {
    const cases = stored.map((ranges, i) => ({ ...fresh(i + 1), ranges: union(ranges, []), cpuSeconds: 1 }));
    const log = simulate(plannerOf(cases, { restarts: 50, slots, batchSeconds: 0.5 }), (n) => n / 50);
    for (const { n, ranges } of cases) {
      const missing = [...Array(50).keys()].filter((i) => !ranges.some(([first, end]) => first <= i && i < end));
      const run = log.flatMap((b) => (b.n === n ? Array.from({ length: b.count }, (_, i) => b.first + i) : []));
      expect(run.sort((a, b) => a - b)).toEqual(missing);
    }
  });
  fc.assert(property, { seed: 1 });
});

test("each of 100,000 cases gets a batch before any gets a second", () => {
  const cases = Array.from({ length: 100_000 }, (_, i) => fresh(i + 1));
  const planner = plannerOf(cases, { restarts: 3, slots: 1, batchSeconds: 0.5 });
  expect(new Set(cases.map(() => planner.next()?.n)).size).toBe(cases.length);
});

test("just past the deadline, only a case without a packing is still started", () => {
  const planner = plannerOf([{ ...fresh(1), radius: 1 }, fresh(2)], { slots: 1, batchSeconds: 0.5 });
  expect(planner.next({ seconds: -5 })).toBeUndefined();
  expect(planner.next({ seconds: -0.1 })).toMatchObject({ n: 2, timeLimitMs: 0 });
  expect(planner.next({ seconds: -0.1 })).toBeUndefined();
});

test("batches grow to the length asked for", () => {
  const log = simulate(plannerOf([fresh(1)], { restarts: 100_000, slots: 1, batchSeconds: 2 }), () => 0.001);
  expect(log.at(-2)?.cpuSeconds).toBeCloseTo(2, 1);
});

test("without a count, a batch is at most a fifth of the restarts before it, and still grows to the length asked for", () => {
  const log = simulate(plannerOf([fresh(1)], { slots: 1, batchSeconds: 0.5 }), () => 0.01, 20);
  for (const { first, count } of log) expect(count).toBeLessThanOrEqual(Math.max(1, first / 5));
  expect(Math.max(...log.map(({ cpuSeconds }) => cpuSeconds))).toBeCloseTo(0.5, 1);
});

const secondsOf = (log: ReturnType<typeof simulate>, n: number) =>
  log.reduce((sum, batch) => sum + (batch.n === n ? batch.cpuSeconds : 0), 0);

test("time is shared evenly among cases of similar size whose restarts differ a thousandfold in cost", () => {
  const planner = plannerOf([1000, 1001, 1002].map(fresh), { slots: 2, batchSeconds: 0.5 });
  const log = simulate(planner, (n) => 32 ** (n - 1000) / 5000, 60);
  for (const n of [1000, 1001, 1002]) expect(Math.abs(secondsOf(log, n) - 40)).toBeLessThan(1);
});

test("an open-ended run shares its time in proportion to n / (n + 100)", () => {
  const log = simulate(plannerOf([25, 100, 400].map(fresh), { slots: 2, batchSeconds: 0.5 }), () => 0.01, 75);
  expect([25, 100, 400].map((n) => Math.round(secondsOf(log, n) / 5))).toEqual([4, 10, 16]);
});

test("a settled case gets 1/32 of the time of another", () => {
  const planner = plannerOf([1000, 1001].map(fresh), { slots: 2, batchSeconds: 0.5 });
  planner.update([{ problemId: 1, n: 1000, attained: { radius: 1, hits: 9, settled: true } }]);
  expect(
    secondsOf(
      simulate(planner, () => 0.01, 165),
      1000,
    ),
  ).toBeCloseTo(10, 0);
});

test("when every restart is longer than the run, each case is cut once, after an equal slice", () => {
  const log = simulate(plannerOf([1, 2, 3, 4, 5, 6].map(fresh), { slots: 2, batchSeconds: 0.5 }), () => 1000, 9);
  expect(log.map(({ n, cpuSeconds }) => [n, cpuSeconds])).toEqual([1, 2, 3, 4, 5, 6].map((n) => [n, 3]));
});

test("a restart that was cut gets the time that the other cases leave", () => {
  const planner = plannerOf([1, 2, 3].map(fresh), { restarts: 1, slots: 1, batchSeconds: 0.5 });
  const log = simulate(planner, (n) => (n === 1 ? 5 : 0.01), 9);
  expect(log.filter(({ n }) => n === 1).map(({ finished }) => finished)).toEqual([0, 1]);
});

test("after the store refuses a batch, only what another process has not stored is planned again", () => {
  const timed = { ...fresh(1), ranges: [[0, 1] as const], cpuSeconds: 0.001 };
  const planner = plannerOf([timed], { restarts: 20, slots: 1, batchSeconds: 1 });
  const batch = planner.next() as PlannedBatch;
  expect(batch).toMatchObject({ first: 1, count: 19 });
  planner.finish(batch, 19, 0.019);
  planner.confirm(batch, 19, [[0, 12]]);
  expect(planner.next()).toMatchObject({ first: 12, count: 8 });
});

test("a case that always fails is given up after three batches of three attempts, even with no goal", () => {
  const planner = plannerOf([fresh(1)], { slots: 1, batchSeconds: 1 });
  const verdicts = [];
  for (let batch = planner.next(); batch; batch = planner.next()) verdicts.push(planner.fail(batch));
  expect(verdicts).toEqual(Array(3).fill(["retry", "retry", "give up"]).flat());
});

test("with far more cases than time, some cases finish a restart, and the rest are not begun", () => {
  const cases = Array.from({ length: 4_000 }, (_, i) => fresh(i + 1));
  const log = simulate(plannerOf(cases, { slots: 2, batchSeconds: 0.5 }), () => 0.01, 0.5);
  expect(log.filter(({ finished }) => finished === 1).length).toBeGreaterThanOrEqual(98);
  expect(log.length).toBeLessThanOrEqual(102);
});

test("a budget of CPU time counts the batches in flight, and cuts no restart", () => {
  const timed = { ...fresh(1), radius: 1, ranges: [[0, 100] as const], cpuSeconds: 100 };
  const planner = plannerOf([timed], { slots: 100, batchSeconds: 1 });
  const batches = Array.from({ length: 100 }, () => planner.next({ cpuSeconds: 7 })).filter(Boolean);
  expect(batches).toMatchObject(Array(7).fill({ count: 1, timeLimitMs: undefined }));
});

test("a new planner leaves out the batches in flight, and plans one again that was not begun", () => {
  const planner = plannerOf([fresh(1)], { restarts: 3, slots: 1, batchSeconds: 1 });
  const inFlight = { problemId: 1, n: 1, first: 0, count: 3, expectedSeconds: 1 };
  planner.hold(inFlight);
  expect(planner.next()).toBeUndefined();
  planner.release(inFlight);
  expect(planner.next()).toMatchObject({ first: 0 });
});
