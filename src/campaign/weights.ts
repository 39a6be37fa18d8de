// A case's share of an open-ended run follows the chance that its best is not yet the optimum.

const HITS_SCALE = 3;
/** A case of this many balls has half the weight of a very large one. */
const HALF_WEIGHT_BALLS = 100;

/** A best that is hit again and again is probably the optimum. */
export function hitWeight(hits: number): number {
  const base = 1 + hits / HITS_SCALE;
  return 1 / (base * Math.sqrt(base));
}

/** A few balls have few ways to pack, and their restarts are quick. */
export function sizeWeight(n: number): number {
  return n / (n + HALF_WEIGHT_BALLS);
}
