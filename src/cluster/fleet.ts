import { hostname } from "node:os";
import { solveQueue } from "../../activities/pacing.js";
import type { Capacity } from "../../activities/plan.js";
import type { RunMemo } from "../../workflows/messages.js";
import { fairShare } from "../campaign/fair-share.js";
import { type FleetWorker, threadsWith } from "../campaign/fleet.js";
import { solverBuild } from "../solver/build.js";
import type { TemporalConnection } from "./connection.js";
import { Heartbeats, millisecondsOf, type Poller } from "./heartbeats.js";
import type { ClusterSettings } from "./settings.js";
import { pause } from "./waiting.js";

/** `TaskQueueType.ACTIVITY` and `DescribeTaskQueueMode.ENHANCED` in Temporal's API. */
const [ACTIVITY_QUEUE, ALL_PARTITIONS] = [2, 1];
const LOOK_AGAIN_MS = 700;
const IDENTITY = /^(\d+)@(.*) \((\d+) threads, build (\w+)\)$/;

/** A worker's name in Temporal. It holds all that the list of workers shows. */
export function workerIdentity(threads: number): string {
  return `${process.pid}@${hostname()} (${threads} threads, build ${solverBuild()})`;
}

/** A run that has a coordinator, in any database. */
export interface ActiveRun extends RunMemo {
  readonly workflowId: string;
}

/** The workers and the runs of a Temporal namespace, as of the last `refresh`. */
export class Fleet {
  workers: readonly FleetWorker[] = [];
  runs: readonly ActiveRun[] = [];
  readonly #heartbeats: Heartbeats;

  constructor(
    private readonly temporal: TemporalConnection,
    settings: ClusterSettings,
  ) {
    this.#heartbeats = new Heartbeats(temporal, settings);
  }

  async refresh(): Promise<void> {
    const [runs, listed] = await Promise.all([this.#listRuns(), this.#heartbeats.liveWorkers()]);
    const builds = new Set([solverBuild(), ...runs.map(({ build }) => build)]);
    const pollers = listed ?? (await Promise.all([...builds].map((build) => this.#listPollers(build)))).flat();
    this.runs = listed
      ? runs.filter(({ workflowId }) => listed.some(({ taskQueue }) => taskQueue === workflowId))
      : runs;
    this.workers = pollers.flatMap(workerOf).sort((a, b) => a.host.localeCompare(b.host) || a.pid - b.pid);
  }

  /**
   * As `refresh`, for a process that looks only once. A heartbeat that seems old may be from a worker whose clock is
   * behind, and only its next one can tell. This waits for that, unless there is a live worker of `build`.
   */
  async survey(build?: string): Promise<void> {
    await this.refresh();
    const until = performance.now() + this.#heartbeats.doubtMs;
    while (this.#heartbeats.doubtMs > 0 && performance.now() < until && threadsWith(this.workers, build) === 0) {
      await pause(LOOK_AGAIN_MS);
      await this.refresh();
    }
  }

  capacityFor(workflowId: string, { build, weight }: { build: string; weight: number }): Capacity {
    const threads = threadsWith(this.workers, build);
    const others = this.runs
      .filter((run) => run.workflowId !== workflowId && run.build === build)
      .map((run) => ({ weight: run.weight, demand: run.demand ?? undefined }));
    return { threads, share: fairShare(threads, weight, others), isShared: others.length > 0 };
  }

  #listRuns(): Promise<ActiveRun[]> {
    return this.temporal.call(async ({ workflow }) => {
      const runs: ActiveRun[] = [];
      const query = "WorkflowType = 'campaignRun' AND ExecutionStatus = 'Running'";
      for await (const { workflowId, memo } of workflow.list({ query }))
        runs.push({ ...(memo as object as RunMemo), workflowId });
      return runs;
    });
  }

  /** For older servers. They list a worker for five minutes after its last poll, even if it has died since. */
  async #listPollers(build: string): Promise<Poller[]> {
    const taskQueue = solveQueue(build);
    const { versionsInfo } = await this.temporal.call(({ workflowService, options: { namespace } }) =>
      workflowService.describeTaskQueue({
        namespace,
        taskQueue: { name: taskQueue },
        apiMode: ALL_PARTITIONS,
        taskQueueTypes: [ACTIVITY_QUEUE],
        reportPollers: true,
      }),
    );
    const pollers = Object.values(versionsInfo).flatMap(({ typesInfo }) => typesInfo?.[ACTIVITY_QUEUE]?.pollers ?? []);
    const latest = new Map(
      pollers.map(({ identity, lastAccessTime }) => [identity ?? "", millisecondsOf(lastAccessTime)]),
    );
    return [...latest].map(([identity, lastSeen]) => ({ identity, taskQueue, lastSeen }));
  }
}

function workerOf({ identity, lastSeen, busy }: Poller): FleetWorker[] {
  const [, pid, host, threads, build] = identity.match(IDENTITY) ?? [];
  if (!build) return [];
  return [
    {
      host,
      pid: Number(pid),
      threads: Number(threads),
      busy: busy ?? null,
      build,
      lastSeen: new Date(lastSeen).toISOString(),
    },
  ];
}
