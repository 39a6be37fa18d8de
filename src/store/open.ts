import { withDatabase } from "./backend/connect.js";
import type { Database } from "./backend/database.js";
import { NoDatabaseError } from "./backend/errors.js";
import {
  openCampaign,
  readCampaign,
  readCampaignNames,
  renameCampaign,
  reopenCampaign,
} from "./campaigns/campaigns.js";
import { readCases, readCpuSeconds, readFloors } from "./campaigns/cases.js";
import { deleteCampaign } from "./campaigns/delete.js";
import { readFailures, recordFailures } from "./campaigns/failures.js";
import { readStatus } from "./campaigns/status.js";
import { type Access, isMissingFile } from "./location.js";
import { readBestPacking } from "./packings.js";
import { readBestSoFar, readParents } from "./results/best-so-far.js";
import { adoptBests, deriveFromLarger } from "./results/derived.js";
import { readFound, readHistory, readImprovements, readPacking } from "./results/history.js";
import { readContainerFiles, readInventory, readNeighbors } from "./results/inventory.js";
import { readProblem, readProblemNames, readProblems } from "./results/problems.js";
import { recordBatches, recordPackings } from "./results/record.js";
import { readTable, readTableWithOrigins } from "./results/table.js";
import { announceCoordinator, readCoordinators, withdrawCoordinator } from "./runs/coordinators.js";
import { announceRun, withdrawRun } from "./runs/local-runs.js";
import { readRate } from "./runs/rate.js";
import { readOpenRuns, readRun, submitRun, updateRun } from "./runs/runs.js";
import type { Store } from "./store.js";

export { copyDatabase } from "./backend/copy.js";

/** Opens and migrates the database for as long as `work` runs. A fault of the database becomes a plain message. */
export function withStore<T>(db: string | undefined, access: Access, work: (store: Store) => Promise<T>): Promise<T> {
  return withDatabase(db, access, (database) => work(storeOf(database)));
}

/** What `work` reads, or undefined if there is no database yet. */
export async function readIfExists<T>(
  db: string | undefined,
  work: (store: Store) => Promise<T>,
): Promise<T | undefined> {
  if (isMissingFile(db)) return undefined;
  return withStore(db, "read", work).catch((error) => {
    if (error instanceof NoDatabaseError) return undefined;
    throw error;
  });
}

export function storeOf(database: Database): Store {
  const bind =
    <Args extends unknown[], T>(query: (database: Database, ...args: Args) => Promise<T>) =>
    (...args: Args): Promise<T> =>
      query(database, ...args).catch((error) => {
        throw database.explainQuery(error);
      });
  return {
    path: database.name,
    explain(error) {
      const explained = database.explain(error);
      return explained instanceof Error ? explained : new Error(String(explained));
    },
    openCampaign: bind(openCampaign),
    reopenCampaign: bind(reopenCampaign),
    renameCampaign: bind(renameCampaign),
    deleteCampaign: bind(deleteCampaign),
    readCampaign: bind(readCampaign),
    readCampaignNames: bind(readCampaignNames),
    readStatus: bind(readStatus),
    readRate: bind(readRate),
    readProblemNames: bind(readProblemNames),
    readProblem: bind(readProblem),
    readProblems: bind(readProblems),
    readInventory: bind(readInventory),
    readContainerFiles: bind(readContainerFiles),
    readCases: bind(readCases),
    readFloors: bind(readFloors),
    readBestSoFar: bind(readBestSoFar),
    recordBatches: bind(recordBatches),
    recordPackings: bind(recordPackings),
    deriveFromLarger: bind(deriveFromLarger),
    adoptBests: bind(adoptBests),
    recordFailures: bind(recordFailures),
    readFailures: bind(readFailures),
    readTable: bind(readTable),
    readTableWithOrigins: bind(readTableWithOrigins),
    readBestPacking: bind(readBestPacking),
    readFound: bind(readFound),
    readPacking: bind(readPacking),
    readHistory: bind(readHistory),
    readImprovements: bind(readImprovements),
    readNeighbors: bind(readNeighbors),
    announceRun: bind(announceRun),
    withdrawRun: bind(withdrawRun),
    readRun: bind(readRun),
    readOpenRuns: bind(readOpenRuns),
    submitRun: bind(submitRun),
    updateRun: bind(updateRun),
    announceCoordinator: bind(announceCoordinator),
    withdrawCoordinator: bind(withdrawCoordinator),
    readCoordinators: bind(readCoordinators),
    readParents: bind(readParents),
    readCpuSeconds: bind(readCpuSeconds),
  };
}
