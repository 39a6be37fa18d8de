import type { BatchResult, Settings } from "../problem/batch.js";
import type { Evidence } from "../problem/results.js";
import { settingsText } from "./campaign.js";
import { countBelow, type Ranges, sizeOf, union } from "./ranges.js";
import { isSettled } from "./settled.js";
import { hitsOn, mergeTallies, type Tally } from "./tally.js";

/** All that one campaign's finished batches say about one case. It does not depend on their sizes or order. */
export interface Summary {
  readonly ranges: Ranges;
  readonly tally: Tally;
  readonly cpuSeconds: number;
}

export const EMPTY_SUMMARY: Summary = { ranges: [], tally: [], cpuSeconds: 0 };

/** What ranks a packing. `restart` is null unless a finished restart found it. */
export interface Rank {
  readonly radius: number;
  readonly restart: number | null;
}

/** The larger radius wins; of equals, the lowest finished restart. */
export function outranks(challenger: Rank, holder: Rank | undefined): boolean {
  if (!holder) return true;
  if (challenger.radius !== holder.radius) return challenger.radius > holder.radius;
  return (challenger.restart ?? Number.POSITIVE_INFINITY) < (holder.restart ?? Number.POSITIVE_INFINITY);
}

/** Adds a batch that begins at restart `first` and overlaps none before it. */
export function addBatch(summary: Summary, first: number, result: BatchResult): Summary {
  return {
    ranges: union(summary.ranges, [[first, first + result.finished]]),
    tally: mergeTallies(summary.tally, result.tally),
    cpuSeconds: summary.cpuSeconds + result.cpuSeconds,
  };
}

/**
 * The evidence for `radius` from campaigns that worked on one case. In those with the same settings, an index is the
 * same restart, so the one with the most evidence speaks for them all. That is exact when one campaign's restarts
 * include the others', and never too high.
 */
export function evidenceFor(
  { n, radius }: { readonly n: number; readonly radius: number },
  summaries: Iterable<Summary & { readonly settings: Settings }>,
): Evidence {
  const streams = new Map<string, { ranges: Ranges; hits: number; restartsSince: number }>();
  let cpuSeconds = 0;
  for (const summary of summaries) {
    const key = settingsText(summary.settings);
    const { ranges = [], hits = 0, restartsSince = 0 } = streams.get(key) ?? {};
    const { count, first } = hitsOn(radius, summary.tally);
    // The billiard stalls short of the best radius, so its restarts settle nothing.
    const later =
      summary.settings.method === "search" ? sizeOf(summary.ranges) - countBelow(summary.ranges, first + 1) : 0;
    streams.set(key, {
      ranges: union(ranges, summary.ranges),
      hits: Math.max(hits, count),
      restartsSince: Math.max(restartsSince, later),
    });
    cpuSeconds += summary.cpuSeconds;
  }
  const total = { restarts: 0, hits: 0, restartsSince: 0 };
  for (const { ranges, hits, restartsSince } of streams.values()) {
    total.restarts += sizeOf(ranges);
    total.hits += hits;
    total.restartsSince += restartsSince;
  }
  return { restarts: total.restarts, hits: total.hits, settled: isSettled(n, total), cpuSeconds };
}
