import type { Store } from "../../store/store.js";
import type { ListedCampaign } from "../results.js";
import { type Published, readStandings, withPublished } from "./comparison.js";

export async function listCampaigns(store: Store, published?: Published): Promise<ListedCampaign[]> {
  const files = new Map((await store.readContainerFiles()).map(({ key, file }) => [key, file]));
  const references = await store.readReferences();
  const campaigns: ListedCampaign[] = [];
  for (const name of await store.readCampaignNames()) {
    const campaign = await store.readCampaign(name);
    const status = await store.readStatus(campaign);
    const rows = campaign.objective ? await store.readTableWithOrigins({ campaignId: campaign.id }) : [];
    const [best = null] = withPublished(
      rows.filter((row) => row.best),
      published,
    );
    campaigns.push({
      ...status,
      containerFile: files.get(status.problems[0]) ?? null,
      restartsPerSecond: status.running ? await store.readRate(campaign.id, status.running) : null,
      parameters: await store.readParameterRanges(campaign.id),
      casesSettled: await store.readSettledCount(campaign),
      standings: await readStandings(store, references, published, { campaign }),
      best,
    });
  }
  return campaigns;
}
