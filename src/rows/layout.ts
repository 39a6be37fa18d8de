// A table with chosen columns, or with a column for each value of one of them.

import { RADIUS_COLUMNS } from "../formats/tables/radius-columns.js";
import { type Column, withParameterColumns } from "../formats/tables/write.js";
import { InputError } from "../input/input-error.js";
import { field, message } from "../input/message.js";
import { describeParams, parametersIn } from "../parameters/parameters.js";
import type { ComparedRow } from "../problem/results.js";
import { columnNamed, type NamedColumn } from "./columns.js";

/** A row that has exactly the chosen columns. A missing value is null. */
export type TableRecord = Readonly<Record<string, string | number | boolean | null>>;

export interface Layout {
  readonly columns?: readonly string[];
  readonly pivot?: string;
  /** A pivoted table keeps the order of its rows if they are sorted. Otherwise it is by ascending n. */
  readonly sort?: string;
}

/** What `writeTable` takes. */
export interface LaidOutTable<Row> {
  readonly rows: Row[];
  readonly columns: readonly Column<Row>[];
}

/** A pivoted table has a value for every row and column, so sparse rows could fill the memory. */
const MOST_CELLS = 2_000_000;

/** Without `columns` and `pivot`, the rows stay as they are. `more` are columns that only a name can ask for. */
export function layOut(
  rows: ComparedRow[],
  { columns, pivot, sort }: Layout,
  more: readonly Column<ComparedRow>[] = [],
): LaidOutTable<ComparedRow | TableRecord> {
  const named = (columns ?? []).map((name) => columnNamed(rows, name, "columns", more));
  const chosen = [...new Map(named.map((column) => [column.name, column])).values()];
  if (pivot !== undefined) return pivoted(rows, columnNamed(rows, pivot, "pivot", more), chosen, sort !== undefined);
  if (!columns) return { rows, columns: withParameterColumns(RADIUS_COLUMNS, rows) };
  return {
    rows: rows.map((row) => Object.fromEntries(chosen.map((column) => [column.name, cellOf(column, row)]))),
    columns: chosen.map((column) => ({
      ...column,
      value: (record: TableRecord) => record[column.name] ?? (column.name === "error" ? "exact" : null),
    })) as Column<TableRecord>[],
  };
}

/** As JSON has it, where an exact radius has no `error`. */
function cellOf(column: NamedColumn, row: ComparedRow): TableRecord[string] {
  return column.name === "error" ? row.error : (column.value(row) ?? null);
}

/** The columns that name a pivoted table's rows: n or the problem, and those of `chosen` that name a case. */
function stubOf(rows: readonly ComparedRow[], pivot: NamedColumn, chosen: readonly NamedColumn[]): NamedColumn[] {
  const given = chosen.filter(({ name, namesCase }) => namesCase && name !== pivot.name);
  const parameters = parametersIn(rows).map(({ name }) => name);
  const byDefault =
    pivot.name !== "n" ? ["n"] : given.length > 0 ? [] : parameters.length > 0 ? parameters : ["problem"];
  const added = byDefault.filter((name) => !given.some((column) => column.name === name));
  return [...added.map((name) => columnNamed(rows, name, "pivot")), ...given];
}

function pivoted(
  all: readonly ComparedRow[],
  pivot: NamedColumn,
  chosen: readonly NamedColumn[],
  isSorted: boolean,
): LaidOutTable<TableRecord> {
  if (!pivot.namesCase) {
    throw new InputError(
      message`${field("pivot")} is "${pivot.name}", which is a result. Give a parameter, n or problem, and name the result with ${field("columns")}.`,
    );
  }
  const lacking = all.find((row) => cellOf(pivot, row) === null);
  if (lacking) {
    throw new InputError(
      message`${field("pivot")} is "${pivot.name}", but ${lacking.problem} has none. Choose rows with ${field("container")} or ${field("campaign")}, or give ${field("pivot", "problem")}.`,
    );
  }
  const stub = stubOf(all, pivot, chosen);
  const results = chosen.filter(({ namesCase }) => !namesCase);
  if (results.length === 0) results.push(columnNamed(all, "radius", "columns"));

  const lines = new Map<string, { first: ComparedRow; cells: Map<unknown, ComparedRow> }>();
  for (const row of isSorted || pivot.name === "n" ? all : all.toSorted((a, b) => a.n - b.n)) {
    const key = JSON.stringify(stub.map((column) => column.value(row)));
    const line = lines.get(key) ?? { first: row, cells: new Map() };
    const other = line.cells.get(pivot.value(row));
    if (other && other.problem !== row.problem) throw sharedCell(pivot, other, row);
    lines.set(key, line).get(key)?.cells.set(pivot.value(row), row);
  }

  const headings = [...new Set(all.map((row) => pivot.value(row)))];
  if (typeof headings[0] === "number") headings.sort((a, b) => Number(a) - Number(b));
  if (lines.size * headings.length > MOST_CELLS) {
    throw new InputError(
      message`${field("pivot")} would give ${lines.size} rows and ${headings.length} columns. Choose fewer rows, or leave it out.`,
    );
  }
  const body = headings.flatMap((heading) =>
    results.map((result) => {
      const label = typeof heading === "number" ? `${pivot.name}=${heading}` : String(heading);
      return { heading, result, name: results.length > 1 ? `${result.name} ${label}` : label };
    }),
  );
  const columnOf = (name: string, { show }: NamedColumn): Column<TableRecord> => ({
    name,
    show,
    value: (record) => record[name],
  });
  return {
    rows: Array.from(lines.values(), ({ first, cells }) =>
      Object.fromEntries([
        ...stub.map((column) => [column.name, cellOf(column, first)]),
        ...body.map(({ heading, result, name }) => {
          const row = cells.get(heading);
          return [name, row ? cellOf(result, row) : null];
        }),
      ]),
    ),
    columns: [
      ...stub.map((column) => columnOf(column.name, column)),
      ...body.map(({ name, result }) => columnOf(name, result)),
    ],
  };
}

function sharedCell(pivot: NamedColumn, a: ComparedRow, b: ComparedRow): InputError {
  const differing = parametersIn([a, b]).flatMap(({ name, values }) => (values.length > 1 ? name : []));
  const [first, second] = [a, b].map((row) => (differing.length > 0 ? describeParams(row.params ?? {}) : row.problem));
  const columns = `n,${differing.join(",") || "problem"},radius`;
  return new InputError(
    message`${field("pivot")} would put two values into the cell for n = ${a.n} and ${pivot.name} = ${String(pivot.value(a))}: one for ${first}, and one for ${second}. Choose fewer rows, or give each its own row with ${field("columns", columns)}.`,
  );
}
