// A run's terms are its effort and its weight. A run that continues a paused one has the same terms, and what is left.

import type { Effort } from "./effort.js";
import type { Only } from "./selection.js";

/** What a run was asked to do, and its claim on shared threads. */
export interface Terms {
  readonly effort: Effort;
  /** How its cases were chosen. Absent if it works on all of them. */
  readonly only?: Only;
  readonly weight: number;
}

/** What has been used under the same terms, by one run and by the paused runs that it continues. */
export interface Used {
  /** Wall time. A pause does not count. */
  readonly seconds: number;
  readonly cpuSeconds: number;
}

/** A limit that is used up still gets this long, so that the run which continues it ends in the usual way. */
const LEAST_SECONDS = 1;

export function effortLeft({ effort, used }: { readonly effort: Effort; readonly used: Used }): Effort {
  const left = (limit: number | undefined, spent: number): number | undefined =>
    limit === undefined ? undefined : Math.max(limit - spent, Math.min(limit, LEAST_SECONDS));
  return {
    ...effort,
    seconds: left(effort.seconds, used.seconds),
    cpuSeconds: left(effort.cpuSeconds, used.cpuSeconds),
  };
}

/** From 0 to 1, by the limit on time that is nearer its end. */
export function fractionUsed({ seconds = Infinity, cpuSeconds = Infinity }: Effort, used: Used): number {
  return Math.min(1, Math.max(used.seconds / seconds, used.cpuSeconds / cpuSeconds));
}

/** Until the first limit on time, for a run that has `share` threads. Infinite if it would reach none. */
export function secondsToLimit(
  { seconds = Infinity, cpuSeconds = Infinity }: Effort,
  used: Used,
  share: number,
): number {
  return Math.max(0, Math.min(seconds - used.seconds, share > 0 ? (cpuSeconds - used.cpuSeconds) / share : Infinity));
}
