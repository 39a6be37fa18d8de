// Sweeps on one machine: the paper's examples, scaling and threads.

import { readFileSync } from "node:fs";
import { sweep } from "../src/index.js";
import { PAPER_BEST } from "../test/support/paper.js";
import { median, packsweep, scratchPath, secondsToStop, sum } from "./command.js";
import { atLeast, atMost, type Figure, reported, show } from "./figure.js";
import { timeIteration } from "./iteration.js";
import { gapOf, isMatched } from "./published.js";

const PAPER_SPHERE = "sweep --container sphere --n 2..10,15,20";

async function* paperRows(): AsyncGenerator<Figure> {
  let matched = 0;
  for (const [container, best] of Object.entries(PAPER_BEST)) {
    const { result } = await packsweep(`sweep --container ${container} --n ${[...best.keys()]}`);
    matched += result.filter((row) => isMatched(row, best)).length;
  }
  yield atLeast("the paper's sphere, cylinder and box cases at their best known radii, default effort", matched, 32);
  yield atMost("the paper's eleven sphere cases, start-up included", (await packsweep(PAPER_SPHERE)).seconds, 5, " s");
}

/** Doubles the restarts until every row is within 1.5%. */
async function billiard(): Promise<Figure> {
  const db = scratchPath("billiard.db");
  for (let restarts = 8; ; restarts *= 2) {
    const { result } = await packsweep(`${PAPER_SPHERE} --method billiard --restarts ${restarts}`, db);
    const gap = Math.max(...result.map((row) => gapOf(row, PAPER_BEST.sphere)));
    const seconds = sum(result.map((row) => row.cpuSeconds));
    if (gap > 0.015 && seconds < 200) continue;
    return atMost(
      `billiard on those cases, ${restarts} restarts, ${show(seconds)} CPU-s: worst gap`,
      100 * gap,
      1.5,
      "%",
    );
  }
}

async function* scaling(): AsyncGenerator<Figure> {
  const [small, medium, large] = [100, 1000, 10_000].map((n) => timeIteration("sphere", n));
  yield reported(
    "an iteration at n = 100; 1,000; 10,000",
    [small, medium, large].map((time) => show(time, " µs")).join("; "),
  );
  yield atMost("time of an iteration at n = 10,000 ÷ time at n = 1,000", large / medium, 15);
  const { peakMegabytes } = await packsweep("sweep --container sphere --n 10000 --time 10s");
  yield atMost("peak memory at n = 10,000", peakMegabytes, 400, " MB");
}

async function interruption(): Promise<Figure> {
  let longest = 0;
  for (let moment = 0; moment < 16; moment += 2) {
    longest = Math.max(longest, await secondsToStop("sweep --container cube --n 20000 --time 1h", moment));
  }
  return atMost("from Ctrl-C to the exit at n = 20,000, the longest of eight trials", longest, 2, " s");
}

/** The main thread's CPU time. Outside Linux it includes time spent waiting for a core. */
function mainThreadSeconds(): number {
  if (process.platform !== "linux") return performance.eventLoopUtilization().active / 1000;
  return Number.parseInt(readFileSync("/proc/thread-self/schedstat", "utf8"), 10) / 1e9;
}

/** The machine's speed drifts, so each sweep on two threads is compared with the sweeps on one just before and after it. */
export async function* measureThreads(): AsyncGenerator<Figure> {
  const runs: { seconds: number; busySeconds: number }[] = [];
  for (const threads of [1, 2, 1, 2, 1, 2, 1]) {
    const [before, started] = [mainThreadSeconds(), performance.now()];
    await sweep({ container: "sphere", n: "2..40", restarts: 32, threads, db: scratchPath("threads.db") });
    runs.push({ seconds: (performance.now() - started) / 1000, busySeconds: mainThreadSeconds() - before });
  }
  const onTwo = [1, 3, 5];
  const ratios = onTwo.map((i) => (runs[i - 1].seconds + runs[i + 1].seconds) / 2 / runs[i].seconds);
  yield atLeast(
    `restarts per second on two threads ÷ on one, median of ${ratios.map((ratio) => show(ratio)).join(", ")}`,
    median(ratios),
    1.8,
  );
  const shares = onTwo.map((i) => (100 * runs[i].busySeconds) / (2 * runs[i].seconds));
  yield atMost("planning and storage on n = 2..40, as a share of two cores", median(shares), 3, "%");
}

async function largeTable(): Promise<Figure> {
  const db = scratchPath("large.db");
  await packsweep("sweep --container cylinder:d=1,h=1..10.99:0.01 --n 1..10 --method billiard --restarts 1", db);
  const runs = [await packsweep("table", db), await packsweep("table", db), await packsweep("table", db)];
  const what = `table of ${runs[0].result.length} cases, start-up included`;
  return atMost(what, median(runs.map((run) => run.seconds)), 1, " s");
}

export async function* measureLocal(): AsyncGenerator<Figure> {
  yield* paperRows();
  yield await billiard();
  yield* scaling();
  yield await interruption();
  yield await largeTable();
}
