import { RESUME } from "../options/commands/run.js";
import type { Counts } from "../options/options.js";
import { parseField, parseOptions } from "../options/schema.js";
import { text } from "../options/values.js";
import { checkMassMix } from "../problem/mix.js";
import { checkSizesMatch } from "../problem/sizes.js";
import { withStore } from "../store/open.js";
import { type RunResult, runCampaign } from "./run.js";
import { checkRun, type RunOptions, runRequestOf, type SchedulingOptions } from "./run-request.js";

/** The options of `resume`. */
export interface ResumeOptions extends RunOptions, SchedulingOptions {
  /** The values of n to work on from now on. Results for others stay in the database. */
  readonly n?: Counts;
}

/**
 * Runs the remaining restarts of a stored campaign. More restarts, more time or other values of n extend it.
 *
 * @param name - The campaign's name, as `status` lists it.
 * @param options - The effort, and where to run.
 * @returns The campaign's name and its table.
 * @throws `InputError` if an option is invalid, or the database has no such campaign.
 * @example
 * ```ts
 * const { rows } = await resume("cubes", { restarts: 500 });
 * ```
 */
export async function resume(name: string, options: ResumeOptions = {}): Promise<RunResult> {
  const values = parseOptions(RESUME, options);
  parseField("name", text, name);
  const counts = values.n;
  return withStore(values.db, "write", async (store) => {
    const stored = await store.readCampaign(name);
    const request = runRequestOf(values, stored.objective);
    if (counts) {
      for (const { sizes } of (await store.readProblems(stored.id)).values()) {
        checkSizesMatch(sizes, counts);
        checkMassMix(sizes, counts);
      }
    }
    await checkRun(
      request,
      { ...stored, counts: counts ?? stored.counts, study: await store.readStudy(stored.id) },
      values.db,
    );
    return runCampaign(
      store,
      await store.reopenCampaign(name, { counts, effort: request.effort, roundSize: values.roundSize }),
      request,
    );
  });
}
