import type { Campaign } from "../campaign/campaign.js";
import { countBelow } from "../campaign/ranges.js";
import type { Settings } from "../problem/batch.js";
import { LIMITS } from "../problem/limits.js";
import { formatCounts } from "../problem/range.js";
import { readCases } from "./campaigns.js";
import { type ClusterRun, type ClusterState, isOpen, readClusterRun } from "./cluster-runs.js";
import { type FailedBatch, readFailures } from "./failures.js";
import type { Store } from "./store.js";

/** A campaign's latest run on a cluster, as its coordinator last saw it. */
export interface ClusterStatus {
  readonly state: ClusterState | "no coordinator" | "no server" | "no worker";
  readonly address: string;
  readonly workflowId: string;
  /** Solver threads in the fleet, while there is a coordinator to count them. */
  readonly slots?: number;
}

/** How far a campaign has come. A local run leaves only finished work, so this cannot say whether one is under way. */
export interface CampaignStatus extends Settings {
  readonly name: string;
  /** "open-ended" if it has only ever run by the clock. */
  readonly state: "complete" | "incomplete" | "open-ended";
  readonly problems: readonly string[];
  /** The values of n, as a range. */
  readonly n: string;
  readonly cases: number;
  readonly casesWithPacking: number;
  /** The goal for each case. */
  readonly restarts: number | null;
  /** Stored restarts that count towards `total`. */
  readonly done: number;
  readonly total: number | null;
  readonly cpuSeconds: number;
  readonly createdAt: string;
  readonly updatedAt: string;
  readonly failures: readonly FailedBatch[];
  /** Absent if it has never run on a cluster. */
  readonly cluster?: ClusterStatus;
}

export async function readStatus(store: Store, campaign: Campaign): Promise<CampaignStatus> {
  const { id, name, goal } = campaign;
  const cases = await readCases(store, campaign);
  const times = await store.client.campaign.findUniqueOrThrow({
    where: { id },
    select: { createdAt: true, updatedAt: true },
  });
  const run = await readClusterRun(store, id);
  const done = cases.reduce((sum, { ranges }) => sum + countBelow(ranges, goal ?? LIMITS.restarts), 0);
  const total = goal === null ? null : goal * cases.length;
  return {
    name,
    state: stateOf(done, total),
    problems: campaign.problems.map(({ key }) => key),
    n: formatCounts(campaign.counts),
    ...campaign.settings,
    cases: cases.length,
    casesWithPacking: cases.filter(({ radius }) => radius !== undefined).length,
    restarts: goal,
    done,
    total,
    cpuSeconds: cases.reduce((sum, { cpuSeconds }) => sum + cpuSeconds, 0),
    createdAt: times.createdAt.toISOString(),
    updatedAt: times.updatedAt.toISOString(),
    failures: await readFailures(store, id),
    cluster: run && clusterStatusOf(run),
  };
}

export function clusterStatusOf(run: ClusterRun): ClusterStatus {
  const { address, workflowId, held, news } = run;
  return { state: clusterStateOf(run), address, workflowId, slots: isOpen(run) && held ? news.slots : undefined };
}

function clusterStateOf({ state, held, news }: ClusterRun): ClusterStatus["state"] {
  if (state !== "running") return state;
  if (!held) return "no coordinator";
  if (news.fault !== undefined) return "no server";
  return news.slots === 0 ? "no worker" : "running";
}

function stateOf(done: number, total: number | null): CampaignStatus["state"] {
  if (total === null) return "open-ended";
  return done < total ? "incomplete" : "complete";
}
