import type { Campaign } from "../../campaign/campaign.js";
import { EMPTY_SUMMARY, evidenceFor, type Rank, type Summary } from "../../campaign/summary.js";
import { InputError } from "../../input/input-error.js";
import type { Settings } from "../../problem/batch.js";
import { type Case, caseKey } from "../../problem/case.js";
import type { Rows } from "../backend/bulk.js";
import { type TallyColumns, tallyColumns, tallyOf } from "../backend/columns.js";
import type { Transaction } from "../backend/database.js";
import type { Dialect } from "../backend/dialect.js";
import { Prisma } from "../generated/client.js";

export interface StoredPacking extends Rank {
  readonly id: number;
}

/** One case while a campaign's batches are merged into it: all that the rows about it are derived from. */
export interface CaseRecord extends Case {
  summary: Summary;
  /** The campaign's own best. */
  own?: StoredPacking;
  /** The best from any source. */
  best?: StoredPacking;
  /** The other campaigns' summaries. */
  readonly others: (Summary & { readonly settings: Settings })[];
}

export interface SummaryColumns extends TallyColumns {
  readonly ranges: string;
  readonly cpuSeconds: number;
}

/** Selects them from the summaries `s`. */
export const SUMMARY_COLUMNS = Prisma.sql`s.ranges, s.tally, s."firstHits", s."cpuSeconds"`;

export function summaryOf(row: SummaryColumns): Summary {
  return { ranges: JSON.parse(row.ranges), tally: tallyOf(row), cpuSeconds: row.cpuSeconds };
}

/** A case with its best packing, and one campaign's summary if any has one. */
type Row = {
  position: number | bigint;
  lastPackingId: number | bigint | null;
  campaigns: number | bigint;
  now: number;
} & ({ bestId: null } | { bestId: number; bestRadius: number; bestRestart: number | null }) &
  ({ campaignId: null } | (SummaryColumns & { campaignId: number; settings: string })) &
  (StoredPacking | { id: null });

/** All that a write needs to know. */
export interface CaseRecords {
  /** By case key. */
  readonly records: Map<string, CaseRecord>;
  readonly lastPackingId: number;
  /** By the database's clock. */
  readonly now: Date;
}

/** Reads the records of `cases` in one query, however many they are. */
export async function readCaseRecords(
  dialect: Dialect,
  transaction: Transaction,
  campaign: Campaign | undefined,
  cases: readonly Case[],
): Promise<CaseRecords> {
  const records = new Map<string, CaseRecord>(
    cases.map(({ problemId, n }) => [caseKey({ problemId, n }), { problemId, n, summary: EMPTY_SUMMARY, others: [] }]),
  );
  const wanted = [...records.values()];
  const rows = await transaction.$queryRaw<Row[]>`
    SELECT w.position, ${dialect.lastPackingId} AS "lastPackingId", ${dialect.clock()} AS now,
           (SELECT count(*) FROM campaigns WHERE id = ${campaign?.id ?? 0}) AS campaigns,
           best.id AS "bestId", best.radius AS "bestRadius", best.restart AS "bestRestart",
           s."campaignId", c.settings, ${SUMMARY_COLUMNS}, p.id, p.radius, p.restart
    FROM ${caseRows(dialect, wanted)} w
    LEFT JOIN bests b ON b."problemId" = w."problemId" AND b.n = w.n
    LEFT JOIN packings best ON best.id = b."packingId"
    LEFT JOIN summaries s ON s."problemId" = w."problemId" AND s.n = w.n
    LEFT JOIN campaigns c ON c.id = s."campaignId"
    LEFT JOIN packings p ON p.id = s."packingId"`;

  // A run on a machine that was asleep does not count as running, so its campaign can be deleted.
  if (campaign && rows.length > 0 && Number(rows[0].campaigns) === 0) {
    throw new InputError(`The campaign "${campaign.name}" was deleted during this run. Start a new sweep.`);
  }
  // The order decides the last bits of a sum of CPU times.
  for (const row of rows.sort((a, b) => Number(a.campaignId) - Number(b.campaignId))) {
    const record = wanted[Number(row.position)];
    if (row.bestId !== null) record.best = { id: row.bestId, radius: row.bestRadius, restart: row.bestRestart };
    if (row.campaignId === null) continue;
    const summary = summaryOf(row);
    if (row.campaignId === campaign?.id) {
      record.summary = summary;
      record.own = row.id === null ? undefined : row;
    } else {
      record.others.push({ ...summary, settings: JSON.parse(row.settings) });
    }
  }
  return { records, lastPackingId: Number(rows[0]?.lastPackingId ?? 0), now: new Date(Number(rows[0]?.now ?? 0)) };
}

/** A subquery with the columns `problemId`, `n` and `position`. */
export function caseRows(dialect: Dialect, cases: readonly Case[]): Prisma.Sql {
  return dialect.integerRows(
    ["problemId", "n"],
    cases.map(({ problemId, n }) => [problemId, n]),
  );
}

export function recordOf(records: ReadonlyMap<string, CaseRecord>, which: Case): CaseRecord {
  const record = records.get(caseKey(which));
  if (!record) throw new Error(`The case ${caseKey(which)} was not read.`);
  return record;
}

export function summaryRow(
  campaign: Campaign,
  { problemId, n, summary, own }: CaseRecord,
): Required<Rows["summaries"]> {
  return {
    campaignId: campaign.id,
    problemId,
    n,
    packingId: own?.id ?? null,
    ...evidenceFor({ n, radius: own?.radius ?? 0 }, [{ ...summary, settings: campaign.settings }]),
    ranges: JSON.stringify(summary.ranges),
    ...tallyColumns(summary.tally),
  };
}

/** One row, or none while the case has no packing. */
export function bestRows(
  campaign: Campaign | undefined,
  { problemId, n, summary, others, best }: CaseRecord,
): Required<Rows["bests"]>[] {
  if (!best) return [];
  const summaries = campaign ? [...others, { ...summary, settings: campaign.settings }] : others;
  return [{ problemId, n, packingId: best.id, ...evidenceFor({ n, radius: best.radius }, summaries) }];
}
