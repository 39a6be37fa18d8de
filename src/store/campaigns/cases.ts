import type { Campaign } from "../../campaign/campaign.js";
import type { StoredCase } from "../../campaign/case-plan.js";
import { type Case, caseKey } from "../../problem/case.js";
import { type TallyColumns, tallyOf } from "../backend/columns.js";
import type { Database } from "../backend/database.js";
import { caseRows } from "../results/case-record.js";
import { readReferences } from "../results/references.js";

/** Every case of the campaign's plan, with what is stored for it. */
export async function readCases(database: Database, campaign: Campaign): Promise<StoredCase[]> {
  type Row = { problemId: number; n: number; ranges: string; cpuSeconds: number; radius: number | null };
  const rows = await database.client.$queryRaw<Row[]>`
    SELECT s."problemId", s.n, s.ranges, s."cpuSeconds", p.radius
    FROM summaries s LEFT JOIN packings p ON p.id = s."packingId"
    WHERE s."campaignId" = ${campaign.id}`;
  const stored = new Map(rows.map((row) => [caseKey(row), row]));
  const references = await readReferences(database);
  return campaign.counts.flatMap((n) =>
    campaign.problems.map(({ id: problemId, key }): StoredCase => {
      const reference = references.of(key, n);
      const row = stored.get(caseKey({ problemId, n }));
      if (!row) return { problemId, n, ranges: [], cpuSeconds: 0, reference };
      return { ...row, ranges: JSON.parse(row.ranges), radius: row.radius ?? undefined, reference };
    }),
  );
}

/**
 * For each of `cases` that has one, by their keys, the radius below which a result changes nothing: the campaign's best,
 * or its best finished restart's if that is less, since later rounds start from that one.
 */
export async function readFloors(
  database: Database,
  campaignId: number,
  cases: readonly Case[],
): Promise<Map<string, number>> {
  if (cases.length === 0) return new Map();
  const { dialect } = database;
  const rows = await database.client.$queryRaw<(Case & TallyColumns & { radius: number })[]>`
    SELECT s."problemId", s.n, p.radius, s.tally, s."firstHits"
    FROM ${caseRows(dialect, cases)} w
    ${dialect.orderedJoin} summaries s ON s."campaignId" = ${campaignId} AND s."problemId" = w."problemId" AND s.n = w.n
    JOIN packings p ON p.id = s."packingId"`;
  return new Map(rows.map((row) => [caseKey(row), Math.min(row.radius, tallyOf(row).at(0)?.radius ?? 0)]));
}

/** The CPU time of all that a campaign has stored. */
export async function readCpuSeconds({ client }: Pick<Database, "client">, campaignId: number): Promise<number> {
  const { _sum } = await client.summary.aggregate({ where: { campaignId }, _sum: { cpuSeconds: true } });
  return _sum.cpuSeconds ?? 0;
}
