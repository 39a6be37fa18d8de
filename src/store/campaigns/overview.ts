// What a dashboard asks of each campaign again and again. A campaign may have 100,000 cases, so none of these reads its table.

import type { Campaign } from "../../campaign/campaign.js";
import type { CaseRadius } from "../../campaign/references.js";
import { parametersIn } from "../../parameters/parameters.js";
import type { Database } from "../backend/database.js";
import { Prisma } from "../generated/client.js";

/** The values that a parameter takes in a campaign. */
export interface ParameterRange {
  readonly name: string;
  readonly least: number;
  readonly most: number;
  /** The number of different values. */
  readonly count: number;
}

export async function readParameterRanges(
  { client, dialect }: Database,
  campaignId: number,
): Promise<ParameterRange[]> {
  const [{ rows }] = await client.$queryRaw<{ rows: string }[]>`
    SELECT ${dialect.jsonArray(Prisma.sql`c.params`, "c.position")} AS rows
    FROM combinations c WHERE c."campaignId" = ${campaignId}`;
  const combinations = (JSON.parse(rows) as string[]).map((params) => ({ params: JSON.parse(params) }));
  return parametersIn(combinations).map(({ name, values }) => ({
    name,
    least: values[0],
    most: values[values.length - 1],
    count: values.length,
  }));
}

/** How many of a campaign's cases its own restarts have settled. */
export async function readSettledCount({ client, dialect }: Database, { id, counts }: Campaign): Promise<number> {
  const [{ settled }] = await client.$queryRaw<{ settled: number | bigint }[]>`
    SELECT count(*) AS settled FROM summaries s
    WHERE s."campaignId" = ${id} AND s.settled AND ${dialect.isAmong("s.n", counts)}`;
  return Number(settled);
}

/** The radii of some problems: a campaign's own, or else the best from every source. */
export async function readCaseRadii(
  { client, dialect }: Database,
  problemKeys: readonly string[],
  campaignId?: number,
): Promise<CaseRadius[]> {
  const source =
    campaignId === undefined
      ? Prisma.sql`bests`
      : Prisma.sql`(SELECT * FROM summaries WHERE "campaignId" = ${campaignId})`;
  const row = dialect.jsonObject(
    Prisma.sql`'problem', problems.key, 'n', c.n, 'radius', ${dialect.jsonExact("p.radius")}`,
  );
  const [{ rows }] = await client.$queryRaw<{ rows: string }[]>`
    SELECT ${dialect.jsonArray(row, "c.n")} AS rows FROM problems
    ${dialect.orderedJoin} ${source} c ON problems.id = c."problemId"
    ${dialect.orderedJoin} packings p ON p.id = c."packingId"
    WHERE ${dialect.isIndexedAmong("problems.key", problemKeys)}`;
  return JSON.parse(rows);
}
