import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { DEFAULT_SETTINGS } from "../src/campaign/campaign.js";
import { loadProblems } from "../src/formats/problem-spec.js";
import { CaseSolver } from "../src/solver/case-solver.js";
import { startTimer } from "../src/solver/cpu-time.js";
import { median } from "./command.js";
import { atMost, type Figure } from "./figure.js";
import type { BenchOptions } from "./published.js";

const SECONDS = 3;
/** Two kernels take turns, so that a change in the machine's speed affects both. */
const TURNS = 9;
const TURN_SECONDS = 0.1;
/** Two timings of one kernel differ by this much. */
const NOISE = 0.03;

/** Gives the microseconds of CPU time for one iteration of the minimizer, with its share of rebuilding the neighbor lists. */
type Stopwatch = (seconds: number) => number;

function stopwatchFor(container: string, n: number, Solver = CaseSolver): Stopwatch {
  const { kernel } = new Solver(loadProblems({ container })[0], n, DEFAULT_SETTINGS);
  kernel.probeMinimizer();
  return (seconds) => {
    const elapsed = startTimer();
    let iterations = 0;
    for (const end = performance.now() + 1000 * seconds; performance.now() < end; )
      iterations += kernel.probeMinimizer();
    return (1e6 * elapsed().cpuSeconds) / iterations;
  };
}

export function timeIteration(container: string, n: number): number {
  return stopwatchFor(container, n)(SECONDS);
}

function ratioOf(first: Stopwatch, second: Stopwatch): number {
  return median(Array.from({ length: TURNS }, () => first(TURN_SECONDS) / second(TURN_SECONDS)));
}

export async function* measureIterations({ baseline }: BenchOptions): AsyncGenerator<Figure> {
  const earlier =
    baseline && (await import(pathToFileURL(resolve(join(baseline, "dist/src/solver/case-solver.js"))).href));
  for (const [flat, solid] of [
    ["circle", "sphere"],
    ["square", "cube"],
  ]) {
    for (const n of [100, 1000]) {
      const inSpace = stopwatchFor(solid, n);
      yield atMost(
        `n = ${n}: an iteration in the ${flat} ÷ one in the ${solid}`,
        ratioOf(stopwatchFor(flat, n), inSpace),
        0.7,
      );
      if (!earlier) continue;
      yield atMost(
        `  in the ${solid} ÷ the baseline's`,
        ratioOf(inSpace, stopwatchFor(solid, n, earlier.CaseSolver)),
        1 + NOISE,
      );
    }
  }
}
