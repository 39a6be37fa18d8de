import { HIT_TOLERANCE, isHit } from "../../problem/batch.js";
import type { Problem } from "../../problem/problem.js";
import type { BestPacking, Evidence, TableRow } from "../../problem/results.js";
import { verifyRadius } from "../../verify/radius.js";
import type { Origin } from "../../verify/verified-packing.js";
import { bytesToFloats, withMeasures } from "../backend/columns.js";
import type { Database } from "../backend/database.js";
import { CorruptDataError } from "../backend/errors.js";
import { Prisma } from "../generated/client.js";
import type { PackingOrigin } from "./table.js";

/** A stored packing, without its centers. */
export type FoundPacking = Omit<TableRow, keyof Evidence> & PackingOrigin;

export interface Improvement extends FoundPacking {
  /** The best-known radius that it beat, or free radius if it has one. Null for the first packing of its case. */
  readonly previous: number | null;
}

/** A case, by its problem's key. */
export interface NamedCase {
  readonly problem: string;
  readonly n: number;
}

/** Ids have 32 bits, and PostgreSQL refuses to compare them with a larger number. */
const LARGEST_ID = 2 ** 31 - 1;

const MEASURES = {
  radius: true,
  fixedLimit: true,
  error: true,
  density: true,
  coveringRadius: true,
  contacts: true,
  wallContacts: true,
  loose: true,
} as const;
const FIELDS = {
  id: true,
  n: true,
  ...MEASURES,
  foundAt: true,
  origin: true,
  source: true,
  restart: true,
  problem: { select: { key: true, file: true } },
  campaign: { select: { name: true } },
} as const;

function foundOf({ problem, campaign, ...row }: Prisma.PackingGetPayload<{ select: typeof FIELDS }>): FoundPacking {
  return {
    problem: problem.key,
    containerFile: problem.file,
    ...withMeasures(row),
    foundAt: row.foundAt.toISOString(),
    origin: row.origin as Origin,
    campaign: campaign?.name ?? null,
  };
}

function within({ problem, n }: NamedCase): Prisma.PackingWhereInput {
  return { problem: { key: problem }, n };
}

/** The packing of a case that has this id, or else its best. */
export async function readFound(database: Database, which: NamedCase, id?: number): Promise<FoundPacking | undefined> {
  if (id !== undefined && id > LARGEST_ID) return undefined;
  const wanted = id === undefined ? { bests: { some: { n: which.n } } } : { id };
  const row = await database.client.packing.findFirst({ where: { ...within(which), ...wanted }, select: FIELDS });
  return row ? foundOf(row) : undefined;
}

/** The best packing of n balls that the database has for the problem with this key. */
export async function readBestPacking(database: Database, key: string, n: number): Promise<BestPacking | undefined> {
  const packing = await database.client.packing.findFirst({
    where: { problem: { key }, n, bests: { some: { n } } },
    select: WITH_CENTERS,
  });
  return packing ? packingOf(packing) : undefined;
}

const WITH_CENTERS = { ...MEASURES, n: true, centers: true } as const;

function packingOf({ n, ...row }: Prisma.PackingGetPayload<{ select: typeof WITH_CENTERS }>): BestPacking {
  const centers = bytesToFloats(row.centers);
  if (centers.length !== 3 * n) throw new CorruptDataError(`a packing of ${n} balls has ${centers.length} coordinates`);
  return { ...withMeasures(row), centers };
}

/** SQLite keeps no checksums, but damaged centers no longer allow their radius. A numerical one is too slow to check. */
export function checkIntact(problem: Problem, { centers, radius, error }: BestPacking): void {
  if (error !== null || isHit(verifyRadius(problem, centers).radius, radius)) return;
  throw new CorruptDataError(`the centers of ${centers.length / 3} balls in ${problem.key} do not allow their radius`);
}

export async function readPacking(database: Database, id: number): Promise<BestPacking> {
  return packingOf(await database.client.packing.findUniqueOrThrow({ where: { id }, select: WITH_CENTERS }));
}

/** Every packing that raised the case's best-known radius, latest first. */
export async function readHistory(database: Database, which: NamedCase): Promise<Improvement[]> {
  const where = { ...within(which), improved: true };
  const rows = await database.client.packing.findMany({ where, select: FIELDS, orderBy: { id: "desc" } });
  return rows.map((row, i) => ({ ...foundOf(row), previous: rows[i + 1]?.radius ?? null }));
}

/** The latest improvements of any case, latest first. Most gain only in the last digits, and those are left out. */
export async function readImprovements(database: Database, count: number, campaignId?: number): Promise<Improvement[]> {
  const ofCampaign = campaignId === undefined ? Prisma.empty : Prisma.sql`AND later."campaignId" = ${campaignId}`;
  const latest = await database.client.$queryRaw<{ id: number; previous: number | null }[]>`
    SELECT later.id, earlier.radius AS previous FROM packings later LEFT JOIN packings earlier ON earlier.id = (
      SELECT max(id) FROM packings WHERE "problemId" = later."problemId" AND n = later.n AND id < later.id AND improved
    )
    WHERE later.improved AND later.radius > coalesce(earlier.radius, 0) * ${1 + HIT_TOLERANCE} ${ofCampaign}
    ORDER BY later.id DESC LIMIT ${count}`;
  const where = { id: { in: latest.map(({ id }) => id) } };
  const rows = await database.client.packing.findMany({ where, select: FIELDS, orderBy: { id: "desc" } });
  const previous = new Map(latest.map(({ id, previous }) => [id, previous]));
  return rows.map((row) => ({ ...foundOf(row), previous: previous.get(row.id) ?? null }));
}
