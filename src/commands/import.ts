import { type ImportedPacking, importFiles, importTables } from "../claims/import.js";
import type { ClaimOptions } from "../claims/resolve.js";
import { FILES, IMPORT, IMPORT_BUNDLED } from "../options/commands/files.js";
import type { DatabaseOptions, ProblemOptions } from "../options/options.js";
import type { PackingSource } from "../options/packing.js";
import { parseField, parseOptions } from "../options/schema.js";

/** The options of `importBundled`. */
export interface ImportBundledOptions extends DatabaseOptions {
  /** "sphere", "cube", "circle" or "square", or a list of those. The default is all four. */
  readonly container?: ProblemOptions["container"];
}

/**
 * Verifies the packings in files or other databases, and stores each one that beats the best-known radius.
 *
 * @param files - Any files or packings that `verify` takes, or packsweep databases. They are not changed.
 * @param options - The database, and a container, speed or sizes to use in place of the files'.
 * @returns One row for each packing, with whether it was stored.
 * @throws `InputError` if an option or any file is invalid, or a file's centers are far from its claim. Nothing is
 * stored then.
 * @example
 * ```ts
 * const rows = await importPackings(["records/ssp13.txt", "laptop.db"]);
 * ```
 */
export async function importPackings(
  files: readonly PackingSource[],
  options: ClaimOptions = {},
): Promise<ImportedPacking[]> {
  return importFiles(parseField("files", FILES, files), parseOptions(IMPORT, options));
}

/**
 * Verifies the packings that are shipped with packsweep, and stores each one that beats the best-known radius. They are
 * the best that packsweep has found for equal balls in the unit sphere, cube, circle and square.
 *
 * @param options - The database, and the container if only one is wanted.
 * @returns One row for each packing, with whether it was stored.
 * @throws `InputError` if an option is invalid, or there is no table for the container. Nothing is stored then.
 * @example
 * ```ts
 * const rows = await importBundled({ container: "cube" });
 * ```
 */
export async function importBundled(options: ImportBundledOptions = {}): Promise<ImportedPacking[]> {
  const { container, db } = parseOptions(IMPORT_BUNDLED, options);
  return importTables(container, db);
}
