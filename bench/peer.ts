// Beside the solver of Lai, Hao, Xiao and Glover (INFORMS Journal on Computing, 2023), in the cube and in the square, at equal CPU time.

import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { promisify } from "node:util";
import { isHit } from "../src/problem/batch.js";
import { median, packsweep, scratchPath, sum } from "./command.js";
import { storeReference } from "./compared.js";
import { atLeast, atMost, type Figure, reported, show } from "./figure.js";
import type { BenchOptions } from "./published.js";
import { sampleOf, seedsOf } from "./sample.js";
import { secondsToReach } from "./time-to-radius.js";
import { twoAtATime } from "./two-at-a-time.js";

const COUNTS = [30, 36, 43, 49, 55, 62, 68, 75, 81, 87, 94, 100];
const PLANE_COUNTS = Array.from({ length: 21 }, (_, k) => 50 + 5 * k);
/** What the peer is asked for. It overruns that, so its real CPU time is what counts. */
const PEER_SECONDS = 10;

interface Comparison {
  readonly peerRadius: number;
  readonly peerSeconds: number;
  readonly radius: number;
  /** Our time to the peer's radius over the peer's time. A run that never gets there counts as 1. */
  readonly timeShare: number;
}

/** The peer seeds itself from the clock, and writes `N L` to a file. Its radius is 1 / L. */
async function runPeer(peer: string, n: number, asked: number): Promise<{ radius: number; seconds: number }> {
  const answer = scratchPath(`${n}.txt`);
  const args = ["-c", 'TIMEFORMAT="%U %S"; time "$@"', "bash", resolve(peer), `${n}`, "1", `${asked}`];
  const { stderr } = await promisify(execFile)("bash", args, {
    cwd: dirname(answer),
    env: { ...process.env, LC_ALL: "C" },
  });
  const edge = Number(readFileSync(answer, "utf8").trim().split(/\s+/)[1]);
  return { radius: 1 / edge, seconds: sum(stderr.trim().split(/\s+/).slice(-2).map(Number)) };
}

async function compare(peer: string, container: string, n: number, seed: number, asked: number): Promise<Comparison> {
  const theirs = await runPeer(peer, n, asked);
  const db = scratchPath("peer.db");
  await storeReference(`--container ${container}`, db, new Map([[n, theirs.radius]]), [n]);
  const effort = `--threads 1 --until matched --cpu-time ${theirs.seconds.toFixed(2)}s`;
  const line = `sweep --container ${container} --n ${n} --seed ${seed} ${effort}`;
  const [{ radius }] = (await packsweep(line, db)).result;
  const seconds = (await secondsToReach(db, n, theirs.radius)) ?? theirs.seconds;
  return { peerRadius: theirs.radius, peerSeconds: theirs.seconds, radius, timeShare: seconds / theirs.seconds };
}

export const measurePeer = (options: BenchOptions): AsyncGenerator<Figure> => compareAll(options, "cube", COUNTS);

export const measurePlanePeer = (options: BenchOptions): AsyncGenerator<Figure> =>
  compareAll(options, "square", sampleOf(PLANE_COUNTS, options));

async function* compareAll(
  options: BenchOptions,
  container: string,
  counts: readonly number[],
): AsyncGenerator<Figure> {
  const { peer, seconds = PEER_SECONDS } = options;
  if (!peer) throw new Error("This suite needs --peer FILE, the peer's executable.");
  const pairs = counts.flatMap((n) => seedsOf(options).map((seed) => ({ n, seed })));
  const outcomes = await twoAtATime(
    pairs,
    async ({ n, seed }) => ({ n, ...(await compare(peer, container, n, seed, seconds)) }),
    options.oneCore,
  );

  const medians = counts.map((n) => {
    const of = (field: "radius" | "peerRadius"): number =>
      median(outcomes.filter((one) => one.n === n).map((one) => one[field]));
    return { n, ours: of("radius"), theirs: of("peerRadius") };
  });
  const level = medians.filter(({ ours, theirs }) => isHit(ours, theirs));
  yield atLeast(
    `n at which our median radius is at least the peer's, of ${counts.length}`,
    level.length,
    counts.length,
  );
  yield reported(
    "  our time and the peer's",
    outcomes
      .map(({ n, timeShare, peerSeconds }) => `${n}: ${show(timeShare * peerSeconds)} and ${show(peerSeconds, " s")}`)
      .join(", "),
  );
  const shares = outcomes.map(({ timeShare }) => Math.log(timeShare));
  yield atMost(
    "our time to the peer's radius over its time, geometric mean",
    Math.exp(sum(shares) / shares.length),
    container === "cube" ? 1 / 150 : 0.01,
  );
}
