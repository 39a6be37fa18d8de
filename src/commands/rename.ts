import { RENAME } from "../options/commands/campaigns.js";
import { newCampaignName } from "../options/fields.js";
import type { DatabaseOptions } from "../options/options.js";
import { parseField, parseOptions } from "../options/schema.js";
import { text } from "../options/values.js";
import { withStore } from "../store/open.js";
import type { CampaignStatus } from "../store/store.js";

/**
 * Gives a campaign another name. Its results do not depend on its name.
 *
 * @param name - The campaign's name, as `status` lists it.
 * @param newName - A name that no campaign has.
 * @param options - The database.
 * @returns The campaign's status under its new name.
 * @throws `InputError` if the campaign does not exist or is running, or the new name is invalid or taken.
 * @example
 * ```ts
 * await renameCampaign("cube_n=2..50", "cubes");
 * ```
 */
export async function renameCampaign(
  name: string,
  newName: string,
  options: DatabaseOptions = {},
): Promise<CampaignStatus> {
  const { db } = parseOptions(RENAME, options);
  parseField("name", text, name);
  parseField("newName", newCampaignName, newName);
  return withStore(db, "write", async (store) => store.readStatus(await store.renameCampaign(name, newName)));
}
