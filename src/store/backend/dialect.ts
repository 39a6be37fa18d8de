import type { Prisma } from "../generated/client.js";

type Sql = Prisma.Sql;
type Transaction = Prisma.TransactionClient;

/**
 * The SQL that differs between the back ends. Names of columns are written by the store, never by a user. Shared SQL
 * puts double quotes around every name that has a capital letter, since PostgreSQL would lower it.
 */
export interface Dialect {
  /** An inner join whose left table is the outer loop. */
  readonly orderedJoin: Sql;
  /** The highest id that a packing has ever had. */
  readonly lastPackingId: Sql;
  /** The time by the database's own clock, in milliseconds since the epoch. Its clients' clocks may differ. */
  now(client: Transaction): Promise<number>;
  /** The same time as an expression, which saves a round trip. */
  clock(): Sql;
  /** A subquery with these rows of integers, and their index in the column `position`. */
  integerRows(columns: readonly string[], rows: readonly (readonly (number | null | undefined)[])[]): Sql;
  /**
   * A statement that inserts rows of texts, integers and booleans, in order. It has one parameter: SQLite's driver keeps
   * each statement, with a slot for every parameter, until the garbage collector finds it.
   */
  insertJson(table: string, rows: readonly object[]): Sql;
  /** A condition that filters rows, with one parameter however many the values. */
  isAmong(column: string, values: readonly string[] | readonly number[]): Sql;
  /** The same condition, for a column whose index should find the rows. */
  isIndexedAmong(column: string, values: readonly string[] | readonly number[]): Sql;
  /** A JSON object, from alternating names and values. */
  jsonObject(fields: Sql): Sql;
  /** An aggregate: the text of a JSON array of `value`, in this order. */
  jsonArray(value: Sql, order: string): Sql;
  /** A JSON value that reads back as the same double, or null. */
  jsonExact(column: string): Sql;
  /** A JSON number with 15 digits. */
  jsonRounded(column: string): Sql;
  /** An aggregate: the sum as a JSON number with 15 digits, or 0. */
  jsonSum(column: string): Sql;
  /** A time in ISO 8601 and UTC, with milliseconds. */
  isoTime(column: string): Sql;
  /** How many integers below `end` are in a column's JSON array of [first, end) ranges. */
  countInRanges(column: string, end: number): Sql;
  /** Runs statements that return nothing and do not read each other's changes, in as few round trips as possible. */
  execute(transaction: Transaction, statements: readonly Sql[]): Promise<void>;
  /** Runs `work` while the columns that refer to packings and problems have indexes. Deleting many rows needs them. */
  withForeignKeyIndexes(transaction: Transaction, work: () => Promise<void>): Promise<void>;
  /** Makes sure that no id that a packing has now is given out again. Call it before deleting packings. */
  reservePackingIds(transaction: Transaction): Promise<void>;
  /** Makes new ids follow those in use. Call it after inserting rows with their own ids. */
  advanceSequences(transaction: Transaction): Promise<void>;
}
