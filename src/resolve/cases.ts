// The packings of chosen rows, with their centers.

import { listKeys } from "../campaign/campaign.js";
import type { Only } from "../campaign/selection.js";
import { InputError } from "../input/input-error.js";
import { field, message } from "../input/message.js";
import { formatCounts } from "../input/range.js";
import type { Problem } from "../problem/problem.js";
import type { BestPacking } from "../problem/results.js";
import { checkIntact } from "../store/open.js";
import type { Store } from "../store/store.js";
import { nearMatchIn } from "./problems.js";
import type { ChosenRows } from "./rows.js";

export interface StoredCase {
  readonly problem: Problem;
  readonly packing: BestPacking;
}

export interface StoredCases {
  /** There is at least one. */
  readonly cases: StoredCase[];
  /** Whether the options name exactly one case. */
  readonly single: boolean;
}

/** The rows must be those of a container or of a campaign. It refuses if there is none. */
export async function casesOf(chosen: ChosenRows, store: Store, only?: Only): Promise<StoredCases> {
  const { rows, originOf, choice, counts, campaign } = chosen;
  if (rows.length === 0) throw await noPacking(store, chosen, only);
  const problems = choice?.problems ?? (await store.readProblems(Number(campaign?.id))).values();
  const byKey = new Map([...problems].map((problem) => [problem.key, problem]));
  const cases: StoredCase[] = [];
  // Two combinations of parameters may have one packing.
  for (const [id, key] of new Map(rows.map((row) => [originOf(row).id, row.problem]))) {
    const [problem, packing] = [byKey.get(key) as Problem, await store.readPacking(id)];
    checkIntact(problem, packing);
    cases.push({ problem, packing });
  }
  return { cases, single: byKey.size === 1 && (counts ?? campaign?.counts)?.length === 1 };
}

async function noPacking(store: Store, { choice, counts, campaign }: ChosenRows, only?: Only): Promise<InputError> {
  const problemKeys = (choice?.problems ?? campaign?.problems ?? []).map(({ key }) => key);
  if (only) return new InputError(message`${field("only")} leaves no stored packing in ${listKeys(problemKeys)}.`);
  const stored = [
    ...new Set((await store.readTable({ problemKeys, campaignId: campaign?.id })).map(({ n }) => n)),
  ].sort((a, b) => a - b);
  const wanted = counts ? ` for n = ${formatCounts(counts)}` : "";
  const others = stored.length > 0 ? `, only for n = ${formatCounts(stored)}` : "";
  const hint = (await nearMatchIn(store, problemKeys)) ?? "Run a sweep for it first.";
  return new InputError(`${store.path} has no packing in ${listKeys(problemKeys)}${wanted}${others}. ${hint}`);
}
