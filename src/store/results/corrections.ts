// Reads every stored packing for `verify`, and lowers the radii that do not hold.

import type { Campaign } from "../../campaign/campaign.js";
import { mergeTallies } from "../../campaign/tally.js";
import { type Case, caseKey } from "../../problem/case.js";
import { rankingRadius } from "../../verify/examination.js";
import type { Measurement } from "../../verify/measure.js";
import { putRows } from "../backend/bulk.js";
import { bytesToFloats, measureColumns } from "../backend/columns.js";
import type { Database, Transaction } from "../backend/database.js";
import type { Dialect } from "../backend/dialect.js";
import { CorruptDataError } from "../backend/errors.js";
import { requireCampaign } from "../campaigns/campaigns.js";
import { bestRows, readCaseRecords, recordOf, summaryRow } from "./case-record.js";
import { type PackingRow, readPackings, replay } from "./replay.js";

const PAGE = 50;

export interface StoredClaim {
  readonly id: number;
  readonly n: number;
  /** The radius by which it is ranked, and the lower one that its fixed centers allow, if they do. */
  readonly radius: number;
  readonly fixedLimit: number | null;
  /** The name of the campaign that found it, if one did. */
  readonly campaign: string | null;
  /** Absent if they are damaged. */
  readonly centers?: Float64Array;
}

function intactCenters(bytes: Uint8Array, n: number): Float64Array | undefined {
  try {
    const centers = bytesToFloats(bytes);
    return centers.length === 3 * n ? centers : undefined;
  } catch {
    return undefined;
  }
}

/** The next few packings of the problem with this key, by id. Those that are no longer a best are included. */
export async function readClaims({ client }: Database, key: string, afterId: number): Promise<StoredClaim[]> {
  const rows = await client.packing.findMany({
    where: { problem: { key }, id: { gt: afterId } },
    select: { id: true, n: true, radius: true, fixedLimit: true, centers: true, campaign: { select: { name: true } } },
    orderBy: { id: "asc" },
    take: PAGE,
  });
  return rows.map((row) => ({
    ...row,
    campaign: row.campaign?.name ?? null,
    centers: intactCenters(row.centers, row.n),
  }));
}

/** Refuses a SQLite file whose pages or indexes are damaged. A server checks its own. */
export async function checkPages({ kind, client }: Database): Promise<void> {
  if (kind !== "sqlite") return;
  const [{ integrity_check: found }] = await client.$queryRaw<{ integrity_check: string }[]>`PRAGMA integrity_check(1)`;
  if (found !== "ok") throw new CorruptDataError(`SQLite's own check says "${found}"`);
}

export interface Correction {
  readonly id: number;
  /** What the verifier found. Absent if the centers are no packing, whose radius becomes 0. */
  readonly measurement?: Measurement;
}

/** Lowers radii in one transaction, and derives the bests, the history and the evidence of their cases again. */
export function lowerRadii(database: Database, corrections: readonly Correction[]): Promise<void> {
  return database.write(async (transaction) => {
    const cases = new Map<string, Case & { lowered: Set<number> }>();
    for (const { id, measurement } of corrections) {
      const radius = measurement ? rankingRadius(measurement) : 0;
      const shown = measurement?.radius ?? 0;
      const found = await transaction.packing.findFirst({
        where: {
          id,
          OR: [{ radius: { gt: radius } }, { fixedLimit: { gt: shown } }, { fixedLimit: null, radius: { gt: shown } }],
        },
        select: { problemId: true, n: true, campaignId: true, restart: true, radius: true },
      });
      // Another process may have deleted or corrected it meanwhile.
      if (!found) continue;
      const { problemId, n, campaignId, restart } = found;
      await transaction.packing.updateMany({
        where: { id },
        data: {
          ...measureColumns(measurement, n),
          // Later rounds start from the packings of restarts.
          restart: measurement ? restart : null,
        },
      });
      const which = cases.get(caseKey(found)) ?? { problemId, n, lowered: new Set() };
      cases.set(caseKey(found), which);
      if (campaignId === null || restart === null) continue;
      which.lowered.add(campaignId);
      await transaction.$executeRaw`
        UPDATE batches SET radius = ${measurement ? radius : null} WHERE "campaignId" = ${campaignId}
        AND "problemId" = ${problemId} AND n = ${n} AND first <= ${restart} AND ${restart} < first + count`;
    }
    for (const { lowered, ...which } of cases.values()) await deriveCase(database.dialect, transaction, which, lowered);
  });
}

/** `lowered` has the campaigns in which the radius of a restart fell. */
async function deriveCase(
  dialect: Dialect,
  transaction: Transaction,
  which: Case,
  lowered: ReadonlySet<number>,
): Promise<void> {
  const packings = (await readPackings(dialect, transaction, [which])).get(caseKey(which)) ?? [];
  const campaigns = await transaction.$queryRaw<{ name: string }[]>`
    SELECT c.name FROM summaries s JOIN campaigns c ON c.id = s."campaignId"
    WHERE s."problemId" = ${which.problemId} AND s.n = ${which.n}`;
  for (const { name } of campaigns) {
    const campaign = await requireCampaign(transaction, name);
    const own = packings.filter(({ campaignId }) => campaignId === campaign.id);
    await deriveSummary(dialect, transaction, campaign, which, own, lowered.has(campaign.id));
  }
  const { best, improved } = replay(packings.map((packing) => ({ ...packing, improved: false })));
  await transaction.packing.updateMany({ where: which, data: { improved: false } });
  await transaction.$executeRaw`UPDATE packings SET improved = TRUE WHERE ${dialect.isIndexedAmong("id", improved)}`;
  await transaction.best.deleteMany({ where: which });
  const { records } = await readCaseRecords(dialect, transaction, undefined, [which]);
  await dialect.execute(transaction, putRows("bests", bestRows(undefined, { ...recordOf(records, which), best })));
}

/**
 * A tally or a batch may have a radius of restarts whose centers were not kept. Where that is above every radius that
 * holds, it is dropped, and only the restarts with a stored packing count as hits.
 */
async function deriveSummary(
  dialect: Dialect,
  transaction: Transaction,
  campaign: Campaign,
  which: Case,
  packings: readonly PackingRow[],
  isLowered: boolean,
): Promise<void> {
  const record = recordOf((await readCaseRecords(dialect, transaction, campaign, [which])).records, which);
  record.own = replay(packings).best;
  if (isLowered) {
    const restarts = packings.flatMap(({ radius, restart }) =>
      restart === null ? [] : { radius, count: 1, first: restart },
    );
    const tally = mergeTallies(restarts, []);
    const top = tally.at(0)?.radius ?? 0;
    if ((record.summary.tally.at(0)?.radius ?? 0) > top) record.summary = { ...record.summary, tally };
    await transaction.batch.updateMany({
      where: { ...which, campaignId: campaign.id, radius: { gt: top } },
      data: { radius: null },
    });
  }
  await dialect.execute(transaction, putRows("summaries", [summaryRow(campaign, record)]));
}
