// The files that a command writes. None of them may be a file that it reads, and none is ever left half written.

import { randomUUID } from "node:crypto";
import {
  accessSync,
  appendFileSync,
  chmodSync,
  constants,
  existsSync,
  lstatSync,
  mkdirSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, extname, isAbsolute, join, resolve } from "node:path";
import { EXPORT_FORMATS, formatOfEnding } from "../formats/packings/exported.js";
import { isDatabase } from "../formats/sqlite.js";
import { InputError, quote } from "../input/input-error.js";
import { listenToInputs } from "../input/notices.js";
import { writeFault } from "../input/write-fault.js";
import { databaseOfLog } from "../store/log-files.js";
import { print } from "./streams.js";

/** The formats of the files of balls. Only stl is not text. */
export const OUT_FORMATS = [...EXPORT_FORMATS, "stl"] as const;
export type OutFormat = (typeof OUT_FORMATS)[number];

const STDOUT = "/dev/stdout";

/** The names under which a process sees the files that its shell has opened for it. */
const DESCRIPTOR = /^\/(dev\/std|dev\/fd\/|proc\/)/;

/** Readers name each file as they open it, so no command has to list its inputs. */
const inputs = new Set<string>();
const outputs = new Set([STDOUT]);

listenToInputs((input) => {
  if (!inputs.has(input)) for (const output of outputs) checkApart(input, output);
  inputs.add(input);
});

/** The file at the end of a path's symbolic links. It need not exist. */
function targetOf(path: string): string {
  if (statSync(path, { throwIfNoEntry: false })) return realpathSync.native(path);
  const folder = realpathSync.native(dirname(path));
  if (!lstatSync(path, { throwIfNoEntry: false })) return join(folder, basename(path));
  const link = readlinkSync(path);
  return targetOf(isAbsolute(link) ? link : `${folder}/${link}`);
}

/** The same text for all names of one file, through symbolic and hard links. */
function identityOf(path: string): string {
  try {
    const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
    return stats ? `${stats.dev}:${stats.ino}` : targetOf(path);
  } catch {
    // Whoever reads or writes the file reports the cause.
    return resolve(path);
  }
}

/** Whether it is a device or a pipe. */
function isStream(path: string): boolean {
  return existsSync(path) && !statSync(path).isFile();
}

function checkApart(input: string, output: string): void {
  if (isStream(output) || identityOf(input) !== identityOf(output)) return;
  const [what, way] =
    output === STDOUT ? ["the result", "Send it to another file"] : [output, "Give --out another name"];
  throw new InputError(`Cannot write ${what}: that would change ${input}, which is an input of this command. ${way}.`);
}

/** The format that a file's ending names. */
export function formatOf(path = ""): OutFormat | undefined {
  const ending = extname(path).slice(1).toLowerCase();
  return ending === "stl" ? ending : formatOfEnding(ending);
}

/** Refuses a file whose ending names no format. A name without an ending is accepted, and so is a device or a pipe. */
export function checkEnding(path: string): void {
  if (formatOf(path) || !/^\.[a-z]/i.test(extname(path))) return;
  checkNoDatabase(path);
  if (isStream(path)) return;
  const endings = OUT_FORMATS.map((format) => `.${format}`).join(", ");
  throw new InputError(
    `--out ${quote(path)} does not end in a known format. End it in one of ${endings}, or give --format.`,
  );
}

/** Confusing `--out` with `--db` must not overwrite a database, even one that the command does not read. */
function checkNoDatabase(path: string): void {
  if (isDatabase(databaseOfLog(path) ?? path)) {
    throw new InputError(`Cannot write ${path}: it is a database. Give --out another name.`);
  }
}

/** Whether the file is written as it is, and not replaced. */
function isWrittenThrough(path: string): boolean {
  return isStream(path) || DESCRIPTOR.test(resolve(path));
}

function checkWritable(path: string): void {
  checkNoDatabase(path);
  for (const input of inputs) checkApart(input, path);
  if (existsSync(path) && statSync(path).isDirectory()) throw new InputError(`Cannot write ${path}: it is a folder.`);
  if (existsSync(path)) accessSync(path, constants.W_OK);
  if (!isWrittenThrough(path)) accessSync(`${dirname(targetOf(path))}/`, constants.W_OK);
}

/**
 * Refuses a file that cannot be written, so that a long search does not end in that error. From now on, an input that
 * is the same file is refused as it is opened.
 */
export function checkOut(path: string): void {
  outputs.add(path);
  try {
    checkWritable(path);
  } catch (error) {
    throw writeFault(path, error);
  }
}

/** The format of a file that a long command will write, where only its ending can name one. */
export function checkedFormat(out: string): OutFormat {
  const format = formatOf(out);
  if (!format) {
    const endings = OUT_FORMATS.map((known) => `.${known}`).join(", ");
    throw new InputError(`--out ${quote(out)} does not end in a known format. End it in one of ${endings}.`);
  }
  checkOut(out);
  return format;
}

/** Replaces a file atomically, so that a full disk leaves neither a partial file nor a damaged earlier one. */
function replace(path: string, content: string | Uint8Array): void {
  const mode = statSync(path, { throwIfNoEntry: false })?.mode;
  // A process id would not be unique: containers reuse them, and machines share folders.
  const temporary = join(dirname(path), `.packsweep-${randomUUID()}.tmp`);
  try {
    // A network file system may report a full disk only when the file is flushed.
    writeFileSync(temporary, content, { flag: "wx", mode, flush: true });
    if (mode !== undefined) chmodSync(temporary, mode);
    renameSync(temporary, path);
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** Writes the file that `--out` names. A symbolic link stays a link, and its target is replaced. */
export function writeOut(path: string, content: string | Uint8Array): void {
  try {
    checkWritable(path);
    if (identityOf(path) === identityOf(STDOUT)) print(content);
    else if (isWrittenThrough(path)) appendFileSync(path, content);
    else replace(targetOf(path), content);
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
