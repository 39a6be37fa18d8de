import type { ClaimOptions } from "../claims/resolve.js";
import { type DatabaseVerification, verifyStored } from "../claims/stored.js";
import { type Verification, verifyFile } from "../claims/verdict.js";
import { VERIFY, VERIFY_DATABASE } from "../options/commands/files.js";
import type { DatabaseOptions } from "../options/options.js";
import { type PackingSource, packingSource } from "../options/packing.js";
import { parseField, parseOptions } from "../options/schema.js";

/** The options of `verify`. */
export interface VerifyOptions extends ClaimOptions {
  /** Scales the file's packing to `container`, which has the shape of the file's container and another size. */
  readonly rescale?: boolean;
}

/**
 * Recomputes the radius of a packing, and compares it with the radius that it claims.
 *
 * @param file - A json, csv, xyz, pck, pac or vtp file, a LAMMPS data file or dump, or a published table of centers.
 *   Or a packing itself: a bed, a result of `exportPacking`, or a list of centers.
 * @param options - A container, speed or sizes to use in place of the file's.
 * @returns The true radius and the verdict. A false claim is no error: `valid` is then false.
 * @throws `InputError` if an option is invalid, the file cannot be read, or its container is unknown.
 * @example
 * ```ts
 * const { valid, radius } = await verify("centers.txt", { container: "cylinder:d=1,h=2" });
 * ```
 */
export async function verify(file: PackingSource, options: VerifyOptions = {}): Promise<Verification> {
  const values = parseOptions(VERIFY, options);
  return (await verifyFile(parseField("file", packingSource, file), values)).verification;
}

/**
 * Verifies every packing in a database, and lowers each radius that does not hold to the true one. The centers and
 * the other radii stay as they are. A database in which all radii hold is not changed.
 *
 * @param options - The database.
 * @returns The packings whose radii did not hold. They are no error: `valid` is then false.
 * @throws `InputError` if an option is invalid, or the database does not exist or is damaged.
 * @example
 * ```ts
 * const { valid, faults } = await verifyDatabase({ db: "backup.db" });
 * ```
 */
export async function verifyDatabase(options: DatabaseOptions = {}): Promise<DatabaseVerification> {
  return verifyStored(parseOptions(VERIFY_DATABASE, options).db);
}
