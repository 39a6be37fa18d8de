import { randomBytes } from "node:crypto";
import type { Campaign } from "../../campaign/campaign.js";
import { type Effort, isGiven } from "../../campaign/effort.js";
import type { Selection } from "../../campaign/selection.js";
import { InputError } from "../../input/input-error.js";
import { storableText } from "../backend/columns.js";
import type { Database, Transaction } from "../backend/database.js";
import { readCpuSeconds } from "../campaigns/cases.js";
import type { Run as Row } from "../generated/client.js";
import { type ClusterRun, type ClusterState, isOpen, OPEN_STATES, type RunReport } from "../run-state.js";
import { findLocalRun, SILENCE_MS } from "./local-runs.js";

/** Some Temporal servers take ids of 255 bytes at most, and a shard's or a blob's id adds to its run's. */
const LONGEST_LABEL = 60;

export interface RunSubmission {
  readonly address: string;
  /** If it gives no limit, an open run keeps its own. */
  readonly effort: Effort;
  /** With neither this nor a limit, an open run keeps its own. */
  readonly selection?: Selection;
  readonly weight?: number;
  readonly build: string;
  /** Whether an open run keeps its build. */
  readonly keepsBuild: boolean;
}

/** A run, and optionally the revision that it must still have. */
export type RunKey = Pick<ClusterRun, "workflowId"> & Partial<Pick<ClusterRun, "revision">>;

export interface RunChanges {
  readonly state?: ClusterState;
  readonly replaces?: null;
  readonly report?: RunReport;
  readonly error?: string;
}

/** A campaign's latest run on a cluster. */
export function readRun(database: Database, campaignId: number): Promise<ClusterRun | undefined> {
  return find(database.client, campaignId);
}

/** The runs that have not ended, oldest first. */
export async function readOpenRuns({ client }: Database): Promise<ClusterRun[]> {
  const where = { state: { in: OPEN_STATES } };
  const rows = await client.run.findMany({ where, ...COLUMNS, orderBy: { startedAt: "asc" } });
  return rows.map(runOf);
}

/** The cases that a campaign's latest run on a cluster works on, unless that is all of them. */
export async function readSelection({ client }: Database, campaignId: number): Promise<Selection | undefined> {
  const row = await client.run.findUnique({ where: { campaignId }, select: { selection: true } });
  const pairs: [number, number][] | null = JSON.parse(row?.selection ?? "null");
  return pairs?.map(([problemId, n]) => ({ problemId, n }));
}

/** Begins a run, or changes the terms of the one that is running. */
export function submitRun(database: Database, campaign: Campaign, submission: RunSubmission): Promise<ClusterRun> {
  const { address, effort, weight, build, keepsBuild } = submission;
  return database.write(async (transaction) => {
    const where = { campaignId: campaign.id };
    const earlier = await find(transaction, campaign.id);
    const startedAt = new Date();
    const spent = effort.cpuSeconds && (await readCpuSeconds({ client: transaction }, campaign.id));
    const limits = {
      effort: JSON.stringify(effort),
      startedAt,
      deadline: effort.seconds === undefined ? null : new Date(startedAt.getTime() + 1000 * effort.seconds),
      cpuLimit: effort.cpuSeconds === undefined ? null : Number(spent) + effort.cpuSeconds,
    };
    const selection = submission.selection && JSON.stringify(submission.selection.map((c) => [c.problemId, c.n]));
    if (earlier?.state === "running") {
      const data = {
        selection: selection ?? (isGiven(effort) ? null : undefined),
        ...(hasSameLimits(earlier, effort) ? {} : limits),
        weight,
        build: keepsBuild ? undefined : build,
        revision: earlier.revision + 1,
        report: JSON.stringify({ ...earlier.report, summary: undefined }),
      };
      return runOf(await transaction.run.update({ where, data, ...COLUMNS }));
    }
    await transaction.run.deleteMany({ where });
    const replaces = isOpen(earlier) ? (earlier.replaces ?? earlier.workflowId) : null;
    const start = { workflowId: newWorkflowId(campaign.name), address, state: "running", revision: 0, replaces };
    const data = { ...where, ...start, ...limits, weight: weight ?? 1, build, selection };
    return runOf(await transaction.run.create({ data, ...COLUMNS }));
  });
}

/** Changes a run if it is open and matches `key`, and gives whether it did. */
export async function updateRun(database: Database, key: RunKey, changes: RunChanges): Promise<boolean> {
  const where = { workflowId: key.workflowId, revision: key.revision, state: { in: OPEN_STATES } };
  const { report, error } = changes;
  const data = { ...changes, report: report && JSON.stringify(report), error: error && storableText(error) };
  const { count } = await database.write((transaction) => transaction.run.updateMany({ where, data }));
  return count > 0;
}

/** Refuses a campaign that is running, in local threads or on a cluster. */
export async function checkIdle(transaction: Transaction, { id, name }: Campaign): Promise<void> {
  if (await transaction.run.count({ where: { campaignId: id, state: { in: OPEN_STATES } } })) {
    throw new InputError(`The campaign "${name}" is running on a cluster. End its run with the stop command first.`);
  }
  if (await findLocalRun(transaction, id)) {
    throw new InputError(
      `The campaign "${name}" is running in local threads. Stop it with Ctrl-C first. ` +
        `A run that was killed counts as running for ${SILENCE_MS / 1000} s.`,
    );
  }
}

/** Repeating the command that started a run attaches to it, and does not move its deadline. */
function hasSameLimits(run: ClusterRun, effort: Effort): boolean {
  if (!isGiven(effort)) return true;
  const keys = Object.keys({ ...effort, ...run.effort }) as (keyof Effort)[];
  return keys.every((key) => effort[key] === run.effort[key]) && Date.now() < (run.deadline ?? Infinity);
}

function newWorkflowId(name: string): string {
  const label = name.replace(/[^\w.,=+-]+/g, "_").slice(0, LONGEST_LABEL);
  return `packsweep/${label}/${randomBytes(6).toString("hex")}`;
}

/** A run is read again and again, and its selection may be large. */
const COLUMNS = { include: { campaign: { select: { name: true } } }, omit: { selection: true } } as const;

async function find(client: Transaction, campaignId: number): Promise<ClusterRun | undefined> {
  const row = await client.run.findUnique({ where: { campaignId }, ...COLUMNS });
  return row ? runOf(row) : undefined;
}

function runOf({ campaign, ...row }: Omit<Row, "selection"> & { campaign: { name: string } }): ClusterRun {
  return {
    ...row,
    name: campaign.name,
    state: row.state as ClusterState,
    effort: JSON.parse(row.effort),
    startedAt: row.startedAt.getTime(),
    deadline: row.deadline?.getTime(),
    cpuLimit: row.cpuLimit ?? undefined,
    // Release 0.1.0 stored no build. No worker has this one, so the run waits for `resume`.
    build: row.build ?? "0.1.0",
    replaces: row.replaces ?? undefined,
    report: JSON.parse(row.report ?? "{}"),
    error: row.error ?? undefined,
  };
}
