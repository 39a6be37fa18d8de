import type { BenchOptions } from "./published.js";

/** The search is tuned on seeds below 100. */
export const FIRST_SEED = 101;

/** The seeds of a suite that repeats its runs. */
export function seedsOf({ runs, firstSeed = FIRST_SEED }: BenchOptions, usualRuns = 3): number[] {
  return Array.from({ length: runs ?? usualRuns }, (_, run) => firstSeed + run);
}

/** With `--every K`, the middle one of each K cases. */
export function sampleOf<Item>(items: readonly Item[], { every = 1 }: BenchOptions): Item[] {
  const middle = Math.min(every >> 1, items.length - 1);
  return items.filter((_, index) => index % every === middle);
}
