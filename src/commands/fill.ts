import { availableParallelism } from "node:os";
import { keepingContainer } from "../claims/given.js";
import { type Bed, bedOf } from "../fill/bed.js";
import { type EnsembleControl, ensembleOf, rowsOf } from "../fill/ensemble/ensemble.js";
import type { BedRow } from "../fill/ensemble/row.js";
import type { FillControl } from "../fill/make-bed.js";
import { orderOf } from "../fill/order.js";
import { BedPool } from "../fill/pool.js";
import { ENSEMBLE, FILL, type ProfileDirection } from "../options/commands/fill.js";
import type { ContainerSpec } from "../options/container.js";
import type { LengthOptions } from "../options/lengths.js";
import type { ReadingOptions, StudyOptions } from "../options/options.js";
import { parseOptions } from "../options/schema.js";

/** The bed to make. It needs `radius`, `diameter`, `sizes` or `n`. Lengths are in the container's unit. */
export interface FillOptions extends FillControl, LengthOptions, ReadingOptions {
  /** A name such as `box:20,20,20,periodic=xyz`, a file, or the geometry itself. */
  readonly container: ContainerSpec | readonly ContainerSpec[];
  /** The radii of unequal balls: a distribution, a mix, a list of radii, or a file such as a sieve table. */
  readonly sizes?: string | readonly (number | string)[];
  /** The number of balls. Without `radius` and `sizes`, they are equal and as large as they jam. */
  readonly n?: number | string;
  /** The share of the container that the balls must fill. Without this and `n`, as many balls go in as jam. */
  readonly density?: number | string;
  /** Any number or word. The same seed gives the same bed. */
  readonly seed?: number | string;
  /** Adds the porosity of each shell around the container's axis, or of each slice along a coordinate. */
  readonly profile?: ProfileDirection;
}

/** Several beds for each container and each combination of the parameters. Any number of a bed may be `"{expression}"`. */
export interface EnsembleOptions
  extends Omit<FillOptions, "onProgress">,
    Pick<StudyOptions, "params">,
    EnsembleControl {
  /** The number of beds for each row, each with a seed of its own. The default is 1. */
  readonly realizations?: number | string;
}

/** Single beds share their threads, so that a loop of calls does not start one for each. */
let sharedPool: BedPool | undefined;

/**
 * Makes an ensemble of random beds on all threads. It needs `realizations` or `params`.
 *
 * @param options - The beds, the values of their parameters, and how many to make for each combination.
 * @returns A row of statistics for each container and combination. `onBed` gets the beds themselves.
 * @throws `InputError` if an option is invalid or a request is impossible.
 * @example
 * ```ts
 * const rows = await fill({ container: "cylinder:d={D},h=10", params: { D: "4..6" }, radius: 0.5, realizations: 10 });
 * ```
 */
export function fill(
  options: EnsembleOptions &
    (Required<Pick<EnsembleOptions, "realizations">> | Required<Pick<EnsembleOptions, "params">>),
): Promise<BedRow[]>;
/**
 * Fills a container with a random bed of balls that do not overlap. It works on another thread, and needs no database.
 *
 * @param options - The container, the sizes, and optionally a number of balls or a density.
 * @returns The verified bed, which `writePacking` turns into a file. If the balls jam before there are as many as were
 *   asked for, it is that jammed bed, and `reached` is false.
 * @throws `InputError` if an option is invalid or the request is impossible.
 * @example
 * ```ts
 * const bed = await fill({ container: "cylinder:d=20,h=30", radius: 1, density: 0.55 });
 * await writeFile("bed.xyz", writePacking(bed, "xyz"));
 * ```
 */
export function fill(options: FillOptions): Promise<Bed>;
export async function fill(options: FillOptions | EnsembleOptions): Promise<Bed | BedRow[]> {
  const { params, realizations } = (options ?? {}) as EnsembleOptions;
  if (params === undefined && realizations === undefined) {
    const values = parseOptions(FILL, options as FillOptions);
    const order = orderOf(values);
    sharedPool ??= new BedPool(availableParallelism());
    return keepingContainer(await bedOf(await sharedPool.make(order, values)), order.container);
  }
  const values = parseOptions(ENSEMBLE, options as EnsembleOptions);
  const ensemble = ensembleOf(values);
  const given = (options as EnsembleOptions).onBed;
  const onBed: typeof given =
    given && ((bed, place) => given(keepingContainer(bed, ensemble.members[place.row].order.container), place));
  const rows: BedRow[] = [];
  for await (const row of rowsOf(ensemble, { ...values, onBed })) rows.push(row);
  return rows;
}
