import { Prisma } from "../generated/client.js";

/** Well under what either back end allows in a statement, and JavaScript in a call. */
export const MOST_PARAMETERS = 8_000;

/** Parts of a list that are small enough for one query. The driver needs many times the memory of the rows themselves. */
export function* chunksOf<T>(items: readonly T[], size = 2000): Generator<T[]> {
  for (let first = 0; first < items.length; first += size) yield items.slice(first, first + size);
}

export interface Rows {
  batches: Prisma.BatchCreateManyInput;
  packings: Prisma.PackingCreateManyInput;
  summaries: Prisma.SummaryCreateManyInput;
  bests: Prisma.BestCreateManyInput;
}

/** The primary keys of the tables whose rows are replaced. The other tables only gain rows. */
const REPLACED_BY: Partial<Record<keyof Rows, readonly string[]>> = {
  summaries: ["campaignId", "problemId", "n"],
  bests: ["problemId", "n"],
};

/** Statements that store rows. Prisma has no bulk upsert, and a query for each row would cost more than a small batch. */
export function putRows<Table extends keyof Rows>(table: Table, rows: readonly Required<Rows[Table]>[]): Prisma.Sql[] {
  return insertRows(table, rows, REPLACED_BY[table]);
}

/** Statements that insert rows with equal columns. With a `key`, a row replaces the one that has the same key. */
export function insertRows(table: string, rows: readonly object[], key?: readonly string[]): Prisma.Sql[] {
  if (rows.length === 0) return [];
  const columns = Object.keys(rows[0]);
  const updates = columns.filter((column) => !key?.includes(column)).map((name) => `"${name}" = excluded."${name}"`);
  const start = `INSERT INTO ${table} (${quoted(columns)}) VALUES (`;
  const end = key ? `) ON CONFLICT (${quoted(key)}) DO UPDATE SET ${updates.join()}` : ")";
  const rowsAtOnce = Math.floor(MOST_PARAMETERS / columns.length);
  const statements: Prisma.Sql[] = [];
  for (let first = 0; first < rows.length; first += rowsAtOnce) {
    const some = rows.slice(first, first + rowsAtOnce) as Record<string, unknown>[];
    const values = some.flatMap((row) => columns.map((column) => row[column]));
    const before = values.map((_, i) => (i === 0 ? start : i % columns.length === 0 ? "),(" : ","));
    statements.push(Prisma.sql([...before, end], ...values));
  }
  return statements;
}

function quoted(columns: readonly string[]): string {
  return columns.map((column) => `"${column}"`).join();
}
