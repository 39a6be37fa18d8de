import { randomUUID } from "node:crypto";
import { EventEmitter, once, setMaxListeners } from "node:events";
import { createRequire } from "node:module";
import { isDeepStrictEqual } from "node:util";
import { abortable } from "../../activities/abortable.js";
import type { RunTerms } from "../../activities/contract.js";
import { coordinatorActivities } from "../../activities/coordinator.js";
import type { Capacity } from "../../activities/plan.js";
import { RunData } from "../../activities/run-data.js";
import { describeEvent } from "../campaign/standings.js";
import { VerifierPool } from "../engine/verifier-pool.js";
import { solverBuild } from "../solver/build.js";
import { type ClusterRun, isOpen } from "../store/run-state.js";
import { TemporalBlobSender } from "./blobs.js";
import { TemporalError } from "./connection.js";
import { Fleet } from "./fleet.js";
import { follow } from "./follow.js";
import type { Log } from "./log.js";
import { PARTING_MS, PresenceWriter } from "./presence.js";
import { type ClusterContext, reconcile, replaceWorkflow, terminateLeftovers, unlessGone } from "./reconcile.js";
import { intervalMs } from "./settings.js";
import { QUIET_MS, stallsOf } from "./stall.js";
import { pause, together, within } from "./waiting.js";

/** How long a workflow task waits for the coordinator that had the last one, before any other may take it. */
const STICKY_MS = 2_000;
/** How long a coordinator that is leaving waits for its activities, and then for Temporal to learn how they ended. */
const LEAVING_MS = { activities: 1_000, worker: 2_000 };
/** How often a coordinator looks in the database for new runs. */
const LOOK_MS = 200;

/** What the latest plan of a run in this process assumed. */
interface Assumed {
  plan?: { readonly terms: RunTerms; readonly capacity: Capacity };
}

/** A Temporal worker with access to the database. It holds no state of a run, so several may serve one. */
export class Coordinator {
  readonly #id = randomUUID();
  readonly #fleet: Fleet;
  /** It has the event `refresh`. */
  readonly #fleetEvents = new EventEmitter().setMaxListeners(0);
  readonly #presence: PresenceWriter;
  readonly #verifiers = new VerifierPool();
  #fault: string | undefined;

  constructor(
    private readonly context: ClusterContext,
    private readonly log: Log,
  ) {
    this.#fleet = new Fleet(context.temporal, context.settings);
    this.#presence = new PresenceWriter(context.store, context.settings, log);
  }

  /** Serves one run, until it ends or the signal comes. */
  serveRun(run: ClusterRun, signal: AbortSignal): Promise<void> {
    return this.#whilePresent(run.workflowId, signal, (end) => this.#serve(run, end));
  }

  /** Serves every run of the database, until the signal. An error in one run does not affect the others. */
  serveAll(signal: AbortSignal): Promise<void> {
    return this.#whilePresent(undefined, signal, (end) => this.#serveEach(end));
  }

  /** Serves only while the database answers. Otherwise this process would keep a workflow that others could serve. */
  async #whilePresent(
    workflowId: string | undefined,
    signal: AbortSignal,
    serve: (end: AbortSignal) => Promise<void>,
  ): Promise<void> {
    try {
      while (!signal.aborted) {
        let isSilent = false;
        const announce = async (end: AbortSignal): Promise<void> => {
          while (!end.aborted && !isSilent) isSilent = !(await this.#announce(workflowId, end));
        };
        await together(signal, [announce, serve]);
        if (!isSilent) return;
        await this.#presence.untilBack(signal);
      }
    } finally {
      await Promise.all([this.#presence.withdraw(this.#id), this.#verifiers.close()]);
    }
  }

  async #serveEach(signal: AbortSignal): Promise<void> {
    const serving = new Map<string, Promise<void>>();
    const recover = async (error: unknown, campaign?: string): Promise<undefined> => {
      if (signal.aborted) return;
      const { message } = this.context.store.explain(error);
      this.log("error", "error", campaign === undefined ? message : `${campaign}: ${message}`, { campaign });
      await pause(1000 * this.context.settings.patienceSeconds, signal);
    };
    while (!signal.aborted) {
      for (const run of (await abortable(this.context.store.readOpenRuns(), signal).catch(recover)) ?? []) {
        if (serving.has(run.workflowId)) continue;
        const service = this.#serve(run, signal).catch((error) => recover(error, run.name));
        serving.set(
          run.workflowId,
          service.finally(() => serving.delete(run.workflowId)),
        );
      }
      await pause(LOOK_MS, signal);
    }
    await Promise.all(serving.values());
  }

  /** Refreshes the view of the fleet, shows it in the database, and waits for the next time. False if the database is silent. */
  async #announce(workflowId: string | undefined, signal: AbortSignal): Promise<boolean> {
    const { settings } = this.context;
    await this.#refreshFleet();
    const presence = { id: this.#id, workflowId, fault: this.#fault, workers: this.#fleet.workers };
    if (!(await this.#presence.announce(presence, signal))) return false;
    // A new worker appears with its first heartbeat, and until then its threads get few tasks.
    await pause(intervalMs(settings) / (this.#fleet.workers.length > 0 ? 1 : 3), signal);
    return true;
  }

  async #refreshFleet(): Promise<void> {
    this.#setFault(
      await this.#fleet.refresh().then(
        () => undefined,
        (error) => error.message,
      ),
    );
    this.#fleetEvents.emit("refresh");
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
    if (run.build !== solverBuild()) {
      const text = `${campaign} runs on the build ${run.build}, but this coordinator has ${solverBuild()}. Its radii are verified all the same, but its table may differ from that of a local run.`;
      this.log("warn", "other-build", text, { campaign, build: run.build });
    }
    const fleetRead = this.#refreshFleet();
    const assumed: Assumed = {};
    const leaving = new AbortController();
    setMaxListeners(0, leaving.signal);
    const activities = coordinatorActivities({
      data: new RunData(store, run),
      settings,
      verifier: this.#verifiers.verifierUntil(leaving.signal),
      blobs: new TemporalBlobSender(temporal, workflowId),
      leaving: leaving.signal,
      capacity: async (terms) => {
        await fleetRead;
        assumed.plan = { terms, capacity: this.#fleet.capacityFor(workflowId, terms) };
        return assumed.plan.capacity;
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
    });
    // A workflow of another release must be replaced before this process polls for its tasks.
    await this.#reconcile(run, false, signal);
    if (signal.aborted) return;
    const worker = await temporal.createWorker({
      taskQueue: workflowId,
      workflowBundle: { codePath: createRequire(import.meta.url).resolve("#workflows") },
      activities,
      enableNonLocalActivities: false,
      stickyQueueScheduleToStartTimeout: STICKY_MS,
      shutdownForceTime: LEAVING_MS.worker,
      // By default, a history that cannot be replayed is tried for ever. A failed shard or run is replaced.
      workflowFailureErrorTypes: { "*": ["NondeterminismError"] },
    });
    let isOver = false;
    const supervise = async (): Promise<void> => {
      await together(signal, [
        (end) => this.#supervise(run, assumed, end),
        (end) => this.#followFleet(workflowId, assumed, end),
        (end) => this.#replaceStalled(run, end),
      ]).finally(() => setTimeout(() => leaving.abort(), LEAVING_MS.activities).unref());
      isOver = true;
    };
    await worker.runUntil(supervise).catch((error) => {
      // An activity that was cut off by the shutdown is repeated by the next coordinator.
      if (!isOver) throw error;
    });
    const last = await within(PARTING_MS, store.readRun(run.campaignId)).catch(() => run);
    if (last?.workflowId === workflowId && isOpen(last)) return;
    await terminateLeftovers(temporal, workflowId).catch(() => {});
    const state = last?.workflowId === workflowId ? last.state : "replaced";
    const text = `${campaign}: the run ${state === "failed" ? `failed: ${last?.error}` : `is ${state}.`}`;
    this.log(state === "failed" ? "error" : "info", "run-ended", text, { campaign, workflowId, state });
  }

  /** Gives whether the run may still be open. */
  #reconcile(run: ClusterRun, mayStart: boolean, signal: AbortSignal): Promise<boolean> {
    return abortable(reconcile(this.context, run, mayStart), signal).catch((error) => {
      if (!signal.aborted) this.#keepTrying(error);
      return true;
    });
  }

  /** Keeps the workflow in line with the database, until the run has ended. */
  async #supervise(run: ClusterRun, assumed: Assumed, signal: AbortSignal): Promise<void> {
    const { temporal, settings } = this.context;
    let hasWoken = false;
    for await (const _ of follow(temporal, run.workflowId, intervalMs(settings), signal)) {
      if (!(await this.#reconcile(run, true, signal))) return;
      // An idle workflow has no task that would bring it to this coordinator, if the last one has gone.
      if (!hasWoken) hasWoken = assumed.plan !== undefined || (await this.#replan(run.workflowId));
    }
  }

  async #replaceStalled({ campaignId, workflowId, name: campaign }: ClusterRun, signal: AbortSignal): Promise<void> {
    for await (const _ of stallsOf(this.context.temporal, workflowId, signal)) {
      const run = await abortable(this.context.store.readRun(campaignId), signal).catch(() => undefined);
      if (run?.workflowId !== workflowId || !isOpen(run)) continue;
      const text = `${campaign}: its workflow has had nothing pending for ${QUIET_MS / 1000} s, though work is left. It starts again from the database.`;
      this.log("warn", "run-stalled", text, { campaign, workflowId });
      await replaceWorkflow(this.context, run).catch((error) => this.#keepTrying(error));
    }
  }

  /** Tells the workflow when its share of the fleet changes. */
  async #followFleet(workflowId: string, assumed: Assumed, signal: AbortSignal): Promise<void> {
    while (await once(this.#fleetEvents, "refresh", { signal }).catch(() => false)) {
      const { plan } = assumed;
      if (!plan || isDeepStrictEqual(plan.capacity, this.#fleet.capacityFor(workflowId, plan.terms))) continue;
      if ((await this.#replan(workflowId)) && assumed.plan === plan) assumed.plan = undefined;
    }
  }

  /** Gives whether Temporal answered. */
  async #replan(workflowId: string): Promise<boolean> {
    try {
      await unlessGone(this.context.temporal, ({ workflow }) => workflow.getHandle(workflowId).signal("replan"));
      return true;
    } catch (error) {
      this.#keepTrying(error);
      return false;
    }
  }
}
