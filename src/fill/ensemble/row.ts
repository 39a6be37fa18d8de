// The statistics of the realizations of one combination.

import { deviation, mean } from "d3-array";
import type { BedFacts } from "../bed.js";
import type { ProfilePoint } from "../profile/profile.js";

/** The mean of a figure over the realizations, and its sample standard deviation. */
export interface Statistic {
  readonly mean: number;
  /** Null for a single realization. */
  readonly sd: number | null;
}

/** The figures of a bed that a row has statistics of. */
export const BED_FIGURES = ["n", "radius", "porosity", "coordination"] as const;
export type BedFigure = (typeof BED_FIGURES)[number];

/** The beds of one container and one combination of the parameters. */
export interface BedRow {
  /** The value of each parameter. */
  readonly params: Readonly<Record<string, number>>;
  /** The container's key. */
  readonly container: string;
  /** The name of the file that the container came from. */
  readonly containerFile?: string;
  /** The number of beds. */
  readonly realizations: number;
  readonly n: Statistic;
  /** The largest ball's. */
  readonly radius: Statistic;
  readonly porosity: Statistic;
  readonly coordination: Statistic;
  /** False if any of the beds is not what was asked for. The statistics include those beds too. */
  readonly reached: boolean;
  /** If `reached` is false: how many beds fell short, and the seed and the reason of the first. */
  readonly shortfall?: string;
  /** With the option `profile`: the mean porosity of each shell or slice. */
  readonly profile?: readonly ProfilePoint[];
}

/** Equal values have exactly that value as their mean. */
function statisticOf(values: readonly number[]): Statistic {
  const [first] = values;
  return { mean: first + Number(mean(values, (value) => value - first)), sd: deviation(values) ?? null };
}

/** Takes the beds of a row one after another. It keeps only the sums of their profiles. */
export class RowBuilder {
  readonly #beds: BedFacts[] = [];
  #sums?: ProfilePoint[];

  constructor(private readonly params: BedRow["params"]) {}

  add({ profile, ...facts }: BedFacts): this {
    this.#beds.push(facts);
    this.#sums = profile?.map((point, bin) => ({
      ...point,
      porosity: point.porosity + (this.#sums?.[bin].porosity ?? 0),
    }));
    return this;
  }

  get row(): BedRow {
    const beds = this.#beds;
    const { container, containerFile } = beds[0];
    const [n, radius, porosity, coordination] = BED_FIGURES.map((name) => statisticOf(beds.map((bed) => bed[name])));
    const short = beds.filter(({ reached }) => !reached);
    const profile = this.#sums?.map((sum) => ({ ...sum, porosity: sum.porosity / beds.length }));
    return {
      params: this.params,
      container,
      ...(containerFile && { containerFile }),
      realizations: beds.length,
      n,
      radius,
      porosity,
      coordination,
      reached: short.length === 0,
      ...(short.length > 0 && {
        shortfall: `${short.length} of ${beds.length} beds fell short. With the seed ${short[0].seed}: ${short[0].shortfall}`,
      }),
      ...(profile && { profile }),
    };
  }
}
