// The expected CPU time to each of the hardest records up to n = 100. A count of records varies too much from seed to
// seed to show a small gain, and this time does not.

import { MAIN, mainOf, sum, timeCommand } from "./command.js";
import { newDatabase, storeReference } from "./compared.js";
import { atMost, type Figure, reported, show } from "./figure.js";
import { type BenchOptions, isMatched, readRecords } from "./published.js";
import { seedsOf } from "./sample.js";
import { secondsToReach } from "./time-to-radius.js";
import { twoAtATime } from "./two-at-a-time.js";

/** The thirty cases that were slowest, or were missed, on other seeds. The search may be tuned on the first half only. */
const HALVES: Record<string, Record<string, readonly number[]>> = {
  "tuning half": { sphere: [57, 58, 68, 86, 90, 92, 99], cube: [36, 55, 64, 68, 89, 93, 96, 98] },
  "held-out half": { sphere: [71, 79, 83, 91, 94, 95], cube: [37, 42, 56, 66, 83, 90, 95, 97, 99] },
};
const CONTAINERS = ["sphere", "cube"];
const RUNS = 5;
const SECONDS = 300;
const Z_95 = 1.96;

interface Trial {
  readonly container: string;
  readonly n: number;
  /** Until the record was matched, or until the sweep ended. */
  readonly seconds: number;
  readonly isMatched: boolean;
}

/** The logarithm of an estimate, and the variance of that logarithm. */
interface Estimate {
  readonly log: number;
  readonly variance: number;
}

/** A whole sweep, so that each case has its neighbors' packings. A case stops when it is matched. */
async function sweep(options: BenchOptions, main: string, container: string, seed: number): Promise<Trial[]> {
  const records = readRecords(options, container);
  const db = newDatabase(options, `hard-${container}-${seed}${main === MAIN ? "" : "-baseline"}`);
  const [flags, counts] = [`--container ${container}`, [...records.keys()].filter((n) => n <= 100)];
  await storeReference(flags, db, records, counts, main);
  const effort = `--until matched --cpu-time ${options.seconds ?? SECONDS} --threads 1`;
  const line = `sweep ${flags} --n 2..100 --seed ${seed} ${effort} --format json`;
  const rows = JSON.parse((await timeCommand([...line.split(" "), "--db", db], main)).result);
  const trials: Trial[] = [];
  for (const row of rows) {
    const seconds = (await secondsToReach(db, row.n, Number(records.get(row.n)))) ?? row.cpuSeconds;
    trials.push({ container, n: row.n, seconds, isMatched: isMatched(row, records) });
  }
  return trials;
}

/** The time to a record is taken to be exponential. The half (Jeffreys' prior) keeps a case without a match finite. */
function expectedTime(trials: readonly Trial[]): Estimate {
  const matches = trials.filter((trial) => trial.isMatched).length + 0.5;
  return { log: Math.log(sum(trials.map(({ seconds }) => seconds)) / matches), variance: 1 / matches };
}

function geometricMean(estimates: readonly Estimate[]): Estimate {
  const count = estimates.length;
  return {
    log: sum(estimates.map(({ log }) => log)) / count,
    variance: sum(estimates.map(({ variance }) => variance)) / count ** 2,
  };
}

function withInterval({ log, variance }: Estimate, unit = ""): string {
  const [low, high] = [-1, 1].map((side) => show(Math.exp(log + side * Z_95 * Math.sqrt(variance))));
  return `${show(Math.exp(log), unit)} (${low} to ${high})`;
}

export async function* measureHardCases(options: BenchOptions): AsyncGenerator<Figure> {
  const mains = options.baseline ? [MAIN, mainOf(options.baseline)] : [MAIN];
  const seeds = seedsOf(options, RUNS);
  const jobs = seeds.flatMap((seed) =>
    CONTAINERS.flatMap((container) => mains.map((main) => ({ main, container, seed }))),
  );
  const sweeps = await twoAtATime(jobs, (job) => sweep(options, job.main, job.container, job.seed), options.oneCore);
  const [own, baseline] = mains.map((main) => sweeps.filter((_, i) => jobs[i].main === main).flat());

  for (const [half, counts] of Object.entries(HALVES)) {
    const cases = CONTAINERS.flatMap((container) => counts[container].map((n) => ({ container, n })));
    const timesIn = (trials: readonly Trial[]): Estimate[] =>
      cases.map(({ container, n }) => expectedTime(trials.filter((one) => one.container === container && one.n === n)));
    const times = timesIn(own);
    const mean = geometricMean(times);
    yield reported(`${half}: expected CPU time to a record, with its 95% interval`, withInterval(mean, " s"));
    for (const [i, { container, n }] of cases.entries())
      yield reported(`  ${container} ${n}`, withInterval(times[i], " s"));
    if (!baseline) continue;
    const theirs = geometricMean(timesIn(baseline));
    const ratio = { log: mean.log - theirs.log, variance: mean.variance + theirs.variance };
    yield {
      ...atMost(`${half}: that time ÷ the baseline's`, Math.exp(ratio.log), 1 / 3),
      measured: withInterval(ratio),
    };
  }
}
