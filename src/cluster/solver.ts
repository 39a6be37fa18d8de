import { hostname } from "node:os";
import { solveQueue } from "../../activities/pacing.js";
import type { SolveActivities, SolveResult, SolveTask } from "../../activities/solve/contract.js";
import { type SolveDependencies, solveTask } from "../../activities/solve/solve.js";
import { DEFAULT_SETTINGS } from "../campaign/campaign.js";
import { parseContainers } from "../problem/container.js";
import { problemOf } from "../problem/problem.js";
import { solverBuild } from "../solver/build.js";
import { SolverPool } from "../solver/pool.js";
import { BlobCache } from "./blobs.js";
import type { TemporalConnection } from "./connection.js";
import { workerIdentity } from "./fleet.js";
import type { Log } from "./log.js";
import { type CountWork, startCounters } from "./metrics.js";
import { pause, together, whenAborted, within } from "./waiting.js";

/** A worker that is shutting down lets its batches run this long, and then cuts them. Slurm kills 30 s after SIGTERM. */
const DRAIN_MS = 20_000;
/** The time to return what was cut. */
const RETURN_MS = 5_000;
/** Each task sets the interval of its own heartbeats. The SDK would hold them back for up to a minute. */
const HEARTBEAT_THROTTLE_MS = 500;
/** Two balls in the unit cube lie on its diagonal. */
const EXPECTED_RADIUS = Math.sqrt(3) / (2 + 2 * Math.sqrt(3));
const SELF_TEST_MS = 120_000;

export interface SolverOptions {
  readonly log: Log;
  readonly drainMs?: number;
  /** The worker ends after this long without a task. */
  readonly idleSeconds?: number;
}

export interface Slots {
  readonly size: number;
  readonly solve: SolveDependencies["solve"];
}

/** Solves any campaign's tasks in threads until the signal. If its own solver is broken, it throws the cause. */
export async function solveInThreads(
  temporal: TemporalConnection,
  threads: number,
  signal: AbortSignal,
  options: SolverOptions,
): Promise<void> {
  const pool = new SolverPool(threads);
  const broken = new AbortController();
  const fail = ({ message }: Error): undefined =>
    void broken.abort(
      new Error(
        `The solver on ${hostname()} is broken, so this worker stops. Install packsweep again there. The cause: ${message}`,
      ),
    );
  const checked: SolverPool["solve"] = async (batch, stop) => {
    const result = await pool.solve(batch, stop);
    if (result.build !== solverBuild()) fail(new Error("Its files have changed since it started."));
    return result;
  };
  const test = (): Promise<void> => selfTest({ solve: checked }).catch(fail);
  const solve: Slots["solve"] = async (batch, stop) => {
    try {
      const result = broken.signal.aborted ? undefined : await checked(batch, stop);
      return result?.build === solverBuild() ? result : undefined;
    } catch (error) {
      // The error counts against the batch only if the solver still works.
      await test();
      if (!broken.signal.aborted) throw error;
      return undefined;
    }
  };
  try {
    // One test for each thread, so that each loads the kernel now, before an upgrade can replace the file.
    await Promise.all(Array.from({ length: threads }, test));
    broken.signal.throwIfAborted();
    await solveInSlots(temporal, { size: threads, solve }, AbortSignal.any([signal, broken.signal]), options);
    broken.signal.throwIfAborted();
  } finally {
    await pool.close();
  }
}

/** Polls the solve queue of this build until the signal or the idle limit, and then drains. */
export async function solveInSlots(
  temporal: TemporalConnection,
  slots: Slots,
  signal: AbortSignal,
  { log, drainMs = DRAIN_MS, idleSeconds }: SolverOptions,
): Promise<void> {
  const [blobs, build] = [new BlobCache(temporal), solverBuild()];
  const dependencies = { solve: slots.solve.bind(slots), fetchBlob: blobs.fetch.bind(blobs) };
  const count = await startCounters(temporal.namespace, solveQueue(build));
  let [busy, idleSince] = [0, performance.now()];
  const activities: SolveActivities = {
    async solve(task) {
      busy++;
      try {
        return account(task, await solveTask(task, dependencies), log, count);
      } catch (error) {
        const text = `Failed ${task?.summary} of ${task?.campaign}: ${(error as Error).message}`;
        log("error", "task-failed", text, { campaign: task?.campaign, task: task?.summary });
        throw error;
      } finally {
        [busy, idleSince] = [busy - 1, performance.now()];
      }
    },
  };
  const untilIdle = async (end: AbortSignal): Promise<void> => {
    if (idleSeconds === undefined) return whenAborted(end);
    while (!end.aborted && (busy > 0 || performance.now() - idleSince < 1000 * idleSeconds)) await pause(200, end);
    if (!end.aborted) log("info", "idle-exit", `No task for ${idleSeconds} s, so this worker ends.`, { idleSeconds });
  };

  const worker = await temporal.createWorker({
    taskQueue: solveQueue(build),
    identity: workerIdentity(slots.size),
    activities,
    maxConcurrentActivityTaskExecutions: slots.size,
    maxHeartbeatThrottleInterval: HEARTBEAT_THROTTLE_MS,
    shutdownGraceTime: drainMs,
    shutdownForceTime: drainMs + RETURN_MS,
  });
  const text = `Solving for ${temporal.address} in ${slots.size} ${slots.size === 1 ? "thread" : "threads"}, with build ${build}.`;
  log("info", "worker-started", text, { address: temporal.address, threads: slots.size, build });
  let isOver = false;
  const untilOver = async (): Promise<void> => {
    idleSince = performance.now();
    await together(signal, [untilIdle]);
    isOver = true;
  };
  await worker.runUntil(untilOver).catch((error) => {
    // A task that could not be returned is given to another worker.
    if (!isOver) temporal.rethrow(error);
  });
}

/** Logs a task, and adds it to the metrics. */
function account({ campaign, summary }: SolveTask, result: SolveResult, log: Log, count: CountWork): SolveResult {
  if (result.batches.length === 0) {
    const cause = result.lacksBlob ? "Temporal no longer has one of its blobs" : "this worker or its run is ending";
    log("info", "task-returned", `Returned ${summary} of ${campaign} unsolved: ${cause}.`, { campaign, task: summary });
    return result;
  }
  const restarts = result.batches.reduce((sum, { finished }) => sum + finished, 0);
  const cpuSeconds = result.batches.reduce((sum, batch) => sum + batch.cpuSeconds, 0);
  count(restarts, cpuSeconds);
  const text = `Solved ${summary} of ${campaign}: ${restarts} ${restarts === 1 ? "restart" : "restarts"} in ${cpuSeconds.toFixed(2)} CPU s.`;
  log("info", "task-solved", text, { campaign, task: summary, restarts, cpuSeconds });
  return result;
}

/** Solves a case whose answer is known, and throws the cause if this machine's solver cannot. */
async function selfTest(pool: Pick<SolverPool, "solve">): Promise<void> {
  const batch = {
    problem: problemOf(parseContainers("cube")[0]),
    n: 2,
    settings: DEFAULT_SETTINGS,
    first: 0,
    count: 4,
  };
  const { best } = await within(SELF_TEST_MS, pool.solve(batch));
  if (Math.abs((best?.radius ?? 0) / EXPECTED_RADIUS - 1) <= 1e-6) return;
  throw new Error(`Two balls in a cube got the radius ${best?.radius}, not ${EXPECTED_RADIUS}.`);
}
