import type { Database } from "../backend/database.js";
import { Prisma } from "../generated/client.js";
import type { NamedCase } from "./packings.js";
import type { ProblemName } from "./problems.js";

/** A stored problem, and the size of its table. */
export interface ProblemOverview {
  readonly key: string;
  readonly containerFile: string | null;
  /** How many values of n have a packing. */
  readonly packings: number;
}

/** Every problem, in the order in which they were stored. They come as one JSON text, as a table's rows do. */
export async function readInventory(database: Database): Promise<ProblemOverview[]> {
  const { client, dialect } = database;
  const problem = dialect.jsonObject(Prisma.sql`
    'key', p.key, 'containerFile', p.file, 'packings', (SELECT count(*) FROM bests b WHERE b."problemId" = p.id)`);
  const [{ rows }] = await client.$queryRaw<{ rows: string }[]>`
    SELECT ${dialect.jsonArray(problem, "p.id")} AS rows FROM problems p`;
  return JSON.parse(rows);
}

/** The problems whose container came from a file. */
export function readContainerFiles(database: Database): Promise<ProblemName[]> {
  return database.client.problem.findMany({
    where: { file: { not: null } },
    select: { key: true, file: true },
    orderBy: { id: "asc" },
  });
}

/** The nearest values of n, below and above a case's, that have a packing. */
export interface Neighbors {
  readonly previous: number | null;
  readonly next: number | null;
}

export async function readNeighbors(database: Database, { problem, n }: NamedCase): Promise<Neighbors> {
  const object = database.dialect.jsonObject(
    Prisma.sql`'previous', max(n) FILTER (WHERE n < ${n}), 'next', min(n) FILTER (WHERE n > ${n})`,
  );
  const [{ neighbors }] = await database.client.$queryRaw<{ neighbors: string }[]>`
    SELECT CAST(${object} AS TEXT) AS neighbors
    FROM bests b WHERE b."problemId" = (SELECT id FROM problems WHERE key = ${problem})`;
  return JSON.parse(neighbors);
}

/** The builds of the solver that ran a campaign's restarts. Release 0.1.0 stored none, and is given by its number. */
export async function readBuilds(database: Database, campaignId: number): Promise<string[]> {
  const rows = await database.client.$queryRaw<{ build: string | null }[]>`
    SELECT DISTINCT build FROM batches WHERE "campaignId" = ${campaignId}`;
  return rows.map(({ build }) => build ?? "0.1.0").sort();
}
