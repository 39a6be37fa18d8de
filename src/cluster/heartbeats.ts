import type { Client } from "@temporalio/client";
import { solveQueue } from "../../activities/pacing.js";
import { GRPC, type TemporalConnection, TemporalError } from "./connection.js";
import { type ClusterSettings, intervalMs } from "./settings.js";

/** `WorkerStatus.RUNNING` in Temporal's API. */
const RUNNING = 1;
/** By default, a namespace may make ten calls a second to list or describe workers and to list workflows. */
const DESCRIBED_AT_ONCE = 5;
/** How late a heartbeat may arrive. */
const LATE_MS = 500;

type Page = Awaited<ReturnType<Client["workflowService"]["listWorkers"]>>;
type Heartbeat = NonNullable<Page["workersInfo"][number]["workerHeartbeat"]>;

/** An entry of the server's list of workers. */
interface Listed {
  readonly key: string;
  readonly worker: Pick<Heartbeat, "workerIdentity" | "taskQueue" | "status">;
  readonly heartbeat?: Heartbeat;
}

/** A worker's latest heartbeat, as of our last look at it. */
interface Sighting {
  /** By the worker's clock. The other times are by ours. */
  readonly sentAt: number;
  readonly firstSeenAt: number;
  readonly lookedAt: number;
  readonly isLive: boolean;
  /** Between two of its heartbeats. */
  readonly intervalMs: number;
  readonly busy: number;
}

/** A Temporal worker of any kind. */
export interface Poller {
  readonly identity: string;
  readonly taskQueue: string;
  readonly lastSeen: number;
  readonly busy?: number;
}

export function millisecondsOf(time: { seconds?: unknown; nanos?: number | null } | null | undefined): number {
  return 1000 * Number(time?.seconds ?? 0) + (time?.nanos ?? 0) / 1e6;
}

/** Tells the live workers of a namespace from the dead, which the server lists for five more minutes. */
export class Heartbeats {
  #sightings = new Map<string, Sighting | undefined>();

  constructor(
    private readonly temporal: TemporalConnection,
    private readonly settings: ClusterSettings,
  ) {}

  /** How long it takes until each solving worker that seems dead would have sent another heartbeat. 0 if there is none. */
  doubtMs = 0;

  /** Undefined if the server keeps no heartbeats. A worker whose heartbeat has not been read yet counts as live. */
  async liveWorkers(): Promise<Poller[] | undefined> {
    const listed = await this.temporal.call(listWorkers).catch((error) => {
      if (error instanceof TemporalError && error.code === GRPC.unimplemented) return undefined;
      throw error;
    });
    if (!listed) return undefined;
    const running = listed.filter(({ worker }) => worker.status === RUNNING);
    const described = await this.#describeSome(running.filter(({ heartbeat }) => !heartbeat));
    this.#sightings = new Map(
      running.map(({ key, heartbeat = described.get(key) }) => {
        const before = this.#sightings.get(key);
        return [key, heartbeat ? this.#sightingOf(heartbeat, before) : before];
      }),
    );
    const silent = running.flatMap(({ key, worker }) => {
      const sighting = this.#sightings.get(key);
      return sighting?.isLive === false && worker.taskQueue?.startsWith(solveQueue("")) ? [sighting.intervalMs] : [];
    });
    this.doubtMs = silent.length > 0 ? Math.max(intervalMs(this.settings), ...silent) + LATE_MS : 0;
    return running.flatMap(({ key, worker }): Poller[] => {
      const { isLive = true, firstSeenAt = Date.now(), busy } = this.#sightings.get(key) ?? {};
      const [identity, taskQueue] = [worker.workerIdentity ?? "", worker.taskQueue ?? ""];
      return isLive ? [{ identity, taskQueue, lastSeen: firstSeenAt, busy }] : [];
    });
  }

  /** Asks for the heartbeats of the workers that we looked at longest ago. */
  async #describeSome(workers: readonly Listed[]): Promise<Map<string, Heartbeat | undefined>> {
    const lookedAt = ({ key }: Listed): number => this.#sightings.get(key)?.lookedAt ?? 0;
    const chosen = [...workers].sort((a, b) => lookedAt(a) - lookedAt(b)).slice(0, DESCRIBED_AT_ONCE);
    const answers = chosen.map(async ({ key }) => {
      const answer = await this.temporal
        .call(({ workflowService, options: { namespace } }) =>
          workflowService.describeWorker({ namespace, workerInstanceKey: key }),
        )
        // The worker may have left since it was listed. If not, it is the first to be asked for next time.
        .catch(() => undefined);
      return [key, answer?.workerInfo?.workerHeartbeat ?? undefined] as const;
    });
    return new Map(await Promise.all(answers));
  }

  #sightingOf(heartbeat: Heartbeat, before: Sighting | undefined): Sighting {
    const [sentAt, now] = [millisecondsOf(heartbeat.heartbeatTime), Date.now()];
    // A heartbeat that has changed since the last look is fresh, even if the worker's clock is behind ours.
    const firstSeenAt = before?.sentAt === sentAt ? before.firstSeenAt : before ? now : Math.min(sentAt, now);
    const interval = Math.min(millisecondsOf(heartbeat.elapsedSinceLastHeartbeat), 60_000);
    const isLive = now - firstSeenAt < Math.max(1000 * this.settings.patienceSeconds, 3 * interval);
    return {
      sentAt,
      firstSeenAt,
      lookedAt: now,
      isLive,
      intervalMs: interval,
      busy: heartbeat.activityTaskSlotsInfo?.currentUsedSlots ?? 0,
    };
  }
}

async function listWorkers({ workflowService, options: { namespace } }: Client): Promise<Listed[] | undefined> {
  const { namespaceInfo } = await workflowService.describeNamespace({ namespace });
  if (!namespaceInfo?.capabilities?.workerHeartbeats) return undefined;
  const listed: Listed[] = [];
  let nextPageToken: Uint8Array | undefined;
  do {
    const page = await workflowService.listWorkers({ namespace, nextPageToken, pageSize: 1000 });
    listed.push(...entriesOf(page));
    nextPageToken = page.nextPageToken;
  } while (nextPageToken?.length);
  return listed;
}

/** Temporal 1.30 fills only `workersInfo`. Later releases add `workers`, which has no heartbeats and will replace it. */
function entriesOf({ workersInfo, workers }: Page): Listed[] {
  const heartbeats = workersInfo.flatMap(({ workerHeartbeat }) => workerHeartbeat ?? []);
  if (heartbeats.length === 0) return workers.map((worker) => ({ key: String(worker.workerInstanceKey), worker }));
  return heartbeats.map((heartbeat) => ({ key: String(heartbeat.workerInstanceKey), worker: heartbeat, heartbeat }));
}
