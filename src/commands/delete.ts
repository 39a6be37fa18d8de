import { InputError } from "../input/input-error.js";
import { field, message } from "../input/message.js";
import { formatCounts } from "../input/range.js";
import { DELETE } from "../options/commands/campaigns.js";
import type { DatabaseOptions } from "../options/options.js";
import { parseField, parseOptions } from "../options/schema.js";
import { text } from "../options/values.js";
import { withStore } from "../store/open.js";
import type { SoleBest, SoleBestPolicy } from "../store/store.js";

/** The options of `deleteCampaign`. All but `db` concern the best-known packings that only this campaign has. */
export interface DeleteOptions extends DatabaseOptions {
  /** Keep those packings in the table, as imports. */
  readonly keepBest?: boolean;
  /** Delete those packings too, without asking. */
  readonly yes?: boolean;
  /** Decides about those packings, if there are any and neither `keepBest` nor `yes` is set. */
  readonly confirm?: (packings: readonly SoleBest[]) => Promise<"delete" | "keep" | "cancel">;
}

/** What `deleteCampaign` did. */
export interface DeleteResult {
  readonly campaign: string;
  /** False if `confirm` canceled it. Nothing was changed then. */
  readonly deleted: boolean;
  /** The best-known packings that were deleted with it. */
  readonly lost: readonly SoleBest[];
  /** The best-known packings that stay in the table without it. */
  readonly kept: readonly SoleBest[];
}

/**
 * Deletes a campaign with its restarts and packings. The table, its hits and its history are then derived from the
 * other campaigns and the imports.
 *
 * @param name - The campaign's name, as `status` lists it.
 * @param options - The database, and what to do with the best-known packings that only this campaign has.
 * @returns Which of those packings were lost or kept.
 * @throws `InputError` if the campaign does not exist or is running, or has such packings and no option decides.
 * @example
 * ```ts
 * const { kept } = await deleteCampaign("trial", { keepBest: true });
 * ```
 */
export async function deleteCampaign(name: string, options: DeleteOptions = {}): Promise<DeleteResult> {
  const { db, keepBest, yes, confirm } = parseOptions(DELETE, options);
  parseField("name", text, name);
  return withStore(db, "write", async (store) => {
    let policy: SoleBestPolicy = keepBest ? "keep" : yes ? "lose" : [];
    // No lock is held while a person decides. If another packing is at stake by then, the question is asked again.
    for (;;) {
      const { deleted, soleBests } = await store.deleteCampaign(name, policy);
      const [lost, kept] = policy === "keep" ? [[], soleBests] : [soleBests, []];
      if (deleted) return { campaign: name, deleted, lost, kept };
      if (!confirm) throw soleBestsRefusal(name, soleBests);
      const answer: unknown = await confirm(soleBests);
      if (answer !== "delete" && answer !== "keep") return { campaign: name, deleted, lost: [], kept: [] };
      policy = answer === "keep" ? "keep" : soleBests.map(({ id }) => id);
    }
  });
}

export function soleBestsRefusal(name: string, soleBests: readonly SoleBest[]): InputError {
  const counts = new Map<string, number[]>(soleBests.map(({ problem }) => [problem, []]));
  for (const { problem, n } of soleBests) counts.get(problem)?.push(n);
  const cases = [...counts].map(([problem, ns]) => `  ${problem}: n = ${formatCounts(ns)}`).join("\n");
  return new InputError(
    message`Only the campaign "${name}" has the best-known packings of these cases:\n${cases}\nNothing was deleted. Add ${field("keepBest")} to keep these packings, or ${field("yes")} to delete them too.`,
  );
}
