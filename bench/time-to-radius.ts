import { isHit } from "../src/problem/batch.js";
import { withDatabase } from "../src/store/backend/connect.js";

/**
 * The CPU seconds that a database's one campaign had spent on n when a batch first reached `radius`. If it has several
 * problems, `key` names one.
 */
export async function secondsToReach(db: string, n: number, radius: number, key?: string): Promise<number | undefined> {
  const batches = await withDatabase(db, "read", async ({ client }) => {
    const problem = await client.problem.findFirstOrThrow({ where: { key }, select: { id: true } });
    return client.batch.findMany({ where: { problemId: problem.id, n }, orderBy: { first: "asc" } });
  });
  let seconds = 0;
  for (const batch of batches) {
    seconds += batch.cpuSeconds;
    if (isHit(batch.radius ?? 0, radius)) return seconds;
  }
  return undefined;
}
