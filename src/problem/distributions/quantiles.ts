import { Space } from "../../geometry/space.js";
import type { Cutoffs, Distribution, Share } from "./distribution.js";
import { exp, log } from "./elementary.js";
import { normalQuantile, normalShare } from "./normal.js";

/** The radius below which this share of the balls lies, by number. The share is strictly between 0 and 1. */
export type Quantile = (share: number) => number;

/** A normal distribution has negative values, so without `min` it is cut off at this fraction of its mean. */
const LEAST_OF_MEAN = 0.01;

type Bell = Extract<Distribution, { kind: "lognormal" | "normal" }>;

function cutoffsOf(bell: Bell): Required<Cutoffs> {
  return { min: bell.min ?? (bell.kind === "normal" ? LEAST_OF_MEAN * bell.mean : 0), max: bell.max ?? Infinity };
}

/** The shares of the whole distribution that lie below its lower and its upper cutoff. */
export function sharesAtCutoffs(bell: Bell): [number, number] {
  const { min, max } = cutoffsOf(bell);
  const below = (radius: number): number =>
    normalShare(bell.kind === "normal" ? (radius - bell.mean) / bell.sd : log(radius / bell.median) / bell.sigma);
  return [min > 0 ? below(min) : 0, max < Infinity ? below(max) : 1];
}

function bellQuantile(bell: Bell): Quantile {
  const { min, max } = cutoffsOf(bell);
  const [from, to] = sharesAtCutoffs(bell);
  return (share) => {
    const z = normalQuantile(from + share * (to - from));
    const radius = bell.kind === "normal" ? bell.mean + bell.sd * z : bell.median * exp(bell.sigma * z);
    return Math.min(max, Math.max(min, radius));
  };
}

/** Balls of one radius, or those between two sieves. */
interface SizeClass {
  /** In proportion to its number of balls. */
  readonly weight: number;
  readonly quantile: Quantile;
}

function classQuantile(classes: readonly SizeClass[]): Quantile {
  let total = 0;
  const starts = classes.map(({ weight }) => {
    total += weight;
    return total - weight;
  });
  return (share) => {
    const place = share * total;
    let low = 0;
    for (let high = classes.length; high - low > 1; ) {
      const middle = (low + high) >> 1;
      if (starts[middle] <= place) low = middle;
      else high = middle;
    }
    return classes[low].quantile(Math.min(1, (place - starts[low]) / classes[low].weight));
  };
}

/** Mass that is uniform in ln r is a number of balls that is uniform in 1/volume. `unit` keeps the volumes in range. */
function sieveClass(lower: Share, upper: Share, by: "mass" | "number", unit: number, space: Space): SizeClass {
  const percent = upper.percent - lower.percent;
  const width = log(upper.radius / lower.radius);
  const radiusAt = (logRatio: number): number => Math.min(upper.radius, lower.radius * exp(logRatio));
  if (by === "number") return { weight: percent, quantile: (share) => radiusAt(share * width) };
  const last = space.volumeFactor(lower.radius / upper.radius);
  return {
    weight: (percent * (1 - last) * space.volumeFactor(unit / lower.radius)) / width,
    quantile: (share) => radiusAt(-log(1 - share + share * last) / space.dimension),
  };
}

export function quantileOf(distribution: Distribution): Quantile {
  switch (distribution.kind) {
    case "lognormal":
    case "normal":
      return bellQuantile(distribution);
    case "uniform":
      return (share) => distribution.min + share * (distribution.max - distribution.min);
    case "sieve": {
      const { shares, by } = distribution;
      const space = new Space(distribution);
      const classes = shares.slice(1).map((upper, i) => sieveClass(shares[i], upper, by, shares[0].radius, space));
      return classQuantile(classes.filter(({ weight }) => weight > 0));
    }
    case "mass": {
      const { shares } = distribution;
      const classOf = ({ radius, percent }: Share): SizeClass => ({
        weight: percent * new Space(distribution).volumeFactor(shares[0].radius / radius),
        quantile: () => radius,
      });
      return classQuantile(shares.map(classOf));
    }
  }
}

/** n ascending radii: ball i, counted from 0, has the quantile (i + ½) / n. */
export function drawByQuantiles(distribution: Distribution, n: number): Float64Array {
  const quantile = quantileOf(distribution);
  const radii = new Float64Array(n);
  // Rounding must not put two nearly equal radii out of order.
  for (let ball = 0, least = 0; ball < n; ball++) {
    least = Math.max(least, quantile((ball + 0.5) / n));
    radii[ball] = least;
  }
  return radii;
}

/** The radius below which a percentage of a table lies, by the table's own measure: mass or number. */
export function percentileOf({ kind, shares }: Extract<Distribution, { shares: unknown }>, percent: number): number {
  let sum = 0;
  const place = shares.findIndex((share) => {
    sum = kind === "sieve" ? share.percent : sum + share.percent;
    return sum >= percent;
  });
  const [lower, upper] = [shares[place - 1], shares[place]];
  if (kind === "mass") return upper.radius;
  const along = (percent - lower.percent) / (upper.percent - lower.percent);
  return lower.radius * exp(along * log(upper.radius / lower.radius));
}
