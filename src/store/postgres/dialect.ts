import { MOST_PARAMETERS } from "../backend/bulk.js";
import type { Dialect } from "../backend/dialect.js";
import { Prisma } from "../generated/client.js";

const { join, raw, sql } = Prisma;

const CLOCK = raw("floor(1000 * extract(epoch FROM clock_timestamp()))::double precision");

const TABLES_WITH_SEQUENCES = ["problems", "campaigns", "failures"];
const LAST_PACKING_ID = `greatest((SELECT max(id) FROM packings), (SELECT "reservedPackingId" FROM packsweep_state))`;

/** An array as one text parameter, so that its type depends neither on its length nor on its first value. */
function arrayOf(values: readonly (string | number | null | undefined)[]): string {
  const items = values.map((value) =>
    typeof value === "string" ? `"${value.replace(/["\\]/g, "\\$&")}"` : (value ?? "NULL"),
  );
  return `{${items.join()}}`;
}

function isAmong(column: string, values: readonly string[] | readonly number[]): Prisma.Sql {
  return sql`${raw(column)} = ANY(${arrayOf(values)})`;
}

/** Consecutive statements whose parameters fit in one statement. */
function grouped(statements: readonly Prisma.Sql[]): Prisma.Sql[][] {
  const groups: Prisma.Sql[][] = [];
  let parameters = Number.POSITIVE_INFINITY;
  for (const statement of statements) {
    parameters += statement.values.length;
    if (parameters > MOST_PARAMETERS) {
      groups.push([]);
      parameters = statement.values.length;
    }
    groups[groups.length - 1].push(statement);
  }
  return groups;
}

export const POSTGRES: Dialect = {
  orderedJoin: raw("JOIN"),
  lastPackingId: raw(LAST_PACKING_ID),
  async now(client) {
    const [{ now }] = await client.$queryRaw<{ now: number }[]>`SELECT ${CLOCK} AS now`;
    return now;
  },
  clock: () => CLOCK,
  integerRows(columns, rows) {
    const arrays = columns.map((_, i) => sql`${arrayOf(rows.map((row) => row[i]))}::int[]`);
    const names = raw(columns.map((column) => `"${column}"`).join());
    return sql`(SELECT ordinal::int - 1 AS position, ${names}
      FROM unnest(${join(arrays)}) WITH ORDINALITY AS given(${names}, ordinal))`;
  },
  insertJson(table, rows) {
    const columns = Object.keys(rows[0]).map((column) => `"${column}"`);
    return sql`INSERT INTO ${raw(`${table} (${columns}) SELECT ${columns}`)}
      FROM json_populate_recordset(NULL::${raw(table)}, ${JSON.stringify(rows)}::text::json)`;
  },
  isAmong,
  isIndexedAmong: isAmong,
  jsonObject: (fields) => sql`json_build_object(${fields})`,
  jsonArray: (value, order) => sql`coalesce(json_agg(${value} ORDER BY ${raw(order)}), '[]')::text`,
  jsonExact: raw,
  // A cast from a double to numeric keeps 15 digits.
  jsonRounded: (column) => raw(`${column}::numeric`),
  // A sum of doubles would depend on the order of the rows.
  jsonSum: (column) => raw(`coalesce(sum(${column}::text::numeric), 0)::float8::numeric`),
  isoTime: (column) => raw(`to_char(${column}, 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`),
  countInRanges: (column, end) =>
    sql`(SELECT sum(greatest(0, least((value ->> 1)::bigint, ${end}) - (value ->> 0)::bigint))
      FROM json_array_elements(${raw(column)}::json))`,
  async execute(transaction, statements) {
    // Foreign keys are checked at the end of the whole statement, so the order of its parts does not matter.
    for (const group of grouped(statements)) {
      const parts = group.map((statement, i) => sql`${raw(`part${i}`)} AS (${statement})`);
      await transaction.$executeRaw`WITH ${join(parts)} SELECT 1`;
    }
  },
  // Only the owner of a table may create an index, so the migrations make these.
  withForeignKeyIndexes: (_, work) => work(),
  async reservePackingIds(transaction) {
    await transaction.$executeRawUnsafe(`UPDATE packsweep_state SET "reservedPackingId" = ${LAST_PACKING_ID}`);
  },
  async advanceSequences(transaction) {
    for (const table of TABLES_WITH_SEQUENCES) {
      const sequence = `pg_get_serial_sequence('${table}', 'id')`;
      await transaction.$executeRawUnsafe(
        `SELECT setval(${sequence}, max(id)) FROM ${table} HAVING max(id) >= nextval(${sequence})`,
      );
    }
  },
};
