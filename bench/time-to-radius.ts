import { isHit } from "../src/problem/batch.js";
import { withDatabase } from "../src/store/backend/connect.js";

/** The CPU seconds that a database's one campaign had spent on n when a batch first reached `radius`. */
export async function secondsToReach(db: string, n: number, radius: number): Promise<number | undefined> {
  const batches = await withDatabase(db, "read", ({ client }) =>
    client.batch.findMany({ where: { n }, orderBy: { first: "asc" } }),
  );
  let seconds = 0;
  for (const batch of batches) {
    seconds += batch.cpuSeconds;
    if (isHit(batch.radius ?? 0, radius)) return seconds;
  }
  return undefined;
}
