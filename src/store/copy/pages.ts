// Reads a source's rows a page at a time, while a target is written.

import { withDatabase } from "../backend/connect.js";
import type { Database, Transaction } from "../backend/database.js";
import { DatabaseError } from "../backend/errors.js";
import { Prisma } from "../generated/client.js";

interface Table {
  readonly key: readonly string[];
  /** The column that can be large. */
  readonly large?: string;
}

export type Row = Record<string, unknown>;

/** Each comes after those that it refers to. `coordinators` describes the source's live processes. */
export const COPIED_TABLES = {
  problems: { key: ["id"], large: "definition" },
  campaigns: { key: ["id"], large: "counts" },
  campaign_problems: { key: ["campaignId", "problemId"] },
  combinations: { key: ["campaignId", "problemId", "position"] },
  batches: { key: ["campaignId", "problemId", "n", "first"] },
  packings: { key: ["id"], large: "centers" },
  summaries: { key: ["campaignId", "problemId", "n"] },
  bests: { key: ["problemId", "n"] },
  failures: { key: ["id"] },
  runs: { key: ["campaignId", "number"] },
  reference_radii: { key: ["problem", "name", "n"] },
} as const satisfies Record<string, Table>;

export type TableName = keyof typeof COPIED_TABLES;

/** A page ends at whichever limit it reaches first. */
const PAGE = { rows: 2000, bytes: 4 * 2 ** 20 };

/** Carries an error of the source through the target's transaction, which would take it for one of its own. */
class SourceError extends DatabaseError {}

/** Gives `work` one snapshot of the source, and the target. An error names the database that caused it. */
export function withBoth<T>(
  from: string | undefined,
  to: string,
  work: (snapshot: Database, target: Database) => Promise<T>,
): Promise<T> {
  return withDatabase(from, "read", (source) =>
    withDatabase(to, "create", (target) =>
      source
        .snapshot((client) =>
          work(Object.create(source, { client: { value: client } }), target).catch((error) => {
            throw error instanceof SourceError ? error.cause : target.explain(target.explainQuery(error));
          }),
        )
        .catch((error) => {
          throw source.explain(source.explainQuery(error));
        }),
    ),
  );
}

/** Marks an error of `reading` as the source's. */
export function fromSource<T>(reading: Promise<T>): Promise<T> {
  return reading.catch((cause) => {
    throw new SourceError("The source cannot be read.", { cause });
  });
}

/** The source's rows that meet a condition, in the order of the primary key. */
export async function* pagesOf(source: Database, name: TableName, where = Prisma.sql`TRUE`): AsyncGenerator<Row[]> {
  for (let last: Row | undefined; ; ) {
    const rows = await fromSource(readPage(source.client, name, where, last));
    if (rows.length === 0) return;
    yield rows;
    last = rows.at(-1);
  }
}

async function readPage(client: Transaction, name: TableName, where: Prisma.Sql, last?: Row): Promise<Row[]> {
  const { key, large }: Table = COPIED_TABLES[name];
  const columns = Prisma.raw(key.map((column) => `"${column}"`).join());
  const after = last
    ? Prisma.sql`AND (${columns}) > (${Prisma.join(key.map((column) => last[column]))})`
    : Prisma.empty;
  const rest = Prisma.sql`FROM ${Prisma.raw(name)} WHERE ${where} ${after} ORDER BY ${columns}`;
  let count = PAGE.rows;
  if (large) {
    const sizes = await client.$queryRaw<{ size: number | bigint }[]>`
      SELECT octet_length(${Prisma.raw(large)}) AS size ${rest} LIMIT ${count}`;
    count = 0;
    for (let bytes = 0; count < sizes.length && bytes < PAGE.bytes; count++) bytes += Number(sizes[count].size);
  }
  return client.$queryRaw`SELECT * ${rest} LIMIT ${count}`;
}
