import { type Access, type Location, locate } from "../location.js";
import type { Database } from "./database.js";

/** Opens and migrates a database. Only the back end that it needs is loaded. */
export async function openDatabase(location: Location, access: Access, retryMs?: number): Promise<Database> {
  if (location.kind === "sqlite") return (await import("../sqlite/database.js")).openSqlite(location.name, access);
  return (await import("../postgres/database.js")).openPostgres(location, access, retryMs);
}

/** Keeps a database open for as long as `work` runs. A fault of the database becomes a plain message. */
export async function withDatabase<T>(
  db: string | undefined,
  access: Access,
  work: (database: Database) => Promise<T>,
): Promise<T> {
  const database = await openDatabase(locate(db), access);
  try {
    return await work(database).finally(() => database.close());
  } catch (error) {
    throw database.explain(error);
  }
}
