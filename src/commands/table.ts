import { TABLE } from "../options/commands/rows.js";
import type { RowOptions } from "../options/options.js";
import { parseOptions } from "../options/schema.js";
import type { ComparedRow } from "../problem/results.js";
import { type ChosenRows, withRows } from "../resolve/rows.js";
import { originColumns } from "../rows/columns.js";
import { type LaidOutTable, layOut, type TableRecord } from "../rows/layout.js";

/** The options of `table`. With none, it reads every stored case. */
export interface TableOptions extends RowOptions {}

/** The options of `table` that choose its columns. */
export interface TableLayout {
  /** Fields and parameters, as a list or joined by commas. */
  readonly columns?: string | readonly string[];
  /** A parameter, "problem" or "n". The table gets a column for each of its values, with the radius or with `columns`. */
  readonly pivot?: string;
}

/**
 * Reads the best-known radii.
 *
 * @param options - Which cases to read, and a file of radii to compare with.
 * @returns One row for each matching case that has a packing. With `columns` or `pivot`, rows have only those columns.
 * @throws `InputError` if an option or a file is invalid, or the database or the campaign does not exist.
 * @example
 * ```ts
 * for (const { n, radius } of await table({ container: "cube", n: "2..50" })) console.log(n, radius);
 * ```
 */
export function table(options?: TableOptions & Partial<Record<keyof TableLayout, undefined>>): Promise<ComparedRow[]>;
/** The same, with chosen columns. */
export function table(options: TableOptions & TableLayout): Promise<TableRecord[]>;
export async function table(options: TableOptions & TableLayout = {}): Promise<(ComparedRow | TableRecord)[]> {
  return (await readTable(options)).rows;
}

/** As `table`, with the columns, and the counts of the cases against their references. */
export function readTable(
  options: TableOptions & TableLayout,
): Promise<LaidOutTable<ComparedRow | TableRecord> & Pick<ChosenRows, "standings">> {
  const values = parseOptions(TABLE, options);
  return withRows(values, ({ rows, originOf, standings }) => ({
    ...layOut(rows, values, originColumns(originOf)),
    standings,
  }));
}
