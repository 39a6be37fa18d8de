import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { BUNDLED_CONTAINERS, centersFile, readBundledTable } from "../formats/bundled-tables.js";
import { readPacking } from "../formats/packings/read.js";
import { isDatabase as isSqliteFile } from "../formats/sqlite.js";
import type { Container } from "../geometry/container.js";
import { InputError } from "../input/input-error.js";
import { LIMITS } from "../input/limits.js";
import { field, message } from "../input/message.js";
import { FILES, IMPORT, IMPORT_BUNDLED } from "../options/commands/files.js";
import type { DatabaseOptions } from "../options/options.js";
import { parseField, parseOptions } from "../options/schema.js";
import type { Problem } from "../problem/problem.js";
import { databaseName, isDatabaseUrl } from "../store/location.js";
import { withStore } from "../store/open.js";
import { VerifiedPacking } from "../verify/verified-packing.js";
import { type ClaimOptions, givenContainer, resolveClaim } from "./claimed-packing.js";
import { findProblems, problemsOf, storedProblemsOf } from "./problems.js";

/** What `importPackings` did with one packing. */
export interface ImportedPacking {
  readonly file: string;
  /** The problem's key. */
  readonly problem: string;
  readonly n: number;
  /** The radius that the file gives, if it gives one. */
  readonly claimed: number | null;
  /** The largest radius that the centers allow, rounded down. */
  readonly radius: number;
  /** The best radius before, if there was one. */
  readonly previous: number | null;
  /** Whether it was an improvement. */
  readonly stored: boolean;
}

/** The options of `importBundled`. */
export interface ImportBundledOptions extends DatabaseOptions {
  /** "sphere" or "cube", or a list of those. The default is both. */
  readonly container?: string | readonly string[];
}

interface Candidate {
  readonly file: string;
  readonly problem: Problem;
  readonly centers: Float64Array;
  readonly claimed: number | null;
}

function isDatabase(file: string): boolean {
  return isDatabaseUrl(file) || isSqliteFile(file);
}

async function candidateIn(file: string, container: Container | undefined, options: ClaimOptions): Promise<Candidate> {
  const claim = readPacking(file);
  if (claim.centers.length > LIMITS.balls) {
    throw new InputError(
      `${file} has ${claim.centers.length} balls. The limit is ${LIMITS.balls} balls in a stored packing. \`verify\` takes more.`,
    );
  }
  const { problem, centers, scale } = await resolveClaim(claim, container, options);
  return { file, problem, centers, claimed: claim.radius === undefined ? null : claim.radius * scale };
}

/** The best packings of another database: all, or those of the problems that options name. */
async function candidatesInDatabase(db: string, options: ClaimOptions): Promise<Candidate[]> {
  const file = isDatabaseUrl(db) ? databaseName(db) : db;
  const problemKeys = (await storedProblemsOf({ ...options, db }))?.problems.map(({ key }) => key);
  return withStore(db, "read", async (store) => {
    const candidates: Candidate[] = [];
    let problem: Problem | undefined;
    for (const { problem: key, n } of await store.readTable({ problemKeys })) {
      if (problem?.key !== key) problem = await store.readProblem(key);
      const best = await store.readBestPacking(key, n);
      if (problem && best) candidates.push({ file, problem, centers: best.centers, claimed: best.radius });
    }
    return candidates;
  });
}

function verified({ file, centers }: Candidate, problem: Problem): VerifiedPacking {
  const source = isDatabaseUrl(file) ? file : basename(file);
  const packing = new VerifiedPacking(problem, centers, { origin: "import", source });
  if (packing.radius > 0) return packing;
  throw new InputError(
    `${file} is no packing of ${packing.n} balls in ${problem.key}: a center is outside the container, or on another. ` +
      "`verify` shows which.",
  );
}

async function verifyAndStore(candidates: readonly Candidate[], db: string | undefined): Promise<ImportedPacking[]> {
  // Definitions with one key may differ in their last bits, so verify against the stored definition.
  const keys = new Set(candidates.map(({ problem }) => problem.key));
  const known = await findProblems(db, ({ key }) => keys.has(key), String);
  const byKey = new Map(known.map((problem) => [problem.key, problem]));
  const packings = candidates.map((candidate) =>
    verified(candidate, byKey.get(candidate.problem.key) ?? candidate.problem),
  );

  const verdicts = await withStore(db, "create", (store) => store.recordPackings(packings));
  return verdicts.map(({ kept, previous }, i) => {
    const [{ file, claimed }, { problem, n, radius }] = [candidates[i], packings[i]];
    return { file, problem: problem.key, n, claimed, radius, previous: previous ?? null, stored: kept };
  });
}

/**
 * Verifies the packings in files or other databases, and stores each one that beats the best-known radius.
 *
 * @param files - Any files that `verify` reads, or packsweep databases.
 * @param options - The database, and a container, speed or sizes to use in place of the files'.
 * @returns One row for each packing, with whether it was stored.
 * @throws `InputError` if an option or any file is invalid. Nothing is stored then.
 * @example
 * ```ts
 * const rows = await importPackings(["records/ssp13.txt", "laptop.db"]);
 * ```
 */
export async function importPackings(files: readonly string[], options: ClaimOptions = {}): Promise<ImportedPacking[]> {
  const paths = parseField("files", FILES, files);
  const values = parseOptions(IMPORT, options);
  const container = paths.every(isDatabase) ? undefined : await givenContainer(values);
  let candidates: Candidate[] = [];
  for (const file of paths) {
    candidates = candidates.concat(
      await (isDatabase(file) ? candidatesInDatabase(file, values) : candidateIn(file, container, values)),
    );
  }
  return verifyAndStore(candidates, values.db);
}

/**
 * Verifies the packings that are shipped with packsweep, and stores each one that beats the best-known radius. They are
 * the best that packsweep has found for equal balls in the unit sphere and the unit cube.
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
  const { container = BUNDLED_CONTAINERS, db } = parseOptions(IMPORT_BUNDLED, options);
  const { problems } = await problemsOf({ container, db });
  const folder = join(dirname(createRequire(import.meta.url).resolve("#package")), "tables");
  const candidates = problems.flatMap((problem) => {
    if (!BUNDLED_CONTAINERS.includes(problem.key)) {
      const known = BUNDLED_CONTAINERS.join(" or ");
      throw new InputError(message`There is no bundled table for ${problem.key}. Give ${field("container")} ${known}.`);
    }
    const file = centersFile(problem.key);
    return readBundledTable(folder, problem.key).map(({ centers, radius }) => ({
      file,
      problem,
      centers,
      claimed: radius,
    }));
  });
  return verifyAndStore(candidates, db);
}
