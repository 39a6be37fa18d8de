// The most balls of a radius that fit: a stack and a random bed first, and then the solver.

import { DEFAULT_SETTINGS } from "../campaign/campaign.js";
import { densityOf, roomOf } from "../fill/amount.js";
import { likelyCount } from "../fill/request.js";
import { Space } from "../geometry/space.js";
import { InputError } from "../input/input-error.js";
import { LIMITS } from "../input/limits.js";
import { field, message } from "../input/message.js";
import { mixFault } from "../problem/mix.js";
import { leastCount } from "../problem/placement.js";
import type { Problem } from "../problem/problem.js";
import type { TableRow } from "../problem/results.js";
import { VerifiedPacking } from "../verify/verified-packing.js";
import type { Outcome } from "./answer.js";
import { bedMayBeat, bedSpecOf, fullestBed } from "./bed.js";
import { fullestStack, stackAroundFixed, tooManyBalls, wantedRadius, withOneMore } from "./construct.js";
import { canHaveMix } from "./mix.js";
import { firstGuess, fits, mostThatFit, nextCount, Patience } from "./plan.js";
import { type Search, SHORTEST_RUN_SECONDS } from "./search.js";

/** The fraction of the remaining time for a run, and for one of an n that has run but has finished no restart. */
const TIME_SHARES = { usual: 0.12, unfinished: 0.4 };

/** The restarts of the first run of an n. Each later run of the same n doubles them. */
const FIRST_RESTARTS = 4;

/** The search for fewer balls that have the mix goes down by this factor. */
const FEWER = 0.995;

/** A low estimate of how many balls fit. It refuses a problem that is far past the limit. */
export function guessFor(problem: Problem, radius: number): number {
  const spec = bedSpecOf(problem, radius, DEFAULT_SETTINGS.seed);
  const sample = spec.radiiOf(1000);
  const guess = firstGuess(densityOf(sample, roomOf(spec), spec.gap) / sample.length);
  if (guess > LIMITS.unstoredBalls) throw tooManyBalls(`Some ${guess.toPrecision(2)}`, radius);
  // Only a bed packs so many unequal balls well, so its limit applies too.
  if (problem.sizes) likelyCount(spec);
  return guess;
}

/** Gives n a warm start, if it has no packing yet and n − 1 balls fit. */
async function prepareWarmStart(search: Search, rows: readonly TableRow[], n: number, radius: number): Promise<void> {
  const { problem, clock } = search;
  if (problem.sizes || rows.some((row) => row.n === n) || mostThatFit(rows, radius)?.n !== n - 1) return;
  const fewer = await search.centersOf(n - 1);
  const centers = fewer && withOneMore(problem, radius, fewer, clock);
  const packing = centers && new VerifiedPacking(problem, centers, { origin: "stack" });
  if (packing && packing.radius > 0) await search.record(packing);
}

/** Runs the solver on more balls than fit so far, until the time is over or nothing more is to be expected. */
async function improve(search: Search, wanted: number, guess: number): Promise<TableRow[]> {
  const { clock } = search;
  let rows = await search.rows((scaled) => {
    const placed = mostThatFit(scaled, wanted)?.n ?? 0;
    return scaled.filter(({ n }) => n === placed || n === placed + 1);
  });
  /** The restarts that this fit's campaign has finished, for each n that has been run now. */
  const finished = new Map<number, number>();
  const patience = new Patience(wanted, clock.seconds);
  let stride = 1;
  const aim = { wanted, guess, least: leastCount(search.problem), space: new Space(search.problem.container) };
  for (let n = nextCount(rows, aim); n && !clock.interrupted; n = nextCount(rows, aim, stride)) {
    // Even after the deadline, continue until a packing fits or one ball is known not to fit.
    if (search.secondsFor(n) < SHORTEST_RUN_SECONDS && (mostThatFit(rows, wanted) || rows[0]?.n === aim.least)) break;
    await prepareWarmStart(search, rows, n, wanted);
    const done = finished.get(n);
    const restarts = Math.min(LIMITS.restarts, Math.max(FIRST_RESTARTS, 2 * (done ?? 0)));
    const share = done === 0 ? TIME_SHARES.unfinished : TIME_SHARES.usual;
    const result = await search.run(n, share, restarts, (radius) => fits(radius, wanted));
    finished.set(n, result.rows[0]?.restarts ?? 0);
    rows = await search.rows();
    stride = done === undefined && mostThatFit(rows, wanted)?.n === n ? 2 * stride : 1;
    if (patience.isOver(rows, clock.secondsLeft)) break;
  }
  return rows;
}

/** The fuller of a stack and a random bed, if either holds a ball. */
async function construct(search: Search, radius: number, wanted: number): Promise<VerifiedPacking | undefined> {
  const { problem, clock } = search;
  const stacked = await fullestStack(problem, radius, clock);
  const centers = problem.fixed ? stackAroundFixed(problem, radius, stacked, clock) : stacked;
  const n = centers.length / 3;
  const bed =
    !problem.fixed && (await bedMayBeat(search, { problem, n, radius })) ? await fullestBed(search, radius) : undefined;
  if (bed && bed.n > n && fits(bed.radius, wanted)) return bed;
  if (n < leastCount(problem)) return undefined;
  const stack = new VerifiedPacking(problem, centers, { origin: "stack" });
  if (!fits(stack.radius, wanted)) throw new Error(`A stack of ${n} balls allows only radius ${stack.radius}.`);
  return stack;
}

async function mostOfAnyMix(search: Search, radius: number): Promise<Outcome> {
  const { problem, clock } = search;
  const guess = guessFor(problem, radius);
  const wanted = wantedRadius(problem.container, radius);
  const answer = { problem: problem.key, bound: "lower" } as const;

  const first = await construct(search, radius, wanted);
  if (first) {
    const { n, centers, provenance } = first;
    if (n > LIMITS.balls) {
      const fit = { ...answer, n, radius: first.radius, stored: false, interrupted: clock.interrupted };
      return { fit, balls: { problem, centers, radius } };
    }
    search.notify(`${n} ${n === 1 ? "ball fits" : "balls fit"} in a ${provenance.origin}`);
    await search.record(first);
  }

  const rows = await improve(search, wanted, guess);
  const best = mostThatFit(rows, wanted);
  if (!best && problem.walls && !clock.interrupted) {
    throw new InputError(
      message`Only one ball fits: two centers allow a radius of ${rows[0]?.radius ?? 0} at most. With ${field("walls", "centers")}, a packing needs two. Give a smaller radius.`,
    );
  }
  const n = best?.n ?? 0;
  const nextRadius = rows.find((row) => row.n === n + 1)?.radius;
  const stored = best && (await search.centersOf(n));
  return {
    fit: { ...answer, n, radius: best?.radius ?? null, nextRadius, stored: n > 0, interrupted: clock.interrupted },
    balls: stored && { problem, centers: stored, radius },
  };
}

/** If the most balls that fit miss the shares of their mix, the smallest are left out until the rest have them. */
export async function mostBalls(search: Search, radius: number): Promise<Outcome> {
  const { problem } = search;
  const { sizes } = problem;
  const { fit, balls } = await mostOfAnyMix(search, radius);
  if (!sizes || !balls || canHaveMix(sizes, fit.n)) return { fit, balls };
  for (let n = fit.n - 1; n > 0; n = Math.floor(FEWER * n)) {
    if (!canHaveMix(sizes, n)) continue;
    const fewer = new VerifiedPacking(problem, balls.centers.slice(-3 * n), {
      origin: "derived",
      source: `n = ${fit.n}`,
    });
    if (!fits(fewer.radius, wantedRadius(problem.container, radius))) continue;
    const stored = n <= LIMITS.balls;
    if (stored) await search.record(fewer);
    return {
      fit: { ...fit, n, radius: fewer.radius, nextRadius: undefined, stored },
      balls: { ...balls, centers: fewer.centers },
    };
  }
  throw new Error(
    `Too few balls ${fit.interrupted ? "were placed before the interruption" : "fit"}: ${mixFault(sizes, fit.n, canHaveMix)}`,
  );
}
