// Where a database is. Code outside the store passes `db` on as the user gave it, and shows only `databaseName(db)`.

import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { InputError } from "../input/input-error.js";
import { field, message } from "../input/message.js";
import { SECRETS } from "./postgres/parameters.js";
import { looksLikeUrl, type PostgresLocation, parseUrl } from "./postgres/url.js";

export { hidePasswords, looksLikeUrl as isDatabaseUrl } from "./postgres/url.js";

/** "read" and "write" need a database to exist. "create" makes the file, or the tables on a server, if necessary. */
export type Access = "read" | "write" | "create";

export type Location = { readonly kind: "sqlite"; readonly name: string } | PostgresLocation;

/** The database that `db` names. The default is `PACKSWEEP_DB`, or else `./packsweep.db`. */
export function locate(db?: string): Location {
  if (db === "")
    throw new InputError(message`${field("db")} is empty. Give it the path of a file, or a postgresql:// URL.`);
  const text = db ?? (process.env.PACKSWEEP_DB || "packsweep.db");
  if (/^(file:)?:memory:/.test(text)) {
    throw new InputError(
      message`${field("db")} is ":memory:", but results are always stored on disk. Give the path of a file, which may be in a temporary folder.`,
    );
  }
  if (!looksLikeUrl(text)) return { kind: "sqlite", name: resolve(text) };
  const location = parseUrl(text);
  // A printed command names its database without the password, and must still work in the shell that it came from.
  return hasSecret(location) ? location : (fromEnvironment(location.name) ?? location);
}

/** The absolute path, or the URL without its password. It is safe to show and to store, and is a valid `db`. */
export function databaseName(db?: string): string {
  return locate(db).name;
}

/** Whether `db` names a file that does not exist. It is false for a URL: only the server could tell. */
export function isMissingFile(db?: string): boolean {
  const { kind, name } = locate(db);
  return kind === "sqlite" && !existsSync(name);
}

/** Whether a command that is given only `databaseName(db)` would lack the password that `db` has. */
export function losesPassword(db?: string): boolean {
  const location = locate(db);
  if (location.kind === "sqlite") return false;
  const given = location.parameters();
  const kept = { password: process.env.PGPASSWORD, ...fromEnvironment(location.name)?.parameters() };
  return SECRETS.some((keyword) => given[keyword] && given[keyword] !== kept[keyword]);
}

/** A text that may be a URL, without its passwords. A malformed URL is hidden whole. */
export function withoutPasswords(text: string): string {
  if (!looksLikeUrl(text)) return text;
  try {
    const location = parseUrl(text);
    return hasSecret(location) ? location.name : text;
  } catch {
    return "***";
  }
}

function hasSecret({ parameters }: PostgresLocation): boolean {
  return SECRETS.some((keyword) => parameters()[keyword]);
}

function fromEnvironment(name: string): PostgresLocation | undefined {
  try {
    const location = parseUrl(process.env.PACKSWEEP_DB ?? "");
    return location.name === name ? location : undefined;
  } catch {
    return undefined;
  }
}
