// Which rows a table shows, and which of a campaign's cases one run works on.

import type { Case } from "../problem/case.js";
import type { ComparedRow } from "../problem/results.js";
import { standingOf } from "./references.js";

/** What decides whether a case is in a subset. */
export type CaseState = Pick<ComparedRow, "n" | "hits" | "loose" | "settled" | "gap">;

const AGAINST_REFERENCE = {
  ahead: ({ gap }) => standingOf(gap) === "ahead",
  level: ({ gap }) => standingOf(gap) === "level",
  matched: ({ gap }) => (standingOf(gap) ?? "behind") !== "behind",
  behind: ({ gap }) => standingOf(gap) === "behind",
} satisfies Record<string, (row: CaseState) => boolean>;

const SUBSETS = {
  settled: ({ settled }) => settled,
  unsettled: ({ settled }) => !settled,
  unconfirmed: ({ hits }) => hits < 2,
  confirmed: ({ hits }) => hits >= 2,
  loose: ({ loose }) => (loose ?? 0) > 0,
  ...AGAINST_REFERENCE,
} satisfies Record<string, (row: CaseState) => boolean>;

export type Subset = keyof typeof SUBSETS;
export const SUBSET_NAMES = Object.keys(SUBSETS) as Subset[];

/** The value of the option `only`: a subset, or values of n. */
export type Only = Subset | readonly number[];

/** The cases that one run works on. A run without one works on all of its campaign's cases. */
export type Selection = readonly Case[];

export function isAgainstReference(only: Only | undefined): boolean {
  return typeof only === "string" && only in AGAINST_REFERENCE;
}

export function filterOf(only: Only): (row: CaseState) => boolean {
  if (typeof only === "string") return SUBSETS[only];
  const counts = new Set(only);
  return ({ n }) => counts.has(n);
}

/** A case with a reference and no packing is behind. */
export function withoutPacking(n: number, hasReference: boolean): CaseState {
  return { n, hits: 0, loose: null, settled: false, gap: hasReference ? 1 : null };
}
