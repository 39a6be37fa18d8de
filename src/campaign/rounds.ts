// Restarts fall into rounds with fixed bounds: 0, 8, 16, 32, 64 and so on. Doubling keeps the waits between rounds
// few, and lets a single case fill a large cluster after a few of them.

const FIRST_ROUND = 8;

/** The first index of the round that `index` is in. */
export function roundStart(index: number): number {
  return index < FIRST_ROUND ? 0 : 2 ** (31 - Math.clz32(index));
}

/** The first index of the round after the one that `index` is in. */
export function roundEnd(index: number): number {
  return Math.max(FIRST_ROUND, 2 * roundStart(index));
}
