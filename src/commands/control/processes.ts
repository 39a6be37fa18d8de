// The server's side of its task processes.

import { type ChildProcess, fork } from "node:child_process";
import { createRequire } from "node:module";
import type { Seat, SharedPool } from "../../engine/shared-pool.js";
import { Refusal } from "../../server/control/control.js";
import type { FromProcess, Place, Task, TaskEvent, TaskResult, ToProcess } from "./messages.js";

/** A process takes most of a second to start, so this many wait for the next requests. */
const MOST_IDLE = 2;
/** The flags with which a process fits under a cap on its address space. Others, such as `--eval`, are the caller's own. */
const INHERITED_FLAGS = /^--(disable-wasm-trap-handler|wasm-max-mem-pages|max-old-space-size)/;

/** A task that a task process is carrying out. */
export interface Work {
  readonly result: Promise<TaskResult>;
  /** Ends it in good order. `user` is stored as the one who stopped its run. */
  abort(user?: string): void;
  kill(): void;
}

export class TaskProcesses {
  readonly #idle: ChildProcess[] = [];
  readonly #exits = new Map<ChildProcess, Promise<unknown>>();
  #isClosed = false;

  constructor(
    private readonly place: Place,
    private readonly pool: () => SharedPool,
  ) {
    this.#idle.push(this.#start());
  }

  begin(task: Task, onEvent: (event: TaskEvent) => void): Work {
    if (this.#isClosed) throw new Refusal(503, "The server is closing.");
    // The one that was used last has its code compiled.
    const child = this.#idle.pop() ?? this.#start();
    if (this.#idle.length === 0) this.#idle.push(this.#start());
    let isOver = false;
    const send = (message: ToProcess): void => void (isOver || child.send(message, () => {}));
    const solving = new Solving(this.pool, send);
    const result = new Promise<TaskResult>((resolve, reject) => {
      const end = (): void => {
        isOver = true;
        child.off("message", onMessage).off("close", onClose);
        solving.leave();
        if (this.#isClosed || this.#idle.length >= MOST_IDLE) dismiss(child);
        else if (child.connected && !child.killed) this.#idle.push(child);
      };
      const onMessage = (message: FromProcess): void => {
        if (message.type === "done") resolve(message.result);
        else if (message.type === "refused") reject(new Refusal(message.status, message.text, message.details));
        else if (!solving.handle(message)) onEvent(message as TaskEvent);
        if (message.type === "done" || message.type === "refused") end();
      };
      const onClose = (code: number | null, signal: string | null): void => {
        const cause = signal ?? `the code ${code}`;
        reject(new Refusal(500, `The process for this request ended with ${cause}. It may have run out of memory.`));
        end();
      };
      child.on("message", onMessage).on("close", onClose);
    });
    send({ type: "task", task, place: this.place });
    return {
      result,
      abort: (user) => send({ type: "abort", user }),
      kill: () => void (isOver || child.kill("SIGKILL")),
    };
  }

  /** Ends every process. One that still has a task is killed. */
  async close(): Promise<void> {
    this.#isClosed = true;
    for (const child of this.#exits.keys()) child.kill("SIGKILL");
    await Promise.all(this.#exits.values());
  }

  #start(): ChildProcess {
    const child = fork(createRequire(import.meta.url).resolve("#task-process"), {
      serialization: "advanced",
      execArgv: process.execArgv.filter((flag) => INHERITED_FLAGS.test(flag)),
      env: { ...process.env, PACKSWEEP_TOKEN: undefined },
      stdio: ["ignore", "ignore", "inherit", "ipc"],
    });
    // A process that cannot be started also has the event `close`, which reports it.
    child.on("error", () => {});
    const exit = new Promise((resolve) => child.once("exit", resolve).once("close", resolve)).then(() => {
      this.#exits.delete(child);
      if (this.#idle.includes(child)) this.#idle.splice(this.#idle.indexOf(child), 1);
    });
    this.#exits.set(child, exit);
    return child;
  }
}

function dismiss(child: ChildProcess): void {
  if (child.connected) child.disconnect();
}

/** Runs one task's batches in the shared pool. */
class Solving {
  readonly #batches = new Map<number, AbortController>();
  #seat: Seat | undefined;

  constructor(
    private readonly pool: () => SharedPool,
    private readonly send: (message: ToProcess) => void,
  ) {}

  /** Gives whether the message was about solving. */
  handle(message: FromProcess): boolean {
    if (message.type === "join") this.#seat = this.pool().join(message.weight);
    else if (message.type === "solve") void this.#solve(message);
    else if (message.type === "cut") this.#batches.get(message.id)?.abort();
    else if (message.type === "leave") this.leave();
    else return false;
    return true;
  }

  leave(): void {
    for (const stopper of this.#batches.values()) stopper.abort();
    void this.#seat?.leave();
  }

  async #solve({ id, batch }: Extract<FromProcess, { type: "solve" }>): Promise<void> {
    const [seat, stopper] = [this.#seat as Seat, new AbortController()];
    this.#batches.set(id, stopper);
    const outcome = await seat.solve(batch, stopper.signal).then(
      (result) => ({ result }),
      (error) => ({ error: String(error?.message ?? error) }),
    );
    this.#batches.delete(id);
    this.send({ type: "solved", id, share: seat.share, ...outcome });
  }
}
