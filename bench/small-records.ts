// Sweeps of n = 2..100 against the published records, and whether `settled` can be trusted.

import { weightOf } from "../src/campaign/planner.js";
import { packsweep, sum } from "./command.js";
import { type Compared, isAbove, isMissed, listed, meanGap, newDatabase, storeReference } from "./compared.js";
import { atLeast, atMost, type Figure, reported, show } from "./figure.js";
import { type BenchOptions, gapOf, readRecords } from "./published.js";
import { seedsOf } from "./sample.js";
import { twoAtATime } from "./two-at-a-time.js";

const CASES = 99;
/** CPU-seconds for each n, with the records to match. Each stage goes on from the one before. */
const STAGES = [
  { seconds: 2, target: 0 },
  { seconds: 6, target: 194 },
  { seconds: 20, target: 197 },
];
/** After this stage, only the records are counted, so a sweep that has matched them all need not go on. */
const LAST_JUDGED = 6;

class Sweep {
  rows: Compared[] = [];
  #seconds = 0;
  readonly #db: string;

  constructor(
    private readonly options: BenchOptions,
    readonly container: string,
    readonly seed: number,
  ) {
    this.#db = newDatabase(options, `${container}-2..100-${seed}`);
  }

  async continueTo(seconds: number): Promise<void> {
    const budget = (seconds - this.#seconds) * CASES;
    const first = `sweep --container ${this.container} --n 2..${CASES + 1} --seed ${this.seed} --name all`;
    if (seconds <= LAST_JUDGED) await this.#run(this.#seconds === 0 ? first : "resume all", budget);
    else if (this.rows.some(isMissed))
      await (this.options.onlyMissed ? this.#runMissed(budget) : this.#run("resume all", budget));
    this.#seconds = seconds;
  }

  /** The missed cases get their present share of the budget. In a whole sweep they would get more, as other cases settle. */
  async #runMissed(budget: number): Promise<void> {
    const weight = (rows: readonly Compared[]): number => sum(rows.map(({ n, settled }) => weightOf(n, settled)));
    const [records, counts] = [readRecords(this.options, this.container), this.rows.map(({ n }) => n)];
    await storeReference(`--container ${this.container}`, this.#db, records, counts);
    await this.#run("resume all --only behind", (budget * weight(this.rows.filter(isMissed))) / weight(this.rows));
  }

  async #run(command: string, cpuSeconds: number): Promise<void> {
    const records = readRecords(this.options, this.container);
    await packsweep(`${command} --cpu-time ${cpuSeconds.toFixed(2)} --threads 1`, this.#db);
    const { result } = await packsweep("table", this.#db);
    this.rows = result.map((row) => ({ ...row, gap: gapOf(row, records) }));
  }
}

function* judgeSettled(rows: readonly Compared[], seconds: number): Generator<Figure> {
  const settled = rows.filter((row) => row.settled);
  const wrong = settled.filter(isMissed);
  const share = (100 * settled.length) / rows.length;
  yield seconds === LAST_JUDGED ? atLeast("  settled", share, 60, "%") : reported("  settled", show(share, "%"));
  const right = 100 - (100 * wrong.length) / settled.length;
  yield atLeast(`  of the ${settled.length} settled rows, matching the record`, right, 99, "%");
  yield listed("  settled, but below the record", wrong);
}

export async function* measureRecords(options: BenchOptions): AsyncGenerator<Figure> {
  const seeds = seedsOf(options);
  const sweeps = ["cube", "sphere"].flatMap((container) => seeds.map((seed) => new Sweep(options, container, seed)));
  for (const { seconds, target } of STAGES.filter((stage) => stage.seconds <= (options.seconds ?? stage.seconds))) {
    await twoAtATime(sweeps, (sweep) => sweep.continueTo(seconds));
    const rows = sweeps.flatMap((sweep) => sweep.rows);
    const matched = rows.filter((row) => !isMissed(row)).length / seeds.length;
    const what = `${seconds} CPU-seconds for each n: records matched of 198, mean of the seeds`;
    yield { ...(target > 0 ? atLeast(what, matched, target) : reported(what, "")), measured: matched.toFixed(1) };
    if (target > 0) {
      const small = rows.filter((row) => row.n <= 50 && !isMissed(row));
      yield atLeast("  of the 98 with n ≤ 50", small.length / seeds.length, 98);
    }
    yield target > 0 ? atMost("  mean gap", meanGap(rows), 2e-5) : reported("  mean gap", show(meanGap(rows)));
    for (const seed of seeds) {
      const own = sweeps.filter((sweep) => sweep.seed === seed).flatMap((sweep) => sweep.rows);
      yield listed(`  missed on seed ${seed}`, own.filter(isMissed));
    }
    yield listed("  above the records", rows.filter(isAbove));
    if (seconds <= LAST_JUDGED) yield* judgeSettled(rows, seconds);
  }
}
