// The token keeps a database from those who can reach the server's port, but could not read the database itself.

import { createHash, randomBytes, timingSafeEqual } from "node:crypto";
import { realpathSync, statSync } from "node:fs";
import { dirname } from "node:path";
import type { Context, MiddlewareHandler } from "hono";
import { InputError } from "../input/input-error.js";
import { isDatabaseUrl } from "../store/location.js";

/** The permission bits of the group and of all others: to read a file, and to enter a folder. */
const [READ, ENTER] = [0o044, 0o011];

export interface Protection {
  readonly token: string;
  /**
   * It is asked at each request, because a file may be made, replaced or protected while it is served. A request is from
   * outside if other machines can reach the port, or a proxy has passed it on.
   */
  readingNeedsToken(isFromOutside: boolean): boolean;
}

/** `database` is an absolute path or a URL. */
export function protectionOf(database: string, isPublic: boolean, hasControl: boolean): Protection {
  const token = process.env.PACKSWEEP_TOKEN || randomBytes(24).toString("base64url");
  if (!/^[!-~]+$/.test(token)) {
    throw new InputError("PACKSWEEP_TOKEN may have only ASCII letters, digits and punctuation, and no spaces.");
  }
  const newMode = ~process.umask();
  // On Windows, a file's mode does not say who can read it.
  const isProtected = (): boolean =>
    isDatabaseUrl(database) || process.platform === "win32" || !isOpenToAll(database, READ, newMode);
  return { token, readingNeedsToken: (isFromOutside) => !isPublic && ((hasControl && isFromOutside) || isProtected()) };
}

/**
 * Whether every user has these permissions on the path, and may enter each folder above it. What does not exist yet
 * will get `newMode`.
 */
function isOpenToAll(path: string, bits: number, newMode: number): boolean {
  try {
    const found = statSync(path, { throwIfNoEntry: false });
    const [real, mode] = found ? [realpathSync(path), found.mode] : [path, newMode];
    return (mode & bits) === bits && (dirname(real) === real || isOpenToAll(dirname(real), ENTER, newMode));
  } catch {
    return false;
  }
}

/** Answers 401 to a request that does not have the token, whenever it `isNeeded`. */
export function requireToken(token: string, isNeeded: (c: Context) => boolean): MiddlewareHandler {
  // Hashes have one length, so the time of the comparison does not depend on the token.
  const hash = (text: string): Buffer => createHash("sha256").update(text).digest();
  return async (c, next) => {
    const given = /^Bearer +(\S+)$/i.exec(c.req.header("Authorization") ?? "")?.[1];
    if ((given !== undefined && timingSafeEqual(hash(given), hash(token))) || !isNeeded(c)) return next();
    const error =
      `The token is ${given === undefined ? "missing" : "wrong"}. Send the header "Authorization: Bearer TOKEN". ` +
      "The token is the server's PACKSWEEP_TOKEN, or else it ends the address that packsweep serve printed.";
    return c.json({ error }, 401, { "WWW-Authenticate": "Bearer" });
  };
}
