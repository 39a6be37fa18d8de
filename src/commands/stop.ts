import { setTimeout as delay } from "node:timers/promises";
import { currentUser } from "../engine/host.js";
import { STOP } from "../options/commands/campaigns.js";
import type { DatabaseOptions } from "../options/options.js";
import { parseField, parseOptions } from "../options/schema.js";
import { text } from "../options/values.js";
import { withStore } from "../store/open.js";
import { isOnCluster, isOpen } from "../store/run-state.js";
import type { CampaignStatus } from "../store/store.js";
import { addressOf, loadCluster, type TemporalOptions } from "./temporal.js";

/** How often `stop` looks whether a local run has ended. */
const LOOK_MS = 100;

/** The options of `stop`. By default, the server is the one that the campaign runs on. */
export interface StopOptions extends DatabaseOptions, TemporalOptions {}

/**
 * Stops a campaign's run, in local threads or on a cluster, and waits until its finished work is stored. A plain `resume`
 * then goes on with what is left of its terms.
 *
 * @param name - The campaign's name, as `status` lists it.
 * @param options - The database and the Temporal server.
 * @returns The campaign's status after the stop.
 * @throws `InputError` if an option is invalid, or the campaign does not exist.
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
    // This comes first, so that a run does not go on even if Temporal cannot be reached now.
    await store.requestStop(campaign.id, currentUser());
    const run = await store.readRun(campaign.id);
    if (isOpen(run)) await (await loadCluster()).stopOnCluster(store, run, address);
    while ((await store.readRuns(campaign.id)).some((each) => each.state === "stopping" && !isOnCluster(each))) {
      await delay(LOOK_MS);
    }
    return store.readStatus(campaign);
  });
}
