// Reads the table `runs`. All its times are by the database's clock, so no other machine's clock changes a duration.

import type { Campaign } from "../../campaign/campaign.js";
import type { Selection } from "../../campaign/selection.js";
import type { Used } from "../../campaign/terms.js";
import { InputError } from "../../input/input-error.js";
import type { Database, Transaction } from "../backend/database.js";
import { readCpuSeconds } from "../campaigns/cases.js";
import type { Prisma, Run as Row } from "../generated/client.js";
import { type ClusterRun, isOnCluster, isOpen, OPEN_STATES, type Run, type RunState } from "../run-state.js";
import { isHome } from "../sqlite/home.js";

/** A local run that has been silent for this long was killed, or its machine sleeps. */
export const SILENCE_MS = 15_000;
/** A status lists this many of a campaign's latest runs. */
const LISTED_RUNS = 20;

/** A database, as it is read inside or outside a transaction. */
export type View = Pick<Database, "kind" | "name" | "dialect" | "client">;

export function viewOf({ kind, name, dialect }: View, client: Transaction): View {
  return { kind, name, dialect, client };
}

/** A run is read again and again, and its selection may be large. */
const COLUMNS = { include: { campaign: { select: { name: true } } }, omit: { selection: true } } as const;

/** The runs that meet a condition, latest first. */
export async function findRuns(view: View, where: Prisma.RunWhereInput, take?: number): Promise<Run[]> {
  const rows = await view.client.run.findMany({ where, take, orderBy: { number: "desc" }, ...COLUMNS });
  const now = rows.length > 0 ? await view.dialect.now(view.client) : 0;
  return rows.map((row) => runOf(view, row, now));
}

function stateOf({ kind, name }: View, row: Omit<Row, "selection">, now: number): RunState {
  const state = row.state as RunState;
  if (!OPEN_STATES.includes(state)) return state;
  if (kind === "sqlite" && row.home !== null && !isHome(row.home, name)) return "stopped";
  if (row.workflowId !== null || Math.abs(now - row.heardAt.getTime()) < SILENCE_MS) return state;
  return state === "stopping" ? "stopped" : "killed";
}

function runOf(view: View, row: Omit<Row, "selection"> & { campaign: { name: string } }, now: number): Run {
  const state = stateOf(view, row, now);
  const startedAt = row.startedAt.getTime();
  const endedAt = row.endedAt?.getTime() ?? (state === "running" ? undefined : row.heardAt.getTime());
  const elapsedSeconds = Math.max(0, (endedAt ?? now) - startedAt) / 1000;
  return {
    campaignId: row.campaignId,
    number: row.number,
    name: row.campaign.name,
    state,
    owner: row.owner ?? undefined,
    stoppedBy: row.stoppedBy ?? undefined,
    address: row.address,
    workflowId: row.workflowId ?? undefined,
    terms: JSON.parse(row.terms),
    weight: row.weight,
    secondsBefore: row.secondsBefore,
    cpuFrom: row.cpuFrom,
    cpuTo: row.cpuTo ?? undefined,
    effort: JSON.parse(row.effort),
    deadline: row.deadline?.getTime(),
    cpuLimit: row.cpuLimit ?? undefined,
    // Release 0.1.0 stored no build. No worker has this one, so the run waits for `resume`.
    build: row.build ?? "0.1.0",
    revision: row.revision,
    createdAt: row.createdAt.getTime(),
    startedAt,
    heardAt: row.heardAt.getTime(),
    endedAt,
    elapsedSeconds,
    replaces: row.replaces ?? undefined,
    report: JSON.parse(row.report ?? "{}"),
    error: row.error ?? undefined,
  };
}

/** The time by the database's clock, in milliseconds since the epoch. */
export function readClock({ dialect, client }: View): Promise<number> {
  return dialect.now(client);
}

/** A campaign's latest runs on both engines, and any earlier one that is still open. The oldest comes first. */
export async function readRuns(view: View, campaignId: number): Promise<Run[]> {
  const latest = await findRuns(view, { campaignId }, LISTED_RUNS);
  if (latest.length < LISTED_RUNS) return latest.reverse();
  const earlier = await findOpenRuns(view, { campaignId, number: { lt: latest[LISTED_RUNS - 1].number } });
  return [...latest, ...earlier].reverse();
}

/** A campaign's latest run on a cluster. */
export async function readRun(view: View, campaignId: number): Promise<ClusterRun | undefined> {
  return (await findRuns(view, { campaignId, workflowId: { not: null } }, 1)).find(isOnCluster);
}

export async function findOpenRuns(view: View, where: Prisma.RunWhereInput): Promise<Run[]> {
  return (await findRuns(view, { ...where, state: { in: OPEN_STATES } })).filter(isOpen);
}

/** The runs on a cluster that have not ended, oldest first. */
export async function readOpenRuns(view: View): Promise<ClusterRun[]> {
  const runs = await findOpenRuns(view, { workflowId: { not: null } });
  return runs.filter(isOnCluster).sort((a, b) => a.startedAt - b.startedAt);
}

/** The cases that a run works on, unless that is all of them. It is kept until a later run begins. */
export async function readSelection(
  { client }: View,
  { campaignId, number }: Pick<Run, "campaignId" | "number">,
): Promise<Selection | undefined> {
  const row = await client.run.findFirst({ where: { campaignId, number }, select: { selection: true } });
  const pairs: [number, number][] | null = JSON.parse(row?.selection ?? "null");
  return pairs?.map(([problemId, n]) => ({ problemId, n }));
}

/** What has been used of a run's terms by now. */
export async function readUsed(view: View, run: Run): Promise<Used> {
  const cpuTo = run.cpuTo ?? (await readCpuSeconds(view, run.campaignId));
  return { seconds: run.secondsBefore + run.elapsedSeconds, cpuSeconds: Math.max(0, cpuTo - run.cpuFrom) };
}

/** Refuses a campaign that is running, in local threads or on a cluster. */
export async function checkIdle(view: View, { id, name }: Campaign): Promise<void> {
  const [run] = await findOpenRuns(view, { campaignId: id });
  if (!run) return;
  const [place, note] = isOnCluster(run)
    ? ["on a cluster", ""]
    : [`in local threads on ${run.address}`, ` A run that was killed counts as running for ${SILENCE_MS / 1000} s.`];
  throw new InputError(`The campaign "${name}" is running ${place}. Stop it first.${note}`);
}
