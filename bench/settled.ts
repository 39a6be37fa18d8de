// Whether `settled` can be trusted, judged by the published records.

import type { TableRow } from "../src/index.js";
import { packsweep, scratchPath } from "./command.js";
import { atLeast, type Figure, reported, show } from "./figure.js";
import { type BenchOptions, gapOf, isMatched, readRecords } from "./published.js";
import { twoAtATime } from "./two-at-a-time.js";

/** The rule was calibrated on other seeds. */
const SEEDS = ["101", "102", "103"];
const CASES = 99;
/** CPU-seconds for each n. The longer sweep goes on from the shorter one. */
const [SHORT, LONG] = [2, 6];

interface Judged extends TableRow {
  readonly matches: boolean;
  readonly label: string;
}

export async function* measureSettled(options: BenchOptions): AsyncGenerator<Figure> {
  const sweeps = SEEDS.flatMap((seed) => ["sphere", "cube"].map((container) => ({ seed, container })));
  const tables = await twoAtATime(sweeps, async ({ seed, container }) => {
    const [db, records] = [scratchPath("settled.db"), readRecords(options, container)];
    const run = async (line: string, secondsPerCase: number): Promise<Judged[]> =>
      (await packsweep(`${line} --cpu-time ${secondsPerCase * CASES} --threads 1`, db)).result.map((row) => ({
        ...row,
        matches: isMatched(row, records),
        label: `${container} ${row.n} (seed ${seed}, gap ${show(gapOf(row, records))})`,
      }));
    const short = await run(`sweep --container ${container} --n 2..${CASES + 1} --seed ${seed} --name all`, SHORT);
    return [short, await run("resume all", LONG - SHORT)];
  });
  for (const [stage, seconds] of [SHORT, LONG].entries()) {
    const rows = tables.flatMap((stages) => stages[stage]);
    const settled = rows.filter((row) => row.settled);
    const wrong = settled.filter(({ matches }) => !matches);
    const what = `${rows.length} rows at ${seconds} CPU-seconds for each n`;
    const share = (100 * settled.length) / rows.length;
    yield atLeast(
      `${what}: of the ${settled.length} settled ones, matching the record`,
      100 - (100 * wrong.length) / settled.length,
      99,
      "%",
    );
    yield reported("  settled, but below the record", wrong.map(({ label }) => label).join(", ") || "none");
    yield seconds === LONG ? atLeast("  settled", share, 60, "%") : reported("  settled", show(share, "%"));
    yield reported(
      "  records matched, mean of the seeds",
      show(rows.filter(({ matches }) => matches).length / SEEDS.length),
    );
  }
}
