import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import fc from "fast-check";
import { beforeAll, expect, test, vi } from "vitest";
import { status, sweep, table } from "../../src/index.js";
import { EVENTUALLY, packsweep, packsweepJson, ROOT, start, startProcess } from "../support/processes.js";
import { scratchFile } from "../support/scratch.js";
import { reproducible } from "../support/tables.js";

/** The campaign that every test here must get through: about this long, however fast the machine and the kernel. */
const CPU_SECONDS = 2.5;
const cases = { container: "cube", n: "5..12" };
let restarts: number;
let expected: ReturnType<typeof reproducible>;

beforeAll(async () => {
  const folder = mkdtempSync(join(tmpdir(), "packsweep-"));
  const options = { ...cases, threads: 1, db: join(folder, "results.db") };
  const trial = await sweep({ ...options, restarts: 10, name: "trial" });
  restarts = Math.ceil((10 * CPU_SECONDS) / trial.rows.reduce((sum, row) => sum + row.cpuSeconds, 0));
  expected = reproducible((await sweep({ ...options, restarts })).rows);
  return () => rmSync(folder, { recursive: true });
});

function sweepArgs(db: string, ...more: string[]) {
  return ["sweep", "--container", cases.container, "--n", cases.n, "--restarts", `${restarts}`, "--db", db, ...more];
}

async function storedRestarts(db: string) {
  return (await status({ db }))[0].done;
}

function someWorkIsStored(db: string) {
  return vi.waitFor(async () => expect(await storedRestarts(db)).toBeGreaterThan(0), EVENTUALLY);
}

function killingThreads(count: number, afterMs = 100) {
  const preload = JSON.stringify(join(ROOT, "test", "support", "kill-threads.cjs"));
  return { env: { NODE_OPTIONS: `--require ${preload}`, KILL_THREADS: `${count}`, KILL_AFTER_MS: `${afterMs}` } };
}

test("two threads give the table of one, to the last bit", async () => {
  expect(reproducible(await packsweepJson(sweepArgs(scratchFile(), "--threads", "2")))).toEqual(expected);
});

test("a run killed at ten random moments gives the same table", async () => {
  const db = scratchFile();
  const moments = fc.sample(fc.noBias(fc.nat(700)), { seed: 1, numRuns: 10 });
  for (const [i, milliseconds] of moments.entries()) {
    const run = start(sweepArgs(db, "--threads", "1"));
    // The first kills fall while the database is being made; the rest among batches and writes.
    if (i >= 5) await run.says(/restarts/);
    if (i === 5) await someWorkIsStored(db);
    await delay(milliseconds);
    expect(await run.kill("SIGKILL")).toMatchObject({ signal: "SIGKILL" });
  }
  const [{ name, state }] = await status({ db });
  expect(state).toBe("incomplete");
  expect(reproducible(await packsweepJson(["resume", name, "--db", db]))).toEqual(expected);
});

test("Ctrl-C through npm start keeps finished work, and prints a command that finishes the rest", async () => {
  const db = scratchFile("my results.db");
  const run = startProcess("npm", ["start", "--", ...sweepArgs(db, "--name", "Ann's $run", "--threads", "1")], {
    cwd: ROOT,
  });
  await someWorkIsStored(db);
  const { stderr } = await run.kill("SIGINT");
  expect(await storedRestarts(db)).toBeLessThan(restarts * expected.length);

  const command = stderr.match(/npm start -- resume .*/)?.[0];
  const resumed = await startProcess("sh", ["-c", String(command).replace("--threads 1", "--threads 2")], { cwd: ROOT })
    .ended;
  expect(resumed.code, stderr + resumed.stderr).toBe(0);
  expect(reproducible(await table({ db }))).toEqual(expected);
});

test("Ctrl-C cuts a long restart short, keeps its packing, and gives exit code 130", async () => {
  const db = scratchFile();
  const run = start(["sweep", "--container", "cube", "--n", "10000", "--time", "1h", "--db", db]);
  await run.says(/restarts/);
  await delay(500);
  const ended = await run.kill("SIGINT");
  expect(ended).toMatchObject({ code: 130, stderr: expect.stringMatching(/packsweep resume cube_n=10000 --/) });
  // A restart that had been left to run to its end would be counted.
  expect(await table({ db })).toMatchObject([{ n: 10_000, restarts: 0 }]);
});

test("sweeps started at once on a new database all finish, while table and status answer", async () => {
  const db = scratchFile();
  const tiny = ["sweep", "--container", "sphere", "--n", "2..5", "--restarts", "5", "--threads", "1", "--db", db];
  const twins = ["1", "2"].map((threads) => packsweepJson(sweepArgs(db, "--threads", threads)));
  const others = ["a", "b"].map((name) => packsweepJson([...tiny, "--name", name]));
  await someWorkIsStored(db);
  for (const answer of await Promise.all(["table", "status"].map((command) => packsweepJson([command, "--db", db])))) {
    expect(answer).not.toEqual([]);
  }

  for (const rows of await Promise.all(twins)) expect(reproducible(rows)).toEqual(expected);
  const [rows] = await Promise.all(others);
  expect(reproducible(await table({ container: "sphere", db }))).toEqual(reproducible(rows));
});

test("a solver thread that dies costs only its batch, which is run again", async () => {
  const args = sweepArgs(scratchFile(), "--threads", "2", "--format", "json");
  const { code, stdout, stderr } = await packsweep(args, killingThreads(2));
  expect(stderr.match(/thread killed/g)).toHaveLength(2);
  expect(code).toBe(0);
  expect(reproducible(JSON.parse(stdout))).toEqual(expected);
});

test("a batch that keeps failing is reported, and the other cases are stored", async () => {
  const db = scratchFile();
  const args = ["sweep", "--container", "cube", "--n", "1,5000", "--restarts", "1", "--threads", "1", "--db", db];
  // One ball is solved long before the kill, and 5,000 long after it.
  const { code, stderr } = await packsweep(args, killingThreads(99, 1500));
  expect(code).toBe(1);
  expect(stderr).toMatch(/failed at every attempt.*\n {2}cube, n = 5000, restart 0: /);
  expect(await status({ db })).toMatchObject([{ state: "incomplete", done: 1, failures: [{ n: 5000 }] }]);
});
