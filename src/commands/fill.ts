import type { Bed } from "../fill/bed.js";
import { type FillControl, makeBed } from "../fill/make-bed.js";
import { requestOf } from "../fill/request.js";
import { FILL } from "../options/commands/fill.js";
import type { LengthOptions } from "../options/lengths.js";
import type { ReadingOptions } from "../options/options.js";
import { parseOptions } from "../options/schema.js";

/** The bed to make. It needs `radius`, `diameter`, `sizes` or `n`. Lengths are in the container's unit. */
export interface FillOptions extends FillControl, LengthOptions, ReadingOptions {
  /** A name such as `box:20,20,20,periodic=xyz`, or a file. */
  readonly container: string | readonly string[];
  /** The radii of unequal balls: a distribution, a mix, a list, or a file such as a sieve table. */
  readonly sizes?: string;
  /** The number of balls. Without `radius` and `sizes`, they are equal and as large as they jam. */
  readonly n?: number | string;
  /** The share of the container that the balls must fill. Without this and `n`, as many balls go in as jam. */
  readonly density?: number | string;
  /** Any number or word. The same seed gives the same bed. */
  readonly seed?: number | string;
}

/**
 * Fills a container with a random bed of balls that do not overlap. It uses one thread and no database.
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
export async function fill(options: FillOptions): Promise<Bed> {
  const values = parseOptions(FILL, options);
  return makeBed(requestOf(values), values);
}
