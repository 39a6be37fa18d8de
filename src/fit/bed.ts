// The random beds of `fill`, as answers of a fit. They beat a stack where the balls are unequal or the container is
// narrow and curved. The time limit does not cut one short, because a bed has no valid packing until it is nearly done.

import { setImmediate } from "node:timers/promises";
import { type BedSpec, densityOf } from "../fill/amount.js";
import { fullBed, jammedBed, mayHold } from "../fill/make-bed.js";
import type { Report } from "../fill/schedule.js";
import { InputError } from "../input/input-error.js";
import type { Problem } from "../problem/problem.js";
import type { Balls } from "../verify/bed.js";
import { VerifiedPacking } from "../verify/verified-packing.js";
import type { Arrangement } from "./construct.js";
import { radiiOf } from "./mix.js";
import type { Search } from "./search.js";

/** No random bed of equal balls is as dense as this. */
const ABOVE_RANDOM_DENSITY = 0.66;

/** A bed of more balls than this takes seconds, so the user is told of it. */
const MANY_BALLS = 10_000;

export function bedSpecOf({ container, sizes }: Problem, radius: number, seed: string): BedSpec {
  return { container, radiiOf: (n) => radiiOf(sizes, radius, n), gap: 0, seed };
}

/** The result of some work on a bed. There is none if the user interrupts it, or if a bed cannot hold these balls. */
async function attempt<T>(search: Search, work: (report: Report) => Promise<T>): Promise<T | undefined> {
  const { signal } = search.clock;
  try {
    signal?.throwIfAborted();
    return await work(async () => {
      await setImmediate();
      signal?.throwIfAborted();
    });
  } catch (error) {
    if (error instanceof InputError || (signal?.aborted && error === signal.reason)) return undefined;
    throw error;
  }
}

/** Whether a bed may be denser than a construction that holds these balls. This is far quicker than making the bed. */
export async function bedMayBeat(search: Search, { problem, n, radius }: Arrangement): Promise<boolean> {
  const spec = bedSpecOf(problem, radius, search.options.settings.seed);
  if (problem.sizes || n === 0) return true;
  if (densityOf(spec.radiiOf(n), problem.container) > ABOVE_RANDOM_DENSITY) return false;
  return n <= MANY_BALLS || ((await attempt(search, (report) => mayHold(spec, n, report))) ?? false);
}

async function verifiedBed(
  search: Search,
  problem: Problem,
  make: (report: Report) => Promise<Balls>,
): Promise<VerifiedPacking | undefined> {
  let isAnnounced = false;
  const bed = await attempt(search, (pause) =>
    make((n, pass, fraction) => {
      if (n > MANY_BALLS && !isAnnounced) search.notify("Making a random bed, which takes as long as it does in fill");
      isAnnounced ||= n > MANY_BALLS;
      return pause(n, pass, fraction);
    }),
  );
  return bed && new VerifiedPacking(problem, bed.centers, { origin: "bed" });
}

/** The bed that `fill` makes of these balls with the same seed. */
export function fullestBed(search: Search, radius: number): Promise<VerifiedPacking | undefined> {
  const spec = bedSpecOf(search.problem, radius, search.options.settings.seed);
  return verifiedBed(search, search.problem, (report) => fullBed(spec, report));
}

/** A bed of n balls that have grown from this radius until they jam. */
export function grownBed(search: Search, { problem, n, radius }: Arrangement): Promise<VerifiedPacking | undefined> {
  const spec = bedSpecOf(problem, radius, search.options.settings.seed);
  return verifiedBed(search, problem, (report) => jammedBed(spec, n, report));
}
