import { randomUUID } from "node:crypto";
import type { Socket } from "node:net";
import { PrismaPg } from "@prisma/adapter-pg";
import pLimit from "p-limit";
import type pg from "pg";
import { type Database, TRANSACTION_OPTIONS, type Transaction } from "../backend/database.js";
import { newerSchemaError } from "../backend/errors.js";
import type { Access } from "../location.js";
import type { Endpoint } from "./client.js";
import { CONNECT_MS, createPool, retrying, withConnection } from "./connection.js";
import { POSTGRES } from "./dialect.js";
import { explainCorruption, explainOpening, explainQuery, isNotReady } from "./faults.js";
import { PrismaClient } from "./generated/client.js";
import { migrate, type Schema } from "./migrate.js";
import { inTransaction } from "./session.js";
import type { PostgresLocation } from "./url.js";

/** How long a lost connection is retried by default. */
const RETRY_MS = 120_000;
/**
 * The server ends a write that is idle this long, so that a client whose link has gone silent soon releases the lock.
 * A client that was only slow gets the session's longer limit when it tries again.
 */
const FIRST_IDLE_MS = 5_000;
/** Closing waits no longer than this for a silent connection. */
const CLOSING_MS = 2_000;

/** Connects to the server, and migrates the database. A server that cannot be reached now is reported at once. */
export async function openPostgres(location: PostgresLocation, access: Access, retryMs = RETRY_MS): Promise<Database> {
  const prepare = async (client: pg.Client, endpoint: Endpoint): Promise<Database> => {
    const schema = await migrate(client, location.name, access);
    if (access !== "read") await inTransaction(client, () => forgetOldWriters(client), schema.name);
    return new PostgresDatabase(location.name, endpoint, schema, retryMs);
  };
  try {
    return await retrying(CONNECT_MS, () => withConnection(location, prepare), isNotReady);
  } catch (error) {
    throw explainOpening(error, location.name);
  }
}

/** This also refuses a user who may not write, before any work is done. */
async function forgetOldWriters(client: pg.Client): Promise<void> {
  await client.query(`DELETE FROM packsweep_writers WHERE "writtenAt" < now() - interval '30 days'`);
}

class PostgresDatabase implements Database {
  readonly kind = "postgres";
  readonly dialect = POSTGRES;
  readonly client: Transaction;
  readonly #prisma: PrismaClient;
  readonly #pool: pg.Pool;
  readonly #connections = new Set<pg.Client>();
  readonly #writer = randomUUID();
  /** Writes wait here, not on the server, where each would hold a connection. */
  readonly #oneAtATime = pLimit(1);

  constructor(
    readonly name: string,
    endpoint: Endpoint,
    private readonly schema: Schema,
    private readonly retryMs: number,
  ) {
    this.#pool = createPool(endpoint, schema.name, retryMs, (client) => {
      this.#connections.add(client);
      client.once("end", () => this.#connections.delete(client));
    });
    // The adapter recognizes a pool by `instanceof`, which fails if it has loaded another copy of pg. It would then
    // make a pool of its own, for the default host.
    const adapter = Object.assign(new PrismaPg(this.#pool, { schema: schema.name }), { externalPool: this.#pool });
    this.#prisma = new PrismaClient({ adapter, transactionOptions: TRANSACTION_OPTIONS });
    this.client = this.#prisma as unknown as Transaction;
  }

  write<T>(work: (transaction: Transaction) => Promise<T>): Promise<T> {
    const token = randomUUID();
    let result: T;
    let hasHadLock = false;
    const attempt = (): Promise<T> =>
      this.#transaction(async (transaction) => {
        const isCommitted = await this.#lock(transaction, token, hasHadLock ? undefined : FIRST_IDLE_MS);
        hasHadLock = true;
        if (!isCommitted) result = await work(transaction);
        return result;
      });
    return this.#oneAtATime(() => retrying(this.retryMs, attempt));
  }

  snapshot<T>(work: (transaction: Transaction) => Promise<T>): Promise<T> {
    let finished: { result: T } | undefined;
    return retrying(this.retryMs, async () => {
      // If only the commit failed, nothing is left to do: the transaction changed nothing.
      if (finished) return finished.result;
      return this.#transaction(async (transaction) => {
        await transaction.$executeRaw`SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY`;
        await transaction.$executeRaw`SET LOCAL idle_in_transaction_session_timeout = 0`;
        finished = { result: await work(transaction) };
        return finished.result;
      });
    });
  }

  explainQuery(error: unknown): unknown {
    return explainQuery(error, this.name);
  }

  explain(error: unknown): unknown {
    return explainCorruption(error, this.name);
  }

  dropSilentConnections(milliseconds: number): void {
    for (const { connection } of this.#connections) {
      const socket = connection.stream as Socket;
      if (socket.timeout !== milliseconds) socket.setTimeout(milliseconds, () => socket.destroy());
    }
  }

  async close(): Promise<void> {
    this.dropSilentConnections(CLOSING_MS);
    await this.#prisma.$disconnect();
    await this.#pool.end();
  }

  #transaction<T>(work: (transaction: Transaction) => Promise<T>): Promise<T> {
    return this.#prisma.$transaction((transaction) => work(transaction as unknown as Transaction));
  }

  /**
   * Takes the write lock, and tells whether an earlier attempt at the write with this token was committed. The upsert
   * waits for that attempt to end and then sees its outcome, even if it ends after this statement began.
   */
  async #lock(transaction: Transaction, token: string, idleMs?: number): Promise<boolean> {
    const [{ version, isNew }] = await transaction.$queryRaw<{ version: number; isNew: boolean }[]>`
      WITH state AS (UPDATE packsweep_state SET "lastWrite" = ${token} RETURNING version, "lastWrite"),
      writer AS (
        INSERT INTO packsweep_writers SELECT ${this.#writer}::text, "lastWrite", now() FROM state
        ON CONFLICT (id) DO UPDATE SET "lastWrite" = excluded."lastWrite", "writtenAt" = excluded."writtenAt"
        WHERE packsweep_writers."lastWrite" <> excluded."lastWrite"
        RETURNING id
      )
      SELECT version, EXISTS (SELECT FROM writer) AS "isNew",
        set_config(name, coalesce(${idleMs?.toString() ?? null}::text, current_setting(name)), true)
      FROM state, (VALUES ('idle_in_transaction_session_timeout')) AS setting (name)`;
    if (version > this.schema.version) throw newerSchemaError(this.name, version, this.schema.version);
    return !isNew;
  }
}
