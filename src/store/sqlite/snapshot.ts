import { realpathSync, statSync } from "node:fs";
import { migrationFiles } from "../backend/database.js";
import { NoDatabaseError } from "../backend/errors.js";
import { connect, retryWhileLocked } from "./connection.js";
import { explainFault } from "./faults.js";
import { checkLocation } from "./file.js";
import { versionOf } from "./migrate.js";

/**
 * Copies a database to `target` if opening it would change it, and tells whether it did. An older schema would be
 * migrated, and a write-ahead log would be moved into the file.
 */
export async function snapshotSqlite(path: string, target: () => string): Promise<boolean> {
  checkLocation(path, "read");
  const hasLog = Boolean(statSync(`${realpathSync(path)}-wal`, { throwIfNoEntry: false })?.size);
  const known = migrationFiles("sqlite").length;
  try {
    // A read-only connection leaves the log as it is, but would also leave an empty one behind where there was none.
    const connection = connect(path, hasLog);
    return await retryWhileLocked(connection, async () => {
      const version = await versionOf(connection, path, known);
      if (version === 0) throw new NoDatabaseError(path);
      if (version === known && !hasLog) return false;
      await connection.execute({ sql: "VACUUM INTO ?", args: [target()] });
      return true;
    }).finally(() => connection.close());
  } catch (error) {
    throw explainFault(error, path);
  }
}
