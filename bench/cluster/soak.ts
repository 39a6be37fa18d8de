import { createHash } from "node:crypto";
import { setTimeout as delay } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { exportPackings, status, table } from "../../src/index.js";
import { reproducible } from "../../test/support/tables.js";
import { packsweep, scratchPath } from "../command.js";
import { type Figure, reported } from "../figure.js";
import type { BenchOptions } from "../published.js";
import { FaultyCluster } from "./faulty-cluster.js";

const FAULTS = 200;
const SEED = "soak";
const CASES = "sweep --container cube --n 9..20";
/** The campaign is extended by this many restarts whenever it nears its end, so that every fault meets a run. */
const STEP = 40;
const LONGEST_PAUSE_MS = 2_000;
/** After this many faults in a row, the cluster must store more restarts by itself, within the time below. */
const SERIES = 5;
const STALL_SECONDS = 300;
/** Short batches, and little patience with a process that has gone silent. The environment overrides them. */
const SETTINGS = { PACKSWEEP_BATCH_SECONDS: "0.3", PACKSWEEP_PATIENCE_SECONDS: "6" };

/** A number from 0 to 1 that depends on the seed and the label alone. */
function random(label: string): number {
  return createHash("sha256").update(`${SEED} ${label}`).digest().readUInt32LE() / 2 ** 32;
}

/** Runs a campaign on Temporal's production server through random faults, and compares it with a local run. */
export async function measureSoak({ faults = FAULTS, seconds = Infinity }: BenchOptions): Promise<Figure[]> {
  const cluster = await FaultyCluster.start(SETTINGS);
  try {
    const { restarts, caused, duringFaults, tally, waits } = await soak(cluster, faults, seconds);
    const local = scratchPath("local.db");
    await packsweep(`${CASES} --restarts ${restarts}`, local);
    const [there, here] = await Promise.all(
      [cluster.db, local].map(async (db) => [
        reproducible(await table({ db })),
        await exportPackings({ container: "cube", db }),
      ]),
    );
    const isSame = isDeepStrictEqual(there, here);
    return [
      {
        what: `${caused} faults (${tally}), with ${duringFaults} restarts stored by the last`,
        measured: `the table and centers ${isSame ? "equal" : "differ from"} a local run's`,
        target: `equal, bit for bit, after ${FAULTS} faults`,
        met: isSame && caused >= FAULTS,
      },
      reported(
        `the longest wait for a new result after ${SERIES} faults in a row`,
        `${Math.max(...waits).toFixed(0)} s`,
      ),
    ];
  } finally {
    await cluster.close();
  }
}

interface Outcome {
  readonly restarts: number;
  readonly caused: number;
  readonly duringFaults: number;
  readonly tally: string;
  readonly waits: readonly number[];
}

/** Causes `count` faults, or fewer if they take more than `seconds`. */
async function soak(cluster: FaultyCluster, count: number, seconds: number): Promise<Outcome> {
  let restarts = STEP;
  const submit = (flags: string): Promise<unknown> =>
    cluster.run(`${CASES} --name soak --restarts ${restarts} ${flags}`);
  /** Gives the stored restarts. A restore also takes the run back to its earlier terms. */
  const keepRunning = async (): Promise<number> => {
    const [{ done, cases, restarts: goal }] = await status({ db: cluster.db });
    const isNearEnd = done / cases >= restarts - STEP / 2;
    const wasRestored = goal !== restarts;
    if (isNearEnd) restarts += STEP;
    if (isNearEnd || wasRestored) await submit("--detach");
    return done;
  };
  const secondsToProgress = async (): Promise<number> => {
    const [before, started] = [await keepRunning(), performance.now()];
    for (;;) {
      const seconds = (performance.now() - started) / 1000;
      if ((await keepRunning()) > before) return seconds;
      if (seconds > STALL_SECONDS) throw new Error(`Nothing was stored for ${STALL_SECONDS} s.\n${cluster.log}`);
      await delay(500);
    }
  };

  await submit("--detach");
  await cluster.startProcesses();
  await cluster.backUp();
  const faults = cluster.faults();
  const counts = new Map<string, number>();
  const waits: number[] = [];
  const deadline = performance.now() + 1000 * seconds;
  let caused = 0;
  while (caused < count && performance.now() < deadline) {
    const i = ++caused;
    await delay(LONGEST_PAUSE_MS * random(`pause ${i}`));
    const { kind, cause } = faults[Math.floor(faults.length * random(`fault ${i}`))];
    await cause((label) => random(`${label} ${i}`));
    counts.set(kind, (counts.get(kind) ?? 0) + 1);
    await keepRunning();
    if (i % SERIES !== 0 && i !== count) continue;
    await cluster.linksAreBack();
    waits.push(await secondsToProgress());
    if (random(`backup ${i}`) < 0.5) await cluster.backUp();
    console.error(`     ${i} of ${count} faults, and a result ${waits.at(-1)?.toFixed(0)} s later`);
  }
  const duringFaults = await keepRunning();
  await submit("--format json");
  return { restarts, caused, duringFaults, waits, tally: [...counts].map(([kind, n]) => `${n} ${kind}`).join(", ") };
}
