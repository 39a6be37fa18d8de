import { Socket } from "node:net";
import { userInfo } from "node:os";
import { setTimeout as delay } from "node:timers/promises";
import pg from "pg";
import { parse, toClientConfig } from "pg-connection-string";
import pgpass from "pgpass";
import { storableText } from "../backend/text.js";
import { isTransient, NO_PASSWORD } from "./faults.js";
import type { PostgresLocation } from "./url.js";

export const CONNECT_MS = 10_000;
/** How long a write waits for the write lock. */
const LOCK_MS = 120_000;
/** The server ends a transaction that is idle this long, so a laptop that falls asleep releases the lock in time. */
const IDLE_TRANSACTION_MS = 60_000;
/** A connection that is silent for this long is taken to be lost. It is longer than any wait for the lock. */
const SILENCE_MS = 300_000;
/** One for the writer and a few for readers. A server has 100 by default, which a whole group shares. */
const POOL_SIZE = 4;

/** The first three make values read back as they were written, whatever the server's defaults are. */
const SESSION_SETTINGS = `
  SET extra_float_digits = 3; SET DateStyle = ISO; SET bytea_output = hex;
  SET default_transaction_isolation = 'read committed'; SET jit = off;
  SET lock_timeout = ${LOCK_MS}; SET idle_in_transaction_session_timeout = ${IDLE_TRANSACTION_MS}`;

function configFor(location: PostgresLocation): pg.ClientConfig {
  const given = toClientConfig(parse(location.name, { useLibpqCompat: true }));
  return {
    ...given,
    user: given.user || process.env.PGUSER || userInfo().username,
    fallback_application_name: "packsweep",
    // The driver's own reading of the password file is deprecated, and prints a warning.
    password: async (target: object = {}) => {
      const password =
        location.password() ||
        process.env.PGPASSWORD ||
        (await new Promise<string | undefined>((resolve) => pgpass(target, resolve)));
      if (!password) throw new Error(NO_PASSWORD);
      return password;
    },
    connectionTimeoutMillis: CONNECT_MS,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
    stream() {
      const socket = new Socket();
      return socket.setTimeout(SILENCE_MS, () => socket.destroy());
    },
  };
}

class Client extends pg.Client {
  constructor(config?: pg.ClientConfig) {
    super(config);
    // A lost connection is handled when its query fails. Without a listener, the process would end.
    this.on("error", () => {});
    const query = this.query.bind(this) as (...args: unknown[]) => never;
    this.query = (request: unknown, ...rest: unknown[]) => query(withStorableText(request), ...rest);
  }
}

/** PostgreSQL refuses a whole statement if one of its parameters has a NUL. */
function withStorableText(request: unknown): unknown {
  const { values } = request as pg.QueryConfig;
  if (!values) return request;
  const storable = values.map((value) => (typeof value === "string" ? storableText(value) : value));
  return { ...(request as pg.QueryConfig), values: storable };
}

/** Runs `work` on a connection without Prisma, for what comes before it: checking and migrating the database. */
export async function withConnection<T>(
  location: PostgresLocation,
  work: (client: pg.Client) => Promise<T>,
): Promise<T> {
  const client = new Client(configFor(location));
  try {
    await client.connect();
    await client.query(SESSION_SETTINGS);
    return await work(client);
  } finally {
    await client.end();
  }
}

/** A pool that repeats a query outside a transaction until the server is back. Those queries only read. */
export function createPool(location: PostgresLocation, schema: string, retryMs: number): pg.Pool {
  const pool = new pg.Pool({
    ...configFor(location),
    Client,
    max: POOL_SIZE,
    onConnect: (client) => client.query(`${SESSION_SETTINGS}; SET search_path = ${pg.escapeIdentifier(schema)}`),
  });
  pool.on("error", () => {});
  const query = pool.query.bind(pool) as (request: unknown) => Promise<unknown>;
  pool.query = ((request: unknown) => retrying(retryMs, () => query(request))) as typeof pool.query;
  return pool;
}

/** Repeats `action` while it fails for a reason that may pass, for `retryMs` from its first failure. */
export async function retrying<T>(retryMs: number, action: () => Promise<T>, mayPass = isTransient): Promise<T> {
  let deadline: number | undefined;
  for (let pause = 25; ; pause = Math.min(2 * pause, 1000)) {
    try {
      return await action();
    } catch (error) {
      deadline ??= performance.now() + retryMs;
      if (!mayPass(error) || performance.now() > deadline) throw error;
      await delay(pause);
    }
  }
}
