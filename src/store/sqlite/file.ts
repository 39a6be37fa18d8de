import { accessSync, constants, existsSync, realpathSync, statfsSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { InputError } from "../../input/input-error.js";
import { field, message } from "../../input/message.js";
import { noteInput } from "../../input/notices.js";
import { NoDatabaseError } from "../backend/errors.js";
import type { Access } from "../location.js";
import { databaseOfLog, logsOf } from "../log-files.js";

/** No SQLite file is shorter than a page. SQLite itself would take a file of one byte for empty, and overwrite it. */
const SMALLEST_PAGE = 512;
const LOG_INDEX_BYTES = 32 * 1024;

/** What Linux's statfs calls the file systems on which machines cannot share the memory that WAL relies on. */
const NETWORK_FILE_SYSTEMS: ReadonlyMap<number, string> = new Map([
  [0x6969, "NFS"],
  [0x517b, "SMB"],
  [0xfe534d42, "SMB"],
  [0xff534d42, "SMB"],
  [0x0bd00bd0, "Lustre"],
  [0x47504653, "GPFS"],
  [0x19830326, "BeeGFS"],
  [0x00c36400, "Ceph"],
  [0x5346414f, "AFS"],
  [0xaad7aaea, "PanFS"],
]);

export function notOurDatabase(path: string): InputError {
  return new InputError(
    message`${path} is not a packsweep database, and was left as it is. Name another file with ${field("db")}.`,
  );
}

/** Refuses a place where a database cannot be used, before SQLite has a chance to leave anything there. */
export function checkLocation(path: string, access: Access): void {
  const folder = dirname(path);
  const stats = existsSync(path) ? statSync(path) : undefined;
  for (const file of [path, ...logsOf(path)]) noteInput(file);
  const owner = databaseOfLog(path);
  if (owner) throw new InputError(`${path} is a log of the database ${owner}, and not a database. Name another file.`);
  if (!stats && access !== "create") throw new NoDatabaseError(path);
  if (stats?.isDirectory()) throw new InputError(message`${path} is a folder. Give ${field("db")} the path of a file.`);
  if (stats && (!stats.isFile() || (stats.size > 0 && stats.size < SMALLEST_PAGE))) throw notOurDatabase(path);
  if (!existsSync(folder) || !statSync(folder).isDirectory()) {
    throw new InputError(`Cannot create ${path}: there is no folder ${folder}.`);
  }
  const readOnly = (stats ? [folder, path] : [folder]).find(isReadOnly);
  if (readOnly && access !== "read") {
    throw new InputError(
      message`Cannot write the database ${path}: ${readOnly} is read-only. Name another file with ${field("db")}.`,
    );
  }
  if (process.platform === "linux" && !isImmutable(path)) checkFileSystem(path, statfsSync(stats ? path : folder).type);
}

function isReadOnly(place: string): boolean {
  try {
    accessSync(place, constants.W_OK);
    return false;
  } catch {
    return true;
  }
}

/**
 * Whether the database can only be read, and is all in its one file. SQLite must then be told so, or it would make
 * a log beside it: in a read-only folder it cannot, and beside a read-only file the log would stay read-only too.
 */
export function isImmutable(path: string): boolean {
  if (!existsSync(path)) return false;
  const file = realpathSync(path);
  const hasLog = existsSync(`${file}-wal`) && (existsSync(`${file}-shm`) || statSync(`${file}-wal`).size > 0);
  return !hasLog && [dirname(file), file].some(isReadOnly);
}

/** Whether the disk is too full for the index of the log, which SQLite keeps in the -shm file even for a reader. */
export function lacksRoomForIndex(path: string): boolean {
  if (!existsSync(path)) return false;
  const indexBytes = statSync(`${realpathSync(path)}-shm`, { throwIfNoEntry: false })?.size ?? 0;
  const { bavail, bsize, blocks } = statfsSync(path);
  return blocks > 0 && indexBytes + bavail * bsize < LOG_INDEX_BYTES;
}

export function checkFileSystem(path: string, type: number): void {
  const name = NETWORK_FILE_SYSTEMS.get(type >>> 0);
  if (name === undefined || process.env.PACKSWEEP_ALLOW_NETWORK_DB === "1") return;
  throw new InputError(
    message`${path} is on a network file system (${name}), where SQLite can corrupt it. Put it on a local disk with ${field("db")} and copy it back afterwards. If only this machine will ever open it, set PACKSWEEP_ALLOW_NETWORK_DB=1.`,
  );
}
