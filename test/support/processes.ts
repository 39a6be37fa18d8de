import { type SpawnOptions, spawn } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, vi } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const MAIN = fileURLToPath(new URL("../../dist/src/cli/main.js", import.meta.url));

/** How long to wait for something that should happen, on however slow a machine. */
export const EVENTUALLY = { timeout: 60_000, interval: 20 };

/** Waits until a text matches. A failed `expect` at each look would take much more CPU time. */
export function untilMatch(read: () => string, pattern: RegExp) {
  return vi.waitUntil(() => read().match(pattern), EVENTUALLY).catch(() => expect(read()).toMatch(pattern));
}

/** Starts a real process in a group of its own, which is killed when the current test ends. */
export function startProcess(command: string, args: string[], options: SpawnOptions = {}) {
  const inherited = Object.entries(process.env).filter(([name]) => !/^(PACKSWEEP_|npm_(lifecycle|package))/.test(name));
  const env = { ...Object.fromEntries(inherited), ...options.env };
  const child = spawn(command, args, { ...options, env, detached: true, stdio: "pipe" });
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"] as const) {
    child[stream].setEncoding("utf8").on("data", (text) => {
      output[stream] += text;
    });
  }
  let closed = false;
  const ended = new Promise<typeof output & { code: number | null; signal: string | null }>((resolve, reject) => {
    child.on("error", reject).on("close", (code, signal) => {
      closed = true;
      resolve({ ...output, code, signal });
    });
  });

  /** Signals the whole group, as a terminal does. */
  const kill = (signal: NodeJS.Signals) => {
    try {
      if (child.pid && !closed) process.kill(-child.pid, signal);
    } catch {
      // It has just ended by itself.
    }
    return ended;
  };
  onTestFinished(async () => void (await kill("SIGKILL")));
  const says = (pattern: RegExp) => untilMatch(() => output.stderr, pattern);
  return { child, output, ended, kill, says };
}

/** Starts the built command. */
export function start(args: string[], options?: SpawnOptions) {
  return startProcess(process.execPath, [MAIN, ...args], options);
}

/** Runs the built command to its end. */
export function packsweep(args: string[], options?: SpawnOptions) {
  return start(args, options).ended;
}

/** Runs a command that must succeed, and gives its JSON. */
export async function packsweepJson(args: string[], options?: SpawnOptions) {
  const { code, stdout, stderr } = await packsweep([...args, "--format", "json"], options);
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}
