import type { Campaign } from "../campaign/campaign.js";
import { type Effort, effortTowards, isGiven, isTimed } from "../campaign/effort.js";
import { LOCAL_BATCH_SECONDS, runLocally } from "../engine/local.js";
import { LocalRun } from "../engine/run.js";
import { selectCases } from "../engine/selection.js";
import { field, message, notify } from "../input/message.js";
import { maximize } from "../maximize/maximize.js";
import { caseKey } from "../problem/case.js";
import type { ComparedRow } from "../problem/results.js";
import { SolverPool } from "../solver/pool.js";
import { coordinatorsOf } from "../store/run-state.js";
import type { ClusterRun, ClusterStatus, FailedBatch, Store } from "../store/store.js";
import { defaultThreads, type RunRequest } from "./run-request.js";
import { loadCluster } from "./temporal.js";

/** The outcome of `sweep` or `resume`. */
export interface RunResult {
  /** The campaign's name, which `resume` takes. */
  readonly campaign: string;
  /** The campaign's own best for each of its cases that has a packing. */
  readonly rows: ComparedRow[];
  /** How many cases it has. */
  readonly cases: number;
  /** Batches that failed at every attempt. Resuming tries them again. */
  readonly failures: FailedBatch[];
  /** What `resume` needs to finish this run, if the signal or `stop` ended it early. */
  readonly interrupted?: Effort;
  /** The state of the run, if it was on a cluster. The signal does not stop a run there. */
  readonly cluster?: ClusterStatus;
  /** How many cases were left with no packing when `time` or `cpuTime` ran out. Absent if there are none. */
  readonly starvedCases?: number;
}

/** Runs the campaign's remaining restarts, and reads its table. */
export function runCampaign(store: Store, first: Campaign, request: RunRequest): Promise<RunResult> {
  if (!request.objective) return runOnce(store, first, request);
  return maximize(store, first, request.objective, {
    ...request,
    run: (campaign, effort, selection) => runOnce(store, campaign, { ...request, effort, selection }),
    isDone: ({ interrupted, starvedCases, failures, cluster }) =>
      !interrupted && !starvedCases && failures.length === 0 && (cluster?.state ?? "finished") === "finished",
  });
}

async function runOnce(store: Store, campaign: Campaign, asked: RunRequest): Promise<RunResult> {
  const given = asked.only ? { ...asked, selection: await selectCases(store, campaign, asked.only) } : asked;
  if (given.selection?.length === 0) given.onNotice?.(`No case is ${given.only}, so this run has nothing to do.`);
  const earlier = await store.readRun(campaign.id);
  const effortLeft = earlier?.state === "running" ? await effortLeftOf(store, campaign, earlier) : undefined;
  const request =
    earlier && effortLeft && !given.cluster ? await attachOrTakeOver(store, earlier, effortLeft, given) : given;
  if (!request.cluster) {
    const interrupted = await runOnThreads(store, campaign, request);
    const result = await resultOf(store, campaign);
    return { ...result, interrupted, ...(!interrupted && starvedOf(result, campaign, request)) };
  }

  const { run, status } = await (await loadCluster()).runOnCluster(store, campaign, {
    ...request,
    ...request.cluster,
    effortLeft,
  });
  if (run.state === "failed") throw new Error(`The run failed, and what it had stored is safe. ${run.error}`);
  const result = await resultOf(store, campaign);
  const { outcome, batches } = run.report.summary ?? {};
  const selection = await store.readSelection(campaign.id);
  const wasIdle = outcome === "deadline" && batches === 0;
  const starved = wasIdle
    ? { starvedCases: selection?.length ?? result.cases }
    : starvedOf(result, campaign, { effort: run.effort, selection });
  return {
    ...result,
    interrupted: run.state === "stopped" ? await effortLeftOf(store, campaign, run) : undefined,
    cluster: status,
    ...(run.state === "finished" && starved),
  };
}

function starvedOf(
  { cases, rows }: RunResult,
  { problems }: Campaign,
  { effort, selection }: Pick<RunRequest, "effort" | "selection">,
): Pick<RunResult, "starvedCases"> {
  if (!isTimed(effort)) return {};
  const ids = new Map(problems.map(({ id, key }) => [key, id]));
  const packed = new Set(rows.map(({ problem, n }) => caseKey({ problemId: Number(ids.get(problem)), n })));
  const starvedCases = selection
    ? selection.filter((which) => !packed.has(caseKey(which))).length
    : cases - packed.size;
  return starvedCases > 0 ? { starvedCases } : {};
}

async function resultOf(store: Store, campaign: Campaign): Promise<RunResult> {
  return {
    campaign: campaign.name,
    rows: await store.readTable({ campaignId: campaign.id, counts: campaign.counts }),
    cases: campaign.problems.length * campaign.counts.length,
    failures: await store.readFailures(campaign.id),
  };
}

/** If the campaign is running on a cluster, attach to it. If it is only waiting there, take it over. */
async function attachOrTakeOver(store: Store, run: ClusterRun, left: Effort, request: RunRequest): Promise<RunRequest> {
  if (coordinatorsOf(run, await store.readCoordinators()).length > 0) {
    const notice = `The campaign is running at ${run.address}, so this attaches to it. To run it here, stop it first.`;
    request.onNotice?.(notice);
    return { ...request, cluster: { address: run.address, detach: false } };
  }
  await store.updateRun(run, { state: "stopping" });
  if (isGiven(request.effort)) return request;
  return { ...request, effort: left, selection: request.selection ?? (await store.readSelection(run.campaignId)) };
}

/** Gives the effort that is left, if the signal ended the run. */
async function runOnThreads(store: Store, campaign: Campaign, request: RunRequest): Promise<Effort | undefined> {
  if (request.weight !== undefined) notify(request.onNotice, message`${field("weight")} has no effect on a local run.`);
  const slots = request.threads ?? defaultThreads();
  const run = await LocalRun.start(store, campaign, request, { slots, batchSeconds: LOCAL_BATCH_SECONDS });
  const pool = new SolverPool(slots);
  await runLocally(run, pool, request).finally(() => pool.close());
  await store.deriveFromLarger(campaign);
  const { effort, secondsLeft, cpuSecondsLeft } = run.schedule;
  return request.signal?.aborted ? withTimeLeft(effort, secondsLeft, cpuSecondsLeft) : undefined;
}

async function effortLeftOf(store: Store, campaign: Campaign, run: ClusterRun): Promise<Effort> {
  const { effort, deadline, cpuLimit } = run;
  const cpuSecondsLeft = cpuLimit && cpuLimit - (await store.readCpuSeconds(campaign.id));
  return withTimeLeft(effortTowards(campaign, effort), deadline && (deadline - Date.now()) / 1000, cpuSecondsLeft);
}

function withTimeLeft(effort: Effort, seconds: number | undefined, cpuSeconds: number | undefined): Effort {
  const atLeastOne = (left: number | undefined): number | undefined => (left === undefined ? left : Math.max(left, 1));
  return { ...effort, seconds: atLeastOne(seconds), cpuSeconds: atLeastOne(cpuSeconds) };
}
