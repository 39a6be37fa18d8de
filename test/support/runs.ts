import { withDatabase } from "../../src/store/backend/connect.js";

/** Stores a run on a cluster in this state for a campaign. No workflow exists for it. */
export function storeRun(db: string, campaignId: number, state: string) {
  const run = { workflowId: `run-${campaignId}`, address: "node1:7233", effort: "{}", weight: 1 / 3, revision: 0 };
  const data = { ...run, campaignId, state, startedAt: new Date() };
  return withDatabase(db, "write", (database) =>
    database.write(({ run }) => run.upsert({ where: { campaignId }, create: data, update: data })),
  );
}
