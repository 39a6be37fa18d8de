import { createRequire } from "node:module";
import { setTimeout as delay } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import type { PrismaLibSql } from "@prisma/adapter-libsql";
import type { Access } from "../location.js";
import { isImmutable, lacksRoomForIndex } from "./file.js";

export type Connection = ReturnType<PrismaLibSql["createClient"]>;
type Config = Parameters<PrismaLibSql["createClient"]>[0];
type Statement = Parameters<Connection["execute"]>[0];
type Transaction = Awaited<ReturnType<Connection["transaction"]>>;

/** SQLite waits for a lock on the main thread, so each wait is short: Ctrl-C and progress are handled between them. */
const WAIT_MS = 250;
/** How long another program may hold the write lock before we give up. */
const LOCK_TIMEOUT_MS = 120_000;

/** The native driver is loaded late, so that refusing bad input costs neither its time nor its memory. */
function driver(): typeof PrismaLibSql {
  return createRequire(import.meta.url)("@prisma/adapter-libsql").PrismaLibSql;
}

function configFor(path: string, readOnly = false): Config {
  const { href } = pathToFileURL(path);
  // With unix-excl, SQLite locks the file for this process, and keeps the index of the log in memory.
  const parameter = isImmutable(path)
    ? "immutable=1"
    : lacksRoomForIndex(path)
      ? "vfs=unix-excl"
      : readOnly && "mode=ro";
  // The driver refuses SQLite's own parameters, but hands it a path that is a URI as it is.
  return { url: parameter ? `file:${encodeURIComponent(`${href}?${parameter}`)}` : href, timeout: WAIT_MS };
}

/** Tries `action` again while the database is locked. A connection is unusable after a timeout, so it is reopened. */
export async function retryWhileLocked<T>(connection: Connection, action: () => Promise<T>): Promise<T> {
  const deadline = Date.now() + LOCK_TIMEOUT_MS;
  for (;;) {
    try {
      return await action();
    } catch (error) {
      if ((error as { code?: string }).code !== "SQLITE_BUSY" || Date.now() > deadline) throw error;
      await delay(10);
      await connection.reconnect();
    }
  }
}

/** A connection without Prisma, for what comes before it: checking and migrating the file. */
export function connect(path: string, readOnly = false): Connection {
  const config = configFor(path, readOnly);
  return new (driver())(config).createClient(config);
}

function withOwnTransactions(connection: Connection, access: Access): Connection {
  const execute = connection.execute.bind(connection);
  const rollback = async (): Promise<void> => void (await execute("ROLLBACK"));
  const commit = async (): Promise<void> => {
    try {
      await execute("COMMIT");
    } catch (error) {
      // SQLite may or may not have rolled back by itself.
      await rollback().catch(() => {});
      throw error;
    }
  };
  connection.execute = (statement: Statement) => retryWhileLocked(connection, () => execute(statement));
  connection.transaction = () =>
    retryWhileLocked(connection, async () => {
      // In WAL mode this is safe from corruption; a power cut costs the last few batches, which are run again.
      await execute("PRAGMA synchronous = NORMAL");
      await execute(access === "read" ? "BEGIN" : "BEGIN IMMEDIATE");
      // Prisma uses no more of a transaction than these three.
      return { execute, commit, rollback } as unknown as Transaction;
    });
  return connection;
}

/**
 * Prisma's adapter, with transactions that stay on the one connection and, for a writer, take the write lock as they
 * begin. The stock adapter opens a connection for each transaction and leaves it to the garbage collector.
 */
export function adapterFor(path: string, access: Access): PrismaLibSql {
  const adapter = new (driver())(configFor(path));
  adapter.createClient = () => withOwnTransactions(connect(path), access);
  return adapter;
}
