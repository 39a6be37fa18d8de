import {
  accessSync,
  chmodSync,
  constants,
  existsSync,
  lstatSync,
  mkdirSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, extname, join } from "node:path";
import { EXPORT_FORMATS, type ExportFormat, formatOfEnding } from "../formats/packings/exported.js";
import { isDatabase } from "../formats/sqlite.js";
import { InputError, quote } from "../input/input-error.js";
import { writeFault } from "./streams.js";

/** Replaces a file atomically, so that a full disk leaves neither a partial file nor a damaged earlier one. */
function replace(path: string, content: string | Uint8Array, mode?: number): void {
  const temporary = join(dirname(path), `.packsweep-${process.pid}.tmp`);
  if (mode !== undefined) accessSync(path, constants.W_OK);
  try {
    writeFileSync(temporary, content, { flag: "wx" });
    if (mode !== undefined) chmodSync(temporary, mode);
    renameSync(temporary, path);
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** The format that a file's ending names. */
export function formatOf(path = ""): ExportFormat | undefined {
  return formatOfEnding(extname(path).slice(1));
}

/** Refuses a file whose ending names no format. A name without an ending is accepted, and so is a device or a pipe. */
export function checkEnding(path: string): void {
  if (formatOf(path) || !/^\.[a-z]/i.test(extname(path))) return;
  checkNoDatabase(path);
  if (existsSync(path) && !statSync(path).isFile()) return;
  const endings = EXPORT_FORMATS.map((format) => `.${format}`).join(", ");
  throw new InputError(
    `--out ${quote(path)} does not end in a known format. End it in one of ${endings}, or give --format.`,
  );
}

/** Confusing `--out` with `--db` must not overwrite a database. */
function checkNoDatabase(path: string): void {
  if (isDatabase(path)) throw new InputError(`Cannot write ${path}: it is a database. Give --out another name.`);
}

/** Refuses a file that cannot be written, so that a long search does not end in that error. */
export function checkOut(path: string): void {
  checkNoDatabase(path);
  if (existsSync(path) && statSync(path).isDirectory()) throw new InputError(`Cannot write ${path}: it is a folder.`);
  try {
    accessSync(existsSync(path) ? path : `${dirname(path)}/`, constants.W_OK);
  } catch (error) {
    throw writeFault(path, error);
  }
}

/** The format of a file that a long command will write, where only its ending can name one. */
export function checkedFormat(out: string): ExportFormat {
  const format = formatOf(out);
  if (!format) {
    const endings = EXPORT_FORMATS.map((known) => `.${known}`).join(", ");
    throw new InputError(`--out ${quote(out)} does not end in a known format. End it in one of ${endings}.`);
  }
  checkOut(out);
  return format;
}

/** Writes the file that `--out` names. */
export function writeOut(path: string, content: string | Uint8Array): void {
  checkNoDatabase(path);
  try {
    const stats = lstatSync(path, { throwIfNoEntry: false });
    // A link, a device or a pipe is written through, and stays what it is.
    if (stats && !stats.isFile()) writeFileSync(path, content);
    else replace(path, content, stats?.mode);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EPIPE") throw writeFault(path, error);
  }
}

export function makeOutFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
  } catch (error) {
    throw writeFault(path, error);
  }
}
