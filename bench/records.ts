// The long runs against Packomania's tables.

import { mkdirSync } from "node:fs";
import type { TableRow } from "../src/index.js";
import { HIT_TOLERANCE } from "../src/problem/batch.js";
import { median, packsweep, scratchPath, sum } from "./command.js";
import { atLeast, atMost, type Figure, reported, show } from "./figure.js";
import { type BenchOptions, gapOf, isMatched, readPublished } from "./published.js";
import { secondsToReach } from "./time-to-radius.js";

interface Compared extends TableRow {
  readonly gap: number;
  /** CPU seconds of its n until the record was matched. */
  readonly secondsToRecord?: number;
}

const CONTAINERS = ["sphere", "cube"];

/** Sweeps both containers, each for `seconds`. */
async function sweepBoth(options: BenchOptions, counts: string, seconds: number): Promise<Compared[]> {
  const rows: Compared[] = [];
  if (options.keep) mkdirSync(options.keep, { recursive: true });
  for (const container of CONTAINERS) {
    const published = readPublished(options, `${container}-radius.txt`);
    const db = options.keep
      ? `${options.keep}/${container}-${counts.replace(":", "-by-")}.db`
      : scratchPath("records.db");
    const { result } = await packsweep(`sweep --container ${container} --n ${counts} --time ${seconds}s`, db);
    for (const row of result) {
      const record = published.get(row.n) ?? Number.NaN;
      const secondsToRecord = isMatched(row, published) ? await secondsToReach(db, row.n, record) : undefined;
      rows.push({ ...row, gap: gapOf(row, published), secondsToRecord });
    }
  }
  return rows;
}

function meanGap(rows: readonly Compared[]): number {
  return sum(rows.map(({ gap }) => gap)) / rows.length;
}

function listed(what: string, rows: readonly Compared[]): Figure {
  return reported(
    what,
    rows.map((row) => `${row.problem} ${row.n} by ${show(Math.abs(row.gap))}`).join(", ") || "none",
  );
}

const isMissed = ({ gap }: Compared): boolean => gap > HIT_TOLERANCE;
const isAbove = ({ gap }: Compared): boolean => gap < -HIT_TOLERANCE;

export async function* measureRecords(options: BenchOptions): AsyncGenerator<Figure> {
  const seconds = options.seconds ?? 1000;
  const rows = await sweepBoth(options, "2..100", seconds);
  const matched = rows.filter((row) => !isMissed(row));
  yield atLeast(`n = 2..100, ${seconds} s each: records matched of 198`, matched.length, 175);
  yield atLeast("  of the 98 with n ≤ 50", matched.filter(({ n }) => n <= 50).length, 98);
  yield atMost("  mean gap", meanGap(rows), 2e-5);
  const times = matched.flatMap(({ n, secondsToRecord }) => (n > 50 && secondsToRecord ? [secondsToRecord] : []));
  yield reported("  median CPU time to a matched record, n = 51..100", show(median(times), " s"));
  yield listed("  missed", rows.filter(isMissed));
  yield listed("  above the table", rows.filter(isAbove));
}

export async function* measureHundreds(options: BenchOptions): AsyncGenerator<Figure> {
  const seconds = options.seconds ?? 900;
  const rows = await sweepBoth(options, "110..400:10", seconds);
  yield atMost(`n = 110..400:10, ${seconds} s each: mean gap`, 100 * meanGap(rows), 0.2, "%");
  for (const container of CONTAINERS) {
    yield reported(`  in the ${container}`, show(100 * meanGap(rows.filter((row) => row.problem === container)), "%"));
  }
  yield listed("  above the table", rows.filter(isAbove));
}

export async function* measureThousand(options: BenchOptions): AsyncGenerator<Figure> {
  const seconds = options.seconds ?? 120;
  for (const n of ["500", "750", "1000"]) {
    for (const row of await sweepBoth(options, n, seconds))
      yield atMost(`${row.problem}, n = ${n}, ${seconds} s: gap`, 100 * row.gap, 1, "%");
  }
}
