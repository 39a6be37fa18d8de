// Finds the way to a server that libpq would take, and keeps a pool of connections on it.

import { existsSync } from "node:fs";
import { userInfo } from "node:os";
import { setTimeout as delay } from "node:timers/promises";
import pg from "pg";
import { Client, type Endpoint, SOCKET_FOLDER } from "./client.js";
import { isTransient, tlsFaultOf } from "./faults.js";
import { completeParameters, named, ParameterError, type Parameters } from "./parameters.js";
import { applySettings, isBehindPooler, queryInTransaction } from "./session.js";
import { tlsAttempts, tlsOptions } from "./tls.js";
import type { PostgresLocation } from "./url.js";

export const CONNECT_MS = 10_000;
/** One for the writer and a few for readers. A server has 100 by default, which a whole group shares. */
const POOL_SIZE = 4;
const DEFAULT_PORT = 5432;

/** Whether the session has each value of `target_session_attrs`. */
const SESSION_KINDS = `
  SELECT pg_is_in_recovery() AS standby, NOT pg_is_in_recovery() AS primary,
    current_setting('transaction_read_only') = 'on' AS "read-only",
    current_setting('transaction_read_only') = 'off' AS "read-write"`;

interface Connected {
  readonly client: pg.Client;
  readonly endpoint: Endpoint;
}

/** Runs `work` on a connection without Prisma, for what comes before it: checking and migrating the database. */
export async function withConnection<T>(
  location: PostgresLocation,
  work: (client: pg.Client, endpoint: Endpoint) => Promise<T>,
): Promise<T> {
  const { client, endpoint } = await connectToFirst(completeParameters(location.parameters()));
  try {
    return await work(client, { ...endpoint, hasPooler: await isBehindPooler(client) });
  } finally {
    await client.end();
  }
}

/** A server is passed over if it cannot be reached or is of the wrong kind, but not if it refuses the user. */
async function connectToFirst(parameters: Parameters): Promise<Connected> {
  const kind = parameters.target_session_attrs ?? "any";
  let failure: unknown;
  for (const server of serversOf(parameters)) {
    let connected: Connected | undefined;
    try {
      connected = await connectTo(server);
      if (kind === "any" || (await connected.client.query(SESSION_KINDS)).rows[0][kind]) return connected;
      failure = new ParameterError(`${named("target_session_attrs")} is ${kind}, but no such server answers`);
    } catch (error) {
      if (!connected && !isTransient(error)) throw error;
      failure ??= error;
    }
    await connected?.client.end();
  }
  throw failure;
}

/** Tries with and without TLS, as `sslmode` says. A wrong password is never sent a second time, without TLS. */
async function connectTo(server: Endpoint): Promise<Connected> {
  const parameters = server.parameters();
  const attempts = tlsAttempts(parameters);
  let failure: unknown;
  for (const usesTls of server.address.startsWith("/") ? [false] : attempts) {
    const endpoint = { ...server, tls: usesTls ? tlsOptions(parameters, server.host) : undefined };
    const client = new Client(endpoint);
    try {
      await client.connect();
      return { client, endpoint };
    } catch (error) {
      // After a TLS alert the socket may never close by itself, and `end` would wait for that.
      client.connection.stream.destroy();
      const fault = tlsFaultOf(error);
      if (!fault) throw error;
      // If the server has TLS, the cause that the user must mend is why the attempt with TLS failed.
      if (!failure || tlsFaultOf(failure) === "not offered" || (usesTls && fault !== "not offered")) failure = error;
    }
  }
  throw failure;
}

function serversOf(parameters: Parameters): Endpoint[] {
  const { host, hostaddr, port = "", user = loginName(), dbname: database = user, connect_timeout } = parameters;
  const [hosts, addresses, ports] = [host?.split(","), hostaddr?.split(","), port.split(",")];
  const { length } = addresses ?? hosts ?? [""];
  if ((hosts && hosts.length !== length) || (ports.length > 1 && ports.length !== length)) {
    throw new ParameterError(
      `the lists in ${named("host")}, ${named("hostaddr")} and ${named("port")} differ in length`,
    );
  }
  const timeoutMs = connect_timeout === undefined ? CONNECT_MS : 1000 * Number(connect_timeout);
  if (!(timeoutMs < 2 ** 31)) throw new ParameterError(`${named("connect_timeout")} must be a number of seconds`);
  return Array.from({ length }, (_, i) => {
    const port = Number((ports[i] ?? ports[0]) || DEFAULT_PORT);
    if (!Number.isInteger(port) || port < 1 || port > 65_535) {
      throw new ParameterError(`${named("port")} must be a number from 1 to 65535`);
    }
    const local = existsSync(`${SOCKET_FOLDER}/.s.PGSQL.${port}`) ? SOCKET_FOLDER : "localhost";
    const host = hosts?.[i] || addresses?.[i] || local;
    return { host, address: addresses?.[i] || host, port, user, database, timeoutMs, parameters: () => parameters };
  });
}

function loginName(): string {
  try {
    return userInfo().username;
  } catch {
    throw new ParameterError(`the user id ${process.getuid?.()} has no name. Name a user in the URL or in PGUSER`);
  }
}

/**
 * A pool that repeats a query outside a transaction until the server is back. Those queries only read. It keeps to one
 * endpoint, so a new connection never goes to another server, or loses TLS. `onOpen` gets each connection before its first query.
 */
export function createPool(
  endpoint: Endpoint,
  schema: string,
  retryMs: number,
  onOpen: (client: pg.Client) => void,
): pg.Pool {
  const { hasPooler = false } = endpoint;
  const pool = new pg.Pool({
    Client: Client.bind(undefined, endpoint),
    max: POOL_SIZE,
    connectionTimeoutMillis: Math.max(0, endpoint.timeoutMs),
    onConnect(client) {
      onOpen(client as pg.Client);
      return applySettings(client, schema, hasPooler);
    },
  });
  pool.on("error", () => {});
  const query: (request: pg.QueryConfig) => Promise<unknown> = hasPooler
    ? (request) => queryInTransaction(pool, schema, request)
    : pool.query.bind(pool);
  pool.query = ((request: pg.QueryConfig) => retrying(retryMs, () => query(request))) as typeof pool.query;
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
