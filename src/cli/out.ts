import { closeSync, openSync, readSync, statSync, writeFileSync } from "node:fs";
import { InputError } from "../problem/input-error.js";

const SQLITE_HEADER = "SQLite format 3\0";

const WRITE_FAILURES: Readonly<Record<string, string>> = {
  ENOENT: "its folder does not exist",
  ENOTDIR: "its folder does not exist",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
};

/** Writes the file that `--out` names. A slip between `--out` and `--db` must not cost a database. */
export function writeOut(path: string, text: string): void {
  try {
    if (isDatabase(path)) throw new Error("it is a database. Give --out another name");
    writeFileSync(path, text);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new InputError(`Cannot write ${path}: ${WRITE_FAILURES[code ?? ""] ?? message}.`);
  }
}

function isDatabase(path: string): boolean {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return false;
  const start = Buffer.alloc(SQLITE_HEADER.length);
  const file = openSync(path, "r");
  readSync(file, start);
  closeSync(file);
  return start.toString("latin1") === SQLITE_HEADER;
}
