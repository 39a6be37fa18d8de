import { contentsOf } from "../archive/contents.js";
import { checkFree, writeFolder } from "../archive/folder.js";
import type { ArchiveProvenance } from "../archive/readme.js";
import { InputError } from "../input/input-error.js";
import { field, message } from "../input/message.js";
import { ARCHIVE } from "../options/commands/rows.js";
import type { RowOptions } from "../options/options.js";
import { parseOptions } from "../options/schema.js";
import { withRows } from "../resolve/rows.js";

/** The options of `archive`. It needs `campaign` or `container`. */
export interface ArchiveOptions extends RowOptions {
  /** A new or an empty folder. */
  readonly out: string;
}

/** What `archive` wrote. */
export interface ArchiveResult extends ArchiveProvenance {
  readonly folder: string;
  /** How many packings it has. */
  readonly packings: number;
  /** The names of all its files. */
  readonly files: readonly string[];
}

/**
 * Writes packings and their table into a folder, with a script that checks them in exact arithmetic.
 *
 * @param options - Which rows, and the folder.
 * @returns The files, and where their results came from.
 * @throws `InputError` if an option is invalid, no row matches, a row has a speed, or the folder is not empty. Nothing
 * is written then.
 * @example
 * ```ts
 * await archive({ campaign: "cubes", out: "supplement" });
 * ```
 */
export async function archive(options: ArchiveOptions): Promise<ArchiveResult> {
  const values = parseOptions(ARCHIVE, options);
  const { out: folder, campaign, container } = values;
  if ((campaign ?? container) === undefined) {
    throw new InputError(message`An archive needs ${field("campaign")} or ${field("container")}.`);
  }
  checkFree(folder);
  const { provenance, packings, files } = await withRows(values, (chosen, store) => contentsOf(chosen, store, values));
  return { folder, packings, ...provenance, files: writeFolder(folder, files) };
}
