import type { FleetWorker } from "../campaign/fleet.js";
import type { Compared } from "../campaign/references.js";
import type { StandingCounts } from "../campaign/standings.js";
import type { ExportFormat } from "../formats/packings/exported.js";
import type { FamilyMember } from "../problem/family.js";
import type { ComparedRow } from "../problem/results.js";
import type { Scene } from "../render/scene.js";
import type { FileOptions } from "../render/write-stored.js";
import type {
  CampaignStatus,
  FoundPacking,
  Improvement,
  Neighbors,
  PackingOrigin,
  ParameterRange,
  ProblemOverview,
} from "../store/store.js";

export interface Site {
  readonly version: string;
  /** The path of the database, relative to where the server was started. */
  readonly database: string;
  readonly against: { readonly file: string; readonly problem: string } | null;
  /** Whether the server was started with `control`. */
  readonly control: boolean;
}

export interface ListedProblem extends ProblemOverview, FamilyMember {
  readonly container: string;
  readonly speed: string | null;
  readonly sizes: string | null;
}

export interface ListedCampaign extends CampaignStatus {
  /** The name of the file that its first problem's container came from. */
  readonly containerFile: string | null;
  /** Null unless it is running. */
  readonly restartsPerSecond: number | null;
  readonly parameters: readonly ParameterRange[];
  readonly casesSettled: number;
  /** Its own results against the references. Null if none of its cases has one. */
  readonly standings: StandingCounts | null;
  /** The best row so far, if it maximizes. */
  readonly best: FoundRow | null;
}

export type FoundRow = ComparedRow & PackingOrigin;

export type ComparedImprovement = Improvement & Compared;

export interface History extends Neighbors {
  /** The packing that was asked for. */
  readonly packing: FoundPacking;
  /** Present for a packing in the plane. */
  readonly dimension?: 2;
  /** Its case's row of the best-known table. */
  readonly best: FoundRow;
  readonly improvements: readonly Improvement[];
}

/** Problems by their key, by their family, or as the command line spells them. Nothing here is ever a path to open. */
export interface ProblemQuery {
  readonly problem?: string;
  readonly family?: string;
  readonly container?: readonly string[];
  readonly speed?: string;
  readonly sizes?: string;
  readonly walls?: "balls" | "centers";
  /** The key of the fixed centers. */
  readonly fixed?: string;
  readonly n?: number[];
}

export interface TableQuery extends ProblemQuery {
  /** Only the problems of this campaign, whoever found their packings. */
  readonly problemsOf?: string;
  readonly campaign?: string;
}

export interface PackingQuery extends ProblemQuery {
  /** An earlier packing of the case, in place of its best. */
  readonly id?: number;
}

export interface Download {
  readonly name: string;
  readonly text: string;
  /** The file that the container came from. Its name replaces the hash in `name`. */
  readonly containerFile?: string | null;
}

/** A query is well formed, but the database has no such thing. */
export class NotFound extends Error {}

/** All that the server shows. A method may throw `NotFound`, `UnreadableError`, or `InputError` for a bad query. */
export interface Results {
  readonly site: Omit<Site, "control">;
  /** A version of the data. Answers change only when it does, except those that depend on the clock. */
  stamp(): Promise<string | undefined>;
  problems(): Promise<ListedProblem[]>;
  campaigns(): Promise<ListedCampaign[]>;
  /** The workers that a coordinator of the database sees. Empty while there is no coordinator. */
  workers(): Promise<readonly FleetWorker[]>;
  improvements(count: number, campaign?: string): Promise<ComparedImprovement[]>;
  table(query: TableQuery): Promise<ComparedRow[]>;
  bests(query: TableQuery): Promise<FoundRow[]>;
  /** The cases of a table against their references. Null if none has one. */
  standings(query: TableQuery): Promise<StandingCounts | null>;
  history(query: PackingQuery): Promise<History>;
  scene(query: PackingQuery): Promise<Scene>;
  /** The Schoenflies symbol of a packing's point group. Null if it is unknown. */
  symmetry(query: PackingQuery): Promise<string | null>;
  download(query: PackingQuery, format: ExportFormat, look: FileOptions): Promise<Download>;
}

export type { FleetWorker };
