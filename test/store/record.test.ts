import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { withDatabase } from "../../src/store/backend/connect.js";
import { storeOf, withStore } from "../../src/store/open.js";
import type { Store } from "../../src/store/store.js";
import { measurePacking } from "../../src/verify/measure.js";
import { VerifiedBatch } from "../../src/verify/verified-batch.js";
import { VerifiedPacking } from "../../src/verify/verified-packing.js";
import { scratchDatabase } from "../support/databases.js";

import { open, pair, record, resultOf, sphere } from "../support/pairs.js";

const withNewStore = async (work: (store: Store) => Promise<unknown>) =>
  withStore(await scratchDatabase(), "create", work);

test("hits and the best restart do not depend on how restarts are batched, ordered or repeated", () =>
  withNewStore(async (store) => {
    // Steps of 0.4e-9 put some radii within the tolerance of one best and not of the next.
    const xs = fc.array(
      fc.nat(6).map((step) => 0.4 * (1 - step * 0.4e-9)),
      { minLength: 12, maxLength: 12 },
    );
    const spans = fc.array(fc.tuple(fc.nat(11), fc.integer({ min: 1, max: 6 })), { maxLength: 6 });
    let campaigns = 0;
    const property = fc.asyncProperty(xs, spans, async (xs, spans) => {
      const campaign = await open(store, `c${campaigns++}`);
      for (const [first, count] of [...spans, ...xs.map((_, i) => [11 - i, 1])]) {
        await record(store, campaign, first, resultOf(first, xs.slice(first, first + count)));
      }
      const best = Math.max(...xs);
      const hits = xs.filter((x) => best - x < 0.4e-9).length;
      const rows = await store.readTable({ campaignId: campaign.id });
      expect(rows).toMatchObject([{ radius: pair(best).radius, restarts: 12, hits }]);
      expect(await store.readTableWithOrigins({ campaignId: campaign.id })).toMatchObject([
        { restart: xs.indexOf(best) },
      ]);
    });
    await fc.assert(property, { seed: 1, numRuns: 15 });
  }));

test("a batch delivered twice changes nothing", () =>
  withNewStore(async (store) => {
    const campaign = await open(store, "a");
    const cut = { finished: 0, tally: [], cut: pair(0.45), cpuSeconds: 1 };
    for (const accepted of [true, false]) {
      expect(await record(store, campaign, 0, resultOf(0, [0.3, 0.4]))).toMatchObject({ accepted });
      expect(await record(store, campaign, 2, cut)).toMatchObject({ accepted, ranges: [[0, 2]] });
    }
    expect(await store.readTable({})).toMatchObject([{ restarts: 2, cpuSeconds: 2 }]);
  }));

test("a cut packing enters the table as no restart and no hit", () =>
  withNewStore(async (store) => {
    await record(store, await open(store, "a"), 0, { finished: 0, tally: [], cut: pair(0.45), cpuSeconds: 1 });
    expect(await store.readTable({})).toMatchObject([{ radius: expect.closeTo(0.45, 14), restarts: 0, hits: 0 }]);
  }));

test("campaigns add up their restarts, except those that share a seed", () =>
  withNewStore(async (store) => {
    await record(store, await open(store, "long"), 0, resultOf(0, [0.4, 0.3, 0.4]));
    await record(store, await open(store, "short"), 0, resultOf(0, [0.4, 0.3]));
    expect(await store.readTable({})).toMatchObject([{ restarts: 3, hits: 2 }]);
    await record(store, await open(store, "other", "2"), 0, resultOf(0, [0.4, 0.2]));
    expect(await store.readTable({})).toMatchObject([{ restarts: 5, hits: 3 }]);
  }));

test("the best radius never falls, and each improvement is kept", () =>
  withNewStore(async (store) => {
    for (const x of [0.3, 0.5, 0.4]) await record(store, await open(store, `${x}`, `${x}`), 0, resultOf(0, [x]));
    expect(await store.readTable({})).toMatchObject([{ restarts: 3, hits: 1, density: expect.closeTo(0.25, 13) }]);
    const history = await store.readHistory({ problem: "sphere", n: 2 });
    expect(history.map(({ campaign }) => campaign)).toEqual(["0.5", "0.3"]);
  }));

test("radii and centers come back bit for bit", () =>
  withNewStore(async (store) => {
    const campaign = await open(store, "a");
    const xs = fc.sample(fc.double({ min: 1e-12, max: 0.5, noNaN: true }), { seed: 1, numRuns: 60 });
    for (const [first, x] of [...new Set(xs.map((x) => x.toPrecision(2)))]
      .map(Number)
      .sort((a, b) => a - b)
      .entries()) {
      await record(store, campaign, first, resultOf(first, [x]));
      const { radius, density } = measurePacking(sphere, pair(x).centers);
      expect(await store.readTable({})).toMatchObject([{ radius, density }]);
      expect(await store.readBestPacking("sphere", 2)).toMatchObject({ ...pair(x), density });
    }
  }));

const honest = resultOf(0, [0.3]);
test.each([
  ["a radius that its centers do not allow", { best: { ...pair(0.3), radius: 0.5, index: 0 } }, /claims the radius/],
  ["a center outside the container", { cut: pair(1.5) }, /claims the radius/],
  ["too few centers", { cut: { radius: 1, centers: new Float64Array(3) } }, /1 centers, not 2/],
  ["more restarts than were asked for", { finished: 2 }, /2 finished restarts/],
  ["more hits than restarts", { tally: [...honest.tally, ...honest.tally] }, /tally/],
])("a result with %s cannot be stored", (_, lie, message) => {
  const batch = { problemId: 1, n: 2, first: 0, count: 1, result: { ...honest, ...lie } };
  expect(() => VerifiedBatch.of(sphere, batch)).toThrow(message);
});

test("a batch may depend on the restarts of another problem", () =>
  withNewStore(async (store) => {
    const campaign = await open(store, "a");
    const problemId = campaign.problems[0].id;
    await record(store, campaign, 0, resultOf(0, [0.3]));
    const batch = { problemId, n: 2, first: 1, count: 1, result: resultOf(1, [0.4]), after: [[2, 1, problemId + 1]] };
    await expect(store.recordBatches(campaign, [VerifiedBatch.of(sphere, batch)])).rejects.toThrow(/no longer has/);
  }));

test("a batch is stored only after the restarts that it depends on", () =>
  withNewStore(async (store) => {
    const campaign = await open(store, "a");
    const batch = { problemId: campaign.problems[0].id, n: 2, first: 2, count: 1, result: resultOf(2, [0.4]) };
    const recordLater = () => store.recordBatches(campaign, [VerifiedBatch.of(sphere, { ...batch, after: [[2, 2]] })]);
    await record(store, campaign, 0, resultOf(0, [0.3]));
    await expect(recordLater()).rejects.toThrow(/no longer has some results .* Resume the campaign/);
    expect(await store.readTable({})).toMatchObject([{ restarts: 1 }]);
    await record(store, campaign, 1, resultOf(1, [0.3]));
    expect(await recordLater()).toMatchObject([{ accepted: true, ranges: [[0, 3]] }]);
  }));

test("only the packings that are kept are measured, and never under the write lock", async () => {
  let hasLock = false;
  const measure = VerifiedPacking.prototype.measure;
  const measured: object[] = [];
  const spy = vi.spyOn(VerifiedPacking.prototype, "measure").mockImplementation(function (this: VerifiedPacking) {
    measured.push({ radius: this.radius, hasLock });
    return measure.call(this);
  });
  onTestFinished(() => spy.mockRestore());

  await withDatabase(await scratchDatabase(), "create", async (database) => {
    const write = database.write.bind(database);
    database.write = (work) => {
      hasLock = true;
      return write(work).finally(() => {
        hasLock = false;
      });
    };
    const store = storeOf(database);
    await store.recordPackings([0.2, 0.1].map((x) => new VerifiedPacking(sphere, pair(x).centers, { origin: "bed" })));
    const campaign = await open(store, "a");
    for (const [first, x] of [0.4, 0.3].entries()) await record(store, campaign, first, resultOf(first, [x]));
  });
  expect(measured).toEqual([0.2, 0.4].map((x) => ({ radius: pair(x).radius, hasLock: false })));
});
