// Discs against published radii. Every budget is in CPU time.

import { packsweep } from "../command.js";
import {
  type Compared,
  gapsByCount,
  isAbove,
  isMissed,
  listed,
  meanGap,
  newDatabase,
  storeReference,
} from "../compared.js";
import { atLeast, atMost, type Figure, reported, show } from "../figure.js";
import { type BenchOptions, gapOf, type Published } from "../published.js";
import { FIRST_SEED, sampleOf } from "../sample.js";
import { twoAtATime } from "../two-at-a-time.js";
import { readDiscRecords, readPolygonCases, readUnequalDiscs } from "./published.js";

const CONTAINERS = ["circle", "square"];
const RUN = `--seed ${FIRST_SEED} --threads 1`;
/** The share of the time for n = 101..200 that goes to a sweep of them all. */
const SWEPT_SHARE = 0.1;
/** The square's table lists only some n above 1,000. */
const LARGE = [250, 320, 410, 500, 640, 800, 1008, 1254, 1596, 2000];
const UNEQUAL = [10, 20, 30, 40, 50];

const matchedIn = (rows: readonly Compared[]): number => rows.filter((row) => !isMissed(row)).length;

async function compared(line: string, db: string, published: Published): Promise<Compared[]> {
  return (await packsweep(line, db)).result.map((row) => ({ ...row, gap: gapOf(row, published) }));
}

function sweepBoth(options: BenchOptions, [first, last]: readonly number[], seconds: number) {
  const sweep = async (container: string) => {
    const [db, records] = [newDatabase(options, `${container}-${first}..${last}`), readDiscRecords(options, container)];
    const time = seconds * (last - first + 1);
    const line = `sweep --container ${container} --n ${first}..${last} --name all --cpu-time ${time} ${RUN}`;
    return { container, db, records, rows: await compared(line, db, records) };
  };
  return twoAtATime(CONTAINERS, sweep, options.oneCore);
}

export async function* measurePlaneRecords(options: BenchOptions): AsyncGenerator<Figure> {
  const seconds = options.seconds ?? 3;
  const rows = (await sweepBoth(options, [2, 100], seconds)).flatMap((sweep) => sweep.rows);
  yield atLeast(`n = 2..100, ${seconds} s for each n: records matched of 198`, matchedIn(rows), 195);
  yield reported("  mean gap", show(meanGap(rows)));
  yield listed("  missed", rows.filter(isMissed));
  yield listed("  above the records", rows.filter(isAbove));
}

export async function* measurePlaneHundreds(options: BenchOptions): AsyncGenerator<Figure> {
  const seconds = options.seconds ?? 20;
  const sweeps = await sweepBoth(options, [101, 200], SWEPT_SHARE * seconds);
  const swept = sweeps.flatMap(({ rows }) => rows);
  yield reported(`n = 101..200, ${SWEPT_SHARE * seconds} s for each n: records matched of 200`, `${matchedIn(swept)}`);
  yield reported("  mean gap", show(100 * meanGap(swept), "%"));

  const goOn = async ({ container, db, records, rows }: (typeof sweeps)[number]): Promise<Compared[]> => {
    const ended: Compared[] = [];
    for (const row of sampleOf(rows, options)) {
      if (!isMissed(row)) {
        ended.push(row);
        continue;
      }
      await storeReference(`--container ${container}`, db, records, [row.n]);
      const line = `resume all --n ${row.n} --until matched --cpu-time ${(1 - SWEPT_SHARE) * seconds} --threads 1`;
      ended.push(...(await compared(line, db, records)).filter(({ n }) => n === row.n));
    }
    return ended;
  };
  const rows = (await twoAtATime(sweeps, goOn, options.oneCore)).flat();
  yield atLeast(
    `up to ${seconds} s for each n: records matched of ${rows.length}`,
    matchedIn(rows),
    0.75 * rows.length,
  );
  yield atMost("  mean gap", 100 * meanGap(rows), 0.005, "%");
  yield listed("  missed", rows.filter(isMissed));
  yield listed("  above the records", rows.filter(isAbove));
}

interface Case {
  /** Names its database and its row. */
  readonly name: string;
  readonly flags: string;
  readonly n: number;
  readonly published: Published;
}

/** Each case has a database of its own, so that it gets no warm start from another. */
function solveApart(options: BenchOptions, cases: readonly Case[], seconds: number, untilMatched = false) {
  const solve = async ({ name, flags, n, published }: Case): Promise<Compared> => {
    const db = newDatabase(options, `${name}-${n}`);
    if (untilMatched) await storeReference(flags, db, published, [n]);
    const line = `sweep ${flags} --n ${n} --cpu-time ${seconds} ${RUN}${untilMatched ? " --until matched" : ""}`;
    const [row] = await compared(line, db, published);
    return { ...row, problem: name };
  };
  return twoAtATime(cases, solve, options.oneCore);
}

export async function* measurePlaneThousands(options: BenchOptions): AsyncGenerator<Figure> {
  const seconds = options.seconds ?? 60;
  for (const name of CONTAINERS) {
    const published = readDiscRecords(options, name);
    const cases = sampleOf(LARGE, options).map((n) => ({ name, flags: `--container ${name}`, n, published }));
    const rows = await solveApart(options, cases, seconds);
    yield atMost(
      `${name}, ${rows.length} n from 250 to 2,000, ${seconds} s each: mean gap`,
      100 * meanGap(rows),
      0.05,
      "%",
    );
    yield gapsByCount(rows);
  }
}

export async function* measurePlaneUnequal(options: BenchOptions): AsyncGenerator<Figure> {
  const [seconds, published] = [options.seconds ?? 60, readUnequalDiscs(options)];
  const flags = "--container circle --sizes 1..n";
  const cases = sampleOf(UNEQUAL, options).map((n) => ({ name: "unequal-discs", flags, n, published }));
  const rows = await solveApart(options, cases, seconds, true);
  yield atMost(`radii 1..n in a circle, ${seconds} s each: mean gap`, 100 * meanGap(rows), 0.5, "%");
  yield gapsByCount(rows);
}

function polygonCases(options: BenchOptions, counts: readonly number[]): Case[] {
  const cases = readPolygonCases(options).filter(({ n }) => counts.includes(n));
  return sampleOf(cases, options).map(({ file, ...rest }) => ({ ...rest, flags: `--container ${file}` }));
}

export async function* measurePolygons(options: BenchOptions): AsyncGenerator<Figure> {
  for (const [n, usual, share] of [
    [50, 5, 1],
    [100, 30, 0.75],
  ]) {
    const seconds = options.seconds ?? usual;
    const rows = await solveApart(options, polygonCases(options, [n]), seconds, true);
    yield atLeast(
      `polygons, n = ${n}, ${seconds} s each: matched of ${rows.length}`,
      matchedIn(rows),
      share * rows.length,
    );
    yield reported("  mean gap", show(100 * meanGap(rows), "%"));
    yield listed("  missed", rows.filter(isMissed));
  }
}

export async function* measureLargePolygons(options: BenchOptions): AsyncGenerator<Figure> {
  const seconds = options.seconds ?? 60;
  const rows = await solveApart(options, polygonCases(options, [150, 200]), seconds);
  yield atMost(
    `${rows.length} polygons at n = 150 or 200, ${seconds} s each: mean gap`,
    100 * meanGap(rows),
    0.05,
    "%",
  );
  yield reported("  gaps", rows.map(({ problem, n, gap }) => `${problem} ${n}: ${show(100 * gap, "%")}`).join(", "));
}
