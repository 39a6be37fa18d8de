// The states in which a case gets no more restarts.

import type { Settings } from "../problem/batch.js";
import { type Reference, standingAgainst } from "./references.js";
import { evidenceFor, type Summary } from "./summary.js";

export const UNTIL_STATES = ["matched", "beaten", "settled"] as const;
/** `matched` is level with the reference or ahead of it, and `beaten` is ahead of it. */
export type UntilState = (typeof UNTIL_STATES)[number];

/** A case stops as soon as one of these holds. */
export interface Until {
  /** A case gets no more restarts once this many have reached its best. */
  readonly untilHits?: number;
  /** A case gets no more restarts once it is in this state. */
  readonly until?: UntilState;
}

/** A campaign's best radius for a case, and its evidence. */
export interface Attained {
  readonly radius: number;
  readonly hits: number;
  readonly settled: boolean;
}

export function attainedBy(summary: Summary, settings: Settings, n: number, radius: number): Attained {
  const { hits, settled } = evidenceFor({ n, radius }, [{ ...summary, settings }]);
  return { radius, hits, settled };
}

export function hasUntil({ untilHits, until }: Until): boolean {
  return (untilHits ?? until) !== undefined;
}

export function needsReference({ until }: Until): boolean {
  return until === "matched" || until === "beaten";
}

export function isReached({ untilHits, until }: Until, attained: Attained, reference: Reference | undefined): boolean {
  if (attained.hits >= (untilHits ?? Number.POSITIVE_INFINITY)) return true;
  if (until === "settled") return attained.settled;
  const standing = until && standingAgainst(attained.radius, reference);
  return standing === "ahead" || (standing === "level" && until === "matched");
}
