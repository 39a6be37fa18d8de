// Memory and time for a campaign that has as many problems as the limit allows.

import { Planner } from "../src/campaign/planner.js";
import { WarmStarts } from "../src/campaign/warm-starts.js";
import { table } from "../src/index.js";
import { LIMITS } from "../src/input/limits.js";
import { connect } from "../src/store/sqlite/connection.js";
import { median, packsweep, scratchPath } from "./command.js";
import { atMost, type Figure, reported, show } from "./figure.js";

const COUNTS = [LIMITS.cases / 10, LIMITS.cases];
const MOST_MEGABYTES = 500;
const MOST_TIME_RATIO = 12;
const TIMINGS = 5;

/** Each case has one ball and one restart, so nearly all of the memory is for planning and storing. */
function sweepOf(count: number): string {
  const problems = `--container cylinder:d=1,h=1..${2 - 1 / count}:${1 / count} --n 1`;
  return `sweep ${problems} --method billiard --restarts 1 --threads 2 --name heights`;
}

/** Gives every problem a reference, and returns the reading of the campaign's table. */
async function tableJob(db: string): Promise<() => Promise<void>> {
  const connection = connect(db);
  await connection.execute("INSERT INTO reference_radii SELECT key, 'closed form', 1, 0.5 FROM problems");
  connection.close();
  return async () => {
    const [{ params, reference }] = await table({ campaign: "heights", db });
    if (!params || !reference) throw new Error("The table lacks its parameters or its references.");
  };
}

/** Plans and completes every batch of a campaign, with no solver and no store. */
function planningJob(count: number): () => void {
  const cases = Array.from({ length: count }, (_, i) => ({ problemId: i, n: 2, ranges: [], cpuSeconds: 0 }));
  return (): void => {
    const planner = new Planner(cases, { restarts: 2, slots: 8, batchSeconds: 0.5 }, new WarmStarts(cases, {}));
    for (let batch = planner.next(); batch; batch = planner.next()) {
      planner.finish(batch, batch.count, 0.01);
      planner.confirm(batch, batch.count, [[0, batch.first + batch.count]]);
    }
  };
}

/** The small job runs ten times for each timing, so that both pay for collecting as much garbage. */
async function timeRatio(what: string, [small, large]: readonly (() => unknown)[]): Promise<Figure> {
  const secondsOf = async (job: () => unknown, times: number): Promise<number> => {
    const before = process.cpuUsage();
    for (let i = 0; i < times; i++) await job();
    const { user, system } = process.cpuUsage(before);
    return (user + system) / 1e6 / times;
  };
  await secondsOf(small, 3);
  const pairs: number[][] = [];
  for (let i = 0; i < TIMINGS; i++) pairs.push([await secondsOf(small, 10), await secondsOf(large, 1)]);
  const [usual, most] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])));
  const cases = COUNTS.map((count) => count.toLocaleString("en")).join(" and ");
  return atMost(
    `${what}, ${cases} cases, ${show(usual)} and ${show(most)} CPU s`,
    most / usual,
    MOST_TIME_RATIO,
    " times",
  );
}

export async function* measureParameters(): AsyncGenerator<Figure> {
  yield await timeRatio("planning", COUNTS.map(planningJob));
  const dbs = COUNTS.map(() => scratchPath("heights.db"));
  await packsweep(sweepOf(COUNTS[0]), dbs[0]);
  const { result, peakMegabytes, seconds, cpuSeconds } = await packsweep(sweepOf(COUNTS[1]), dbs[1]);
  if (result.length !== COUNTS[1]) throw new Error(`The sweep has ${result.length} rows, not ${COUNTS[1]}.`);
  yield atMost(
    `a sweep of ${COUNTS[1].toLocaleString("en")} containers: peak memory`,
    peakMegabytes,
    MOST_MEGABYTES,
    " MB",
  );
  yield reported("  its time", `${show(seconds)} s, ${show(cpuSeconds)} CPU s`);
  const again = await packsweep(sweepOf(COUNTS[1]), dbs[1]);
  yield reported(
    "  the same command again, with nothing left to do",
    `${show(again.peakMegabytes)} MB, ${show(again.seconds)} s`,
  );
  yield await timeRatio("a table with parameters and references", await Promise.all(dbs.map(tableJob)));
}
