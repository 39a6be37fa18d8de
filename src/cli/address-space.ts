// Batch systems often cap a job's address space, as `ulimit -v` does. Node then fails long before it has used that
// much memory: V8 reserves 10 GiB for each WebAssembly instance, and glibc 64 MiB for each thread. Both can be told
// not to, but only as the process starts.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { constants } from "node:os";
import { safeArguments } from "./passwords.js";

const NO_GUARD_REGIONS = "--disable-wasm-trap-handler";
const WASM_PAGE_BYTES = 2 ** 16;
const MOST_WASM_PAGES = 2 ** 16;

/** An instance reserves all that it may grow to, so each gets this share of the cap. */
const INSTANCE_SHARE = 1 / 16;

/** How V8 ends a process that cannot get memory. */
const OUT_OF_MEMORY: readonly string[] = ["SIGABRT", "SIGTRAP", "SIGILL", "SIGSEGV"];

const THREADED_COMMANDS: readonly string[] = ["sweep", "resume", "fit", "fill", "serve", "worker"];

/** The cap in bytes, if there is one and this process was not started with the flags for it. */
export function unhandledCap(): number | undefined {
  if (process.platform !== "linux" || process.execArgv.includes(NO_GUARD_REGIONS)) return undefined;
  if (!process.allowedNodeEnvironmentFlags.has(NO_GUARD_REGIONS)) return undefined;
  try {
    return Number(/^Max address space +(\d+)/m.exec(readFileSync("/proc/self/limits", "utf8"))?.[1]) || undefined;
  } catch {
    return undefined;
  }
}

/** Runs this command again in a process that reserves little, and gives its exit code. */
export async function rerunWithin(cap: number): Promise<number> {
  const pages = Math.min(MOST_WASM_PAGES, Math.floor((INSTANCE_SHARE * cap) / WASM_PAGE_BYTES));
  // With `gc`, a solver thread gives back one case's instance before it makes the next.
  const flags = [NO_GUARD_REGIONS, `--wasm-max-mem-pages=${pages}`, "--expose-gc", ...process.execArgv];
  const { args, env } = safeArguments();
  const child = spawn(process.execPath, [...flags, ...args], {
    stdio: ["inherit", "inherit", "inherit", "ipc"],
    env: { MALLOC_ARENA_MAX: "1", ...process.env, ...env },
  });
  // main.ts gives the other signals to the listeners of SIGTERM.
  for (const kind of ["SIGINT", "SIGTERM"] as const) process.on(kind, (signal) => child.kill(signal));
  const [code, signal] = (await once(child, "exit")) as [number | null, NodeJS.Signals];
  if (!OUT_OF_MEMORY.includes(signal)) return code ?? 128 + constants.signals[signal];
  const hasThreads = THREADED_COMMANDS.includes(process.argv[2]);
  throw new Error(
    `Node stopped under the cap of ${Math.round(cap / 2 ** 20)} MiB on its address space (ulimit -v). ` +
      `What was stored is safe. Raise the cap${hasThreads ? ", or use fewer --threads" : ""}.`,
  );
}

/** A process that `rerunWithin` started must end when its parent is killed. */
export function endWithParent(): void {
  if (!process.execArgv.includes(NO_GUARD_REGIONS) || !process.channel) return;
  process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));
  process.channel.unref();
}
