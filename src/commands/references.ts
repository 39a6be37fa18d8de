import { listKeys } from "../campaign/campaign.js";
import { checkPossible } from "../campaign/references.js";
import { readRadiusTable } from "../formats/tables/radius-table.js";
import { didYouMean, InputError, quote } from "../input/input-error.js";
import { field, message } from "../input/message.js";
import { formatCounts } from "../input/range.js";
import { IMPORT_REFERENCE, REFERENCES } from "../options/commands/files.js";
import { referenceName } from "../options/fields.js";
import type { DatabaseOptions, ProblemOptions, ReadingOptions } from "../options/options.js";
import { type Parsed, parseField, parseOptions } from "../options/schema.js";
import { path } from "../options/values.js";
import type { Problem } from "../problem/problem.js";
import { problemsOf, storedProblemsOf, theOnly } from "../resolve/problems.js";
import { withStore } from "../store/open.js";
import type { StoredReference } from "../store/store.js";

/** A table of published radii for one problem, as it is stored. */
export interface ReferenceInfo {
  readonly name: string;
  /** The problem's key. */
  readonly problem: string;
  /** The values of n that it lists, as a range. */
  readonly n: string;
  /** How many those are. */
  readonly radii: number;
}

/** The options of `importReference`. */
export interface ImportReferenceOptions extends ProblemOptions, DatabaseOptions, ReadingOptions {
  /** The name to store it under, such as "packomania". */
  readonly reference: string;
}

/** The database, and a problem if only its references are meant. */
export interface ReferenceOptions extends Partial<ProblemOptions>, DatabaseOptions, ReadingOptions {}

function infoOf({ name, problem, counts }: StoredReference): ReferenceInfo {
  return { name, problem, n: formatCounts(counts), radii: counts.length };
}

/**
 * Stores a table of published radii as a reference for one problem, in place of its reference of the same name.
 *
 * @param file - A table of n and radius, such as Packomania's `radius.txt`.
 * @param options - The name, the problem and the database.
 * @returns The stored reference, and whether it replaced one.
 * @throws `InputError` if an option or the file is invalid, or a radius is impossible in this problem.
 * @example
 * ```ts
 * await importReference("radius.txt", { reference: "packomania", container: "cube" });
 * ```
 */
export async function importReference(
  file: string,
  options: ImportReferenceOptions,
): Promise<ReferenceInfo & { readonly replaced: boolean }> {
  const values = parseOptions(IMPORT_REFERENCE, options);
  const source = parseField("file", path, file);
  return importReferenceFor(theOnly((await problemsOf(values)).problems, "container"), source, values);
}

export async function importReferenceFor(
  problem: Problem,
  source: string,
  values: Parsed<typeof IMPORT_REFERENCE>,
): ReturnType<typeof importReference> {
  const radii = readRadiusTable(source, values.readAs);
  values.readAs?.checkUsed();
  checkPossible(source, problem, radii);
  const stored = { name: values.reference, problem: problem.key, counts: [...radii.keys()].sort((a, b) => a - b) };
  const replaced = await withStore(values.db, "create", (store) => store.saveReference(stored, radii));
  return { ...infoOf(stored), replaced };
}

/**
 * Lists the stored references.
 *
 * @param options - The database, and optionally a problem.
 * @returns The references, by problem and name.
 * @throws `InputError` if an option is invalid, or the database does not exist.
 * @example
 * ```ts
 * for (const { name, problem, n } of await references()) console.log(name, problem, n);
 * ```
 */
export async function references(options: ReferenceOptions = {}): Promise<ReferenceInfo[]> {
  return (await referencesOf(parseOptions(REFERENCES, options))).map(infoOf);
}

/**
 * Removes a stored reference. No packing changes.
 *
 * @param name - Its name, as `references` lists it.
 * @param options - The database, and the problem if several have a reference of this name.
 * @returns The reference that was removed.
 * @throws `InputError` if there is no such reference, or there are several.
 * @example
 * ```ts
 * await deleteReference("packomania", { container: "cube" });
 * ```
 */
export async function deleteReference(name: string, options: ReferenceOptions = {}): Promise<ReferenceInfo> {
  const values = parseOptions(REFERENCES, options);
  const wanted = parseField("name", referenceName, name);
  const all = await referencesOf(values);
  const named = all.filter((reference) => reference.name === wanted);
  if (named.length === 0) {
    const hint = all.length > 0 ? didYouMean(wanted, [...new Set(all.map((each) => each.name))]) : "";
    throw new InputError(
      `There is no reference ${quote(wanted)}${values.container ? " for this problem" : ""}. ${hint}`.trim(),
    );
  }
  if (named.length > 1) {
    const keys = listKeys(named.map(({ problem }) => problem));
    throw new InputError(
      message`${keys} each have a reference ${quote(wanted)}. Choose one with ${field("container")}.`,
    );
  }
  await withStore(values.db, "write", (store) => store.deleteReference(named[0]));
  return infoOf(named[0]);
}

async function referencesOf(values: Parsed<typeof REFERENCES>): Promise<StoredReference[]> {
  const keys = (await storedProblemsOf(values))?.problems.map(({ key }) => key);
  values.readAs?.checkUsed();
  const all = await withStore(values.db, "read", (store) => store.listReferences());
  return all.filter(({ problem }) => keys?.includes(problem) ?? true);
}
