import { withDatabase } from "../../src/store/backend/connect.js";

/** Makes a run in this state a campaign's only one. It is on a cluster, but no workflow exists for it. */
export function storeRun(db: string, campaignId: number, state: string, others: object = {}) {
  const now = new Date();
  const run = { workflowId: `run-${campaignId}`, address: "node1:7233", effort: "{}", weight: 1 / 3, revision: 0 };
  const terms = { terms: '{"effort":{}}', secondsBefore: 0, cpuFrom: 0 };
  const data = {
    ...run,
    ...terms,
    campaignId,
    number: 1,
    state,
    createdAt: now,
    startedAt: now,
    heardAt: now,
    ...others,
  };
  return withDatabase(db, "write", (database) =>
    database.write(async ({ run }) => {
      await run.deleteMany({ where: { campaignId } });
      await run.createMany({ data });
    }),
  );
}

/** The same for a local run, which has just given a sign of life. */
export function storeLocalRun(db: string, campaignId: number, others: object = {}) {
  return storeRun(db, campaignId, "running", { workflowId: null, address: "laptop", ...others });
}
