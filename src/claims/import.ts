// Gathers packings from files and other databases, and stores those that are improvements.

import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { BUNDLED_CONTAINERS, centersFile, readBundledTable } from "../formats/bundled-tables.js";
import type { Claim } from "../formats/packings/claim.js";
import { isDatabase as isSqliteFile } from "../formats/sqlite.js";
import type { Container } from "../geometry/container.js";
import { InputError } from "../input/input-error.js";
import { LIMITS } from "../input/limits.js";
import { field, message } from "../input/message.js";
import type { GivenPacking } from "../options/packing.js";
import type { Problem } from "../problem/problem.js";
import { problemsOf, storedProblemsOf } from "../resolve/problems.js";
import { databaseName, isDatabaseUrl } from "../store/location.js";
import { readIfExists, withStore } from "../store/open.js";
import { withSource } from "../store/source.js";
import { VerifiedPacking } from "../verify/verified-packing.js";
import { claimOf, keptContainerOf } from "./given.js";
import { clearOfWalls } from "./placement.js";
import { type ClaimValues, givenContainer, resolveClaim } from "./resolve.js";
import { PackingSpool } from "./spool.js";

/** A packing whose centers allow less than this share of its claim was misread, or is in another container. */
const LEAST_SHARE = 0.99;

/** What `importPackings` did with one packing. */
export interface ImportedPacking {
  /** For a packing that was given as an object, its place in the list, as in `packing 1`. */
  readonly file: string;
  /** The problem's key. */
  readonly problem: string;
  readonly n: number;
  /** The radius that the file gives, if it gives one. */
  readonly claimed: number | null;
  /** The largest radius that the centers allow, rounded down. */
  readonly radius: number;
  /** The best radius before, if there was one. Where fixed centers limited that, it is the free ones'. */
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

type Offer = (candidate: Candidate) => Promise<void>;

function isDatabase(file: string | GivenPacking): boolean {
  return typeof file === "string" && (isDatabaseUrl(file) || isSqliteFile(file));
}

async function candidateIn(claim: Claim, container: Container | undefined, options: ClaimValues): Promise<Candidate> {
  const file = claim.source;
  if (claim.centers.length > LIMITS.balls) {
    throw new InputError(
      `${file} has ${claim.centers.length} balls. The limit is ${LIMITS.balls} balls in a stored packing. \`verify\` takes more.`,
    );
  }
  const { problem, centers, scale } = await resolveClaim(claim, container, options, "similar");
  return {
    file,
    problem,
    centers: clearOfWalls(problem, centers),
    claimed: claim.radius === undefined ? null : claim.radius * scale,
  };
}

/** The best packings of another database: all, or those of the problems that options name. */
async function offerDatabase(file: string, options: ClaimValues, offer: Offer): Promise<void> {
  const problemKeys = (await storedProblemsOf(options))?.problems.map(({ key }) => key);
  await withStore(options.db, "read", async (store) => {
    let problem: Problem | undefined;
    for (const { problem: key, n } of await store.readTable({ problemKeys })) {
      if (problem?.key !== key) problem = await store.readProblem(key);
      const best = await store.readBestPacking(key, n);
      if (problem && best) await offer({ file, problem, centers: best.centers, claimed: best.radius });
    }
  });
}

function verified({ file, centers, claimed }: Candidate, problem: Problem): VerifiedPacking {
  const source = isDatabaseUrl(file) ? file : basename(file);
  const packing = new VerifiedPacking(problem, centers, { origin: "import", source });
  const allowed = problem.fixed ? packing.measure().radius : packing.radius;
  if (allowed > 0 && allowed >= LEAST_SHARE * (claimed ?? 0)) return packing;
  if (packing.radius > 0) {
    const wayOut = isDatabase(file)
      ? `\`verify --db ${file}\` corrects it`
      : "`verify` shows where. Check the container, or correct the radius in the file";
    throw new InputError(
      `${file} claims the radius ${claimed} for ${packing.n} balls in ${problem.key}, but its centers allow only ` +
        `${allowed}, which is less than ${100 * LEAST_SHARE}% of that. ${wayOut}.`,
    );
  }
  throw new InputError(
    `${file} is no packing of ${packing.n} balls in ${problem.key}: a center is outside the container, or on another. ` +
      "`verify` shows which.",
  );
}

/** Verifies all that `gather` offers, and only then stores the improvements, so that a refusal stores nothing. */
async function verifyAndStore(
  db: string | undefined,
  gather: (offer: Offer) => Promise<void>,
): Promise<ImportedPacking[]> {
  const storedKeys = new Set((await readIfExists(db, (store) => store.readProblemNames()))?.map(({ key }) => key));
  const problems = new Map<string, Problem>();
  // Definitions with one key may differ in their last bits, so verify against the stored definition.
  const definitionOf = async (given: Problem): Promise<Problem> => {
    const { key } = given;
    const isUnread = storedKeys.has(key) && !problems.has(key);
    const problem = isUnread ? await withStore(db, "read", (store) => store.readProblem(key)) : problems.get(key);
    problems.set(key, problem ?? given);
    return problem ?? given;
  };
  const claims: Pick<Candidate, "file" | "claimed">[] = [];
  const spool = new PackingSpool();
  try {
    await gather(async (candidate) => {
      spool.add(verified(candidate, await definitionOf(candidate.problem)));
      claims.push({ file: candidate.file, claimed: candidate.claimed });
    });
    return await withStore(db, "create", async (store) => {
      const imported: ImportedPacking[] = [];
      for (const packings of spool.groups()) {
        for (const [i, { kept, previous = null }] of (await store.recordPackings(packings)).entries()) {
          const [{ file, claimed }, { problem, n }] = [claims[imported.length], packings[i]];
          const { radius } = problem.fixed ? packings[i].measure() : packings[i];
          imported.push({ file, problem: problem.key, n, claimed, radius, previous, stored: kept });
        }
      }
      return imported;
    });
  } finally {
    spool.close();
  }
}

export async function importFiles(
  files: readonly (string | GivenPacking)[],
  options: ClaimValues,
): Promise<ImportedPacking[]> {
  const container = files.every(isDatabase) ? undefined : await givenContainer(options);
  if (options.shift && files.some(isDatabase)) {
    throw new InputError(message`${field("shift")} is for files of centers. Import a database without it.`);
  }
  return verifyAndStore(options.db, async (offer) => {
    for (const [index, file] of files.entries()) {
      if (typeof file === "string" && isDatabase(file)) {
        const name = isDatabaseUrl(file) ? databaseName(file) : file;
        await withSource(file, (db) => offerDatabase(name, { ...options, db }, offer));
      } else {
        const claim = claimOf(file, `packing ${index + 1}`, options.readAs, container);
        await offer(await candidateIn(claim, container ?? keptContainerOf(file), options));
      }
    }
    options.readAs?.checkUsed();
  });
}

export async function importTables(
  container: readonly string[] = BUNDLED_CONTAINERS,
  db?: string,
): Promise<ImportedPacking[]> {
  const { problems } = await problemsOf({ container, db });
  const folder = join(dirname(createRequire(import.meta.url).resolve("#package")), "tables");
  const candidates = problems.flatMap((problem) => {
    if (!BUNDLED_CONTAINERS.includes(problem.key)) {
      const known = `${BUNDLED_CONTAINERS.slice(0, -1).join(", ")} or ${BUNDLED_CONTAINERS.at(-1)}`;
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
  return verifyAndStore(db, async (offer) => {
    for (const candidate of candidates) await offer(candidate);
  });
}
