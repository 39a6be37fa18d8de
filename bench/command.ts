import { type ChildProcessByStdio, execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Readable } from "node:stream";
import { setTimeout as delay } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import type { TableRow } from "../src/index.js";

export const MAIN = fileURLToPath(new URL("../dist/src/cli/main.js", import.meta.url));

/** The built command of another checkout. */
export function mainOf(checkout: string): string {
  return join(checkout, "dist/src/cli/main.js");
}

const REPORT_USAGE = `data:text/javascript,process.on("exit", () => console.error("usage", JSON.stringify(process.resourceUsage())))`;

const scratch = mkdtempSync(join(tmpdir(), "packsweep-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

/** A path in a new folder, which is removed when the benchmark ends. */
export function scratchPath(name: string): string {
  return join(mkdtempSync(join(scratch, "run-")), name);
}

export interface Outcome<Result> {
  readonly result: Result;
  /** Wall time, start-up included. */
  readonly seconds: number;
  readonly cpuSeconds: number;
  readonly peakMegabytes: number;
}

/** Runs the built command as a user would, by default on a new database. No argument may contain a space. */
export async function packsweep<Result = TableRow[]>(
  line: string,
  db = scratchPath("bench.db"),
): Promise<Outcome<Result>> {
  const outcome = await timeCommand([...line.split(" "), "--db", db, "--format", "json"]);
  return { ...outcome, result: JSON.parse(outcome.result) };
}

/** Runs the built command with exactly these arguments. The result is its standard output. */
export async function timeCommand(given: readonly string[], main = MAIN): Promise<Outcome<string>> {
  const args = ["--import", REPORT_USAGE, main, ...given];
  const started = performance.now();
  const { stdout, stderr } = await promisify(execFile)(process.execPath, args, { maxBuffer: 2 ** 30 });
  const seconds = (performance.now() - started) / 1000;
  const usage: NodeJS.ResourceUsage = JSON.parse([...stderr.matchAll(/^usage (.*)$/gm)].at(-1)?.[1] ?? "{}");
  const cpuSeconds = (usage.userCPUTime + usage.systemCPUTime) / 1e6;
  return { result: stdout, seconds, cpuSeconds, peakMegabytes: usage.maxRSS / 1000 };
}

export interface Command {
  readonly child: ChildProcessByStdio<null, null, Readable>;
  /** Its wall time, once it has succeeded. */
  seconds(): Promise<number>;
}

export function startCommand(args: string[]): Command {
  const startedAt = performance.now();
  const child = spawn(process.execPath, [MAIN, ...args], { stdio: ["ignore", "ignore", "pipe"] });
  let stderr = "";
  child.stderr.on("data", (text) => {
    stderr += text;
  });
  const ended = once(child, "close").then(() => (performance.now() - startedAt) / 1000);
  return {
    child,
    async seconds() {
      const seconds = await ended;
      if (child.exitCode !== 0) throw new Error(`packsweep ${args.join(" ")} failed:\n${stderr}`);
      return seconds;
    },
  };
}

/** Sends SIGINT `afterSeconds` into a run, and returns the seconds from then until the process exits. */
export async function secondsToStop(line: string, afterSeconds: number): Promise<number> {
  const { child } = startCommand([...line.split(" "), "--db", scratchPath("bench.db")]);
  const closed = once(child, "close");
  await Promise.race([once(child.stderr, "data"), closed]);
  await delay(1000 * afterSeconds);
  const pressed = performance.now();
  child.kill("SIGINT");
  const [code] = await closed;
  if (code !== 130) throw new Error(`"${line}" ended with code ${code}, but an interrupted run ends with 130.`);
  return (performance.now() - pressed) / 1000;
}

export function sum(values: readonly number[]): number {
  return values.reduce((a, b) => a + b, 0);
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}
