import type { ProblemRef } from "../../campaign/campaign.js";
import type { Problem } from "../../problem/problem.js";
import { chunksOf } from "../backend/bulk.js";
import { storableText } from "../backend/columns.js";
import type { Database, Transaction } from "../backend/database.js";
import type { Dialect } from "../backend/dialect.js";

/** The id for the key of each of `problems` that is stored. */
export async function readProblemIds(
  dialect: Dialect,
  transaction: Transaction,
  problems: readonly Problem[],
): Promise<Map<string, number>> {
  const ids = new Map<string, number>();
  for (const keys of chunksOf(problems.map(({ key }) => key))) {
    const isWanted = dialect.isIndexedAmong("key", keys);
    const rows = await transaction.$queryRaw<ProblemRef[]>`SELECT id, key FROM problems WHERE ${isWanted}`;
    for (const { key, id } of rows) ids.set(key, id);
  }
  return ids;
}

/** Stores those of `problems` that are new, and gives the id for each key. */
export async function saveProblems(
  dialect: Dialect,
  transaction: Transaction,
  problems: readonly Problem[],
): Promise<Map<string, number>> {
  const ids = await readProblemIds(dialect, transaction, problems);
  const unknown = problems.filter(({ key }) => !ids.has(key));
  for (const some of chunksOf(unknown)) {
    const rows = some.map((problem) => ({
      key: problem.key,
      file: problem.container.name === undefined ? null : storableText(problem.container.name),
      definition: JSON.stringify(problem),
    }));
    await dialect.execute(transaction, [dialect.insertJson("problems", rows)]);
  }
  return new Map([...ids, ...(await readProblemIds(dialect, transaction, unknown))]);
}

export interface ProblemName {
  readonly key: string;
  /** The name of the file that its container came from. */
  readonly file: string | null;
}

/** Every stored problem, without its definition, in the order in which they were stored. */
export function readProblemNames(database: Database): Promise<ProblemName[]> {
  return database.client.problem.findMany({ select: { key: true, file: true }, orderBy: { id: "asc" } });
}

export async function readProblem(database: Database, key: string): Promise<Problem | undefined> {
  const row = await database.client.problem.findUnique({ where: { key } });
  return row ? JSON.parse(row.definition) : undefined;
}

/** Stored problems, by id. */
export interface Definitions {
  get(id: number): Problem | undefined;
  /** By ascending id. */
  values(): Iterable<Problem>;
}

/** A shorter definition stays text, since it is quick to parse again and takes three times the memory as objects. */
const LONG_DEFINITION = 2000;

/** The definitions of the problems with these ids, which are ascending. */
export async function readDefinitions({ client, dialect }: Database, ids: readonly number[]): Promise<Definitions> {
  const kept = new Map<number, Problem | string>();
  for (const some of chunksOf(ids)) {
    const rows = await client.$queryRaw<{ id: number; definition: string }[]>`
      SELECT id, definition FROM problems WHERE ${dialect.isIndexedAmong("id", some)} ORDER BY id`;
    for (const { id, definition } of rows) {
      // A damaged definition must be found now, and not by the batch that needs it.
      const problem: Problem = JSON.parse(definition);
      kept.set(id, definition.length < LONG_DEFINITION ? definition : problem);
    }
  }
  const parsed = <T extends Problem | undefined>(value: T | string): T =>
    typeof value === "string" ? JSON.parse(value) : value;
  return {
    get: (id) => parsed(kept.get(id)),
    *values() {
      for (const value of kept.values()) yield parsed(value);
    },
  };
}

/** The definitions of a campaign's problems, by id. */
export async function readProblems(database: Database, campaignId: number): Promise<Definitions> {
  const links = await database.client.$queryRaw<{ id: number }[]>`
    SELECT "problemId" AS id FROM campaign_problems WHERE "campaignId" = ${campaignId} ORDER BY 1`;
  return readDefinitions(
    database,
    links.map(({ id }) => id),
  );
}
