import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { locate } from "./location.js";

/**
 * Gives `work` a database to read in place of `db`, which stays as it is to the byte. That is `db` itself, unless
 * opening it would change it. Then it is a temporary copy.
 */
export async function withSource<T>(db: string | undefined, work: (db: string | undefined) => Promise<T>): Promise<T> {
  const location = locate(db);
  let folder: string | undefined;
  const copy = (): string => {
    folder ??= mkdtempSync(join(tmpdir(), "packsweep-"));
    return join(folder, "copy-of-source.db");
  };
  try {
    const isCopied = await (location.kind === "sqlite"
      ? (await import("./sqlite/snapshot.js")).snapshotSqlite(location.name, copy)
      : (await import("./postgres/snapshot.js")).snapshotPostgres(location, copy));
    return await work(isCopied ? copy() : db);
  } finally {
    if (folder) rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}
