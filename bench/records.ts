// Single large cases against published radii.

import { packsweep, sum } from "./command.js";
import { type Compared, gapsByCount, meanGap, newDatabase, worstGap } from "./compared.js";
import { atMost, type Figure } from "./figure.js";
import { type BenchOptions, gapOf, type Published, readRecords, readUnequalBaseline } from "./published.js";
import { FIRST_SEED, seedsOf } from "./sample.js";
import { twoAtATime } from "./two-at-a-time.js";

// The search was tuned on other n.
const HUNDREDS = [123, 187, 243, 318, 392, 471, 587, 709, 833, 961];
const THOUSANDS = [5000, 10_000, 20_000];
const UNEQUAL = [40, 55, 70, 90, 100];

interface Series {
  /** Names the databases. */
  readonly name: string;
  readonly flags: string;
  readonly counts: readonly number[];
  readonly seconds: number;
  readonly published: Published;
}

/** Each n has a database and a thread of its own, so that it gets no warm start from another. */
function solveApart(
  options: BenchOptions,
  { name, flags, counts, seconds, published }: Series,
  seed = FIRST_SEED,
): Promise<Compared[]> {
  return twoAtATime(counts, async (n) => {
    const line = `sweep ${flags} --n ${n} --seed ${seed} --threads 1 --time ${seconds}s`;
    const [row] = (await packsweep(line, newDatabase(options, `${name}-${n}-${seed}`))).result;
    return { ...row, gap: gapOf(row, published) };
  });
}

function equalBalls(options: BenchOptions, container: string, counts: readonly number[], seconds: number): Series {
  return {
    name: container,
    flags: `--container ${container}`,
    counts,
    seconds,
    published: readRecords(options, container),
  };
}

export async function* measureHundreds(options: BenchOptions): AsyncGenerator<Figure> {
  const seconds = options.seconds ?? 30;
  for (const [container, mean, worst] of [
    ["sphere", 0, 0.08],
    ["cube", 0, 0.02],
  ] as const) {
    const runs: Compared[][] = [];
    for (const seed of seedsOf(options))
      runs.push(await solveApart(options, equalBalls(options, container, HUNDREDS, seconds), seed));
    const what = `${container}, ten n from 123 to 961, ${seconds} s each: mean gap`;
    yield atMost(what, 100 * meanGap(runs.flat()), mean, "%");
    yield atMost("  worst gap, mean of the seeds", (100 * sum(runs.map(worstGap))) / runs.length, worst, "%");
    yield* runs.map(gapsByCount);
  }
}

export async function* measureThousands(options: BenchOptions): AsyncGenerator<Figure> {
  const seconds = options.seconds ?? 60;
  for (const { n, gap } of await solveApart(options, equalBalls(options, "sphere", THOUSANDS, seconds))) {
    yield atMost(`sphere, n = ${n}, ${seconds} s: gap`, 100 * gap, 0.15, "%");
  }
}

export async function* measureUnequal(options: BenchOptions): AsyncGenerator<Figure> {
  const seconds = options.seconds ?? 60;
  const rows = await solveApart(options, {
    name: "unequal",
    flags: "--container sphere --sizes 1..n",
    counts: UNEQUAL,
    seconds,
    published: readUnequalBaseline(options),
  });
  yield atMost(
    `radii 1..n, five n from 40 to 100, ${seconds} s each: mean gap to Müller's`,
    100 * meanGap(rows),
    0,
    "%",
  );
  yield gapsByCount(rows);
}
