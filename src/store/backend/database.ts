import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type { Prisma } from "../generated/client.js";
import type { Location } from "../location.js";
import type { Dialect } from "./dialect.js";

/** Both back ends' clients are generated from the same models, so the SQLite client's type describes either. */
export type Transaction = Prisma.TransactionClient;

/** Prisma would end a transaction after seconds. This is the longest timer: each back end limits its own waits. */
export const TRANSACTION_OPTIONS = { maxWait: 2 ** 31 - 1, timeout: 2 ** 31 - 1 };

/** What a back end provides. The functions in this folder take one, and are the only code to use its `client`. */
export interface Database {
  readonly kind: Location["kind"];
  /** The path, or the URL without its password. */
  readonly name: string;
  /** For reads outside a transaction. */
  readonly client: Transaction;
  readonly dialect: Dialect;
  /**
   * Runs `work` in a transaction that holds the write lock from its start. After a lost connection `work` may run
   * again, so it must change nothing outside the transaction. Exactly one attempt is committed.
   */
  write<T>(work: (transaction: Transaction) => Promise<T>): Promise<T>;
  /** Runs `work`, possibly more than once, on a view of the database that does not change. It needs "read" access. */
  snapshot<T>(work: (transaction: Transaction) => Promise<T>): Promise<T>;
  /** A plain message for an error of `client` or `write`, if it must be told from other programs' network errors. */
  explainQuery(error: unknown): unknown;
  /** A plain message for any error that only this database can cause. Other errors are returned as they are. */
  explain(error: unknown): unknown;
  /** See `Store`. Only a back end with a server has it. */
  dropSilentConnections?(milliseconds: number): void;
  close(): Promise<void>;
}

const ROOT = join(dirname(createRequire(import.meta.url).resolve("#package")), "prisma", "migrations");
const FOLDERS = { sqlite: ROOT, postgres: join(ROOT, "postgres") };

/** The paths of a back end's migrations, in order. A database's version is the number that it has had. */
export function migrationFiles(kind: keyof typeof FOLDERS): string[] {
  return readdirSync(FOLDERS[kind])
    .filter((name) => /^\d/.test(name))
    .sort()
    .map((name) => join(FOLDERS[kind], name, "migration.sql"));
}
