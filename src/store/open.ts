import { withDatabase } from "./backend/connect.js";
import type { Database } from "./backend/database.js";
import { NoDatabaseError } from "./backend/errors.js";
import * as merging from "./copy/merge.js";
import { type Access, isMissingFile } from "./location.js";
import * as queries from "./queries.js";
import type { CopiedDatabase, Store } from "./store.js";

export { LostResultsError } from "./backend/errors.js";
export { copyDatabase } from "./copy/copy.js";
export { checkIntact } from "./results/packings.js";

/** Opens and migrates the database for as long as `work` runs. A fault of the database becomes a plain message. */
export function withStore<T>(db: string | undefined, access: Access, work: (store: Store) => Promise<T>): Promise<T> {
  return withDatabase(db, access, (database) => work(storeOf(database)));
}

/** What `work` reads, or undefined if there is no database yet. */
export async function readIfExists<T>(
  db: string | undefined,
  work: (store: Store) => Promise<T>,
): Promise<T | undefined> {
  if (isMissingFile(db)) return undefined;
  return withStore(db, "read", work).catch((error) => {
    if (error instanceof NoDatabaseError) return undefined;
    throw error;
  });
}

/** Adds one database's work to another. */
export function mergeDatabase(
  from: string | undefined,
  to: string,
  rules: merging.MergeRules<Store>,
): Promise<CopiedDatabase> {
  return merging.mergeDatabase(from, to, {
    ...rules,
    verify: (source, target) => rules.verify(storeOf(source), storeOf(target)),
  });
}

type Query = (database: Database, ...args: never[]) => Promise<unknown>;

export function storeOf(database: Database): Store {
  const methods = Object.entries<Query>(queries).map(([name, query]) => [
    name,
    (...args: never[]) =>
      query(database, ...args).catch((error) => {
        throw database.explainQuery(error);
      }),
  ]);
  return {
    ...Object.fromEntries(methods),
    path: database.name,
    dropSilentConnections: (milliseconds) => database.dropSilentConnections?.(milliseconds),
    explain(error) {
      const explained = database.explain(error);
      return explained instanceof Error ? explained : new Error(String(explained));
    },
  };
}
