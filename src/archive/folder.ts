import { createHash, randomUUID } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { InputError } from "../input/input-error.js";
import { field, message } from "../input/message.js";
import { writeFault } from "../input/write-fault.js";

const CHECKSUMS = "SHA256SUMS";

/** Refuses anything but a new or an empty folder. `own` is an entry that does not count. */
export function checkFree(folder: string, own?: string): void {
  try {
    if (!existsSync(folder)) return;
    const isFolder = statSync(folder).isDirectory();
    const other = isFolder ? readdirSync(folder).find((name) => name !== own) : undefined;
    if (isFolder && other === undefined) return;
    throw new InputError(
      message`Cannot write ${folder}: ${isFolder ? `it is not empty (it has ${other})` : "it is a file"}, and an archive needs a folder of its own. Give ${field("out")} a new or an empty one.`,
    );
  } catch (error) {
    throw error instanceof InputError ? error : writeFault(folder, error);
  }
}

/**
 * Writes files and their checksums under a temporary name, and moves them into place once all are on the disk. It gives
 * their names.
 */
export function writeFolder(folder: string, files: Iterable<readonly [name: string, text: string]>): string[] {
  // A folder that exists is kept, since it may be a mount point, a link or the working folder.
  const exists = existsSync(folder);
  const own = `.packsweep-${randomUUID()}.tmp`;
  const temporary = join(exists ? folder : dirname(resolve(folder)), own);
  const names: string[] = [];
  const moved: string[] = [];
  const write = (name: string, text: string): void => {
    // A network file system may report a full disk only when the file is flushed.
    writeFileSync(join(temporary, name), text, { flag: "wx", flush: true });
    names.push(name);
  };
  try {
    mkdirSync(temporary, { recursive: true });
    let checksums = "";
    for (const [name, text] of files) {
      write(name, text);
      checksums += `${createHash("sha256").update(text).digest("hex")}  ${name}\n`;
    }
    write(CHECKSUMS, checksums);
    checkFree(folder, own);
    if (!exists) renameSync(temporary, resolve(folder));
    for (const name of exists ? names : []) {
      renameSync(join(temporary, name), join(folder, name));
      moved.push(join(folder, name));
    }
    return names;
  } catch (error) {
    for (const path of moved) rmSync(path, { force: true });
    throw error instanceof InputError ? error : writeFault(folder, error);
  } finally {
    if (existsSync(temporary)) rmSync(temporary, { recursive: true });
  }
}
