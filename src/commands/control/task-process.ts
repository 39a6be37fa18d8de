// The entry of a task process. Reading a file or building a stack may take seconds without a pause, and may use up the
// memory. Here that delays only the request that caused it.

import { EventEmitter, once } from "node:events";
import { StoppedBy } from "../../engine/progress.js";
import type { Seat } from "../../engine/shared-pool.js";
import { InputError } from "../../input/input-error.js";
import { Refusal } from "../../server/control/control.js";
import { hidePasswords } from "../../store/location.js";
import type { FromProcess, Place, Task, ToProcess } from "./messages.js";
import { carryOut } from "./tasks.js";

/** How long a run has to store its end after the server has gone. */
const PARTING_MS = 10_000;

type Solved = Extract<ToProcess, { type: "solved" }>;

/** Its events are the ids of batches. */
const answers = new EventEmitter();
let stopper: AbortController | undefined;
let lastId = 0;

function send(message: FromProcess): void {
  // An error means that the server has gone, which the event `disconnect` deals with.
  process.send?.(message, undefined, undefined, () => {});
}

/** A seat in the server's pool. */
function join(size: number, weight: number): Seat {
  let share = size;
  let hasLeft = false;
  send({ type: "join", weight });
  return {
    size,
    isShared: true,
    get share() {
      return share;
    },
    async solve(batch, signal) {
      if (!process.connected) return undefined;
      const id = ++lastId;
      const cut = (): void => send({ type: "cut", id });
      send({ type: "solve", id, batch });
      if (signal?.aborted) cut();
      signal?.addEventListener("abort", cut);
      const [solved]: Solved[] = await once(answers, String(id));
      signal?.removeEventListener("abort", cut);
      share = solved.share;
      if (solved.error !== undefined) throw new Error(solved.error);
      return solved.result;
    },
    async leave() {
      if (!hasLeft) send({ type: "leave" });
      hasLeft = true;
    },
  };
}

function refusalOf(error: unknown): FromProcess {
  const text = hidePasswords(error instanceof Error ? error.message : String(error));
  if (error instanceof Refusal) return { type: "refused", status: error.status, text, details: error.details };
  if (error instanceof InputError) return { type: "refused", status: 400, text, details: { field: error.field } };
  return { type: "refused", status: 500, text, details: {} };
}

async function begin(task: Task, place: Place): Promise<void> {
  stopper = new AbortController();
  const context = { place, signal: stopper.signal, tell: send, join: (weight: number) => join(place.threads, weight) };
  const end = await carryOut(task, context).then((result): FromProcess => ({ type: "done", result }), refusalOf);
  stopper = undefined;
  if (process.connected) send(end);
  else process.exit();
}

process.on("message", (message: ToProcess) => {
  if (message.type === "task") void begin(message.task, message.place);
  else if (message.type === "abort") stopper?.abort(message.user && new StoppedBy(message.user));
  else answers.emit(String(message.id), message);
});

/** The server was killed, or has no more use for this process. A run pauses, so that it can be resumed at once. */
function part(): void {
  if (!stopper) process.exit();
  stopper.abort(new StoppedBy("the server"));
  for (const id of answers.eventNames()) if (id !== "error") answers.emit(id, { share: 0 });
  setTimeout(() => process.exit(), PARTING_MS);
}

process.on("disconnect", part);
if (!process.connected) part();
// A terminal and a scheduler signal all of the server's processes. The server then ends this one in good order.
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP", "SIGUSR1", "SIGUSR2"]) process.on(signal, () => {});
