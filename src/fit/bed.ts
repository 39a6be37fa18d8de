// The random beds of `fill`, as answers of a fit. They beat a stack where the balls are unequal or the container is
// narrow and curved. A bed has no valid packing until it is nearly done, so it may take longer than the time limit.

import { setImmediate } from "node:timers/promises";
import { type BedSpec, densityOf, roomOf } from "../fill/amount.js";
import { fullBed, jammedBed, mayHold } from "../fill/make-bed.js";
import { likelyCount } from "../fill/request.js";
import { Filler, type Report } from "../fill/schedule.js";
import { Space } from "../geometry/space.js";
import { InputError } from "../input/input-error.js";
import { LIMITS } from "../input/limits.js";
import { field, message, notify } from "../input/message.js";
import type { Problem } from "../problem/problem.js";
import { spacingAt } from "../problem/spacing.js";
import type { Balls } from "../verify/bed.js";
import { VerifiedPacking } from "../verify/verified-packing.js";
import type { Arrangement } from "./construct.js";
import { radiiOf } from "./mix.js";
import type { Search } from "./search.js";

/** By dimension: no random bed of equal balls is as dense as this. */
const ABOVE_RANDOM_DENSITY = { 2: 0.88, 3: 0.66 };

/** A bed of more balls than this takes seconds, so the user is told of it. */
const MANY_BALLS = 10_000;

/** A loose bed has this share of the balls that are likely to jam. It takes a twentieth of the time of a full one. */
const LOOSE_SHARE = 0.95;

/** Ends the work on a bed. */
class Abandoned extends Error {}

export function bedSpecOf(problem: Problem, radius: number, seed: string): BedSpec {
  const { container, sizes } = problem;
  return { container, radiiOf: (n) => radiiOf(sizes, radius, n), ...spacingAt(problem, radius), seed };
}

/** The result of some work on a bed. There is none if it is interrupted or late, or if a bed cannot hold these balls. */
async function attempt<T>(
  search: Search,
  work: (report: Report) => Promise<T>,
  isLate: (pass: number) => boolean = () => false,
): Promise<T | undefined> {
  if (search.clock.interrupted) return undefined;
  try {
    return await work(async (_, pass) => {
      await setImmediate();
      if (search.clock.interrupted || isLate(pass)) throw new Abandoned();
    });
  } catch (error) {
    if (error instanceof InputError || error instanceof Abandoned) return undefined;
    throw error;
  }
}

/** Whether to give up work on beds of n balls. Only a time limit that the user gave does that, and only to large beds. */
export function isTooLate({ options, clock }: Search, n: number): boolean {
  return options.time !== undefined && n > LIMITS.balls && clock.secondsLeft < 0;
}

/** Whether a bed may be denser than a construction that holds these balls. This is far quicker than making the bed. */
export async function bedMayBeat(search: Search, { problem, n, radius }: Arrangement): Promise<boolean> {
  const spec = bedSpecOf(problem, radius, search.options.settings.seed);
  if (problem.sizes || n === 0) return true;
  // Half of the gap may lie beyond the walls.
  const room = roomOf({ ...spec, clearance: spec.clearance - spec.gap / 2 });
  if (densityOf(spec.radiiOf(n), room, spec.gap) > ABOVE_RANDOM_DENSITY[new Space(room).dimension]) return false;
  return n <= MANY_BALLS || ((await attempt(search, (report) => mayHold(spec, n, report))) ?? false);
}

function announce(search: Search, n: number): void {
  if (n > MANY_BALLS) search.notify("Making a random bed, which takes as long as it does in fill");
}

function verified(problem: Problem, bed: Balls | undefined): VerifiedPacking | undefined {
  return bed && new VerifiedPacking(problem, bed.centers, { origin: "bed" });
}

/** The bed that `fill` makes of these balls with the same seed. If a large one is given up, a looser one stands in. */
export async function fullestBed(search: Search, radius: number): Promise<VerifiedPacking | undefined> {
  const { problem, options, clock } = search;
  const spec = bedSpecOf(problem, radius, options.settings.seed);
  const n = (await attempt(search, async () => likelyCount(spec))) ?? 0;
  announce(search, n);
  const placeLoosely = (report: Report): Promise<Balls> =>
    new Filler(spec, report).place(spec.radiiOf(Math.floor(LOOSE_SHARE * n)));
  const loose = problem.sizes && n > LIMITS.balls ? await attempt(search, placeLoosely, (pass) => pass > 1) : undefined;
  const full = await attempt(
    search,
    (report) => fullBed(spec, report),
    () => isTooLate(search, n),
  );
  if (!full && isTooLate(search, n) && !clock.interrupted) {
    notify(options.onNotice, message`The bed was not full in time. Without ${field("time")} it is finished.`);
  }
  return verified(problem, full ?? loose);
}

/** A bed of n balls that have grown from this radius until they jam. */
export async function grownBed(
  search: Search,
  { problem, n, radius }: Arrangement,
): Promise<VerifiedPacking | undefined> {
  const spec = { ...bedSpecOf(problem, radius, search.options.settings.seed), spacingGrows: true };
  announce(search, n);
  return verified(problem, await attempt(search, (report) => jammedBed(spec, n, report)));
}
