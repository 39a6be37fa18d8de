// Whether a bed's radii have the mix of sizes that was asked for. A whole number of balls can only come near it.

import { Space } from "../geometry/space.js";
import { InputError } from "../input/input-error.js";
import { LIMITS } from "../input/limits.js";
import { field, message } from "../input/message.js";
import type { Share } from "./distributions/distribution.js";
import { log } from "./distributions/elementary.js";
import { drawRadii, type RealSizes } from "./real-sizes.js";
import type { Grade, Sizes } from "./sizes.js";

/** In percentage points: how far the share of the mass below any radius may be from its curve. */
export const MASS_TOLERANCE = 5;
/** The search for the count that a mix needs goes up by this factor. */
const COUNT_STEP = 1.05;

/** The percentage of the mass below each radius. Between two radii it is linear in ln r. A step repeats its radius. */
function massCurveOf(sizes: RealSizes): readonly Share[] | undefined {
  if (sizes.kind !== "distribution") return undefined;
  const { distribution } = sizes;
  if (distribution.kind === "sieve") return distribution.by === "mass" ? distribution.shares : undefined;
  if (distribution.kind !== "mass") return undefined;
  let below = 0;
  return distribution.shares.flatMap(({ radius, percent }) => {
    const step = [below, below + percent].map((sum) => ({ radius, percent: sum }));
    below += percent;
    return step;
  });
}

/** The percentage at a radius, where `upper` is the first point of the curve that lies beyond it. */
function percentAt(curve: readonly Share[], upper: number, radius: number): number {
  if (upper === 0) return 0;
  if (upper === curve.length) return 100;
  const [from, to] = [curve[upper - 1], curve[upper]];
  return from.percent + ((to.percent - from.percent) * log(radius / from.radius)) / log(to.radius / from.radius);
}

/** The largest distance of the balls from the mix's curve by mass, in percentage points. Without one it is zero. */
export function massError(sizes: RealSizes, radii: Float64Array): number {
  const curve = massCurveOf(sizes);
  if (!curve) return 0;
  const space = new Space(sizes.kind === "distribution" && "shares" in sizes.distribution ? sizes.distribution : {});
  const total = radii.reduce((sum, radius) => sum + space.volumeFactor(radius), 0);
  let [error, percent, upper] = [0, 0, 0];
  // The balls' own curve is flat between their radii, so the distance is largest just below or above one.
  for (let ball = 0; ball < radii.length; ) {
    const radius = radii[ball];
    while (upper < curve.length && curve[upper].radius < radius) upper++;
    error = Math.max(error, Math.abs(percent - percentAt(curve, upper, radius)));
    for (; radii[ball] === radius; ball++) percent += (100 * space.volumeFactor(radius)) / total;
    while (upper < curve.length && curve[upper].radius <= radius) upper++;
    error = Math.max(error, Math.abs(percent - percentAt(curve, upper, radius)));
  }
  return error;
}

function hasCounts(grades: readonly Grade[], radii: Float64Array): boolean {
  return grades.every(({ radius }) => {
    const percent = grades.reduce((sum, grade) => sum + (grade.radius === radius ? grade.amount : 0), 0);
    const count = radii.reduce((sum, own) => sum + Number(own === radius), 0);
    return Math.abs(count - (radii.length * percent) / 100) < 1;
  });
}

/** A mix by number may be off by less than one ball of each size, and one by mass by `MASS_TOLERANCE`. */
export function followsMix(sizes: RealSizes, radii: Float64Array): boolean {
  return sizes.kind === "mix" ? hasCounts(sizes.grades, radii) : massError(sizes, radii) <= MASS_TOLERANCE;
}

/** Whether n balls are enough for a mix. */
type MixTest<Mix> = (sizes: Mix, n: number) => boolean;

function drawFollowsMix(sizes: RealSizes, n: number): boolean {
  return followsMix(sizes, drawRadii(sizes, n).radii);
}

/** About the least count above n that is enough for the mix, if there is one within the limit. */
export function countForMix<Mix extends RealSizes>(
  sizes: Mix,
  n: number,
  isEnough: MixTest<Mix> = drawFollowsMix,
): number | undefined {
  for (let count = n; count < LIMITS.unstoredBalls; ) {
    count = Math.min(LIMITS.unstoredBalls, Math.ceil(count * COUNT_STEP));
    if (isEnough(sizes, count)) return count;
  }
  return undefined;
}

/** Says how many balls are needed, where n is not enough for the mix. */
export function mixFault(sizes: Sizes, n: number, isEnough: MixTest<Sizes>): string {
  const needed = countForMix(sizes, n, isEnough);
  const amount = needed ? `about ${needed}` : `over ${LIMITS.unstoredBalls}`;
  return `${n} ${n === 1 ? "ball" : "balls"} cannot have the mix ${sizes.key}, which needs ${amount} balls.`;
}

/** Refuses the first of these counts that is not enough for the mix. */
export function checkMix(sizes: Sizes, counts: readonly number[], isEnough: MixTest<Sizes>): void {
  const n = counts.find((count) => !isEnough(sizes, count));
  if (n === undefined) return;
  throw new InputError(
    message`${mixFault(sizes, n, isEnough)} Raise ${field("n")}, or list the balls in ${field("sizes")}.`,
  );
}

/** Refuses a sweep whose balls would be another mix by mass than the one that its table names. */
export function checkMassMix(sizes: Sizes | undefined, counts: readonly number[]): void {
  if (sizes && massCurveOf(sizes)) checkMix(sizes, counts, drawFollowsMix);
}
