import type { Campaign } from "../../campaign/campaign.js";
import { countBelow } from "../../campaign/ranges.js";
import { EMPTY_SUMMARY, type Rank } from "../../campaign/summary.js";
import { attainedBy } from "../../campaign/until.js";
import type { BestSoFar, BestSoFarRequest } from "../../campaign/warm-starts.js";
import type { Packing } from "../../problem/batch.js";
import { chunksOf } from "../backend/bulk.js";
import { bytesToFloats } from "../backend/columns.js";
import type { Database } from "../backend/database.js";
import { LostResultsError } from "../backend/errors.js";
import { Prisma } from "../generated/client.js";
import { SUMMARY_COLUMNS, type SummaryColumns, summaryOf } from "./case-record.js";

type PackingColumns = Rank & { id: number; centers: Uint8Array | null };
type Row = SummaryColumns & { request: number } & ((PackingColumns & { density: number }) | { id: null });

const CHANGED_CENTERS = Prisma.sql`CASE WHEN p.id = w."knownId" THEN NULL ELSE p.centers END`;

/**
 * The campaign's packings that later restarts start from: one answer for each request, in order. Throws a
 * `LostResultsError` if a restart below a request's bound is not stored.
 */
export async function readBestSoFar(
  database: Database,
  campaign: Campaign,
  requests: readonly BestSoFarRequest[],
  withCenters: boolean,
): Promise<BestSoFar[]> {
  const answers: BestSoFar[] = [];
  for (const some of chunksOf(requests)) answers.push(...(await answer(database, campaign, some, withCenters)));
  return answers;
}

async function answer(
  database: Database,
  { id: campaignId, settings }: Campaign,
  requests: readonly BestSoFarRequest[],
  withCenters: boolean,
): Promise<BestSoFar[]> {
  const { dialect } = database;
  const wanted = dialect.integerRows(
    ["problemId", "n", "bound", "knownId"],
    requests.map(({ problemId, n, bound, knownId }) => [problemId, n, bound, knownId]),
  );
  const rows = await database.client.$queryRaw<Row[]>`
    SELECT w.position AS request, ${SUMMARY_COLUMNS}, p.id, p.radius, p.density, p.restart,
           ${withCenters ? CHANGED_CENTERS : Prisma.sql`NULL`} AS centers
    FROM ${wanted} w
    ${dialect.orderedJoin} summaries s ON s."campaignId" = ${campaignId} AND s."problemId" = w."problemId" AND s.n = w.n
    LEFT JOIN packings p ON p.id = CASE WHEN w.bound IS NULL THEN s."packingId" ELSE (
      SELECT q.id FROM packings q
      WHERE q."problemId" = s."problemId" AND q.n = s.n AND q."campaignId" = s."campaignId" AND q.restart < w.bound
      ORDER BY q.radius DESC, q.restart, q.id LIMIT 1) END`;
  const answers = new Map(rows.map((row) => [Number(row.request), row]));
  return requests.map((request, i) => {
    const row = answers.get(i);
    const { bound = 0, knownId, n } = request;
    const summary = row ? summaryOf(row) : EMPTY_SUMMARY;
    if (countBelow(summary.ranges, bound) < bound) throw new LostResultsError(database.name);
    if (!row || row.id === null) return request;
    const { id, radius, density, restart, centers } = row;
    const packing =
      id === knownId
        ? undefined
        : { id, radius, density, restart, ...(centers && { centers: bytesToFloats(centers) }) };
    return { ...request, attained: attainedBy(summary, settings, n, radius), packing };
  });
}

/** The packings with these ids that exist. */
export async function readParents(
  { client, dialect }: Database,
  ids: readonly number[],
): Promise<Map<number, Packing & Rank>> {
  if (ids.length === 0) return new Map();
  const wanted = dialect.integerRows(
    ["id"],
    [...new Set(ids)].map((id) => [id]),
  );
  const rows = await client.$queryRaw<(PackingColumns & { centers: Uint8Array })[]>`
    SELECT p.id, p.radius, p.restart, p.centers FROM ${wanted} w ${dialect.orderedJoin} packings p ON p.id = w.id`;
  return new Map(rows.map(({ id, centers, ...rank }) => [id, { ...rank, centers: bytesToFloats(centers) }]));
}
