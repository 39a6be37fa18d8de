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
    if (last?.radius === entry.radius) {
      merged[merged.length - 1] = {
        ...last,
        count: last.count + entry.count,
        first: Math.min(last.first, entry.first),
      };
    } else merged.push(entry);
  }
  return merged;
}

/** The restarts that reached `best`: how many, and the index of the first. */
export function hitsOn(best: number, tally: Tally): { count: number; first: number } {
  const hits = tally.filter(({ radius }) => isHit(radius, best));
  return {
    count: hits.reduce((sum, { count }) => sum + count, 0),
    first: hits.reduce((least, { first }) => Math.min(least, first), Number.POSITIVE_INFINITY),
  };
}
