import pg from "pg";
import { migrationFiles } from "../backend/database.js";
import { NoDatabaseError } from "../backend/errors.js";
import { type Connection, connect } from "../sqlite/connection.js";
import { upgrade } from "../sqlite/migrate.js";
import { withConnection } from "./connection.js";
import { explainOpening } from "./faults.js";
import { findSchema } from "./migrate.js";
import { beginSql } from "./session.js";
import type { PostgresLocation } from "./url.js";

const ROWS_AT_ONCE = 200;

/** Times as Prisma keeps them in SQLite. */
function inSqlite(value: string | number | Date): string | number {
  return value instanceof Date ? value.toISOString().replace("Z", "+00:00") : value;
}

async function copyTable(client: pg.Client, file: Connection, table: string): Promise<void> {
  const { rows } = await file.execute({ sql: "SELECT name FROM pragma_table_info(?)", args: [table] });
  const [name, ...columns] = [table, ...rows.map((row) => String(row.name))].map(pg.escapeIdentifier);
  const sql = `INSERT INTO ${name} (${columns}) VALUES (${columns.map(() => "?")})`;
  await client.query(`DECLARE page CURSOR FOR SELECT ${columns} FROM ${name}`);
  for (let count = ROWS_AT_ONCE; count === ROWS_AT_ONCE; ) {
    const page = await client.query({ text: `FETCH ${ROWS_AT_ONCE} FROM page`, rowMode: "array" });
    for (const row of page.rows) await file.execute({ sql, args: row.map(inSqlite) });
    count = page.rows.length;
  }
  await client.query("CLOSE page");
}

/**
 * Copies a database with an older schema to the SQLite file `target`, and tells whether it did. Opening it would
 * migrate it. The two back ends gain their migrations in pairs, so the file can have the same schema.
 */
export function snapshotPostgres(location: PostgresLocation, target: () => string): Promise<boolean> {
  return withConnection(location, async (client) => {
    await client.query(beginSql(undefined, "REPEATABLE READ READ ONLY"));
    const known = migrationFiles("postgres").length;
    const schema = await findSchema(client, location.name, known);
    if (!schema) throw new NoDatabaseError(location.name);
    if (schema.version === known) return false;
    const path = target();
    const file = connect(path);
    try {
      await upgrade(file, path, migrationFiles("sqlite").slice(0, schema.version - known));
      await file.executeMultiple("PRAGMA foreign_keys = OFF; PRAGMA synchronous = OFF");
      const { rows } = await client.query("SELECT tablename FROM pg_tables WHERE schemaname = $1", [schema.name]);
      const tables = await file.execute("SELECT name FROM sqlite_master WHERE type = 'table'");
      for (const { tablename } of rows) {
        if (tables.rows.some(({ name }) => name === tablename)) await copyTable(client, file, tablename);
      }
      return true;
    } finally {
      file.close();
    }
  }).catch((error) => {
    throw explainOpening(error, location.name);
  });
}
