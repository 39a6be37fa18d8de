import { setMaxListeners } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { expect, onTestFinished, vi } from "vitest";
import { TemporalConnection, targetOf } from "../../src/cluster/connection.js";
import { NO_LOG } from "../../src/cluster/log.js";
import { type Slots, solveInSlots } from "../../src/cluster/solver.js";
import { resume, status, sweep } from "../../src/index.js";
import { scratchDatabase } from "./databases.js";
import { EVENTUALLY, start } from "./processes.js";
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
    const options = { container: "cube", n: "9..12", name: NAME, threads: 1, db };
    const trial = await sweep({ ...options, restarts: 8 });
    const restarts = 8 + Math.ceil((8 * cpuSeconds) / trial.rows.reduce((sum, row) => sum + row.cpuSeconds, 0));
    const table = reproducible((await resume(NAME, { restarts, threads: 1, db })).rows);
    const flags = ["--container", options.container, "--n", options.n, "--restarts", `${restarts}`, "--name", NAME];
    return { flags, table };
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
  const command = (...args: string[]) => start([...args, "--temporal", server.address], { env });
  const state = async () => (await status({ db, name: NAME }))[0];
  const until = (check: (now: Awaited<ReturnType<typeof state>>) => void) =>
    // Each look opens the database, which takes CPU time from the processes under test.
    vi.waitFor(async () => check(await state()), { ...EVENTUALLY, interval: 300 });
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
    /** Waits until some restarts are stored, but not all. */
    underWay: () => until(({ done }) => expect(done).toBeGreaterThan(0)),
  };
}

/** The table of a command that must succeed. */
export async function tableOf(command: ReturnType<typeof start>) {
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

/** A campaign under way whose only worker is frozen in the middle of a task. */
export async function frozenMidBatch(cluster: Cluster, flags: string[]) {
  const [run, worker] = [cluster.sweep(...flags), cluster.worker()];
  await cluster.underWay();
  await vi.waitFor(async () => {
    worker.kill("SIGCONT");
    await delay(30);
    worker.kill("SIGSTOP");
    await delay(100);
    expect(await startedActivities(cluster)).not.toEqual([]);
  }, EVENTUALLY);
  expect((await cluster.state()).state).toBe("incomplete");
  return { run, worker };
}

/** Real workers in this process, with a solver of the test's own. They last until the test ends. */
export function startWorkersWith({ server }: Cluster, slots: Slots, count = 1) {
  vi.stubEnv("PACKSWEEP_PATIENCE_SECONDS", HURRIED.PACKSWEEP_PATIENCE_SECONDS);
  const end = new AbortController();
  setMaxListeners(0, end.signal);
  const workers = Array.from({ length: count }, () =>
    TemporalConnection.use(targetOf(server.address), (temporal) =>
      solveInSlots(temporal, slots, end.signal, { log: NO_LOG, drainMs: 0 }),
    ),
  );
  onTestFinished(async () => {
    end.abort();
    await Promise.all(workers);
  });
}
