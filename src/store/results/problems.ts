import type { ProblemRef } from "../../campaign/campaign.js";
import type { Problem } from "../../problem/problem.js";
import { putRows } from "../backend/bulk.js";
import type { Database, Transaction } from "../backend/database.js";
import type { Dialect } from "../backend/dialect.js";

/** Stores those of `problems` that are new, and gives the id for each key. */
export async function saveProblems(
  dialect: Dialect,
  transaction: Transaction,
  problems: readonly Problem[],
): Promise<Map<string, number>> {
  const isWanted = dialect.isIndexedAmong(
    "key",
    problems.map(({ key }) => key),
  );
  const findIds = async (): Promise<Map<string, number>> => {
    const rows = await transaction.$queryRaw<ProblemRef[]>`SELECT id, key FROM problems WHERE ${isWanted}`;
    return new Map(rows.map(({ key, id }) => [key, id]));
  };
  const stored = await findIds();
  const data = problems
    .filter(({ key }) => !stored.has(key))
    .map((problem) => ({
      key: problem.key,
      file: problem.container.name ?? null,
      definition: JSON.stringify(problem),
    }));
  if (data.length === 0) return stored;
  await dialect.execute(transaction, putRows("problems", data));
  return findIds();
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

/** The definitions of a campaign's problems, by id. */
export async function readProblems(database: Database, campaignId: number): Promise<Map<number, Problem>> {
  const rows = await database.client.problem.findMany({
    where: { campaigns: { some: { campaignId } } },
    orderBy: { id: "asc" },
  });
  return new Map(rows.map(({ id, definition }) => [id, JSON.parse(definition)]));
}
