// The settings that every query needs. A connection pooler such as PgBouncer may give each transaction another session
// of the server, and gives ours to other clients. Behind a pooler, nothing may therefore outlast a transaction.

import pg from "pg";

/** How long a write waits for the write lock. */
const LOCK_MS = 120_000;
/** The server ends a transaction that is idle this long, so a laptop that falls asleep releases the lock in time. */
const IDLE_TRANSACTION_MS = 60_000;

/** The first three make values read back as they were written, whatever the server's defaults are. */
const SETTINGS = [
  "extra_float_digits = 3",
  "DateStyle = ISO",
  "bytea_output = hex",
  "jit = off",
  `lock_timeout = ${LOCK_MS}`,
  `idle_in_transaction_session_timeout = ${IDLE_TRANSACTION_MS}`,
];

function settingsSql(scope: "SESSION" | "LOCAL", schema?: string): string {
  const path = schema === undefined ? [] : [`search_path = ${pg.escapeIdentifier(schema)}`];
  return [...SETTINGS, ...path].map((setting) => `SET ${scope} ${setting}`).join("; ");
}

/** Begins a transaction that has the settings, and leaves the session as it is. */
export function beginSql(schema?: string, mode = "READ COMMITTED"): string {
  return `BEGIN ISOLATION LEVEL ${mode}; ${settingsSql("LOCAL", schema)}`;
}

/** After an error the caller must end the connection, which rolls the transaction back. */
export async function inTransaction<T>(client: pg.ClientBase, work: () => Promise<T>, schema?: string): Promise<T> {
  await client.query(beginSql(schema));
  const result = await work();
  await client.query("COMMIT");
  return result;
}

/** A pooler greets a client with a process id of its own making, because no one server process will serve it. */
export async function isBehindPooler(client: pg.Client): Promise<boolean> {
  const { rows } = await client.query("SELECT pg_backend_pid() AS id");
  return rows[0].id !== (client as { processID?: number }).processID;
}

/** Gives a new connection its settings: once for its session, or with each `BEGIN` if it goes through a pooler. */
export async function applySettings(client: pg.ClientBase, schema: string, hasPooler: boolean): Promise<void> {
  if (!hasPooler) {
    await client.query(`SET default_transaction_isolation = 'read committed'; ${settingsSql("SESSION", schema)}`);
    return;
  }
  const query = client.query.bind(client) as (...args: unknown[]) => never;
  client.query = (request: unknown, ...rest: unknown[]) =>
    (request as pg.QueryConfig).text === "BEGIN" ? query(beginSql(schema)) : query(request, ...rest);
}

/** As `pool.query`, but in a transaction that has the settings. */
export async function queryInTransaction(pool: pg.Pool, schema: string, request: pg.QueryConfig): Promise<unknown> {
  const client = await pool.connect();
  try {
    const result = await inTransaction(client, () => client.query(request), schema);
    client.release();
    return result;
  } catch (error) {
    client.release(true);
    throw error;
  }
}
