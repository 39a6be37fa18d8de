import { InputError } from "./input-error.js";

/** The user named a place that cannot be written. */
const BAD_PLACES: Readonly<Record<string, string>> = {
  ENOENT: "its folder does not exist",
  ENOTDIR: "its folder does not exist",
  EEXIST: "it is a file, and several packings need a folder",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the file system is read-only",
  ELOOP: "its symbolic links form a loop",
  ENAMETOOLONG: "its name is too long",
};

const FAILURES: Readonly<Record<string, string>> = {
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "it is larger than a file may be here (ulimit -f)",
};

/** The system's error in plain words. Any other error stays as it is. */
export function writeFault(what: string, error: unknown): Error {
  const { code, message } = error as NodeJS.ErrnoException;
  if (code === undefined) return error as Error;
  if (code in BAD_PLACES) return new InputError(`Cannot write ${what}: ${BAD_PLACES[code]}.`);
  return new Error(`Cannot write ${what}: ${FAILURES[code] ?? message}.`, { cause: error });
}
