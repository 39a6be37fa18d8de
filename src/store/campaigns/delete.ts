import type { Campaign } from "../../campaign/campaign.js";
import type { Case } from "../../problem/case.js";
import { putRows, type Rows } from "../backend/bulk.js";
import type { Database, Transaction } from "../backend/database.js";
import type { Dialect } from "../backend/dialect.js";
import { Prisma } from "../generated/client.js";
import { bestRows, readCaseRecords } from "../results/case-record.js";
import { readPackings, replay } from "../results/replay.js";
import { checkIdle, viewOf } from "../runs/rows.js";
import { requireCampaign } from "./campaigns.js";

/** A best-known packing that only one campaign has: without it, the radius of its case falls. */
export interface SoleBest {
  /** The stored packing's id. */
  readonly id: number;
  /** The problem's key. */
  readonly problem: string;
  readonly n: number;
  readonly radius: number;
  /** The best radius from any other source, or null if there is none. */
  readonly nextBest: number | null;
}

/** What happens to a campaign's sole bests: all are kept, all may be lost, or only those with these ids may be lost. */
export type SoleBestPolicy = "keep" | "lose" | readonly number[];

export interface Deletion {
  /** False if nothing was changed, because a packing would be lost that the policy does not allow. */
  readonly deleted: boolean;
  readonly soleBests: SoleBest[];
}

/** How the rows about the campaign's cases change. */
interface Plan {
  readonly soleBests: SoleBest[];
  readonly bests: Required<Rows["bests"]>[];
  /** The packings that become part of the history. */
  readonly improved: number[];
}

/** Bounds the rows in memory for a campaign of many cases. */
const CASES_AT_ONCE = 2000;

/**
 * Deletes a campaign that is not running, and derives the best packings, evidence and history from what remains. Its id
 * and those of its packings are never used again.
 */
export function deleteCampaign(database: Database, name: string, policy: SoleBestPolicy): Promise<Deletion> {
  const { dialect } = database;
  return database.write(async (transaction) => {
    const campaign = await requireCampaign(transaction, name);
    await checkIdle(viewOf(database, transaction), campaign);
    const plan = await planDeletion(dialect, transaction, campaign, policy === "keep");
    const { soleBests } = plan;
    if (typeof policy !== "string") {
      const allowed = new Set(policy);
      if (!soleBests.every(({ id }) => allowed.has(id))) return { deleted: false, soleBests };
    }
    await dialect.reservePackingIds(transaction);
    if (policy === "keep") await keepAsImports(dialect, transaction, campaign, soleBests);
    await dialect.execute(transaction, putRows("bests", plan.bests));
    await transaction.$executeRaw`
      UPDATE packings SET improved = TRUE WHERE ${dialect.isIndexedAmong("id", plan.improved)}`;
    await dialect.withForeignKeyIndexes(transaction, () => deleteRows(dialect, transaction, campaign));
    return { deleted: true, soleBests };
  });
}

async function planDeletion(
  dialect: Dialect,
  transaction: Transaction,
  campaign: Campaign,
  keep: boolean,
): Promise<Plan> {
  const keys = new Map(campaign.problems.map(({ id, key }) => [id, key]));
  const cases = await transaction.$queryRaw<Case[]>`
    SELECT "problemId", n FROM summaries WHERE "campaignId" = ${campaign.id} ORDER BY "problemId", n`;
  const plan: Plan = { soleBests: [], bests: [], improved: [] };
  for (let first = 0; first < cases.length; first += CASES_AT_ONCE) {
    const some = cases.slice(first, first + CASES_AT_ONCE);
    const { records } = await readCaseRecords(dialect, transaction, campaign, some);
    const packings = await readPackings(dialect, transaction, some);
    for (const [key, record] of records) {
      const { problemId, n, best } = record;
      const all = packings.get(key) ?? [];
      let remaining = replay(all.filter(({ campaignId }) => campaignId !== campaign.id));
      const nextBest = remaining.best?.radius ?? null;
      if (best && best.radius > (nextBest ?? 0)) {
        plan.soleBests.push({ id: best.id, problem: String(keys.get(problemId)), n, radius: best.radius, nextBest });
        if (keep) remaining = replay(all.filter(({ campaignId, id }) => campaignId !== campaign.id || id === best.id));
      }
      plan.bests.push(...bestRows(undefined, { ...record, best: remaining.best }));
      plan.improved.push(...remaining.improved);
    }
  }
  return plan;
}

async function keepAsImports(
  dialect: Dialect,
  transaction: Transaction,
  { name }: Campaign,
  packings: readonly SoleBest[],
): Promise<void> {
  const ids = packings.map(({ id }) => id);
  await transaction.$executeRaw`
    UPDATE packings SET "campaignId" = NULL, restart = NULL, origin = 'import', source = ${`deleted campaign ${name}`}
    WHERE ${dialect.isIndexedAmong("id", ids)}`;
}

/** No other campaign refers to these packings: one that adopts a packing stores its own copy. */
async function deleteRows(dialect: Dialect, transaction: Transaction, { id, problems }: Campaign): Promise<void> {
  await transaction.$executeRaw`
    DELETE FROM bests WHERE "packingId" IN (SELECT id FROM packings WHERE "campaignId" = ${id})`;
  for (const table of ["summaries", "batches", "packings", "failures", "runs", "combinations", "campaign_problems"]) {
    await transaction.$executeRaw`DELETE FROM ${Prisma.raw(table)} WHERE "campaignId" = ${id}`;
  }
  await transaction.$executeRaw`DELETE FROM campaigns WHERE id = ${id}`;
  const problemIds = problems.map((problem) => problem.id);
  await transaction.$executeRaw`
    DELETE FROM problems WHERE ${dialect.isIndexedAmong("id", problemIds)}
    AND NOT EXISTS (SELECT 1 FROM campaign_problems c WHERE c."problemId" = problems.id)
    AND NOT EXISTS (SELECT 1 FROM packings p WHERE p."problemId" = problems.id)`;
}
