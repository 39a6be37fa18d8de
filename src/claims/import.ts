// Gathers packings from files and other databases, and stores those that are improvements.

import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { BUNDLED_CONTAINERS, centersFile, readBundledTable } from "../formats/bundled-tables.js";
import { readPacking } from "../formats/packings/read.js";
import { isDatabase as isSqliteFile } from "../formats/sqlite.js";
import type { Container } from "../geometry/container.js";
import { InputError } from "../input/input-error.js";
import { LIMITS } from "../input/limits.js";
import { field, message } from "../input/message.js";
import type { Problem } from "../problem/problem.js";
import { findProblems, problemsOf, storedProblemsOf } from "../resolve/problems.js";
import { databaseName, isDatabaseUrl } from "../store/location.js";
import { withStore } from "../store/open.js";
import { withSource } from "../store/source.js";
import { VerifiedPacking } from "../verify/verified-packing.js";
import { type ClaimValues, givenContainer, resolveClaim } from "./resolve.js";

/** A packing whose centers allow less than this share of its claim was misread, or is in another container. */
const LEAST_SHARE = 0.99;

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

interface Candidate {
  readonly file: string;
  readonly problem: Problem;
  readonly centers: Float64Array;
  readonly claimed: number | null;
}

function isDatabase(file: string): boolean {
  return isDatabaseUrl(file) || isSqliteFile(file);
}

async function candidateIn(file: string, container: Container | undefined, options: ClaimValues): Promise<Candidate> {
  const claim = readPacking(file, options.readAs);
  if (claim.centers.length > LIMITS.balls) {
    throw new InputError(
      `${file} has ${claim.centers.length} balls. The limit is ${LIMITS.balls} balls in a stored packing. \`verify\` takes more.`,
    );
  }
  const { problem, centers, scale } = await resolveClaim(claim, container, options, "similar");
  return { file, problem, centers, claimed: claim.radius === undefined ? null : claim.radius * scale };
}

/** The best packings of another database: all, or those of the problems that options name. */
async function candidatesInDatabase(file: string, options: ClaimValues): Promise<Candidate[]> {
  const problemKeys = (await storedProblemsOf(options))?.problems.map(({ key }) => key);
  return withStore(options.db, "read", async (store) => {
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

function verified({ file, centers, claimed }: Candidate, problem: Problem): VerifiedPacking {
  const source = isDatabaseUrl(file) ? file : basename(file);
  const packing = new VerifiedPacking(problem, centers, { origin: "import", source });
  if (packing.radius > 0 && packing.radius >= LEAST_SHARE * (claimed ?? 0)) return packing;
  if (packing.radius > 0) {
    const wayOut = isDatabase(file)
      ? `\`verify --db ${file}\` corrects it`
      : "`verify` shows where. Check the container, or correct the radius in the file";
    throw new InputError(
      `${file} claims the radius ${claimed} for ${packing.n} balls in ${problem.key}, but its centers allow only ` +
        `${packing.radius}, which is less than ${100 * LEAST_SHARE}% of that. ${wayOut}.`,
    );
  }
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

export async function importFiles(files: readonly string[], options: ClaimValues): Promise<ImportedPacking[]> {
  const container = files.every(isDatabase) ? undefined : await givenContainer(options);
  if (options.shift && files.some(isDatabase)) {
    throw new InputError(message`${field("shift")} is for files of centers. Import a database without it.`);
  }
  let candidates: Candidate[] = [];
  for (const file of files) {
    candidates = candidates.concat(
      await (isDatabase(file)
        ? withSource(file, (db) =>
            candidatesInDatabase(isDatabaseUrl(file) ? databaseName(file) : file, { ...options, db }),
          )
        : candidateIn(file, container, options)),
    );
  }
  options.readAs?.checkUsed();
  return verifyAndStore(candidates, options.db);
}

export async function importTables(
  container: readonly string[] = BUNDLED_CONTAINERS,
  db?: string,
): Promise<ImportedPacking[]> {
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
