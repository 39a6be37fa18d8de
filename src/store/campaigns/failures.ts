import type { Case } from "../../problem/case.js";
import { storableText } from "../backend/columns.js";
import type { Database } from "../backend/database.js";

/** Restarts that failed at every attempt. */
export interface FailedBatch {
  readonly problem: string;
  readonly n: number;
  readonly first: number;
  readonly count: number;
  readonly message: string;
  readonly failedAt: string;
}

export type Failure = Case & Pick<FailedBatch, "first" | "count" | "message">;

export async function recordFailures(
  database: Database,
  campaignId: number,
  failures: readonly Failure[],
): Promise<void> {
  const failedAt = new Date();
  const data = failures.map(({ problemId, n, first, count, message }) => {
    return { campaignId, problemId, n, first, count, message: storableText(message), failedAt };
  });
  await database.write((transaction) => transaction.failure.createMany({ data }));
}

/** The batches given up since the campaign was last started. */
export async function readFailures(database: Database, campaignId: number): Promise<FailedBatch[]> {
  const rows = await database.client.failure.findMany({
    where: { campaignId },
    include: { problem: { select: { key: true } } },
    orderBy: { id: "asc" },
  });
  return rows.map(({ problem, n, first, count, message, failedAt }) => {
    return { problem: problem.key, n, first, count, message, failedAt: failedAt.toISOString() };
  });
}
