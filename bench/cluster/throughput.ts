import { status } from "../../src/index.js";
import { PostgresServer } from "../../test/support/postgres-server.js";
import { median, packsweep, scratchPath, startCommand, sum } from "../command.js";
import { atMost, type Figure, reported, show } from "../figure.js";
import { moveSolver, onOneCore } from "./cores.js";
import { percent, withCluster, withRig } from "./rig.js";

const CASES = "sweep --container cube --n 2..50";
const TARGET = 0.96;
/** A case's first restarts take longer than its later ones, so a shorter trial would give too short a campaign. */
const TRIAL_RESTARTS = 24;
const SHORT_RUNS = 7;

/** The wall time of a command, and how much of it the solver was at work. */
interface Timed {
  readonly seconds: number;
  readonly load: number;
}

async function timed(db: string, seconds: number): Promise<Timed> {
  return { seconds, load: (await status({ db }))[0].cpuSeconds / seconds };
}

/** The same campaign on each engine, from the start of the command to its end. The solver has a core to itself. */
export async function measureThroughput({ seconds = 60 }: { readonly seconds?: number }): Promise<Figure[]> {
  const trial = await packsweep(`${CASES} --restarts ${TRIAL_RESTARTS} --threads 1`);
  const restarts = Math.ceil((TRIAL_RESTARTS * seconds) / sum(trial.result.map((row) => row.cpuSeconds)));
  const line = `${CASES} --restarts ${restarts}`;

  return onOneCore(async (core) => {
    const locally = async (db: string): Promise<Timed> => {
      const command = startCommand(`${line} --threads 1 --db ${db}`.split(" "));
      await moveSolver(command.child.pid, core);
      return timed(db, await command.seconds());
    };
    const onCluster = (db: string): Promise<Timed> =>
      withRig(async ({ start, coordinator, listed }) => {
        const worker = start("worker --threads 1");
        await Promise.all([coordinator(db), listed()]);
        const command = start(`${line} --db ${db}`);
        await moveSolver(worker.child.pid, core);
        return timed(db, await command.seconds());
      });
    const compare = async (name: string, newDatabase: () => Promise<string>): Promise<Figure> => {
      const [local, cluster] = [await locally(await newDatabase()), await onCluster(await newDatabase())];
      const times = `${local.seconds.toFixed(1)} s locally, ${cluster.seconds.toFixed(1)} s on the cluster`;
      const ratio = local.seconds / cluster.seconds;
      return {
        what: `restarts per second against the local engine, on ${name} (${restarts} restarts of each case)`,
        // Both runs do the same work, so the second ratio is the first without the drift in the machine's speed.
        measured: `${percent(ratio)} (${times}); by solver CPU time per second, ${percent(cluster.load / local.load)}`,
        target: `at least ${percent(TARGET)}`,
        met: ratio >= TARGET,
      };
    };
    const onSqlite = await compare("SQLite", async () => scratchPath("results.db"));
    const postgres = await PostgresServer.start();
    return [onSqlite, await compare("PostgreSQL", () => postgres.newDatabase()).finally(() => postgres.close())];
  });
}

/** A whole command whose one restart takes no time, with a worker and a coordinator already up. */
export function measureStartAndEnd(): Promise<Figure[]> {
  const db = scratchPath("results.db");
  return withCluster(db, async ({ start }) => {
    const [cluster, local]: number[][] = [[], []];
    for (let seed = 0; seed < SHORT_RUNS; seed++) {
      const line = `sweep --container cube --n 1 --restarts 1 --seed ${seed}`;
      cluster.push(await start(`${line} --db ${db}`).seconds());
      local.push((await packsweep(`${line} --threads 1`)).seconds);
    }
    return [
      atMost(`start and end of a run on a cluster, median of ${SHORT_RUNS}`, median(cluster), 1.5, " s"),
      reported("the coordinator's first run", show(cluster[0], " s")),
      reported("the same command on the local engine", show(median(local), " s")),
    ];
  });
}

/** Two campaigns of equal weight, whose restarts differ about 100 times in length. */
export function measureSharing(): Promise<Figure[]> {
  const db = scratchPath("results.db");
  return withCluster(db, async ({ start }) => {
    await Promise.all([20, 400].map((n) => start(`sweep --container cube --n ${n} --time 2m --db ${db}`).seconds()));
    const [short, long] = (await status({ db })).toSorted((a, b) => Number(a.n) - Number(b.n));
    const ratio = long.cpuSeconds / long.done / (short.cpuSeconds / short.done);
    const share = short.cpuSeconds / (short.cpuSeconds + long.cpuSeconds);
    return [
      {
        what: `shares of two campaigns whose restarts differ ${ratio.toFixed(0)} times in length, over two minutes`,
        measured: `${percent(share)} for the short and ${percent(1 - share)} for the long, of ${(short.cpuSeconds + long.cpuSeconds).toFixed(0)} CPU s`,
        target: "40% to 60% each",
        met: share >= 0.4 && share <= 0.6,
      },
    ];
  });
}
