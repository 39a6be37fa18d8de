// A process of its own takes about two CPU seconds to start. So a test starts one only if it kills it or reads its
// output, and otherwise uses the functions whose names end in "Here".

import { setMaxListeners } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { Context } from "@temporalio/activity";
// Loading it later would block this thread while a call waits for the server.
import "@temporalio/worker";
import { expect, onTestFinished, vi } from "vitest";
import { TemporalConnection, targetOf } from "../../src/cluster/connection.js";
import type { Log } from "../../src/cluster/log.js";
import { runNode } from "../../src/cluster/node.js";
import { type Slots, solveInSlots } from "../../src/cluster/solver.js";
import { whenAborted } from "../../src/cluster/waiting.js";
import { type ResumeOptions, resume, type SweepOptions, status, sweep } from "../../src/index.js";
import { SolverPool } from "../../src/solver/pool.js";
import { scratchDatabase } from "./databases.js";
import { EVENTUALLY, start, untilMatch } from "./processes.js";
import { scratchFolder } from "./scratch.js";
import { reproducible } from "./tables.js";
import { TemporalServer } from "./temporal-server.js";

/** Short batches and little patience, so that a small campaign has many batches and a death is soon noticed. */
const HURRIED = { PACKSWEEP_BATCH_SECONDS: "0.25", PACKSWEEP_PATIENCE_SECONDS: "3" };

export const NAME = "cubes";

/** A SQLite file for as long as `work` runs. Unlike `scratchFile`, it may be used outside a test. */
export function withScratchDatabase<T>(work: (db: string) => Promise<T>) {
  const folder = mkdtempSync(join(tmpdir(), "packsweep-"));
  return work(join(folder, "results.db")).finally(() => rmSync(folder, { recursive: true }));
}

/** A campaign of about `cpuSeconds`, however fast the machine and the kernel, and its table by the local engine. */
export function referenceCampaign(cpuSeconds: number) {
  return withScratchDatabase(async (db) => {
    const options = { container: "cube", n: "9..12", name: NAME };
    const trial = await sweep({ ...options, restarts: 8, threads: 1, db });
    const restarts = 8 + Math.ceil((8 * cpuSeconds) / trial.rows.reduce((sum, row) => sum + row.cpuSeconds, 0));
    const table = reproducible((await resume(NAME, { restarts, threads: 1, db })).rows);
    const flags = ["--container", options.container, "--n", options.n, "--restarts", `${restarts}`, "--name", NAME];
    return { options: { ...options, restarts }, flags, table };
  });
}

export type Reference = Awaited<ReturnType<typeof referenceCampaign>>;
export type Cluster = Awaited<ReturnType<typeof startCluster>>;

/** A server and a database that last until the current test ends, and the commands that use them. */
export async function startCluster(
  settings: NodeJS.ProcessEnv = {},
  given: { db?: string; serverFlags?: string[] } = {},
) {
  const server = await TemporalServer.start(scratchFolder(), ...(given.serverFlags ?? []));
  onTestFinished(() => server.close());
  const db = given.db ?? (await scratchDatabase());
  const env = { ...HURRIED, ...settings };
  for (const [name, value] of Object.entries(env)) if (/^PACKSWEEP_(?!DEBUG)/.test(name)) vi.stubEnv(name, value);
  onTestFinished(() => void vi.unstubAllEnvs());
  const here = { db, temporal: server.address };
  const command = (...args: string[]) => start([...args, "--temporal", server.address], { env });
  const state = async () => (await status({ db, name: NAME }))[0];
  const until = (check: (now: Awaited<ReturnType<typeof state>>) => void) =>
    vi.waitFor(
      async () => {
        // Each look opens the database. The pause leaves most of the CPU time to the parts under test.
        const startedAt = performance.now();
        const now = await state();
        try {
          check(now);
        } catch (error) {
          await delay(3 * (performance.now() - startedAt));
          throw error;
        }
      },
      { ...EVENTUALLY, interval: 100 },
    );
  return {
    server,
    db,
    env,
    command,
    state,
    until,
    worker: () => command("worker", "--threads", "1"),
    coordinator: () => command("worker", "--coordinator", "--threads", "0", "--db", db),
    sweep: (...flags: string[]) => command("sweep", ...flags, "--db", db, "--format", "json"),
    resume: (...flags: string[]) => command("resume", NAME, ...flags, "--db", db, "--format", "json"),
    sweepHere: (options: SweepOptions) => untilTestEnds((signal) => sweep({ ...here, signal, ...options })),
    resumeHere: (options: ResumeOptions = {}, name = NAME) =>
      untilTestEnds((signal) => resume(name, { ...here, signal, ...options })),
    coordinatorHere: (url = db) => coordinatorHere(server.address, url),
    workerHere: (tasks?: number) => workerHere(server.address, tasks),
    /** Waits until some restarts are stored, but not all. */
    underWay: () => until(({ done }) => expect(done).toBeGreaterThan(0)),
  };
}

/** Work in this process that gets a signal when the current test ends. */
function untilTestEnds<T>(work: (signal: AbortSignal) => Promise<T>) {
  const end = new AbortController();
  setMaxListeners(0, end.signal);
  const done = work(end.signal);
  // A test that wants the error awaits it, perhaps later.
  const settled = done.catch(() => {});
  onTestFinished(async () => {
    end.abort();
    await settled;
  });
  return done;
}

/** As `untilTestEnds`, for a worker or a coordinator. Its error fails the test. */
function serveUntilTestEnds(serve: (signal: AbortSignal) => Promise<void>) {
  onTestFinished(() => done);
  const done = untilTestEnds(serve);
}

/** Collects each line as its event and its message. */
function collectingLog() {
  const lines: string[] = [];
  const log: Log = (_, event, message) => void lines.push(`${event}: ${message}`);
  const says = (pattern: RegExp) => untilMatch(() => lines.join("\n"), pattern);
  return { lines, log, says };
}

function coordinatorHere(address: string, db: string) {
  const { log, ...output } = collectingLog();
  serveUntilTestEnds((signal) => runNode({ address, threads: 0, coordinator: true, db, log, signal }));
  return output;
}

/** A worker with one thread. After so many tasks it holds the next one, until `allow` gives it more. */
function workerHere(address: string, tasks = Infinity) {
  const pool = new SolverPool(1);
  onTestFinished(() => pool.close());
  const state = { left: tasks, isHolding: false };
  const begun = new Set<string>();
  const solve: Slots["solve"] = async (batch, signal) => {
    const { workflowExecution, activityId } = Context.current().info;
    const task = `${workflowExecution?.runId}/${activityId}`;
    if (!begun.has(task)) {
      state.isHolding = true;
      while (state.left === 0 && !signal.aborted) await delay(20);
      state.isHolding = false;
      if (signal.aborted) return undefined;
      state.left--;
      begun.add(task);
    }
    return pool.solve(batch, signal);
  };
  return {
    ...startWorkersWith({ server: { address } }, { size: 1, solve }),
    allow: (more = Infinity) => void Object.assign(state, { left: more, isHolding: false }),
    holding: () => vi.waitUntil(() => state.isHolding, EVENTUALLY),
  };
}

/** A solver that holds each batch until it is cancelled. */
export const neverEnds: Slots["solve"] = (_, signal) => whenAborted(signal).then(() => undefined);

/** The table of a command, or of a call of the library, that must succeed. */
export async function tableOf(command: ReturnType<typeof start> | ReturnType<typeof sweep>) {
  if (command instanceof Promise) {
    const { rows, failures, interrupted } = await command;
    expect({ failures, interrupted }).toEqual({ failures: [] });
    return reproducible(rows);
  }
  const { code, stdout, stderr } = await command.ended;
  expect(code, stderr).toBe(0);
  return reproducible(JSON.parse(stdout));
}

/** Every shard's activities that a worker has begun and not finished. */
export async function startedActivities({ server: { client }, state }: Cluster) {
  const describe = async (id: string) => (await client.workflow.getHandle(id).describe()).raw;
  const { pendingChildren } = await describe((await state()).cluster?.workflowId ?? "");
  const shards = await Promise.all((pendingChildren ?? []).map((child) => describe(child.workflowId ?? "")));
  return shards.flatMap((shard) => shard.pendingActivities ?? []).filter((activity) => activity.lastStartedTime);
}

/** Freezes a worker's process in the middle of a task, once it has solved one. It must be the only one at work. */
export async function freezeMidBatch(cluster: Cluster, worker: ReturnType<typeof start>) {
  await worker.says(/Solved/);
  await vi.waitFor(async () => {
    worker.kill("SIGCONT");
    await delay(30);
    worker.kill("SIGSTOP");
    await delay(100);
    expect(await startedActivities(cluster)).not.toEqual([]);
  }, EVENTUALLY);
  expect((await cluster.state()).state).toBe("incomplete");
  return worker;
}

/** Real workers in this process, with a solver of the test's own. They last until the test ends. */
export function startWorkersWith({ server }: { server: { address: string } }, slots: Slots, count = 1) {
  const { log, ...output } = collectingLog();
  for (let i = 0; i < count; i++) {
    serveUntilTestEnds((signal) =>
      TemporalConnection.use(targetOf(server.address), (temporal) =>
        solveInSlots(temporal, slots, signal, { log, drainMs: 0 }),
      ),
    );
  }
  return output;
}
