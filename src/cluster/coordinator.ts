import { randomUUID } from "node:crypto";
import { createRequire } from "node:module";
import { isDeepStrictEqual } from "node:util";
import type { RunTerms } from "../../activities/contract.js";
import { coordinatorActivities } from "../../activities/coordinator.js";
import type { Capacity } from "../../activities/plan.js";
import { RunData } from "../../activities/run-data.js";
import { describeEvent } from "../campaign/standings.js";
import { type ClusterRun, isOpen } from "../store/run-state.js";
import { TemporalError } from "./connection.js";
import { Fleet } from "./fleet.js";
import type { Log } from "./log.js";
import { type ClusterContext, reconcile, terminateLeftovers, unlessGone } from "./reconcile.js";
import { intervalMs } from "./settings.js";
import { pause, together } from "./waiting.js";

/** How long a workflow task waits for the coordinator that had the last one, before any other may take it. */
const STICKY_MS = 2_000;
/** How long a coordinator that is leaving waits for its activities. Another repeats those that are cut off. */
const SHUTDOWN_MS = 2_000;
/** How often a coordinator looks in the database for new runs, and at what its activities have left in `Hints`. */
const LOOK_MS = { newRuns: 250, furtherRuns: 1_000, run: 50 };

/** What a run's activities tell its supervisor, so that it need not ask Temporal often. */
interface Hints {
  /** What the latest plan in this process assumed. */
  planned?: { readonly terms: RunTerms; readonly capacity: Capacity };
  finishedAt: number;
}

/** A Temporal worker with access to the database. It holds no state of a run, so several may serve one. */
export class Coordinator {
  readonly #id = randomUUID();
  readonly #fleet: Fleet;
  #fault: string | undefined;

  constructor(
    private readonly context: ClusterContext,
    private readonly log: Log,
  ) {
    this.#fleet = new Fleet(context.temporal, context.settings);
  }

  /** Serves one run, until it ends or the signal comes. */
  serveRun(run: ClusterRun, signal?: AbortSignal): Promise<void> {
    return together(signal, [(end) => this.#announce(run.workflowId, end), (end) => this.#serve(run, end)]);
  }

  /** Serves every run of the database, until the signal. An error in one run does not affect the others. */
  serveAll(signal: AbortSignal): Promise<void> {
    return together(signal, [(end) => this.#announce(undefined, end), (end) => this.#serveEach(end)]);
  }

  async #serveEach(signal: AbortSignal): Promise<void> {
    const serving = new Map<string, Promise<void>>();
    const recover = async (error: unknown, campaign?: string): Promise<undefined> => {
      const { message } = this.context.store.explain(error);
      this.log("error", "error", campaign === undefined ? message : `${campaign}: ${message}`, { campaign });
      await pause(1000 * this.context.settings.patienceSeconds, signal);
    };
    while (!signal.aborted) {
      for (const run of (await this.context.store.readOpenRuns().catch(recover)) ?? []) {
        if (serving.has(run.workflowId)) continue;
        const service = this.#serve(run, signal).catch((error) => recover(error, run.name));
        serving.set(
          run.workflowId,
          service.finally(() => serving.delete(run.workflowId)),
        );
      }
      await pause(serving.size > 0 ? LOOK_MS.furtherRuns : LOOK_MS.newRuns, signal);
    }
    await Promise.all(serving.values());
  }

  /** Keeps the view of the fleet fresh, and shows it to readers of the database. */
  async #announce(workflowId: string | undefined, signal: AbortSignal): Promise<void> {
    const { store, settings } = this.context;
    while (!signal.aborted) {
      await this.#refreshFleet();
      const expiresAt = Date.now() + 1000 * settings.patienceSeconds;
      const presence = { id: this.#id, workflowId, expiresAt, fault: this.#fault, workers: this.#fleet.workers };
      // No result depends on it, and an error of the database is reported by the work that does.
      await store.announceCoordinator(presence).catch(() => {});
      // A new worker appears with its first heartbeat, and until then its threads get few tasks.
      await pause(intervalMs(settings) / (this.#fleet.workers.length > 0 ? 1 : 3), signal);
    }
    await store.withdrawCoordinator(this.#id).catch(() => {});
  }

  #refreshFleet(): Promise<unknown> {
    return this.#fleet.refresh().then(
      () => this.#setFault(undefined),
      (error) => this.#setFault(error.message),
    );
  }

  #setFault(fault: string | undefined): void {
    if (fault && fault !== this.#fault) this.log("warn", "no-server", `${fault} Still trying.`);
    if (!fault && this.#fault) this.log("info", "server-back", "Temporal answers again.");
    this.#fault = fault;
  }

  #keepTrying(error: unknown): void {
    if (!(error instanceof TemporalError)) throw error;
    this.#setFault(error.message);
  }

  async #serve(run: ClusterRun, signal: AbortSignal): Promise<void> {
    const { store, temporal, settings } = this.context;
    const { name: campaign, workflowId } = run;
    this.log("info", "run-started", `Coordinating ${campaign}.`, { campaign, workflowId });
    const fleetRead = this.#refreshFleet();
    const hints: Hints = { finishedAt: Number.NEGATIVE_INFINITY };
    const activities = coordinatorActivities({
      data: new RunData(store, run),
      settings,
      capacity: async (terms) => {
        await fleetRead;
        hints.planned = { terms, capacity: this.#fleet.capacityFor(workflowId, terms) };
        return hints.planned.capacity;
      },
      onFailure: ({ n, first, message }) =>
        this.log("error", "batch-failed", `${campaign}: gave up n = ${n}, restart ${first}: ${message}`, {
          campaign,
          n,
          first,
        }),
      onReference: (event) => {
        const name = event.standing === "level" ? "reference-matched" : "reference-beaten";
        this.log("info", name, `${campaign}: ${describeEvent(event)}`, { campaign, ...event });
      },
      onError: (activity, { message }) =>
        this.log("error", "activity-failed", `${campaign}: ${activity} failed: ${message}`, { campaign, activity }),
      onFinish: () => {
        hints.finishedAt = performance.now();
      },
    });
    // A workflow of another release must be replaced before this process polls for its tasks.
    await reconcile(this.context, run, false).catch((error) => this.#keepTrying(error));
    const worker = await temporal.createWorker({
      taskQueue: workflowId,
      workflowBundle: { codePath: createRequire(import.meta.url).resolve("#workflows") },
      activities,
      enableNonLocalActivities: false,
      stickyQueueScheduleToStartTimeout: STICKY_MS,
      shutdownForceTime: SHUTDOWN_MS,
    });
    let isOver = false;
    const supervise = async (): Promise<void> => {
      await this.#supervise(run, signal, hints);
      isOver = true;
    };
    await worker.runUntil(supervise).catch((error) => {
      // An activity that was cut off by the shutdown is repeated by the next coordinator.
      if (!isOver) throw error;
    });
    const last = await store.readRun(run.campaignId);
    if (last?.workflowId === workflowId && isOpen(last)) return;
    await terminateLeftovers(temporal, workflowId).catch(() => {});
    const state = last?.workflowId === workflowId ? last.state : "replaced";
    const text = `${campaign}: the run ${state === "failed" ? `failed: ${last?.error}` : `is ${state}.`}`;
    this.log(state === "failed" ? "error" : "info", "run-ended", text, { campaign, workflowId, state });
  }

  /** Keeps the workflow in line with the database, and tells it when its share of the fleet changes. */
  async #supervise(known: ClusterRun, signal: AbortSignal, hints: Hints): Promise<void> {
    const { temporal, settings } = this.context;
    const { workflowId } = known;
    const replan = (): Promise<void> =>
      unlessGone(temporal, ({ workflow }) => workflow.getHandle(workflowId).signal("replan"));
    let [reconciledAt, hasWoken] = [Number.NEGATIVE_INFINITY, false];
    for (; !signal.aborted; await pause(LOOK_MS.run, signal)) {
      try {
        // A workflow ends within moments of its last activity.
        const isEnding = performance.now() - hints.finishedAt < intervalMs(settings);
        if (isEnding || performance.now() - reconciledAt >= intervalMs(settings)) {
          reconciledAt = performance.now();
          if (!(await reconcile(this.context, known))) return;
          // An idle workflow has no task that would bring it to this coordinator, if the last one has gone.
          if (!hints.planned && !hasWoken) await replan();
          hasWoken = true;
        }
        if (!hints.planned) continue;
        const { terms, capacity } = hints.planned;
        if (isDeepStrictEqual(capacity, this.#fleet.capacityFor(workflowId, terms))) continue;
        hints.planned = undefined;
        await replan();
      } catch (error) {
        this.#keepTrying(error);
      }
    }
  }
}
