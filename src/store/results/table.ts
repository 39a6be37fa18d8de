import { withBest } from "../../campaign/objective.js";
import { withParams } from "../../parameters/rows.js";
import type { ComparedRow } from "../../problem/results.js";
import type { Origin } from "../../verify/verified-packing.js";
import { type MeasureColumns, withMeasures } from "../backend/columns.js";
import type { Database } from "../backend/database.js";
import { readCombinations } from "../campaigns/combinations.js";
import { Prisma } from "../generated/client.js";
import { readReferences } from "./references.js";

/** A text has the rows of at most 1,000 problems, because the driver copies each text several times. */
const TEXT_NUMBER = Prisma.raw('c."problemId" / 1000');

export interface TableFilter {
  /** Only this campaign's own results, and not the best from every source. */
  readonly campaignId?: number;
  readonly problemKeys?: readonly string[];
  readonly counts?: readonly number[];
}

/** When and how a packing was found. */
export interface PackingOrigin {
  /** The stored packing's id. */
  readonly id: number;
  readonly foundAt: string;
  readonly origin: Origin;
  /** The file that it was imported from, the n that it was derived from, or the problem that it was scaled from. */
  readonly source: string | null;
  readonly campaign: string | null;
  /** The index of the finished restart that found it. */
  readonly restart: number | null;
}

/** By ascending n within each problem, in the order of storing, or within each combination of a campaign's parameters. */
export function readTable(database: Database, filter: TableFilter): Promise<ComparedRow[]> {
  return readRows(database, filter, Prisma.empty);
}

/** The same rows, with when and how each packing was found. */
export function readTableWithOrigins(
  database: Database,
  filter: TableFilter,
): Promise<(ComparedRow & PackingOrigin)[]> {
  const origin = Prisma.sql`,
    'id', p.id, 'foundAt', ${database.dialect.isoTime('p."foundAt"')}, 'origin', p.origin, 'source', p.source,
    'campaign', (SELECT name FROM campaigns WHERE campaigns.id = p."campaignId"), 'restart', p.restart`;
  return readRows(database, filter, origin);
}

async function readRows<Row extends ComparedRow>(
  database: Database,
  filter: TableFilter,
  moreFields: Prisma.Sql,
): Promise<Row[]> {
  const { campaignId, problemKeys, counts } = filter;
  const source =
    campaignId === undefined
      ? Prisma.sql`bests`
      : Prisma.sql`(SELECT * FROM summaries WHERE "campaignId" = ${campaignId})`;
  const { client, dialect } = database;
  const { jsonExact, orderedJoin } = dialect;
  const row = dialect.jsonObject(Prisma.sql`
    'problem', problems.key, 'containerFile', problems.file, 'n', c.n,
    'radius', ${jsonExact("p.radius")}, 'error', ${jsonExact("p.error")}, 'density', ${jsonExact("p.density")},
    'fixedLimit', ${jsonExact('p."fixedLimit"')}, 'coveringRadius', ${jsonExact('p."coveringRadius"')},
    'contacts', p.contacts, 'wallContacts', p."wallContacts", 'loose', p.loose,
    'restarts', c.restarts, 'hits', c.hits, 'settled', c.settled,
    'cpuSeconds', ${dialect.jsonRounded('c."cpuSeconds"')} ${moreFields}`);
  const all = Prisma.sql`TRUE`;
  // The driver takes longer over 10,000 rows than all the rest of the command, so they come as JSON texts.
  const texts = await client.$queryRaw<{ rows: string }[]>`
    SELECT ${dialect.jsonArray(row, 'c."problemId", c.n')} AS rows
    FROM ${source} c
    ${orderedJoin} problems ON problems.id = c."problemId"
    ${orderedJoin} packings p ON p.id = c."packingId"
    WHERE ${problemKeys ? dialect.isAmong("problems.key", problemKeys) : all}
      AND ${counts ? dialect.isAmong("c.n", counts) : all}
    GROUP BY ${TEXT_NUMBER} ORDER BY ${TEXT_NUMBER}`;
  const combinations = campaignId === undefined ? [] : await readCombinations(database, campaignId);
  // SQLite gives 0 or 1 for a boolean.
  const parsed: Row[] = texts.flatMap(({ rows }) =>
    JSON.parse(rows).map((each: Row & MeasureColumns) =>
      withMeasures(Object.assign(each, { settled: Boolean(each.settled) })),
    ),
  );
  const table = withParams((await readReferences(database)).compare(parsed), combinations);
  // The best of some of the problems would not be the campaign's answer.
  if (campaignId === undefined || problemKeys) return table;
  const campaign = await client.campaign.findUnique({ where: { id: campaignId }, select: { objective: true } });
  return campaign?.objective ? withBest(table, JSON.parse(campaign.objective)) : table;
}
