import { mergeVerified } from "../claims/merge.js";
import { COPY } from "../options/commands/campaigns.js";
import type { DatabaseOptions } from "../options/options.js";
import { parseOptions } from "../options/schema.js";
import { databaseName } from "../store/location.js";
import * as store from "../store/open.js";
import { withSource } from "../store/source.js";
import type { CopiedDatabase } from "../store/store.js";

/** The options of `copyDatabase`. `db` is the source. */
export interface CopyOptions extends DatabaseOptions {
  /** A SQLite file, or the URL of a PostgreSQL database. Without `merge`, it must have no results. */
  readonly to: string;
  /** Adds the source's campaigns to the target's, and verifies each packing. Doing it twice changes nothing. */
  readonly merge?: boolean;
  /** With `merge`, a text to put before each campaign's name, such as `ada/`. */
  readonly prefix?: string;
}

/**
 * Copies a whole database, between SQLite and PostgreSQL in either direction or within one kind. The copy is one
 * snapshot, with the same ids and bits, so its campaigns can be resumed. Either all of it is stored or none. The
 * source is not changed. With `merge`, the target may have results, and gains the source's campaigns.
 *
 * @param options - The source and the target.
 * @returns How much was copied.
 * @throws `InputError` if an option is invalid, the source does not exist, or the target already has results.
 * With `merge`, if a name is taken by another campaign, or if a radius does not hold.
 * @example
 * ```ts
 * const { campaigns } = await copyDatabase({ db: "packsweep.db", to: "postgresql://ada@node1/packings" });
 * ```
 */
export async function copyDatabase(options: CopyOptions): Promise<CopiedDatabase> {
  const { db, to, merge, prefix } = parseOptions(COPY, options);
  const copying = merge ? mergeVerified(db, to, prefix) : withSource(db, (source) => store.copyDatabase(source, to));
  return { ...(await copying), from: databaseName(db) };
}
