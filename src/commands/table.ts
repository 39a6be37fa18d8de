import { TABLE } from "../options/commands/rows.js";
import type { RowOptions } from "../options/options.js";
import { parseOptions } from "../options/schema.js";
import type { ComparedRow } from "../problem/results.js";
import { type ChosenRows, withRows } from "../resolve/rows.js";

/** The options of `table`. With none, it reads every stored case. */
export interface TableOptions extends RowOptions {}

/**
 * Reads the best-known radii.
 *
 * @param options - Which cases to read, and a file of radii to compare with.
 * @returns One row for each matching case that has a packing.
 * @throws `InputError` if an option or a file is invalid, or the database or the campaign does not exist.
 * @example
 * ```ts
 * for (const { n, radius } of await table({ container: "cube", n: "2..50" })) console.log(n, radius);
 * ```
 */
export async function table(options: TableOptions = {}): Promise<ComparedRow[]> {
  return (await readTable(options)).rows;
}

/** As `table`, with the counts of the cases against their references. */
export function readTable(options: TableOptions): Promise<ChosenRows> {
  return withRows(parseOptions(TABLE, options), (chosen) => chosen);
}
