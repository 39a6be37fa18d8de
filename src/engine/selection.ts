// From the options `only` and `until` to the cases that a run works on.

import type { Campaign, Identity } from "../campaign/campaign.js";
import { type Effort, isTimed } from "../campaign/effort.js";
import type { References } from "../campaign/references.js";
import { filterOf, isAgainstReference, type Only, type Selection, withoutPacking } from "../campaign/selection.js";
import { needsReference } from "../campaign/until.js";
import { InputError } from "../input/input-error.js";
import { field, message } from "../input/message.js";
import { formatCounts } from "../input/range.js";
import type { Store } from "../store/store.js";

/** What a run is asked to do. */
export interface Aim {
  readonly effort: Effort;
  readonly only?: Only;
}

export function needsCheck({ effort, only }: Aim): boolean {
  return (only ?? effort.until) !== undefined;
}

/** Refuses a run that could select no case, or could never end. Call it before a campaign is made or changed. */
export function checkAim(
  { effort, only }: Aim,
  { problems, settings, counts: all }: Identity & Pick<Campaign, "counts">,
  references: References,
): void {
  const counts = typeof only === "object" ? all.filter((n) => only.includes(n)) : all;
  if (counts.length === 0) {
    throw new InputError(
      message`${field("only")} chooses among the campaign's values of n, which are ${formatCounts(all)}. To work on others, give ${field("n")}.`,
    );
  }
  if (effort.until === "settled" && settings.method !== "search") {
    throw new InputError(
      message`The billiard stalls short of the best radius, so it settles no case. Leave out ${field("until")} or ${field("method")}.`,
    );
  }
  if (!isAgainstReference(only) && !needsReference(effort)) return;
  const lacking = problems
    .map(({ key }) => ({ key, counts: counts.filter((n) => !references.of(key, n)) }))
    .filter((problem) => problem.counts.length > 0);
  if (lacking.length === problems.length && lacking.every((problem) => problem.counts.length === counts.length)) {
    throw new InputError(
      message`${field(isAgainstReference(only) ? "only" : "until")} needs a reference, and there is none for n = ${formatCounts(counts)} in ${problems[0].key}. Store one with \`import FILE --reference NAME --container …\`.`,
    );
  }
  const hasLimit = isTimed(effort) || (effort.restarts ?? effort.untilHits) !== undefined;
  if (lacking.length === 0 || isAgainstReference(only) || hasLimit) return;
  throw new InputError(
    message`There is no reference for n = ${formatCounts(lacking[0].counts)} in ${lacking[0].key}, so this run would never end. Add ${field("only", "behind")}, or a limit such as ${field("cpuTime")}.`,
  );
}

/** The campaign's cases that `only` names now. They are judged as `table` shows them: by the best from any source. */
export async function selectCases(store: Store, { problems, counts }: Campaign, only: Only): Promise<Selection> {
  const references = await store.readReferences();
  const rows = await store.readTable({ problemKeys: problems.map(({ key }) => key), counts });
  const byCase = new Map(rows.map((row) => [`${row.n} ${row.problem}`, row]));
  const isChosen = filterOf(only);
  return problems.flatMap(({ id, key }) =>
    counts
      .filter((n) => isChosen(byCase.get(`${n} ${key}`) ?? withoutPacking(n, references.of(key, n) !== undefined)))
      .map((n) => ({ problemId: id, n })),
  );
}
