// The memory of a campaign that has as many problems as the limit allows.

import { LIMITS } from "../src/input/limits.js";
import { packsweep, scratchPath } from "./command.js";
import { atMost, type Figure, reported, show } from "./figure.js";

const MOST_MEGABYTES = 500;

/** Each case has one ball and one restart, so nearly all of the memory is for planning and storing. */
export async function* measureParameters(): AsyncGenerator<Figure> {
  const [db, count] = [scratchPath("containers.db"), LIMITS.cases];
  const problems = `--container cylinder:d=1,h=1..${2 - 1 / count}:${1 / count} --n 1`;
  const line = `sweep ${problems} --method billiard --restarts 1 --threads 2`;
  const first = await packsweep(line, db);
  if (first.result.length !== count) throw new Error(`The sweep has ${first.result.length} rows, not ${count}.`);
  yield atMost(
    `a sweep of ${count.toLocaleString("en")} containers: peak memory`,
    first.peakMegabytes,
    MOST_MEGABYTES,
    " MB",
  );
  yield reported("  its time", `${show(first.seconds)} s, ${show(first.cpuSeconds)} CPU s`);
  const again = await packsweep(line, db);
  yield reported(
    "  the same command again, with nothing left to do",
    `${show(again.peakMegabytes)} MB, ${show(again.seconds)} s`,
  );
}
