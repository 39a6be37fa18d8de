// The files that SQLite keeps beside a database. Writing over one of them loses results, or damages the database.

import { existsSync, realpathSync, statSync } from "node:fs";

const ENDINGS = ["-wal", "-shm", "-journal"];

/** SQLite follows a symbolic link before it adds an ending. */
function followed(path: string): string {
  return existsSync(path) && statSync(path).isFile() ? realpathSync(path) : path;
}

export function logsOf(database: string): string[] {
  return ENDINGS.map((ending) => followed(database) + ending);
}

/** The file for which SQLite would keep a log under this name, if there is one. */
export function databaseOfLog(path: string): string | undefined {
  const real = followed(path);
  const ending = ENDINGS.find((each) => real.endsWith(each));
  return ending && existsSync(real.slice(0, -ending.length)) ? real.slice(0, -ending.length) : undefined;
}
