import { readFileSync } from "node:fs";
import pg from "pg";
import { InputError } from "../../input/input-error.js";
import { migrationFiles } from "../backend/database.js";
import { NoDatabaseError, newerSchemaError } from "../backend/errors.js";
import type { Access } from "../location.js";
import { inTransaction } from "./session.js";

/** The key of the advisory lock for migrations: "PKSW". */
const MIGRATION_LOCK = 0x504b5357;

export interface Schema {
  /** The PostgreSQL schema that has the tables. */
  readonly name: string;
  /** How many migrations it has had. */
  readonly version: number;
}

/** The first schema on the search path that has packsweep's tables. The current transaction then uses only that. */
export async function findSchema(client: pg.Client, database: string, known: number): Promise<Schema | undefined> {
  const { rows } = await client.query(`
    SELECT schemaname AS name FROM pg_tables
    WHERE tablename = 'packsweep_state' AND schemaname = ANY(current_schemas(false))
    ORDER BY array_position(current_schemas(false), schemaname) LIMIT 1`);
  if (rows.length === 0) return undefined;
  const [{ name }] = rows;
  await client.query(`SET LOCAL search_path = ${pg.escapeIdentifier(name)}`);
  const [{ version }] = (await client.query("SELECT max(version) AS version FROM packsweep_state")).rows;
  if (version === null) {
    throw new InputError(`Cannot use the database ${database}: it is damaged, as it has no version. Restore a backup.`);
  }
  if (version > known) throw newerSchemaError(database, version, known);
  return { name, version };
}

async function checkSearchPath(client: pg.Client, database: string): Promise<void> {
  const { rows } = await client.query("SELECT current_setting('search_path') AS path WHERE current_schema() IS NULL");
  if (rows.length === 0) return;
  throw new InputError(
    `Cannot use the database ${database}: its search_path (${rows[0].path}) names no schema that exists and that this ` +
      "user may use. Correct it in options (PGOPTIONS), or run CREATE SCHEMA or GRANT USAGE.",
  );
}

/** The lock is the transaction's, since a session may outlive this connection behind a pooler. */
async function upgrade(client: pg.Client, database: string, files: readonly string[]): Promise<Schema> {
  const [{ encoding }] = (await client.query("SELECT current_setting('server_encoding') AS encoding")).rows;
  if (encoding !== "UTF8") {
    throw new InputError(`${database} has the encoding ${encoding}. Create a database with the encoding UTF8.`);
  }
  await client.query(`SELECT pg_advisory_xact_lock(${MIGRATION_LOCK})`);
  // Another process may have migrated the database while this one waited for the lock.
  const found = await findSchema(client, database, files.length);
  if (found?.version === files.length) return found;
  if (found) await client.query("SELECT FROM packsweep_state FOR UPDATE");
  for (const file of files.slice(found?.version ?? 0)) await client.query(readFileSync(file, "utf8"));
  const { rows } = await client.query(
    `UPDATE packsweep_state SET version = ${files.length} RETURNING current_schema() AS name, version`,
  );
  return rows[0];
}

/** Brings the database up to this release's schema, all or nothing. Any number of processes may try at once. */
export async function migrate(client: pg.Client, database: string, access: Access): Promise<Schema> {
  const files = migrationFiles("postgres");
  // In a transaction of its own, so that it holds no table while it waits for another process's migration.
  const found = await inTransaction(client, () => findSchema(client, database, files.length));
  if (!found) await checkSearchPath(client, database);
  if (!found && access !== "create") throw new NoDatabaseError(database);
  return found?.version === files.length ? found : inTransaction(client, () => upgrade(client, database, files));
}
