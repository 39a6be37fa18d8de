// The long runs against published radii.

import { median, packsweep } from "./command.js";
import { type Compared, gapsByCount, isAbove, isMissed, listed, meanGap, newDatabase, worstGap } from "./compared.js";
import { atLeast, atMost, type Figure, reported, show } from "./figure.js";
import { type BenchOptions, gapOf, type Published, readRecords, readUnequalBaseline } from "./published.js";
import { secondsToReach } from "./time-to-radius.js";
import { twoAtATime } from "./two-at-a-time.js";

const CONTAINERS = ["sphere", "cube"];
// The search is tuned on other n. docs/benchmarks.md lists the exceptions.
const HUNDREDS = [125, 175, 250, 325, 400, 500, 625, 750, 875, 1000];
const THOUSANDS = [5000, 10_000, 20_000];
const UNEQUAL = [40, 55, 70, 90, 100];
/** The first report on n = 2..100 comes after this share of the time. */
const FIRST_SHARE = 0.3;

export async function* measureRecords(options: BenchOptions): AsyncGenerator<Figure> {
  const total = options.seconds ?? 1000;
  const first = Math.round(FIRST_SHARE * total);
  const sweeps = CONTAINERS.map((container) => ({
    container,
    db: newDatabase(options, `${container}-2..100`),
    records: readRecords(options, container),
  }));
  for (const [seconds, target] of [
    [first, 190],
    [total, 195],
  ]) {
    const rows: Compared[] = [];
    const times: number[] = [];
    for (const { container, db, records } of sweeps) {
      const line =
        seconds === first
          ? `sweep --container ${container} --n 2..100 --name ${container} --time ${first}s`
          : `resume ${container} --time ${total - first}s`;
      for (const row of (await packsweep(`${line} --threads 2`, db)).result) {
        rows.push({ ...row, gap: gapOf(row, records) });
        const time = row.n > 50 ? await secondsToReach(db, row.n, records.get(row.n) ?? Number.NaN) : undefined;
        if (time !== undefined) times.push(time);
      }
    }
    const matched = rows.filter((row) => !isMissed(row));
    yield atLeast(`n = 2..100, ${seconds} s each: records matched of 198`, matched.length, target);
    yield atLeast("  of the 98 with n ≤ 50", matched.filter(({ n }) => n <= 50).length, 98);
    yield atMost("  mean gap", meanGap(rows), 2e-5);
    yield reported(
      "  median CPU time to a matched record, n = 51..100",
      times.length > 0 ? show(median(times), " s") : "none",
    );
    yield listed("  missed", rows.filter(isMissed));
    yield listed("  above the records", rows.filter(isAbove));
  }
}

interface Series {
  /** Names the databases. */
  readonly name: string;
  readonly flags: string;
  readonly counts: readonly number[];
  readonly seconds: number;
  readonly published: Published;
}

/** Each n has a database and a thread of its own, so that it gets no warm start from another. */
function solveApart(options: BenchOptions, { name, flags, counts, seconds, published }: Series): Promise<Compared[]> {
  return twoAtATime(counts, async (n) => {
    const line = `sweep ${flags} --n ${n} --threads 1 --time ${seconds}s`;
    const [row] = (await packsweep(line, newDatabase(options, `${name}-${n}`))).result;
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
    ["sphere", 0.02, 0.1],
    ["cube", 0, 0.05],
  ] as const) {
    const rows = await solveApart(options, equalBalls(options, container, HUNDREDS, seconds));
    yield atMost(`${container}, ten n from 125 to 1,000, ${seconds} s each: mean gap`, 100 * meanGap(rows), mean, "%");
    yield atMost("  worst gap", 100 * worstGap(rows), worst, "%");
    yield gapsByCount(rows);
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
