import { closeSync, openSync, readSync, statSync } from "node:fs";

const HEADER = "SQLite format 3\0";

/** Whether a file can be read and begins as a SQLite database does. */
export function isDatabase(path: string): boolean {
  const start = Buffer.alloc(HEADER.length);
  try {
    if (!statSync(path).isFile()) return false;
    const file = openSync(path, "r");
    readSync(file, start);
    closeSync(file);
  } catch {
    return false;
  }
  return start.toString("latin1") === HEADER;
}
