import { InputError } from "../../input/input-error.js";
import { LIMITS } from "../../input/limits.js";
import { message, type Subject } from "../../input/message.js";
import type { Distribution, Share } from "./distribution.js";
import { quantileOf, sharesAtCutoffs } from "./quantiles.js";

/** Three thirds written as 33% each are this far from 100%. */
export const PERCENT_SLACK = 1;

/** A running sum of rounded percentages may end this far from 0% or 100%. */
export const END_SLACK = 0.1 + 1e-9;

/** Cutoffs that leave less of a distribution are probably in another unit. */
const LEAST_SHARE = 1e-4;

/** Refuses percentages that do not add up to 100. */
export function checkTotal(percents: readonly number[], subject: Subject): void {
  const total = percents.reduce((sum, percent) => sum + percent, 0);
  if (Math.abs(total - 100) <= PERCENT_SLACK) return;
  throw new InputError(message`${subject} has shares that add up to ${Number(total.toPrecision(9))}%, not 100%.`);
}

function ascending(shares: readonly Share[], subject: Subject): Share[] {
  const sorted = shares.toSorted((a, b) => a.radius - b.radius);
  if (sorted.every(({ radius }, i) => radius !== sorted[i - 1]?.radius)) return sorted;
  throw new InputError(message`${subject} gives a share for one size twice. Keep one of them.`);
}

/** The part of a sieve curve that rises from 0% to 100%. */
function risingPart(given: readonly Share[], subject: Subject): Share[] {
  const refuse = (defect: string): InputError => new InputError(message`${subject} ${defect}.`);
  const sorted = ascending(given, subject);
  const fall = sorted.findIndex(({ percent }, i) => percent < sorted[i - 1]?.percent);
  if (fall > 0) {
    const [from, to] = [sorted[fall - 1].percent, sorted[fall].percent];
    throw refuse(`has ${from}% passing one sieve, but ${to}% passing a wider one. The share must rise with the size`);
  }
  const [first, last] = [sorted[0].percent, sorted[sorted.length - 1].percent];
  if (Math.abs(last - 100) > END_SLACK) {
    throw refuse(`has ${last}% passing its widest sieve. Add the size of the largest ball, with 100% passing`);
  }
  if (Math.abs(first) > END_SLACK) {
    throw refuse(`has ${first}% passing its finest sieve. Add the size of the smallest ball, with 0% passing`);
  }
  const start = sorted.findLastIndex(({ percent }) => percent === first);
  const end = sorted.findIndex(({ percent }) => percent === last);
  return sorted.slice(start, end + 1).map(({ radius, percent }) => ({
    radius,
    percent: percent === first ? 0 : percent === last ? 100 : Math.min(100, Math.max(0, percent)),
  }));
}

function inOrder(given: Distribution, subject: Subject): Distribution {
  if (given.kind === "sieve") return { ...given, shares: risingPart(given.shares, subject) };
  if (given.kind === "mass") {
    checkTotal(
      given.shares.map(({ percent }) => percent),
      subject,
    );
    return { ...given, shares: ascending(given.shares, subject).filter(({ percent }) => percent > 0) };
  }
  if ((given.min ?? 0) >= (given.max ?? Infinity)) {
    throw new InputError(message`${subject} has min=${given.min ?? 0}, which is not below max=${given.max ?? 0}.`);
  }
  if (given.kind === "uniform") return given;
  const [from, to] = sharesAtCutoffs(given);
  if (to - from >= LEAST_SHARE) return given;
  throw new InputError(
    message`${subject} has almost no balls between min and max. Give them as radii, in the unit of the other values.`,
  );
}

/** A distribution with its shares in order. Refuses one from which balls cannot be drawn. */
export function checkDistribution(given: Distribution, subject: Subject): Distribution {
  const distribution = inOrder(given, subject);
  const quantile = quantileOf(distribution);
  const outermost = 0.5 / LIMITS.unstoredBalls;
  const [smallest, largest] =
    "shares" in distribution
      ? [distribution.shares[0].radius, distribution.shares[distribution.shares.length - 1].radius]
      : [quantile(outermost), quantile(1 - outermost)];
  if (largest / smallest <= LIMITS.sizeRatio) return distribution;
  const advice = "shares" in distribution ? "Leave out the finest sizes" : "Narrow it with min and max";
  throw new InputError(
    message`${subject} can give a ball more than the limit of ${LIMITS.sizeRatio} times the smallest. ${advice}.`,
  );
}
