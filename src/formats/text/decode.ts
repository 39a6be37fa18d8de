// The one layer that turns a file into text. Every reader gets the same text however the file was saved.

import { closeSync, fstatSync, openSync, readFileSync, readSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { isAbsolute, join } from "node:path";
import type Iconv from "iconv-lite";
import type * as Chardet from "jschardet";
import { InputError } from "../../input/input-error.js";
import { LIMITS } from "../../input/limits.js";
import { field, message, type Subject } from "../../input/message.js";
import { noteInput } from "../../input/notices.js";
import { readsDisk, requireUpload } from "./source.js";

// Both are slow to load, and most commands read no file.
const chardet = (): typeof Chardet => createRequire(import.meta.url)("jschardet");
const iconv = (): typeof Iconv => createRequire(import.meta.url)("iconv-lite");

/** What Excel and Notepad write. A table has too few letters to tell one legacy code page from another. */
const ENCODINGS = ["utf-8", "utf-16", "utf-16le", "utf-16be", "windows-1252"];

const READ_FAILURES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  ENOTDIR: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
};

const MIB = 2 ** 20;

/** The most bytes that a kind of file may have. */
export interface SizeLimit {
  readonly kind: string;
  readonly bytes: number;
}

const ANY_FILE: SizeLimit = { kind: "an input file", bytes: LIMITS.fileBytes };

function describeLimit({ kind, bytes }: SizeLimit): string {
  return `the limit for ${kind} is ${bytes / MIB} MiB`;
}

/** The signatures of files that people mistake for text, and the advice for each. */
const OTHER_FILES: readonly (readonly [start: string, advice: Subject])[] = [
  ["PK\x03\x04", "a workbook or a zip archive. Save the sheet as CSV, or unpack the archive"],
  ["\xd0\xcf\x11\xe0", "an Office document. Save it as CSV or plain text"],
  ["\x1f\x8b", "compressed with gzip. Unpack it"],
  ["%PDF-", "a PDF. Save its numbers as plain text"],
  ["{\\rtf", "rich text. Save it as plain text"],
  ["SQLite format 3", message`a database. Name it with ${field("db")}`],
];

/** Text copied from a manual or a chat comes between two of these lines. */
const FENCE = /^```\w*[ \t]*$/gm;

/** A pipe's size is not known in advance. */
function readPipe(file: number, limit: SizeLimit): Uint8Array {
  const [chunks, buffer] = [[] as Buffer[], Buffer.alloc(MIB)];
  for (let size = 0; size <= limit.bytes; ) {
    const read = readSync(file, buffer);
    if (read === 0) return Buffer.concat(chunks);
    chunks.push(Buffer.from(buffer.subarray(0, read)));
    size += read;
  }
  throw new Error(`it goes on, and ${describeLimit(limit)}`);
}

function checkSize(size: number, limit: SizeLimit): void {
  if (size > limit.bytes) throw new Error(`it has ${Math.ceil(size / MIB)} MiB, and ${describeLimit(limit)}`);
}

function readWithinLimit(path: string, limit: SizeLimit): Uint8Array {
  if (statSync(path).isCharacterDevice()) throw new Error("it is a device, not a file");
  const file = openSync(path, "r");
  try {
    const { size } = fstatSync(file);
    checkSize(size, limit);
    return size > 0 ? readFileSync(file) : readPipe(file, limit);
  } finally {
    closeSync(file);
  }
}

/** The bytes of an input file, within the size limit. */
export function readBytes(path: string, limit = ANY_FILE): Uint8Array {
  noteInput(path);
  const upload = readsDisk() ? undefined : requireUpload(path);
  try {
    if (upload) checkSize(upload.length, limit);
    return upload ?? readWithinLimit(path, limit);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new InputError(`Cannot read ${path}: ${READ_FAILURES[code ?? ""] ?? message}.`);
  }
}

/** Text as people save it, with no byte-order mark and with every line ended by "\n". Lines keep their numbers. */
export function decodeText(bytes: Uint8Array, source: string): string {
  const head = String.fromCharCode(...bytes.subarray(0, 16));
  const [, advice] = OTHER_FILES.find(([start]) => head.startsWith(start)) ?? [];
  if (advice) throw new InputError(message`${source} is not a text file: it is ${advice}.`);
  const text = iconv().decode(bytes, chardet().detect(bytes, { detectEncodings: ENCODINGS }).encoding ?? "utf-8");
  if (text.includes("\0")) throw new InputError(`${source} is not a text file. Save it as UTF-8 text.`);
  const lines = text.includes("\r") ? text.replace(/\r\r\n|\r\n?/g, "\n") : text;
  return lines.includes("```") ? lines.replace(FENCE, "") : lines;
}

export function readText(path: string, limit = ANY_FILE): string {
  return decodeText(readBytes(path, limit), path);
}

/** A path as a file in `folder` means it. Without a folder, it is as the command line means it. */
export function pathFrom(folder: string | undefined, path: string): string {
  return folder === undefined || isAbsolute(path) ? path : join(folder, path);
}
