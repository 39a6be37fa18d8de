import type { Campaign } from "../../campaign/campaign.js";
import { hasUntil, type Until } from "../../campaign/effort.js";
import type { Objective } from "../../campaign/objective.js";
import { countBelow } from "../../campaign/ranges.js";
import { attainedBy, isReached } from "../../campaign/until.js";
import { LIMITS } from "../../input/limits.js";
import { formatCounts } from "../../input/range.js";
import type { Settings } from "../../problem/batch.js";
import type { Database } from "../backend/database.js";
import { Prisma } from "../generated/client.js";
import { SUMMARY_COLUMNS, type SummaryColumns, summaryOf } from "../results/case-record.js";
import { readReferences } from "../results/references.js";
import {
  type ClusterStatus,
  clusterStatusOf,
  coordinatorsOf,
  isOnCluster,
  isOpen,
  type Outlook,
  outlookOf,
  type RunProgress,
  type RunStatus,
  runStatusOf,
} from "../run-state.js";
import { readCoordinators } from "../runs/coordinators.js";
import { readRuns, readUsed } from "../runs/rows.js";
import { type FailedBatch, readFailures } from "./failures.js";

/** How far a campaign has come. */
export interface CampaignStatus extends Settings, Until, Partial<Pick<Objective, "maximize" | "tolerance">> {
  readonly name: string;
  /** "complete" if each case has its restarts, or has stopped. Else "open-ended" if it has no count of restarts. */
  readonly state: "complete" | "incomplete" | "open-ended";
  readonly problems: readonly string[];
  /** The values of n, as a range. */
  readonly n: string;
  readonly cases: number;
  readonly casesWithPacking: number;
  /** The goal for each case. */
  readonly restarts: number | null;
  /** Each change of the round size: the first restart that it applies to, and the size. Absent if rounds only double. */
  readonly rounds?: readonly { readonly from: number; readonly size: number }[];
  /** The stored restarts. */
  readonly done: number;
  /** Those and the restarts that are still to run, if their number is known. */
  readonly total: number | null;
  readonly cpuSeconds: number;
  readonly createdAt: string;
  readonly updatedAt: string;
  readonly failures: readonly FailedBatch[];
  /** Absent if it has never run on a cluster. */
  readonly cluster?: ClusterStatus;
  /** Absent unless it is running now, in local threads or on a cluster. */
  readonly running?: Outlook;
  /** Who started its first run: `PACKSWEEP_USER`, or else the login name. Null if it has not run since release 0.3. */
  readonly owner: string | null;
  /** Its latest 20 runs, oldest first. */
  readonly runs: readonly RunStatus[];
}

type Totals = Pick<CampaignStatus, "casesWithPacking" | "done" | "cpuSeconds"> & { readonly belowGoal: number };

export async function readStatus(database: Database, campaign: Campaign): Promise<CampaignStatus> {
  const { id, name, goal, objective } = campaign;
  const cases = campaign.problems.length * campaign.counts.length;
  const { casesWithPacking, done, belowGoal, cpuSeconds } = await readTotals(database, campaign);
  const stopped = await readStopped(database, campaign);
  const times = await database.client.campaign.findUniqueOrThrow({
    where: { id },
    select: { createdAt: true, updatedAt: true },
  });
  const missing = (goal ?? LIMITS.restarts) * (cases - stopped.cases) - (belowGoal - stopped.belowGoal);
  const total = goal === null && missing > 0 ? null : done + missing;
  return {
    name,
    state: objective?.isReached === false ? "incomplete" : stateOf(done, total),
    problems: campaign.problems.map(({ key }) => key),
    n: formatCounts(campaign.counts),
    ...campaign.settings,
    cases,
    casesWithPacking,
    restarts: goal,
    ...campaign.stopping,
    ...(objective && { maximize: objective.maximize, tolerance: objective.tolerance }),
    ...(campaign.rounds.length > 0 && { rounds: campaign.rounds.map(([from, size]) => ({ from, size })) }),
    done,
    total,
    cpuSeconds,
    createdAt: times.createdAt.toISOString(),
    updatedAt: times.updatedAt.toISOString(),
    failures: await readFailures(database, id),
    ...(await readRunning(database, id)),
  };
}

async function readRunning(
  database: Database,
  campaignId: number,
): Promise<Pick<CampaignStatus, "cluster" | "running" | "owner" | "runs">> {
  const runs = await readRuns(database, campaignId);
  const statuses: RunStatus[] = [];
  for (const run of runs) statuses.push(runStatusOf(run, await readUsed(database, run)));
  const remote = runs.findLast(isOnCluster);
  const coordinators = isOpen(remote) ? coordinatorsOf(remote, await readCoordinators(database)) : [];
  const cluster = remote && clusterStatusOf(remote, coordinators);
  const live = runs.findLastIndex((run) => isOpen(run) && (run !== remote || coordinators.length > 0));
  const share = runs[live] === remote ? cluster?.share : runs[live]?.report.share;
  const where = { campaignId, owner: { not: null } };
  const first = await database.client.run.findFirst({ where, select: { owner: true }, orderBy: { number: "asc" } });
  return {
    cluster,
    running: live < 0 ? undefined : outlookOf(runs[live], statuses[live].used, share ?? 0),
    owner: first?.owner ?? null,
    runs: statuses,
  };
}

/** The database adds them up, since a dashboard asks again and again, and a campaign may have 100,000 cases. */
async function readTotals(database: Database, { id, goal, counts }: Campaign): Promise<Totals> {
  const end = goal ?? LIMITS.restarts;
  const { client, dialect } = database;
  const object = dialect.jsonObject(Prisma.sql`
    'casesWithPacking', count(s."packingId"),
    'done', coalesce(sum(s.restarts), 0),
    'belowGoal', coalesce(sum(${dialect.countInRanges("s.ranges", end)}), 0),
    'cpuSeconds', ${dialect.jsonSum('s."cpuSeconds"')}`);
  const [{ totals }] = await client.$queryRaw<{ totals: string }[]>`
    SELECT CAST(${object} AS TEXT) AS totals
    FROM summaries s WHERE s."campaignId" = ${id} AND ${dialect.isAmong("s.n", counts)}`;
  return JSON.parse(totals);
}

/** The cases that are in a state in which the campaign stops them, and their stored restarts below the goal. */
async function readStopped(database: Database, campaign: Campaign): Promise<{ cases: number; belowGoal: number }> {
  const { id, goal, counts, stopping, settings } = campaign;
  const stopped = { cases: 0, belowGoal: 0 };
  if (!hasUntil(stopping)) return stopped;
  const references = await readReferences(database);
  const rows = await database.client.$queryRaw<(SummaryColumns & { key: string; n: number; radius: number })[]>`
    SELECT problems.key, s.n, p.radius, ${SUMMARY_COLUMNS}
    FROM summaries s JOIN problems ON problems.id = s."problemId" JOIN packings p ON p.id = s."packingId"
    WHERE s."campaignId" = ${id} AND ${database.dialect.isAmong("s.n", counts)}`;
  for (const row of rows) {
    const summary = summaryOf(row);
    const stops = (radius: number): boolean =>
      isReached(stopping, attainedBy(summary, settings, row.n, radius), references.of(row.key, row.n));
    // A case that stopped at its best restart may have been raised since, by a packing of more balls.
    if (![row, ...summary.tally.slice(0, 1)].some(({ radius }) => stops(radius))) continue;
    stopped.cases++;
    stopped.belowGoal += countBelow(summary.ranges, goal ?? LIMITS.restarts);
  }
  return stopped;
}

function stateOf(done: number, total: number | null): CampaignStatus["state"] {
  if (total === null) return "open-ended";
  return done < total ? "incomplete" : "complete";
}

/** A rate is taken over the last minute, or over as long as this many batches took if they are rare. */
const WINDOW = { milliseconds: 60_000, batches: 20 };

/** The restarts per second that a run has lately been storing. */
export async function readRate(
  database: Database,
  campaignId: number,
  { elapsedSeconds }: RunProgress,
): Promise<number> {
  const now = await database.dialect.now(database.client);
  const oldest = await database.client.batch.findFirst({
    where: { campaignId },
    select: { storedAt: true },
    orderBy: { storedAt: "desc" },
    skip: WINDOW.batches,
  });
  const wanted = Math.max(WINDOW.milliseconds, now - (oldest?.storedAt.getTime() ?? 0));
  const milliseconds = Math.min(wanted, 1000 * elapsedSeconds);
  const { _sum } = await database.client.batch.aggregate({
    where: { campaignId, storedAt: { gt: new Date(now - milliseconds) } },
    _sum: { count: true },
  });
  return _sum.count ? (1000 * _sum.count) / milliseconds : 0;
}
