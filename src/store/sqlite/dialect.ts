import type { Dialect } from "../backend/dialect.js";
import { Prisma } from "../generated/client.js";

const { raw, sql } = Prisma;

function isIn(column: string, values: readonly unknown[]): Prisma.Sql {
  return sql`${raw(column)} IN (SELECT value FROM json_each(${JSON.stringify(values)}))`;
}

export const SQLITE: Dialect = {
  orderedJoin: raw("CROSS JOIN"),
  lastPackingId: raw("(SELECT seq FROM sqlite_sequence WHERE name = 'packings')"),
  // Only one machine can have the file open.
  now: async () => Date.now(),
  clock: () => sql`CAST(${Date.now()} AS REAL)`,
  integerRows(columns, rows) {
    const values = columns.map((column, i) => `value ->> ${i} AS "${column}"`);
    return sql`(SELECT key AS position, ${raw(values.join())} FROM json_each(${JSON.stringify(rows)}))`;
  },
  insertJson(table, rows) {
    const columns = Object.keys(rows[0]).map((column) => `"${column}"`);
    const values = columns.map((_, i) => `value ->> ${i}`);
    return sql`INSERT INTO ${raw(`${table} (${columns}) SELECT ${values}`)} FROM json_each(${JSON.stringify(rows.map(Object.values))})`;
  },
  // The plus keeps SQLite from looking up every combination of several lists in an index.
  isAmong: (column, values) => isIn(`+${column}`, values),
  isIndexedAmong: isIn,
  jsonObject: (fields) => sql`json_object(${fields})`,
  jsonArray: (value, order) => sql`json_group_array(${value} ORDER BY ${raw(order)})`,
  // By default SQLite writes 15 digits.
  jsonExact: (column) => raw(`iif(${column} IS NULL, NULL, json(printf('%!.18e', ${column})))`),
  jsonRounded: raw,
  jsonSum: (column) => raw(`total(${column})`),
  isoTime: (column) => raw(`strftime('%Y-%m-%dT%H:%M:%fZ', ${column})`),
  countInRanges: (column, end) =>
    sql`(SELECT total(max(0, min(value ->> 1, ${end}) - (value ->> 0))) FROM json_each(${raw(column)}))`,
  async execute(transaction, statements) {
    for (const statement of statements) await transaction.$executeRaw(statement);
  },
  // Permanent indexes would slow every write.
  async withForeignKeyIndexes(transaction, work) {
    const columns = Object.entries({ summaries: "packingId", bests: "packingId", campaign_problems: "problemId" });
    for (const [table, column] of columns) {
      await transaction.$executeRawUnsafe(`CREATE INDEX deleting_${table} ON ${table} (${column})`);
    }
    await work();
    for (const [table] of columns) await transaction.$executeRawUnsafe(`DROP INDEX deleting_${table}`);
  },
  // AUTOINCREMENT remembers the highest id by itself.
  reservePackingIds: async () => {},
  advanceSequences: async () => {},
};
