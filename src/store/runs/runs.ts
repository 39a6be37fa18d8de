// Begins, changes and ends the runs of both engines.

import { randomBytes } from "node:crypto";
import { hostname } from "node:os";
import type { Campaign } from "../../campaign/campaign.js";
import { type Effort, effortTowards, isGiven } from "../../campaign/effort.js";
import type { Only, Selection } from "../../campaign/selection.js";
import { storableText } from "../backend/columns.js";
import type { Database } from "../backend/database.js";
import { readCpuSeconds } from "../campaigns/cases.js";
import type { Prisma } from "../generated/client.js";
import {
  type ClusterRun,
  isOpen,
  isUnfinished,
  OPEN_STATES,
  type Run,
  type RunReport,
  type RunState,
  StoppedBetweenSteps,
} from "../run-state.js";
import { homeOf } from "../sqlite/home.js";
import { findRuns, readRun, type View, viewOf } from "./rows.js";

/** Some Temporal servers take ids of 255 bytes at most, and a shard's or a blob's id adds to its run's. */
const LONGEST_LABEL = 60;
/** A hundred years. A deadline must be a date that both databases can store. */
const LONGEST_SECONDS = 100 * 365 * 86_400;

export interface RunStart {
  readonly user: string;
  /** The limits from now on. If it gives none, a run that is open on a cluster keeps its own. */
  readonly effort: Effort;
  readonly only?: Only;
  /** With neither this nor a limit, a run that is open on a cluster keeps its own. */
  readonly selection?: Selection;
  /** By default that of the latest run, if it has not finished. */
  readonly weight?: number;
  /** The number of an earlier run. This one has its terms, and adds to what it has used. */
  readonly continues?: number;
  /** Given if this is one step of a loop, as in `fit`. The steps of a loop share one record. */
  readonly step?: { readonly of: Effort; readonly isFirst: boolean };
}

export interface RunSubmission extends RunStart {
  readonly address: string;
  readonly build: string;
  /** Whether an open run keeps its build. */
  readonly keepsBuild: boolean;
}

/** A run, and optionally the revision that it must still have. After a restore, only a workflow's id tells runs apart. */
export type RunKey = Partial<Pick<Run, "revision">> &
  (Pick<ClusterRun, "workflowId"> | Pick<Run, "campaignId" | "number">);

export interface RunChanges {
  readonly state?: Exclude<RunState, "running" | "killed">;
  /** It counts only if this change ends the run's running. */
  readonly stoppedBy?: string;
  readonly replaces?: null;
  readonly report?: RunReport;
  readonly error?: string;
}

/** Stores the start of a run in this process. */
export function beginRun(database: Database, campaign: Campaign, start: RunStart): Promise<Run> {
  return database.write((transaction) => add(viewOf(database, transaction), campaign, start, { address: hostname() }));
}

/** Begins a run on a cluster, or changes the terms of the one that is running there. */
export function submitRun(database: Database, campaign: Campaign, submission: RunSubmission): Promise<ClusterRun> {
  const { address, effort, weight, build, keepsBuild, step } = submission;
  return database.write(async (transaction) => {
    const view = viewOf(database, transaction);
    const earlier = await readRun(view, campaign.id);
    const where = { campaignId: campaign.id, number: earlier?.number };
    if (earlier?.state === "running") {
      const keepsLimits = !step && hasSameLimits(earlier, effort);
      const selection = selectionText(submission) ?? (isGiven(effort) ? null : undefined);
      const data = {
        ...(keepsLimits
          ? {}
          : await termsColumns(view, campaign, submission, await continuedBy(view, campaign, submission))),
        ...(keepsLimits &&
          selection !== undefined && { terms: JSON.stringify({ ...earlier.terms, only: submission.only }) }),
        selection,
        weight,
        home: homeIn(view),
        build: keepsBuild ? undefined : build,
        revision: earlier.revision + 1,
        report: JSON.stringify({ ...earlier.report, summary: undefined }),
      };
      await transaction.run.updateMany({ where, data });
    } else {
      const replaces = isOpen(earlier) ? (earlier.replaces ?? earlier.workflowId) : null;
      // A campaign has one open run on a cluster. In a copy of the file, the earlier one is not this file's to end.
      const open = { ...where, workflowId: { not: null }, state: { in: OPEN_STATES } };
      await transaction.run.updateMany({ where: open, data: { state: "stopped", replaces: null } });
      await add(view, campaign, submission, { address, workflowId: newWorkflowId(campaign.name), build, replaces });
    }
    return (await readRun(view, campaign.id)) as ClusterRun;
  });
}

async function add(
  view: View,
  campaign: Campaign,
  start: RunStart,
  engine: Pick<Prisma.RunCreateManyInput, "address" | "workflowId" | "build" | "replaces">,
): Promise<Run> {
  const { run: table } = view.client;
  const campaignId = campaign.id;
  const [latest] = await findRuns(view, { campaignId }, 1);
  const continued = await continuedBy(view, campaign, start);
  const previousStep = continued?.terms.isStep && continued.state === "finished" ? continued : undefined;
  const columns = await termsColumns(view, campaign, start, continued);
  const number = previousStep?.number ?? (latest?.number ?? 0) + 1;
  if (previousStep) await table.deleteMany({ where: { campaignId, number } });
  await table.updateMany({ where: { campaignId, state: { notIn: OPEN_STATES } }, data: { selection: null } });
  await table.updateMany({
    where: { campaignId, cpuTo: null },
    data: { cpuTo: await readCpuSeconds(view, campaignId) },
  });
  await table.createMany({
    data: {
      campaignId,
      number,
      state: "running",
      owner: storableText(previousStep?.owner ?? start.user),
      home: homeIn(view),
      weight: start.weight ?? continued?.weight ?? (latest && isUnfinished(latest) ? latest.weight : 1),
      revision: 0,
      createdAt: previousStep ? new Date(previousStep.createdAt) : columns.startedAt,
      selection: selectionText(start),
      ...columns,
      ...engine,
    },
  });
  return (await findRuns(view, { campaignId, number }))[0];
}

async function continuedBy(view: View, { id }: Campaign, { continues, step }: RunStart): Promise<Run | undefined> {
  if (continues === undefined) return undefined;
  const [run] = await findRuns(view, { campaignId: id, number: continues });
  if (step?.isFirst === false && run?.state === "stopped") throw new StoppedBetweenSteps(run);
  return run;
}

type TermsColumns = Pick<
  Prisma.RunCreateManyInput,
  "terms" | "secondsBefore" | "cpuFrom" | "cpuTo" | "effort" | "startedAt" | "heardAt" | "deadline" | "cpuLimit"
>;

async function termsColumns(view: View, campaign: Campaign, start: RunStart, continued?: Run): Promise<TermsColumns> {
  const { effort, only, step } = start;
  const [now, spent] = [await view.dialect.now(view.client), await readCpuSeconds(view, campaign.id)];
  const whole = continued?.terms.effort ?? effortTowards(campaign, step?.of ?? effort);
  return {
    terms: JSON.stringify({ effort: whole, only, isStep: step && true } satisfies Run["terms"]),
    secondsBefore: continued ? continued.secondsBefore + continued.elapsedSeconds : 0,
    cpuFrom: continued?.cpuFrom ?? spent,
    cpuTo: null,
    effort: JSON.stringify(effort),
    startedAt: new Date(now),
    heardAt: new Date(now),
    deadline: effort.seconds === undefined ? null : new Date(now + 1000 * Math.min(effort.seconds, LONGEST_SECONDS)),
    cpuLimit: effort.cpuSeconds === undefined ? null : spent + effort.cpuSeconds,
  };
}

function selectionText({ selection }: RunStart): string | undefined {
  return selection && JSON.stringify(selection.map(({ problemId, n }) => [problemId, n]));
}

function homeIn({ kind, name }: View): string | null {
  return kind === "sqlite" ? homeOf(name) : null;
}

/** Changes a run if it is open and matches `key`. Gives the state that it then has, or nothing if it did not match. */
export function updateRun(database: Database, key: RunKey, changes: RunChanges): Promise<RunState | undefined> {
  const { state, stoppedBy, replaces, report, error } = changes;
  const which =
    "workflowId" in key ? { workflowId: key.workflowId } : { campaignId: key.campaignId, number: key.number };
  const where = { ...which, revision: key.revision };
  return database.write(async (transaction) => {
    const select = { campaignId: true, number: true, state: true };
    const row = await transaction.run.findFirst({ where: { ...where, state: { in: OPEN_STATES } }, select });
    if (!row) return undefined;
    const now = new Date(await database.dialect.now(transaction));
    const end = state && row.state === "running" && { endedAt: now, stoppedBy: stoppedBy && storableText(stoppedBy) };
    const texts = { report: report && JSON.stringify(report), error: error && storableText(error) };
    await transaction.run.updateMany({ where: row, data: { state, replaces, heardAt: now, ...texts, ...end } });
    return state ?? (row.state as RunState);
  });
}

/** Asks each of a campaign's runs to stop. A loop that is between two steps stops before the next. */
export function requestStop(database: Database, campaignId: number, user: string): Promise<void> {
  return database.write(async (transaction) => {
    const view = viewOf(database, transaction);
    const [latest] = await findRuns(view, { campaignId }, 1);
    const mark = ({ number }: Run, data: Prisma.RunUpdateManyMutationInput): Promise<unknown> =>
      transaction.run.updateMany({ where: { campaignId, number }, data: { ...data, stoppedBy: storableText(user) } });
    if (latest?.state === "finished" && latest.terms.isStep) await mark(latest, { state: "stopped" });
    for (const run of await findRuns(view, { campaignId, state: "running" })) {
      if (!isOpen(run)) continue;
      await mark(run, { state: "stopping", endedAt: new Date(await view.dialect.now(transaction)) });
    }
  });
}

/** Stores that a loop has no further step. If its last step did not finish, the loop stays one to continue. */
export function endSteps(
  database: Database,
  { campaignId, number }: Pick<Run, "campaignId" | "number">,
): Promise<void> {
  return database.write(async (transaction) => {
    const where = { campaignId, number, state: "finished" };
    const [run] = await findRuns(viewOf(database, transaction), where);
    if (run)
      await transaction.run.updateMany({ where, data: { terms: JSON.stringify({ ...run.terms, isStep: undefined }) } });
  });
}

/** Repeating the command that started a run attaches to it, and does not move its deadline. */
function hasSameLimits(run: ClusterRun, effort: Effort): boolean {
  if (!isGiven(effort)) return true;
  const isSame = (other: Effort): boolean =>
    (Object.keys({ ...effort, ...other }) as (keyof Effort)[]).every((key) => effort[key] === other[key]);
  return [run.effort, run.terms.effort].some(isSame) && run.elapsedSeconds < (run.effort.seconds ?? Infinity);
}

function newWorkflowId(name: string): string {
  const label = name.replace(/[^\w.,=+-]+/g, "_").slice(0, LONGEST_LABEL);
  return `packsweep/${label}/${randomBytes(6).toString("hex")}`;
}
