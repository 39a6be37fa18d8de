import type { Campaign } from "../../campaign/campaign.js";
import { LIMITS } from "../../input/limits.js";
import { formatCounts } from "../../input/range.js";
import type { Settings } from "../../problem/batch.js";
import type { Database } from "../backend/database.js";
import { Prisma } from "../generated/client.js";
import { type ClusterStatus, clusterStatusOf, coordinatorsOf, isOpen, progressOf } from "../run-state.js";
import { readCoordinators } from "../runs/coordinators.js";
import { type RunProgress, readLocalRun } from "../runs/local-runs.js";
import { readRun } from "../runs/runs.js";
import { type FailedBatch, readFailures } from "./failures.js";

/** How far a campaign has come. */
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
  /** Each change of the round size: the first restart that it applies to, and the size. Absent if rounds only double. */
  readonly rounds?: readonly { readonly from: number; readonly size: number }[];
  /** Stored restarts that count towards `total`. */
  readonly done: number;
  readonly total: number | null;
  readonly cpuSeconds: number;
  readonly createdAt: string;
  readonly updatedAt: string;
  readonly failures: readonly FailedBatch[];
  /** Absent if it has never run on a cluster. */
  readonly cluster?: ClusterStatus;
  /** Absent unless it is running now, in local threads or on a cluster. */
  readonly running?: RunProgress;
}

type Totals = Pick<CampaignStatus, "casesWithPacking" | "done" | "cpuSeconds">;

export async function readStatus(database: Database, campaign: Campaign): Promise<CampaignStatus> {
  const { id, name, goal } = campaign;
  const cases = campaign.problems.length * campaign.counts.length;
  const { casesWithPacking, done, cpuSeconds } = await readTotals(database, campaign);
  const times = await database.client.campaign.findUniqueOrThrow({
    where: { id },
    select: { createdAt: true, updatedAt: true },
  });
  const run = await readRun(database, id);
  const coordinators = isOpen(run) ? coordinatorsOf(run, await readCoordinators(database)) : [];
  const progress = run && coordinators.length > 0 ? progressOf(run) : undefined;
  const total = goal === null ? null : goal * cases;
  return {
    name,
    state: stateOf(done, total),
    problems: campaign.problems.map(({ key }) => key),
    n: formatCounts(campaign.counts),
    ...campaign.settings,
    cases,
    casesWithPacking,
    restarts: goal,
    ...(campaign.rounds.length > 0 && { rounds: campaign.rounds.map(([from, size]) => ({ from, size })) }),
    done,
    total,
    cpuSeconds,
    createdAt: times.createdAt.toISOString(),
    updatedAt: times.updatedAt.toISOString(),
    failures: await readFailures(database, id),
    cluster: run && clusterStatusOf(run, coordinators),
    running: progress
      ? { fraction: progress.fraction, elapsedSeconds: progress.elapsedSeconds, secondsLeft: progress.secondsLeft }
      : await readLocalRun(database, id),
  };
}

/** The database adds them up, since a dashboard asks again and again, and a campaign may have 100,000 cases. */
async function readTotals(database: Database, { id, goal, counts }: Campaign): Promise<Totals> {
  const end = goal ?? LIMITS.restarts;
  const { client, dialect } = database;
  const object = dialect.jsonObject(Prisma.sql`
    'casesWithPacking', count(s."packingId"),
    'done', coalesce(sum(${dialect.countInRanges("s.ranges", end)}), 0),
    'cpuSeconds', ${dialect.jsonSum('s."cpuSeconds"')}`);
  const [{ totals }] = await client.$queryRaw<{ totals: string }[]>`
    SELECT CAST(${object} AS TEXT) AS totals
    FROM summaries s WHERE s."campaignId" = ${id} AND ${dialect.isAmong("s.n", counts)}`;
  return JSON.parse(totals);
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
  const now = Date.now();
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
