import type { ProblemRef } from "../campaign/campaign.js";
import type { Problem } from "../problem/problem.js";
import { putRows } from "./bulk.js";
import type { Store, Transaction } from "./store.js";

/** Stores those of `problems` that are new, and gives the ids of them all. */
export async function saveProblems(transaction: Transaction, problems: readonly Problem[]): Promise<number[]> {
  const keys = JSON.stringify(problems.map(({ key }) => key));
  const findStored = (): Promise<ProblemRef[]> =>
    transaction.$queryRaw`SELECT id, key FROM problems WHERE key IN (SELECT value FROM json_each(${keys}))`;
  const stored = new Set((await findStored()).map(({ key }) => key));
  const data = problems
    .filter(({ key }) => !stored.has(key))
    .map((problem) => ({ key: problem.key, definition: JSON.stringify(problem) }));
  await putRows(transaction, "problems", data);
  return (await findStored()).map(({ id }) => id);
}

/** The definitions of a campaign's problems, by id. */
export async function readProblems(store: Store, campaignId: number): Promise<Map<number, Problem>> {
  const rows = await store.client.problem.findMany({ where: { campaigns: { some: { campaignId } } } });
  return new Map(rows.map(({ id, definition }) => [id, JSON.parse(definition)]));
}
