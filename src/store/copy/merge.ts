// Adds a database's campaigns, imported packings and references to one that has results.

import { notify } from "../../input/notices.js";
import { insertRows } from "../backend/bulk.js";
import type { Database, Transaction } from "../backend/database.js";
import { requireCampaign } from "../campaigns/campaigns.js";
import { checkIdle, viewOf } from "../runs/rows.js";
import { Addition } from "./addition.js";
import type { CopiedDatabase, Counts } from "./copy.js";
import { type CampaignRow, findNews } from "./news.js";
import { fromSource, withBoth } from "./pages.js";

export interface MergeRules<View = Database> {
  /** A campaign's name in the target. It may throw. */
  nameOf(name: string): string;
  /** Throws if a radius of the source does not hold. */
  verify(source: View, target: View): Promise<void>;
}

/**
 * Nothing is written before all names and packings have been checked. Each campaign then has its own transaction, so
 * that the target's other writers need not wait for the whole merge. Merging again adds what a failure has left out.
 */
export function mergeDatabase(from: string | undefined, to: string, rules: MergeRules): Promise<CopiedDatabase> {
  const total: Counts = { campaigns: 0, problems: 0, packings: 0, batches: 0, stoppedRuns: 0 };
  return withBoth(from, to, async (source, target) => {
    const add = async (work: (addition: Addition, transaction: Transaction) => Promise<void>): Promise<void> => {
      const counts = await target.write(async (transaction) => {
        const addition = new Addition(source, target.dialect, transaction);
        await work(addition, transaction);
        return addition.counts;
      });
      for (const name of Object.keys(total) as (keyof Counts)[]) total[name] += counts[name];
    };
    const newsOf = async (campaign: CampaignRow, client: Transaction): ReturnType<typeof findNews> => {
      const name = rules.nameOf(campaign.name);
      const news = await findNews(source, campaign, { client, name: target.name }, name);
      if (news?.id !== undefined) await checkIdle(viewOf(target, client), await requireCampaign(client, name));
      return news;
    };

    const changed: CampaignRow[] = [];
    for (const campaign of await fromSource(source.client.campaign.findMany({ orderBy: { id: "asc" } }))) {
      if (await newsOf(campaign, target.client)) changed.push(campaign);
    }
    await fromSource(rules.verify(source, target));
    for (const campaign of changed) {
      await add(async (addition, transaction) => {
        // The target may have changed while the packings were verified.
        const news = await newsOf(campaign, transaction);
        if (news) await addition.addCampaign(campaign, rules.nameOf(campaign.name), news);
      });
    }
    await add((addition) => addition.addImports());
    await addReferences(source, target);
    return { from: source.name, to: target.name, ...total };
  });
}

/** A campaign that runs until it matches a reference needs that reference. The target's own are never replaced. */
async function addReferences(source: Database, target: Database): Promise<void> {
  const radiiOf = (client: Transaction, where: { problem: string; name: string }) =>
    client.referenceRadius.findMany({ where, orderBy: { n: "asc" } });
  for (const reference of await fromSource(source.client.referenceRadius.groupBy({ by: ["problem", "name"] }))) {
    const offered = await fromSource(radiiOf(source.client, reference));
    const kept = await target.write(async (transaction) => {
      const own = await radiiOf(transaction, reference);
      if (own.length === 0) await target.dialect.execute(transaction, insertRows("reference_radii", offered));
      return own;
    });
    if (kept.length > 0 && JSON.stringify(kept) !== JSON.stringify(offered)) {
      notify(`${target.name} keeps its own reference "${reference.name}" for ${reference.problem}, which differs.`);
    }
  }
}
