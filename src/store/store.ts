// The store's public modules are this one, open.ts, location.ts, watched.ts, packings.ts for `checkIntact`, and those
// with pure functions on runs: run-state.ts. The linter refuses the others.

import type { Campaign } from "../campaign/campaign.js";
import type { StoredCase } from "../campaign/case-plan.js";
import type { BestSoFar, BestSoFarRequest } from "../campaign/warm-starts.js";
import type { Packing } from "../problem/batch.js";
import type { Case } from "../problem/case.js";
import type { Problem } from "../problem/problem.js";
import type { BestPacking, TableRow } from "../problem/results.js";
import type { VerifiedBatch } from "../verify/verified-batch.js";
import type { VerifiedPacking } from "../verify/verified-packing.js";
import type { CampaignRequest, Extension } from "./campaigns/campaigns.js";
import type { Deletion, SoleBest, SoleBestPolicy } from "./campaigns/delete.js";
import type { FailedBatch, Failure } from "./campaigns/failures.js";
import type { CampaignStatus } from "./campaigns/status.js";
import type { FoundPacking, Improvement, NamedCase } from "./results/history.js";
import type { Neighbors, ProblemOverview } from "./results/inventory.js";
import type { ProblemName } from "./results/problems.js";
import type { RecordedBatch, RecordedPacking } from "./results/record.js";
import type { PackingOrigin, TableFilter } from "./results/table.js";
import type { ClusterRun, ClusterState, ClusterStatus, Presence } from "./run-state.js";
import type { RunProgress } from "./runs/local-runs.js";
import type { RunChanges, RunKey, RunSubmission } from "./runs/runs.js";

export type {
  CampaignRequest,
  CampaignStatus,
  ClusterRun,
  ClusterState,
  ClusterStatus,
  Deletion,
  Extension,
  FailedBatch,
  Failure,
  FoundPacking,
  Improvement,
  NamedCase,
  Neighbors,
  PackingOrigin,
  Presence,
  ProblemName,
  ProblemOverview,
  RecordedBatch,
  RecordedPacking,
  RunProgress,
  SoleBest,
  SoleBestPolicy,
  TableFilter,
};

/** What a copy holds. */
export interface CopiedDatabase {
  /** The source's absolute path, or its URL without the password. */
  readonly from: string;
  /** The same for the copy. */
  readonly to: string;
  readonly campaigns: number;
  readonly problems: number;
  readonly packings: number;
  readonly batches: number;
  /** How many runs were active on a cluster. They go on in the source, and are stopped in the copy. */
  readonly stoppedRuns: number;
}

/**
 * An open results database. Code outside this folder gets one from `withStore`, and sees no back end.
 *
 * Every back end keeps this contract:
 *
 * - A write is one transaction: after a crash, all of it is stored or none of it. `deriveFromLarger` and `adoptBests`
 *   are a series of such writes, and calling them again completes them.
 * - Writes from all processes are applied one after another, and each sees all that came before it.
 * - A read sees every write that had returned when the read began, and never a part of one.
 * - Recording a batch or a packing twice changes nothing, so a caller may repeat a call whose result it lost.
 * - A lost connection is retried for two minutes. A write is then applied once, and returns what it would have.
 * - Only verified packings can be stored, and every radius and center reads back with the same bits.
 */
export interface Store {
  /** The path of the file, or the URL without its password. It is safe to show. */
  readonly path: string;
  /** A plain message for an error of any other method, for a caller that goes on and does not throw it. */
  explain(error: unknown): Error;

  /** Creates the campaign, or extends the one of that name if it solves the same problems in the same way. */
  openCampaign(request: CampaignRequest): Promise<Campaign>;
  /** Extends a campaign that must exist, and clears its failures. */
  reopenCampaign(name: string, extension: Extension): Promise<Campaign>;
  /** Throws an `InputError` if the campaign is running, or the new name is taken. */
  renameCampaign(name: string, newName: string): Promise<Campaign>;
  /** Throws an `InputError` if the campaign is running. Its id and those of its packings are never used again. */
  deleteCampaign(name: string, policy: SoleBestPolicy): Promise<Deletion>;
  /** Throws an `InputError` if there is none of that name. */
  readCampaign(name: string): Promise<Campaign>;
  /** Oldest first. */
  readCampaignNames(): Promise<string[]>;
  readStatus(campaign: Campaign): Promise<CampaignStatus>;
  /** The restarts per second that a run has stored recently. */
  readRate(campaignId: number, progress: RunProgress): Promise<number>;
  /** In the order in which they were first stored. */
  readProblemNames(): Promise<ProblemName[]>;
  readProblem(key: string): Promise<Problem | undefined>;
  /** The definitions of a campaign's problems, by id. */
  readProblems(campaignId: number): Promise<Map<number, Problem>>;
  /** Every problem, with its number of best packings. */
  readInventory(): Promise<ProblemOverview[]>;
  /** The problems whose container came from a file. */
  readContainerFiles(): Promise<ProblemName[]>;
  /** Every case of the campaign's plan, with what is stored for it. */
  readCases(campaign: Campaign): Promise<StoredCase[]>;
  /** By case key, the radius below which a result cannot change anything that is stored. */
  readFloors(campaignId: number, cases: readonly Case[]): Promise<Map<string, number>>;
  /** The packings that later restarts start from. One answer for each request, in order. */
  readBestSoFar(campaignId: number, requests: readonly BestSoFarRequest[], withCenters: boolean): Promise<BestSoFar[]>;
  /** The packings with these ids that exist. */
  readParents(ids: readonly number[]): Promise<Map<number, Packing>>;
  /** The CPU time of all that a campaign has stored. */
  readCpuSeconds(campaignId: number): Promise<number>;
  /** Stores batches, and answers each in order. A batch that overlaps stored restarts is refused whole. */
  recordBatches(campaign: Campaign, batches: readonly VerifiedBatch[]): Promise<RecordedBatch[]>;
  /** Stores each packing that beats the campaign's best for its case or, with no campaign, the best from any source. */
  recordPackings(packings: readonly VerifiedPacking[], campaign?: Campaign): Promise<RecordedPacking[]>;
  /** Raises each of a campaign's radii to the best that it has for more balls. */
  deriveFromLarger(campaign: Campaign): Promise<void>;
  /** Gives each case of a campaign the best packing that the database has for as many balls, or for more. */
  adoptBests(campaign: Campaign, problems: ReadonlyMap<number, Problem>): Promise<void>;
  recordFailures(campaignId: number, failures: readonly Failure[]): Promise<void>;
  /** The batches given up since the campaign was last started. */
  readFailures(campaignId: number): Promise<FailedBatch[]>;
  /** By problem in the order of storing, and then by ascending n. */
  readTable(filter: TableFilter): Promise<TableRow[]>;
  /** The same rows, with when and how each packing was found. */
  readTableWithOrigins(filter: TableFilter): Promise<(TableRow & PackingOrigin)[]>;
  readBestPacking(key: string, n: number): Promise<BestPacking | undefined>;
  /** The packing of a case that has this id, or else its best. */
  readFound(which: NamedCase, id?: number): Promise<FoundPacking | undefined>;
  readPacking(id: number): Promise<BestPacking>;
  /** Every packing that raised the case's best-known radius, latest first. */
  readHistory(which: NamedCase): Promise<Improvement[]>;
  /** The latest improvements of any case, latest first. */
  readImprovements(count: number, campaignId?: number): Promise<Improvement[]>;
  readNeighbors(which: NamedCase): Promise<Neighbors>;
  /** Shows readers that a local run is alive. */
  announceRun(campaignId: number, progress: RunProgress): Promise<void>;
  withdrawRun(campaignId: number): Promise<void>;

  /** A campaign's latest run on a cluster. */
  readRun(campaignId: number): Promise<ClusterRun | undefined>;
  /** The runs that have not ended, oldest first. */
  readOpenRuns(): Promise<ClusterRun[]>;
  /** Begins a run, or changes the terms of the one that is running. */
  submitRun(campaign: Campaign, submission: RunSubmission): Promise<ClusterRun>;
  /** Changes a run if it is open and matches `key`, and gives whether it did. */
  updateRun(key: RunKey, changes: RunChanges): Promise<boolean>;
  announceCoordinator(presence: Presence): Promise<void>;
  withdrawCoordinator(id: string): Promise<void>;
  /** The coordinators that have given a sign of life recently, latest first. */
  readCoordinators(): Promise<Presence[]>;
}
