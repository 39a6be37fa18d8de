import { readFileSync } from "node:fs";
import { migrationFiles } from "../backend/database.js";
import { NoDatabaseError, newerSchemaError } from "../backend/errors.js";
import type { Access } from "../location.js";
import { type Connection, connect, retryWhileLocked } from "./connection.js";
import { notOurDatabase } from "./file.js";
import { homeOf } from "./home.js";

/** "PKSW", in the header field that SQLite keeps for telling applications' files apart. */
const APPLICATION_ID = 0x504b5357;

/** How many migrations the file has had. It only reads, so a file that it refuses is untouched. */
export async function versionOf(database: Pick<Connection, "execute">, path: string, known: number): Promise<number> {
  const { rows } = await database.execute(
    `SELECT application_id AS id, user_version AS version, (SELECT count(*) FROM sqlite_master) AS objects
     FROM pragma_application_id, pragma_user_version`,
  );
  const [id, version, objects] = Array.from(rows[0], Number);
  const blank = id === 0 && version === 0 && objects === 0;
  if (id !== APPLICATION_ID && !blank) throw notOurDatabase(path);
  if (version > known) throw newerSchemaError(path, version, known);
  return version;
}

export async function upgrade(connection: Connection, path: string, files: readonly string[]): Promise<void> {
  await connection.execute("PRAGMA journal_mode = WAL");
  const transaction = await connection.transaction("write");
  try {
    // Another process may have migrated the file while this one waited for the lock.
    const version = await versionOf(transaction, path, files.length);
    for (const file of files.slice(version)) await transaction.executeMultiple(readFileSync(file, "utf8"));
    // An earlier release did not store which file a run belongs to. Only the full schema has the column.
    if (files.length === migrationFiles("sqlite").length) {
      await transaction.execute({ sql: "UPDATE runs SET home = ? WHERE home IS NULL", args: [homeOf(path)] });
    }
    await transaction.executeMultiple(
      `PRAGMA application_id = ${APPLICATION_ID}; PRAGMA user_version = ${files.length}`,
    );
    await transaction.commit();
  } finally {
    transaction.close();
  }
}

/** Brings the file up to this release's schema, all or nothing. Any number of processes may try at once. */
export async function migrate(path: string, access: Access): Promise<void> {
  const files = migrationFiles("sqlite");
  const connection = connect(path);
  try {
    await retryWhileLocked(connection, async () => {
      const version = await versionOf(connection, path, files.length);
      if (version === 0 && access !== "create") throw new NoDatabaseError(path);
      if (version < files.length) await upgrade(connection, path, files);
    });
  } finally {
    connection.close();
  }
}
