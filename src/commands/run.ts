import type { Campaign } from "../campaign/campaign.js";
import { type Effort, isGiven, isTimed } from "../campaign/effort.js";
import { effortLeft } from "../campaign/terms.js";
import { currentUser, hasHost, takeSeat } from "../engine/host.js";
import { LOCAL_BATCH_SECONDS, runLocally } from "../engine/local.js";
import { whileRecorded } from "../engine/recorded.js";
import { LocalRun } from "../engine/run.js";
import { selectCases } from "../engine/selection.js";
import { field, message, notify } from "../input/message.js";
import { maximize } from "../maximize/maximize.js";
import { caseKey } from "../problem/case.js";
import type { ComparedRow } from "../problem/results.js";
import { coordinatorsOf, type Run, runStatusOf, StoppedBetweenSteps } from "../store/run-state.js";
import type { ClusterRun, ClusterStatus, FailedBatch, RunStart, Store } from "../store/store.js";
import { defaultThreads, type RunRequest, type Steps } from "./run-request.js";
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
  /** What is left of the effort, if the signal or `stop` ended the run early. A plain `resume` goes on with it. */
  readonly interrupted?: Effort;
  /** Who ended it with `stop`. */
  readonly stoppedBy?: string;
  /** The state of the run, if it was on a cluster. The signal does not stop a run there. */
  readonly cluster?: ClusterStatus;
  /** How many cases were left with no packing when `time` or `cpuTime` ran out. Absent if there are none. */
  readonly starvedCases?: number;
}

/** Runs the campaign's remaining restarts, and reads its table. */
export async function runCampaign(store: Store, first: Campaign, request: RunRequest): Promise<RunResult> {
  if (!request.objective) return runOnce(store, first, request);
  const steps: Steps = { effort: request.effort };
  const result = await maximize(store, first, request.objective, {
    ...request,
    run: (campaign, effort, selection) => runOnce(store, campaign, { ...request, effort, selection, steps }),
    isDone: ({ interrupted, starvedCases, failures, cluster }) =>
      !interrupted && !starvedCases && failures.length === 0 && (cluster?.state ?? "finished") === "finished",
  });
  if (steps.latest) await store.endSteps(steps.latest);
  return result;
}

/** The request that goes on with what is left of a run's terms, on the same cases unless it chooses others. */
export async function continuing(store: Store, run: Run, request: RunRequest): Promise<RunRequest> {
  return {
    ...request,
    continues: run.number,
    effort: await effortLeftOf(store, run),
    only: request.only ?? run.terms.only,
    selection: request.selection ?? (request.only || run.terms.isStep ? undefined : await store.readSelection(run)),
  };
}

async function effortLeftOf(store: Store, run: Run): Promise<Effort> {
  return effortLeft({ effort: run.terms.effort, used: await store.readUsed(run) });
}

async function runOnce(store: Store, campaign: Campaign, asked: RunRequest): Promise<RunResult> {
  const selection = asked.selection ?? (asked.only && (await selectCases(store, campaign, asked.only)));
  if (selection?.length === 0) asked.onNotice?.(`No case is ${asked.only}, so this run has nothing to do.`);
  const given = { ...asked, selection };
  const earlier = await store.readRun(campaign.id);
  const running = earlier?.state === "running" ? earlier : undefined;
  const request = running && !given.cluster ? await attachOrTakeOver(store, running, given) : given;
  try {
    return await (request.cluster
      ? runOnCluster(store, campaign, request, running)
      : runOnThreads(store, campaign, request));
  } catch (error) {
    if (!(error instanceof StoppedBetweenSteps)) throw error;
    return { ...(await resultOf(store, campaign)), ...(await pauseOf(store, error.run)) };
  }
}

function startOf({ effort, only, selection, weight, continues, steps }: RunRequest): RunStart {
  const step = steps && { of: steps.effort, isFirst: !steps.latest };
  return { user: currentUser(), effort, only, selection, weight, continues: steps?.latest?.number ?? continues, step };
}

async function announce(store: Store, run: Run, { steps, onStart }: RunRequest): Promise<void> {
  if (!steps?.latest) onStart?.(runStatusOf(run, await store.readUsed(run)), run.name);
  if (steps) steps.latest = run;
}

async function pauseOf(store: Store, run: Run): Promise<Pick<RunResult, "interrupted" | "stoppedBy">> {
  return { interrupted: await effortLeftOf(store, run), ...(run.stoppedBy && { stoppedBy: run.stoppedBy }) };
}

async function runOnCluster(store: Store, campaign: Campaign, request: RunRequest, running?: Run): Promise<RunResult> {
  const { run, status } = await (await loadCluster()).runOnCluster(store, campaign, {
    ...request,
    address: request.cluster?.address,
    // A loop needs the outcome of each step.
    detach: request.cluster?.detach || (hasHost() && !request.steps),
    start: startOf(request),
    continuation: running && !isGiven(request.effort) ? startOf(await continuing(store, running, request)) : undefined,
    onSubmit: (submitted) => announce(store, submitted, request),
  });
  if (run.state === "failed") throw new Error(`The run failed, and what it had stored is safe. ${run.error}`);
  const result = await resultOf(store, campaign);
  const { outcome, batches } = run.report.summary ?? {};
  const selection = await store.readSelection(run);
  const wasIdle = outcome === "deadline" && batches === 0;
  const starved = wasIdle
    ? { starvedCases: selection?.length ?? result.cases }
    : starvedOf(result, campaign, { effort: run.effort, selection });
  return {
    ...result,
    ...(run.state === "stopped" && (await pauseOf(store, run))),
    cluster: status,
    ...(run.state === "finished" && starved),
  };
}

async function runOnThreads(store: Store, campaign: Campaign, request: RunRequest): Promise<RunResult> {
  const record = await store.beginRun(campaign, startOf(request));
  const seat = takeSeat(request.threads ?? defaultThreads(), record.weight);
  const { run, wasAsked } = await whileRecorded(store, record, seat, request, async (watch) => {
    await announce(store, record, request);
    if (request.weight !== undefined && !seat.isShared) {
      notify(request.onNotice, message`${field("weight")} has no effect on a local run.`);
    }
    const pace = { slots: seat.size, batchSeconds: LOCAL_BATCH_SECONDS };
    await runLocally(await LocalRun.start(store, campaign, request, pace), seat, watch);
    await seat.leave();
    await store.deriveFromLarger(campaign);
  }).finally(() => seat.leave());
  const result = await resultOf(store, campaign);
  if (wasAsked) return { ...result, ...(await pauseOf(store, run)) };
  if (request.signal?.aborted) return { ...result, interrupted: await effortLeftOf(store, run) };
  return { ...result, ...starvedOf(result, campaign, request) };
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
async function attachOrTakeOver(store: Store, run: ClusterRun, request: RunRequest): Promise<RunRequest> {
  if (coordinatorsOf(run, await store.readCoordinators()).length > 0) {
    const notice = `The campaign is running at ${run.address}, so this attaches to it. To run it here, stop it first.`;
    request.onNotice?.(notice);
    return { ...request, cluster: { address: run.address, detach: false } };
  }
  await store.updateRun(run, { state: "stopping", stoppedBy: currentUser() });
  return isGiven(request.effort) ? request : continuing(store, run, request);
}
