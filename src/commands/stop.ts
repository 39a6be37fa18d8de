import { InputError } from "../input/input-error.js";
import { STOP } from "../options/commands/campaigns.js";
import type { DatabaseOptions } from "../options/options.js";
import { parseField, parseOptions } from "../options/schema.js";
import { text } from "../options/values.js";
import { withStore } from "../store/open.js";
import { isOpen } from "../store/run-state.js";
import type { CampaignStatus } from "../store/store.js";
import { addressOf, loadCluster, type TemporalOptions } from "./temporal.js";

/** The options of `stop`. By default, the server is the one that the campaign runs on. */
export interface StopOptions extends DatabaseOptions, TemporalOptions {}

/**
 * Stops a campaign's run on a cluster, and waits until the work that its workers finished is stored.
 *
 * @param name - The campaign's name, as `status` lists it.
 * @param options - The database and the Temporal server.
 * @returns The campaign's status after the stop.
 * @throws `InputError` if an option is invalid, or the campaign does not exist or has never run on a cluster.
 * @example
 * ```ts
 * const { done } = await stop("cubes");
 * ```
 */
export async function stop(name: string, options: StopOptions = {}): Promise<CampaignStatus> {
  const values = parseOptions(STOP, options);
  parseField("name", text, name);
  const address = addressOf(values);
  return withStore(values.db, "write", async (store) => {
    const campaign = await store.readCampaign(name);
    const run = await store.readRun(campaign.id);
    if (!run) throw new InputError(`The campaign "${name}" has not run on a cluster. Ctrl-C stops a local run.`);
    if (isOpen(run)) await (await loadCluster()).stopOnCluster(store, run, address);
    return store.readStatus(campaign);
  });
}
