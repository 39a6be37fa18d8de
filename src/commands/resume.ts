import { isDeepStrictEqual } from "node:util";
import { isGiven } from "../campaign/effort.js";
import { RESUME } from "../options/commands/run.js";
import type { Counts } from "../options/options.js";
import { parseField, parseOptions } from "../options/schema.js";
import { text } from "../options/values.js";
import { checkMassMix } from "../problem/mix.js";
import { checkSizesMatch } from "../problem/sizes.js";
import { withStore } from "../store/open.js";
import { isOnCluster, isUnfinished } from "../store/run-state.js";
import { continuing, type RunResult, runCampaign } from "./run.js";
import { checkRun, effortOf, type RunOptions, runRequestOf, type SchedulingOptions } from "./run-request.js";

/** The options of `resume`. */
export interface ResumeOptions extends RunOptions, SchedulingOptions {
  /** The values of n to work on from now on. Results for others stay in the database. */
  readonly n?: Counts;
}

/**
 * Continues a stored campaign. With no effort, it goes on with what is left of a run that was stopped or killed, or else
 * runs the remaining restarts. More restarts, more time or other values of n extend the campaign.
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
    const latest = (await store.readRuns(stored.id)).at(-1);
    const paused = latest && isUnfinished(latest) && !isGiven(effortOf(values)) ? latest : undefined;
    // A run on some of the cases did not maximize, so neither does the run that continues it.
    const asked = runRequestOf(values, paused?.terms.only ? undefined : stored.objective);
    // A run that goes on in a cluster keeps its own limits. Only a loop needs them here, for its further steps.
    const attaches = paused?.state === "running" && isOnCluster(paused) && !asked.objective;
    const continued = paused && !attaches ? await continuing(store, paused, asked) : asked;
    // With other values of n, the cases are chosen again.
    const hasOtherCases = counts !== undefined && !isDeepStrictEqual(counts, stored.counts);
    const request = hasOtherCases ? { ...continued, selection: undefined } : continued;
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
