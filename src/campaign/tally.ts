import { isHit, type RadiusCount } from "../problem/batch.js";

/** How often each radius near the best was reached, largest first. */
export type Tally = readonly RadiusCount[];

/** A radius that is no hit now can never become one, since the best only rises. Dropping it loses nothing. */
export function mergeTallies(a: Tally, b: Tally): Tally {
  const all = [...a, ...b].sort((x, y) => y.radius - x.radius);
  const merged: RadiusCount[] = [];
  for (const entry of all) {
    if (!isHit(entry.radius, all[0].radius)) break;
    const last = merged.at(-1);
    if (last?.radius === entry.radius) merged[merged.length - 1] = { ...last, count: last.count + entry.count };
    else merged.push(entry);
  }
  return merged;
}

export function countHits(tally: Tally, best: number): number {
  return tally.reduce((hits, { radius, count }) => (isHit(radius, best) ? hits + count : hits), 0);
}
