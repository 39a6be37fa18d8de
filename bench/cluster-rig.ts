import type { ChildProcess } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { TemporalServer } from "../test/support/temporal-server.js";
import { type Command, startCommand } from "./command.js";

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
