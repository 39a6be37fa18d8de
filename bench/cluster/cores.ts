// Gives a solver's thread one core to itself, and puts all other processes on another. It needs Linux's `taskset`.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { setTimeout as delay } from "node:timers/promises";

const LOOK_MS = 100;
/** No thread of Node uses this much CPU time as it starts, except the main thread. The unit is 10 ms. */
const SOLVING_TICKS = 40;

function taskset(...args: (string | number)[]): string {
  return execFileSync("taskset", args.map(String), { encoding: "utf8" });
}

/** Runs `work` with this process, and all that it starts, on one core. `work` is given another core. */
export async function onOneCore<T>(work: (freeCore: number) => Promise<T>): Promise<T> {
  const mask = taskset("--pid", process.pid).trim().split(" ").at(-1) as string;
  const bits = [...BigInt(`0x${mask}`).toString(2)].reverse();
  const cores = bits.flatMap((bit, core) => (bit === "1" ? [core] : []));
  if (cores.length < 2) throw new Error("This suite needs two cores.");
  taskset("--all-tasks", "--pid", "--cpu-list", cores[0], process.pid);
  try {
    // Neighboring numbers may be two threads of one core.
    return await work(cores[cores.length - 1]);
  } finally {
    taskset("--all-tasks", "--pid", mask, process.pid);
  }
}

/** Waits until a thread of the process is solving, and moves that thread to the core. */
export async function moveSolver(pid: number | undefined, core: number): Promise<void> {
  const ticksOf = (thread: string): number =>
    Number(readFileSync(`/proc/${pid}/task/${thread}/stat`, "utf8").split(") ")[1].split(" ")[11]);
  for (; ; await delay(LOOK_MS)) {
    const others = readdirSync(`/proc/${pid}/task`).filter((thread) => thread !== `${pid}`);
    const solver = others.find((thread) => ticksOf(thread) >= SOLVING_TICKS);
    if (solver) return void taskset("--pid", "--cpu-list", core, solver);
  }
}
