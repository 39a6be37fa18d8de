import { readFileSync, statSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import { InputError } from "../problem/input-error.js";
import { LIMITS } from "../problem/limits.js";

const READ_FAILURES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  ENOTDIR: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
};

/** The bytes of an input file, within the size limit. */
export function readBytes(path: string): Uint8Array {
  try {
    const stats = statSync(path);
    if (stats.size > LIMITS.fileBytes) {
      const [size, limit] = [stats.size, LIMITS.fileBytes].map((bytes) => Math.ceil(bytes / 2 ** 20));
      throw new Error(`it has ${size} MiB, and the limit for an input file is ${limit} MiB`);
    }
    if (stats.isCharacterDevice()) throw new Error("it is a device, not a file");
    return readFileSync(path);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new InputError(`Cannot read ${path}: ${READ_FAILURES[code ?? ""] ?? message}.`);
  }
}

/** UTF-16 shows in its byte-order mark or, without one, in the zero byte of the first character. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return "utf-16be";
  return "utf-8";
}

function decodeUnicode(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** If not, the text is in some legacy code page, and only its ASCII characters can be trusted. */
export function isUnicode(bytes: Uint8Array): boolean {
  return decodeUnicode(bytes) !== undefined;
}

/** Text as people save it, with no byte-order mark and with every line ended by "\n". */
export function decodeText(bytes: Uint8Array, source: string): string {
  // In a legacy code page, numbers and keywords are still ASCII; only names and comments depend on which one it is.
  const text = decodeUnicode(bytes) ?? new TextDecoder("windows-1252").decode(bytes);
  if (text.includes("\0")) throw new InputError(`${source} is not a text file. Save it as UTF-8 text.`);
  return text.replace(/\r+\n?/g, "\n");
}

/** The one way in for every text file. */
export function readText(path: string): string {
  return decodeText(readBytes(path), path);
}

/** A path as a file in `folder` means it. Without a folder, it is as the command line means it. */
export function pathFrom(folder: string | undefined, path: string): string {
  return folder === undefined || isAbsolute(path) ? path : join(folder, path);
}
