import { TABLE } from "../options/commands/rows.js";
import type { RowOptions } from "../options/options.js";
import { parseOptions } from "../options/schema.js";
import type { Problem } from "../problem/problem.js";
import type { ComparedRow } from "../problem/results.js";
import { type ChosenRows, withRows } from "../resolve/rows.js";
import { originColumns } from "../rows/columns.js";
import { type LaidOutTable, layOut, type TableRecord } from "../rows/layout.js";
import { checkIntact } from "../store/open.js";
import type { Store } from "../store/store.js";

/** The options of `table`. With none, it reads every stored case. */
export interface TableOptions extends RowOptions {}

/** The options of `table` that choose its columns. */
export interface TableLayout {
  /** Fields, parameters or "symmetry", as a list or joined by commas. */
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
  return withRows(values, async (chosen, store) => {
    const isAsked = values.columns?.some((name) => name.toLowerCase() === "symmetry");
    const groups = isAsked ? await pointGroupsOf(chosen, store) : undefined;
    const more = [
      ...originColumns(chosen.originOf),
      { name: "symmetry", value: (row: ComparedRow) => groups?.get(row), missing: "unknown" },
    ];
    return { ...layOut(chosen.rows, values, more), standings: chosen.standings };
  });
}

/** It reads one packing at a time, since all the centers of a large table would not fit in memory. */
async function pointGroupsOf({ rows, originOf }: ChosenRows, store: Store): Promise<Map<ComparedRow, string | null>> {
  const { pointGroup } = await import("../symmetry/point-group.js");
  const groups = new Map<ComparedRow, string | null>();
  let problem: Problem | undefined;
  for (const row of rows) {
    if (problem?.key !== row.problem) problem = (await store.readProblem(row.problem)) as Problem;
    const packing = await store.readPacking(originOf(row).id);
    checkIntact(problem, packing);
    groups.set(row, pointGroup(problem, packing));
  }
  return groups;
}
