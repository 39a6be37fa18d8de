// Carries out the server's requests, and keeps track of the work that goes on after their answers.

import { randomUUID } from "node:crypto";
import { setTimeout as delay } from "node:timers/promises";
import { SharedPool } from "../../engine/shared-pool.js";
import {
  CONTROL_LIMITS,
  type Control,
  type Drawing,
  type Order,
  Refusal,
  type RunningFit,
} from "../../server/control/control.js";
import type { FitJob } from "../../server/forms.js";
import { SolverPool } from "../../solver/pool.js";
import type { Place, Task, TaskEvent } from "./messages.js";
import { TaskProcesses, type Work } from "./processes.js";

/** How long the runs have to store their work when the server closes. */
const CLOSING_MS = 20_000;
/** The wait before a coordinator that has failed is started again. */
const RETRY_MS = 5_000;
const MOST_NOTICES = 200;

interface StoredFit extends RunningFit {
  job: FitJob;
  balls?: Uint8Array;
}

export class Jobs implements Control {
  readonly engine: Control["engine"];
  readonly temporal: string | null;
  readonly #processes: TaskProcesses;
  readonly #all = new Set<Work>();
  /** The work that counts against the limit on jobs, from its request on. */
  readonly #jobs = new Set<Work>();
  readonly #runs = new Map<string, Work>();
  readonly #fits = new Map<string, StoredFit>();
  readonly #closing = new AbortController();
  #threads: SolverPool | undefined;
  #pool: SharedPool | undefined;

  constructor(
    place: Place,
    private readonly onNotice: (text: string) => void = () => {},
  ) {
    this.engine = place.temporal ? "cluster" : "local";
    this.temporal = place.temporal ?? null;
    this.#processes = new TaskProcesses(place, () => {
      this.#threads ??= new SolverPool(place.threads);
      this.#pool ??= new SharedPool(this.#threads);
      return this.#pool;
    });
    if (place.temporal) void this.#coordinate();
  }

  perform(order: Order): Promise<string> {
    return this.#answered(order, (work, answer) => (event) => {
      if (event.type !== "run") return;
      const { campaign, user, status } = event;
      // The new run has the new terms, or what was left of the old ones.
      this.#runs.get(campaign)?.abort(user);
      this.#runs.set(campaign, work);
      void work.result
        .catch((error) => this.onNotice(`The run of ${campaign} failed: ${error.message}`))
        .finally(() => this.#runs.get(campaign) === work && this.#runs.delete(campaign));
      answer(status);
    });
  }

  async startFit(body: Uint8Array): Promise<RunningFit> {
    const id = randomUUID();
    await this.#answered({ action: "fit", body }, (work, answer) => (event) => {
      const fit = this.#fits.get(id);
      if (event.type === "fit") {
        const { options, seconds } = event;
        this.#addFit(
          { id, state: "running", options, startedAt: new Date().toISOString(), seconds, notices: [] },
          work,
        );
        answer(id);
      } else if (fit && event.type === "progress") fit.job = { ...fit.job, latest: event.latest };
      else if (fit && event.type === "notice") {
        fit.job = { ...fit.job, notices: [...fit.job.notices, event.text].slice(-MOST_NOTICES) };
      }
    });
    return this.#fits.get(id) as RunningFit;
  }

  findFit(id: string): RunningFit | undefined {
    return this.#fits.get(id);
  }

  async drawFit(id: string, drawing: Drawing): Promise<string> {
    const { job, balls } = this.#fits.get(id) ?? {};
    if (job?.state === "running") throw new Refusal(409, "The fit has no answer yet.");
    if (!balls) throw new Refusal(404, "The fit has no balls to show.");
    return this.#untilAnswer(this.#begin({ action: "draw", balls, drawing }, () => {}));
  }

  /** Pauses the local runs, and waits until they have stored their work. A run on a cluster is left there. */
  async close(): Promise<void> {
    this.#closing.abort();
    for (const work of this.#all) work.abort("the server");
    const ended = Promise.allSettled([...this.#all].map(({ result }) => result));
    await Promise.race([ended, delay(CLOSING_MS, undefined, { ref: false })]);
    await Promise.all([this.#processes.close(), this.#threads?.close()]);
  }

  #addFit(job: FitJob, work: Work): void {
    const answer = work.result.then(
      ({ text, fit: found, balls }) => {
        Object.assign(fit, { job: { ...fit.job, state: "done", fit: found }, balls });
        return text;
      },
      (error) => {
        fit.job = { ...fit.job, state: "failed", error: error.message };
        throw error;
      },
    );
    answer.catch(() => {});
    const fit: StoredFit = { job, answer, stop: () => work.abort() };
    this.#fits.set(job.id, fit);
    const oldest = [...this.#fits.values()].find((each) => each.job.state !== "running");
    if (oldest && this.#fits.size > CONTROL_LIMITS.fits) this.#fits.delete(oldest.job.id);
  }

  /** Gives the task's result, unless its listener answers before that. */
  #answered(
    order: Order,
    listen: (work: Work, answer: (text: string) => void) => (event: TaskEvent) => void,
  ): Promise<string> {
    const isJob = order.action === "sweep" || order.action === "fit" || order.action === "resume";
    const replacesJob = order.action === "resume" && this.#runs.has(order.name);
    if (isJob && !replacesJob && this.#jobs.size >= CONTROL_LIMITS.jobs) {
      throw new Refusal(
        429,
        `The server has ${CONTROL_LIMITS.jobs} jobs, which is its limit. Pause one, or wait for one to end.`,
      );
    }
    const work = this.#begin({ ...order, held: [...this.#runs.keys()] }, (event) => onEvent(event));
    let onEvent: (event: TaskEvent) => void;
    const early = new Promise<string>((answer) => {
      onEvent = listen(work, answer);
    });
    if (isJob) track(this.#jobs, work);
    return this.#untilAnswer(work, early);
  }

  async #untilAnswer(work: Work, ...early: Promise<string>[]): Promise<string> {
    const { seconds } = CONTROL_LIMITS;
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise<never>((_, reject) => {
      timer = setTimeout(() => {
        work.kill();
        reject(
          new Refusal(503, `The request took more than ${seconds} s, which is the limit. Use the command line for it.`),
        );
      }, 1000 * seconds);
    });
    return Promise.race([...early, work.result.then(({ text }) => text), late]).finally(() => clearTimeout(timer));
  }

  #begin(task: Task, onEvent: (event: TaskEvent) => void): Work {
    if (this.#closing.signal.aborted) throw new Refusal(503, "The server is closing.");
    return track(this.#all, this.#processes.begin(task, onEvent));
  }

  /** The server coordinates the database's runs, so that those which it starts need nothing but workers. */
  async #coordinate(): Promise<void> {
    const { signal } = this.#closing;
    while (!signal.aborted) {
      await this.#begin({ action: "coordinate" }, () => {}).result.catch((error) => {
        if (!signal.aborted) this.onNotice(`The server's coordinator failed, and starts again: ${error.message}`);
      });
      await delay(RETRY_MS, undefined, { signal }).catch(() => {});
    }
  }
}

/** Keeps the work in a set for as long as it goes on. */
function track(set: Set<Work>, work: Work): Work {
  const remove = (): boolean => set.delete(work);
  set.add(work);
  work.result.then(remove, remove);
  return work;
}
