import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { TemporalServer } from "../test/support/temporal-server.js";

const MAIN = fileURLToPath(new URL("../dist/src/cli/main.js", import.meta.url));

export interface Command {
  readonly child: ChildProcess;
  /** Its wall time, once it has succeeded. */
  seconds(): Promise<number>;
}

export interface Rig {
  readonly server: TemporalServer;
  /** A new database. */
  db(): string;
  start(...args: string[]): Command;
}

/** A real server and a scratch folder for as long as `work` runs. Commands still running then are killed. */
export async function withRig<T>(work: (rig: Rig) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), "packsweep-"));
  const server = await TemporalServer.start(folder);
  const children: ChildProcess[] = [];
  const start = (...args: string[]): Command => {
    const command = startCommand(args);
    children.push(command.child);
    return command;
  };
  let databases = 0;
  try {
    return await work({ server, start, db: () => join(folder, `results-${databases++}.db`) });
  } finally {
    for (const child of children) child.kill("SIGKILL");
    await server.close();
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

function startCommand(args: string[]): Command {
  const startedAt = performance.now();
  const child = spawn(process.execPath, [MAIN, ...args], { stdio: ["ignore", "ignore", "pipe"] });
  let said = "";
  child.stderr.on("data", (text) => {
    said += text;
  });
  const ended = once(child, "close").then(() => (performance.now() - startedAt) / 1000);
  return {
    child,
    async seconds() {
      const seconds = await ended;
      if (child.exitCode !== 0) throw new Error(`packsweep ${args.join(" ")} failed:\n${said}`);
      return seconds;
    },
  };
}
