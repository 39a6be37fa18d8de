import type { Campaign } from "../../campaign/campaign.js";
import { attainedBy } from "../../campaign/until.js";
import type { BestSoFar, BestSoFarRequest } from "../../campaign/warm-starts.js";
import type { Packing } from "../../problem/batch.js";
import { chunksOf } from "../backend/bulk.js";
import { bytesToFloats } from "../backend/columns.js";
import type { Database } from "../backend/database.js";
import { Prisma } from "../generated/client.js";
import { SUMMARY_COLUMNS, type SummaryColumns, summaryOf } from "./case-record.js";

type Row = SummaryColumns & { request: number; id: number; radius: number; centers: Uint8Array | null };

const CHANGED_CENTERS = Prisma.sql`CASE WHEN p.id = w."knownId" THEN NULL ELSE p.centers END`;

/** The campaign's packings that later restarts start from: one answer for each request, in order. */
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
    SELECT w.position AS request, ${SUMMARY_COLUMNS}, p.id, p.radius,
           ${withCenters ? CHANGED_CENTERS : Prisma.sql`NULL`} AS centers
    FROM ${wanted} w
    ${dialect.orderedJoin} summaries s ON s."campaignId" = ${campaignId} AND s."problemId" = w."problemId" AND s.n = w.n
    JOIN packings p ON p.id = CASE WHEN w.bound IS NULL THEN s."packingId" ELSE (
      SELECT q.id FROM packings q
      WHERE q."problemId" = s."problemId" AND q.n = s.n AND q."campaignId" = s."campaignId" AND q.restart < w.bound
      ORDER BY q.radius DESC, q.restart, q.id LIMIT 1) END`;
  const answers = new Map(rows.map((row) => [Number(row.request), row]));
  return requests.map((request, i) => {
    const row = answers.get(i);
    if (!row) return request;
    const { id, radius, centers } = row;
    const packing =
      id === request.knownId ? undefined : { id, radius, ...(centers && { centers: bytesToFloats(centers) }) };
    return { ...request, attained: attainedBy(summaryOf(row), settings, request.n, radius), packing };
  });
}

/** The packings with these ids that exist. */
export async function readParents(
  { client, dialect }: Database,
  ids: readonly number[],
): Promise<Map<number, Packing>> {
  if (ids.length === 0) return new Map();
  const wanted = dialect.integerRows(
    ["id"],
    [...new Set(ids)].map((id) => [id]),
  );
  const rows = await client.$queryRaw<{ id: number; radius: number; centers: Uint8Array }[]>`
    SELECT p.id, p.radius, p.centers FROM ${wanted} w ${dialect.orderedJoin} packings p ON p.id = w.id`;
  return new Map(rows.map(({ id, radius, centers }) => [id, { radius, centers: bytesToFloats(centers) }]));
}
