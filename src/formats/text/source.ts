// Where input files come from. A command reads the disk. A request to the server has only the files that it brought.

import { AsyncLocalStorage } from "node:async_hooks";
import { existsSync, statSync } from "node:fs";
import { basename, resolve } from "node:path";
import { InputError } from "../../input/input-error.js";

/** The content of each file, by its name. */
export type Uploads = ReadonlyMap<string, Uint8Array>;

const uploads = new AsyncLocalStorage<Uploads>();

/** While `work` runs, every reader finds these files and no others. No path reaches the disk. */
export function withUploads<T>(files: Uploads, work: () => T): T {
  return uploads.run(files, work);
}

export function readsDisk(): boolean {
  return uploads.getStore() === undefined;
}

/** An uploaded file may refer to another in some folder, and an upload has only a name. */
function uploadAt(path: string): Uint8Array | undefined {
  return uploads.getStore()?.get(basename(path.replaceAll("\\", "/")).normalize());
}

export function fileExists(path: string): boolean {
  return readsDisk() ? existsSync(path) : uploadAt(path) !== undefined;
}

/** The uploaded file that a path means. */
export function requireUpload(path: string): Uint8Array {
  const bytes = uploadAt(path);
  if (bytes) return bytes;
  throw new InputError(
    `${path} was not uploaded, and a request cannot name a file on the server. Send it as { "name", "base64" }, in place of its path or in the list "files".`,
  );
}

/** A value that is equal for as long as the file is unchanged. Undefined if it cannot be read. */
export function versionOf(path: string): unknown {
  if (!readsDisk()) return uploadAt(path);
  try {
    const { mtimeMs, size } = statSync(path);
    return JSON.stringify([resolve(path), mtimeMs, size]);
  } catch {
    return undefined;
  }
}
