import { STATUS } from "../options/commands/campaigns.js";
import type { DatabaseOptions } from "../options/options.js";
import { parseOptions } from "../options/schema.js";
import { withStore } from "../store/open.js";
import type { CampaignStatus } from "../store/store.js";

/** The options of `status`. */
export interface StatusOptions extends DatabaseOptions {
  /** Only this campaign. */
  readonly name?: string;
}

/**
 * Reports the progress of campaigns.
 *
 * @param input - The database, and optionally one campaign.
 * @returns The status of each campaign, oldest first.
 * @throws `InputError` if an option is invalid, or the database or the campaign does not exist.
 * @example
 * ```ts
 * const [{ done, total }] = await status({ name: "cubes" });
 * ```
 */
export async function status(input: StatusOptions = {}): Promise<CampaignStatus[]> {
  const { db, name } = parseOptions(STATUS, input);
  return withStore(db, "read", async (store) => {
    const names = name === undefined ? await store.readCampaignNames() : [name];
    const statuses: CampaignStatus[] = [];
    for (const each of names) statuses.push(await store.readStatus(await store.readCampaign(each)));
    return statuses;
  });
}
