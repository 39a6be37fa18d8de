import { mkdirSync, writeFileSync } from "node:fs";
import { isDatabase } from "../formats/sqlite.js";
import { InputError } from "../problem/input-error.js";

const WRITE_FAILURES: Readonly<Record<string, string>> = {
  ENOENT: "its folder does not exist",
  ENOTDIR: "its folder does not exist",
  EEXIST: "it is a file, and several packings need a folder",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
};

function writing(path: string, write: () => void): void {
  try {
    write();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new InputError(`Cannot write ${path}: ${WRITE_FAILURES[code ?? ""] ?? message}.`);
  }
}

/** Writes the file that `--out` names. A slip between `--out` and `--db` must not cost a database. */
export function writeOut(path: string, text: string): void {
  writing(path, () => {
    if (isDatabase(path)) throw new Error("it is a database. Give --out another name");
    writeFileSync(path, text);
  });
}

export function makeOutFolder(path: string): void {
  writing(path, () => mkdirSync(path, { recursive: true }));
}
