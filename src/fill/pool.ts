import { createRequire } from "node:module";
import { MessageChannel, receiveMessageOnPort } from "node:worker_threads";
import { Piscina } from "piscina";
import { InputError } from "../input/input-error.js";
import { Message } from "../input/message.js";
import type { FlatBed } from "./bed.js";
import type { Answer, BedTask } from "./bed-thread.js";
import type { FillControl, FillProgress } from "./make-bed.js";
import type { Order } from "./order.js";
import type { Bins } from "./profile/bins.js";

/** A thread that has had no work for this long ends, and gives back its memory. A new one is slower at first. */
const IDLE_MS = 2000;

/** Threads that make beds. They start when there is work, and idle ones do not keep the process alive. */
export class BedPool {
  readonly #threads: Piscina;

  constructor(readonly size: number) {
    this.#threads = new Piscina({
      filename: createRequire(import.meta.url).resolve("#bed-thread"),
      minThreads: 0,
      maxThreads: size,
      idleTimeout: IDLE_MS,
      execArgv: [],
      // A thread would otherwise reserve 512 MiB for compiled code, which counts against `ulimit -v`.
      resourceLimits: { codeRangeSizeMb: 16 },
    });
    // A thread that dies while idle has no task to reject.
    this.#threads.on("error", () => {});
  }

  /** Refuses an impossible order, and gives the bins of its profile. */
  plan(order: Order, signal?: AbortSignal): Promise<Bins | undefined> {
    return this.#run("plan", { order }, signal);
  }

  /** As `makeBed`. The signal, or an error in `onProgress`, ends the thread at once. */
  async make(order: Order, { signal, onProgress }: FillControl, bins?: Bins): Promise<FlatBed> {
    if (!onProgress) return this.#run("make", { order, bins }, signal);
    const { port1, port2 } = new MessageChannel();
    const failure = new AbortController();
    const ended = AbortSignal.any(signal ? [signal, failure.signal] : [failure.signal]);
    const report = (progress: FillProgress): void => {
      try {
        if (!ended.aborted) onProgress(progress);
      } catch (error) {
        failure.abort(error);
      }
    };
    port1.on("message", report);
    try {
      const bed = await this.#run<FlatBed>("make", { order, bins, port: port2 }, ended);
      // The result comes through another port, so it may overtake the last reports.
      for (let late = receiveMessageOnPort(port1); late; late = receiveMessageOnPort(port1)) report(late.message);
      ended.throwIfAborted();
      return bed;
    } finally {
      port1.close();
    }
  }

  close(): Promise<void> {
    return this.#threads.destroy();
  }

  async #run<Value>(name: string, task: BedTask, signal?: AbortSignal): Promise<Value> {
    const transferList = task.port ? [task.port] : [];
    const answer: Answer<Value> = await this.#threads.run(task, { name, signal, transferList }).catch((error) => {
      signal?.throwIfAborted();
      throw error;
    });
    if ("refusal" in answer) throw new InputError(new Message(answer.refusal));
    return answer.value;
  }
}
