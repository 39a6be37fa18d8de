import type { Container } from "../../geometry/container.js";
import { lowestTerms } from "../ratios.js";

/** A radius, and a percentage that belongs to it. */
export interface Share {
  readonly radius: number;
  readonly percent: number;
}

/** The distribution is cut off at these radii, and what is left is scaled up to 100%. */
export interface Cutoffs {
  readonly min?: number;
  readonly max?: number;
}

/** A ball's mass goes as its volume, which is an area in the plane. So shares by mass depend on the dimension. */
interface Shares extends Pick<Container, "dimension"> {
  readonly shares: readonly Share[];
}

/** A distribution of radii. The first three kinds are by number of balls. Shares ascend by radius. */
export type Distribution =
  /** `sigma` is the standard deviation of ln r. */
  | ({ readonly kind: "lognormal"; readonly median: number; readonly sigma: number } & Cutoffs)
  | ({ readonly kind: "normal"; readonly mean: number; readonly sd: number } & Cutoffs)
  | { readonly kind: "uniform"; readonly min: number; readonly max: number }
  /** The percentage below each radius, from 0 to 100. Between two radii it is linear in ln r. */
  | ({ readonly kind: "sieve"; readonly by: "mass" | "number" } & Shares)
  /** A few radii, each with its percentage of the mass. */
  | ({ readonly kind: "mass" } & Shares);

/** Ratios that are not fractions are compared to this many digits, since scaling them changes the last few. */
const KEY_DIGITS = 11;

export function roundForKey(value: number): number {
  return Number(value.toPrecision(KEY_DIGITS));
}

function scaledCutoffs({ min, max }: Cutoffs, unit: number): Cutoffs {
  return { ...(min && { min: roundForKey(min / unit) }), ...(max && { max: roundForKey(max / unit) }) };
}

function scaledShares(shares: readonly Share[]): Share[] {
  const radii = lowestTerms(shares.map(({ radius }) => radius));
  return shares.map(({ percent }, i) => ({ radius: roundForKey(radii[i]), percent: roundForKey(percent) }));
}

/** The same distribution in a form that does not depend on the unit of length. */
export function withoutScale(given: Distribution): Distribution {
  switch (given.kind) {
    case "lognormal":
      return { kind: "lognormal", median: 1, sigma: roundForKey(given.sigma), ...scaledCutoffs(given, given.median) };
    case "normal":
      return { kind: "normal", mean: 1, sd: roundForKey(given.sd / given.mean), ...scaledCutoffs(given, given.mean) };
    case "uniform": {
      const [min, max] = lowestTerms([given.min, given.max]).map(roundForKey);
      return { kind: "uniform", min, max };
    }
    case "sieve":
    case "mass":
      return { ...given, shares: scaledShares(given.shares) };
  }
}

function itemsOf(distribution: Distribution): string[] {
  if (!("shares" in distribution)) {
    const values = new Map(Object.entries(distribution));
    const names = ["median", "sigma", "mean", "sd", "min", "max"].filter((name) => values.get(name) !== undefined);
    return names.map((name) => `${name}=${values.get(name)}`);
  }
  const items = distribution.shares.map(({ radius, percent }) => `${radius}=${percent}%`);
  return distribution.kind === "sieve" && distribution.by === "number" ? [...items, "by=number"] : items;
}

/** The value of the `sizes` option that gives exactly this distribution. */
export function formatDistribution(distribution: Distribution): string {
  return `${distribution.kind}:${itemsOf(distribution).join(",")}`;
}
