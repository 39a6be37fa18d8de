import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { InputError, textOf } from "../input/input-error.js";
import { Message } from "../input/message.js";
import { locate } from "./location.js";

/** The same error, with the source's name in place of its copy's. */
function renamed(error: unknown, copy: string, source: string): unknown {
  if (!(error instanceof Error)) return error;
  const parts = textOf(error).parts.map((part) => (typeof part === "string" ? part.split(copy).join(source) : part));
  if (error instanceof InputError) return new InputError(new Message(parts), { cause: error, field: error.field });
  error.message = String(new Message(parts));
  return error;
}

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
  } catch (error) {
    throw folder ? renamed(error, copy(), location.name) : error;
  } finally {
    if (folder) rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}
