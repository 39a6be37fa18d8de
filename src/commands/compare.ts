import { type CampaignRows, type Comparison, compareCampaigns } from "../compare/comparison.js";
import { COMPARE } from "../options/commands/rows.js";
import type { DatabaseOptions } from "../options/options.js";
import { parseField, parseOptions } from "../options/schema.js";
import { text } from "../options/values.js";
import { withStore } from "../store/open.js";

/**
 * Compares the results of two campaigns case by case, as for two seeds, methods or builds.
 *
 * @param a - The name of the campaign whose wins and losses are counted.
 * @param b - The name of the other campaign.
 * @param options - The database.
 * @returns The totals, each case that both have, and the cases that only one has.
 * @throws `InputError` if the database or a campaign does not exist, or the campaigns have no case in common.
 * @example
 * ```ts
 * const { wins, ties, losses } = await compare("search", "billiard");
 * ```
 */
export async function compare(a: string, b: string, options: DatabaseOptions = {}): Promise<Comparison> {
  const [first, second] = [parseField("a", text, a), parseField("b", text, b)];
  return withStore(parseOptions(COMPARE, options).db, "read", async (store) => {
    const read = async (name: string): Promise<CampaignRows> => ({
      name,
      rows: await store.readTable({ campaignId: (await store.readCampaign(name)).id }),
    });
    return compareCampaigns(await read(first), await read(second));
  });
}
