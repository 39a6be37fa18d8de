// What a study gains by starting each case from the packings at the next values of its parameter.

import { isHit } from "../src/problem/batch.js";
import { packsweep, scratchPath, sum } from "./command.js";
import { atMost, type Figure, reported, show } from "./figure.js";
import type { BenchOptions } from "./published.js";
import { seedsOf } from "./sample.js";
import { secondsToReach } from "./time-to-radius.js";
import { twoAtATime } from "./two-at-a-time.js";

const N = 60;
const HEIGHTS = Array.from({ length: 20 }, (_, k) => (80 + 2 * k) / 100);
/** CPU-seconds for each cylinder. */
const SECONDS = 3;

interface Outcome {
  readonly db: string;
  readonly problem: string;
  readonly radius: number;
}

async function sweep(flags: string, seed: number, seconds: number): Promise<Outcome[]> {
  const db = scratchPath("family.db");
  const { result } = await packsweep(`sweep ${flags} --n ${N} --seed ${seed} --threads 1 --cpu-time ${seconds}`, db);
  return result.map(({ problem, radius }) => ({ db, problem, radius }));
}

async function sweepApart(seed: number, seconds: number): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  for (const height of HEIGHTS) outcomes.push(...(await sweep(`--container cylinder:d=1,h=${height}`, seed, seconds)));
  return outcomes;
}

export async function* measureFamily(options: BenchOptions): AsyncGenerator<Figure> {
  const seconds = options.seconds ?? SECONDS;
  const study = `--param h=${HEIGHTS.join(",")} --container cylinder:d=1,h={h}`;
  const jobs = seedsOf(options).flatMap((seed) => [
    () => sweep(study, seed, seconds * HEIGHTS.length),
    () => sweepApart(seed, seconds),
  ]);
  const outcomes = await twoAtATime(jobs, (job) => job());
  const [together, apart] = [0, 1].map((kind) => outcomes.filter((_, i) => i % 2 === kind).flat());
  // Both have reached the smaller of their two radii, so neither is favored.
  const common = together.map(({ radius }, i) => Math.min(radius, apart[i].radius));
  const times: number[] = [];
  for (const kind of [together, apart]) {
    const each: number[] = [];
    for (const [i, { db, problem }] of kind.entries())
      each.push(Number(await secondsToReach(db, N, common[i], problem)));
    times.push(sum(each));
  }
  yield atMost("a study of 20 cylinders: CPU time to equal radii ÷ that of 20 sweeps", times[0] / times[1], 0.5);
  yield reported("  those times, summed over the seeds", times.map((time) => show(time, " s")).join(" and "));
  const ahead = (kind: readonly Outcome[]): number => kind.filter(({ radius }, i) => !isHit(common[i], radius)).length;
  yield reported(
    `  of ${common.length} radii, larger in the study and in the sweeps`,
    `${ahead(together)} and ${ahead(apart)}`,
  );
}
