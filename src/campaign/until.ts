// Whether a case has reached the state in which it gets no more restarts.

import type { Settings } from "../problem/batch.js";
import type { Until } from "./effort.js";
import { type Reference, standingAgainst } from "./references.js";
import { evidenceFor, type Summary } from "./summary.js";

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

export function needsReference({ until }: Until): boolean {
  return until === "matched" || until === "beaten";
}

export function isReached({ untilHits, until }: Until, attained: Attained, reference: Reference | undefined): boolean {
  if (attained.hits >= (untilHits ?? Number.POSITIVE_INFINITY)) return true;
  if (until === "settled") return attained.settled;
  const standing = until && standingAgainst(attained.radius, reference);
  return standing === "ahead" || (standing === "level" && until === "matched");
}
