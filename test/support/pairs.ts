import type { Campaign } from "../../src/campaign/campaign.js";
import { loadProblems } from "../../src/formats/problem-spec.js";
import { type BatchResult, isHit } from "../../src/problem/batch.js";
import type { Store } from "../../src/store/store.js";
import { measurePacking } from "../../src/verify/measure.js";
import { VerifiedBatch } from "../../src/verify/verified-batch.js";

export const [sphere] = loadProblems({ container: "sphere" });

/** Two balls at ±x in the unit sphere, whose radius is x, for x up to ½. */
export function pair(x: number) {
  const centers = Float64Array.of(x, 0, 0, -x, 0, 0);
  return { centers, radius: measurePacking(sphere, centers).radius };
}

/** The result of a batch whose restarts ended at these values of x. */
export function resultOf(first: number, xs: number[]): BatchResult {
  const best = { ...pair(Math.max(...xs)), index: first + xs.indexOf(Math.max(...xs)) };
  const tally = xs
    .map((x, i) => ({ radius: pair(x).radius, count: 1, first: first + i }))
    .filter(({ radius }) => isHit(radius, best.radius));
  return { finished: xs.length, best, tally, cpuSeconds: 1, wallSeconds: 1 };
}

export function open(store: Store, name: string, seed = "1") {
  return store.openCampaign({
    name,
    problems: [sphere],
    counts: [2],
    settings: { method: "search", seed },
    effort: {},
  });
}

export async function record(store: Store, campaign: Campaign, first: number, result: BatchResult) {
  const batch = { problemId: campaign.problems[0].id, n: 2, first, count: result.finished || 1, result };
  const [receipt] = await store.recordBatches(campaign, [VerifiedBatch.of(sphere, batch)]);
  return receipt;
}
