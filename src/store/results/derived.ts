// Removing balls from a packing leaves a valid packing, so for equal balls the best radius never rises with n.

import type { Campaign } from "../../campaign/campaign.js";
import { type Case, caseKey } from "../../problem/case.js";
import { fixedCount } from "../../problem/placement.js";
import { keyParts } from "../../problem/problem.js";
import { ballsOf, type Tightest } from "../../verify/examination.js";
import { type Origin, VerifiedPacking, type Verifier, verifyInThisThread } from "../../verify/verified-packing.js";
import { chunksOf } from "../backend/bulk.js";
import { bytesToFloats } from "../backend/columns.js";
import type { Database } from "../backend/database.js";
import { Prisma } from "../generated/client.js";
import { readDefinitions } from "./problems.js";
import { recordPackings } from "./record.js";

/** A case and its current radius. */
interface CaseRadius extends Case {
  readonly radius: number;
  /** Set if it was derived. */
  readonly derivedFrom?: string | null;
}

interface Row extends CaseRadius {
  readonly id: number;
  readonly restart: number | null;
}

/** A case, and the packing that improves it. */
interface Match {
  readonly n: number;
  readonly source: Row;
}

/** Packings are verified and stored this many at a time, which bounds the memory and the time for which the lock is held. */
const AT_ONCE = 200;

/** The fixed balls stay, and so do those that set the radius, so that it is exactly that of the whole packing. */
function withFewerBalls(centers: Float64Array, fixed: number, tightest: Tightest, n: number): Float64Array {
  const kept = new Set([...new Set([...Array(fixed).keys(), ...ballsOf(tightest)])].slice(0, n));
  for (let ball = 0; kept.size < n; ball++) kept.add(ball);
  return Float64Array.from(
    [...kept].sort((a, b) => a - b).flatMap((ball) => [...centers.subarray(3 * ball, 3 * ball + 3)]),
  );
}

function nameOf({ n, restart }: Row): string {
  return restart === null ? `n = ${n}` : `n = ${n}, restart ${restart}`;
}

/** By descending n within each problem. */
async function readRows(database: Database, campaign: Campaign, table: "summaries" | "bests"): Promise<Row[]> {
  const isOwn = table === "summaries" ? Prisma.sql`c."campaignId" = ${campaign.id}` : Prisma.sql`TRUE`;
  const { client, dialect } = database;
  const rows: Row[] = [];
  for (const some of chunksOf(campaign.problems.map(({ id }) => id))) {
    const found = await client.$queryRaw<Row[]>`
      SELECT c."problemId", c.n, p.id, p.radius, p.restart, CASE WHEN p.origin = 'derived' THEN p.source END AS "derivedFrom"
      FROM ${Prisma.raw(table)} c ${dialect.orderedJoin} packings p ON p.id = c."packingId"
      WHERE ${isOwn} AND ${dialect.isIndexedAmong('c."problemId"', some)} ORDER BY c."problemId", c.n DESC`;
    for (const row of found) rows.push(row);
  }
  return rows;
}

/** For each of the `targets`, the best of the `sources` that has at least as many balls, if it is an improvement. */
function match(targets: readonly CaseRadius[], sources: readonly Row[], { problems }: Campaign): Match[] {
  const unequal = new Set(problems.filter(({ key }) => keyParts(key).sizes).map(({ id }) => id));
  const isBefore = (a: Case, b: Case): number => a.problemId - b.problemId || b.n - a.n;
  const matches: Match[] = [];
  let next = 0;
  let source: Row | undefined;
  for (const row of targets.toSorted(isBefore)) {
    const hasSizes = unequal.has(row.problemId);
    for (; next < sources.length && isBefore(sources[next], row) <= 0; next++) {
      const other = sources[next];
      if (source?.problemId !== other.problemId || hasSizes || other.radius >= source.radius) source = other;
    }
    if (source?.problemId !== row.problemId || (hasSizes && source.n !== row.n)) continue;
    // Of two sources with one radius, the table must show the same one however the campaign came to have them.
    const isOutdated = source.radius === row.radius && row.derivedFrom && row.derivedFrom !== nameOf(source);
    if (source.radius > row.radius || isOutdated) matches.push({ n: row.n, source });
  }
  return matches;
}

async function storeMatches(
  database: Database,
  campaign: Campaign,
  matches: readonly Match[],
  origin: Origin,
  verifier: Verifier,
): Promise<void> {
  for (const some of chunksOf(matches, AT_ONCE)) {
    const problems = await readDefinitions(
      database,
      some.map(({ source }) => source.problemId),
    );
    const rows = await database.client.packing.findMany({
      where: { id: { in: some.map(({ source }) => source.id) } },
      select: { id: true, centers: true },
    });
    const centersById = new Map(rows.map(({ id, centers }) => [id, bytesToFloats(centers)]));
    const packings: VerifiedPacking[] = [];
    const wholes = new Map<number, Awaited<ReturnType<Verifier>>>();
    for (const { n, source } of some) {
      const [problem, all] = [problems.get(source.problemId), centersById.get(source.id)];
      if (!problem || !all) continue;
      const whole = wholes.get(source.id) ?? (await verifier(problem, all));
      wholes.set(source.id, whole);
      const { tightest, freeTightest = tightest } = whole.measurement;
      const fixed = fixedCount(problem);
      // With fewer free balls than set the radius, the result would depend on which source came first.
      if (n < source.n && fixed > 0 && n < fixed + 2) continue;
      const centers = n === source.n ? all : withFewerBalls(all, fixed, freeTightest, n);
      const verified = centers === all ? whole : await verifier(problem, centers);
      packings.push(new VerifiedPacking(problem, centers, { origin, source: nameOf(source) }, verified));
    }
    await recordPackings(database, packings, campaign);
  }
}

/** Raises each of a campaign's radii to the best that it has for more balls. */
export async function deriveFromLarger(
  database: Database,
  campaign: Campaign,
  verifier = verifyInThisThread,
): Promise<void> {
  const own = await readRows(database, campaign, "summaries");
  await storeMatches(
    database,
    campaign,
    match(
      own,
      own.filter(({ derivedFrom }) => !derivedFrom),
      campaign,
    ),
    "derived",
    verifier,
  );
}

/** Gives each case of a campaign the best packing that the database has for as many balls, or for more. */
export async function adoptBests(database: Database, campaign: Campaign, verifier = verifyInThisThread): Promise<void> {
  const own = new Map((await readRows(database, campaign, "summaries")).map((row) => [caseKey(row), row.radius]));
  const cases = campaign.problems.flatMap(({ id }) => campaign.counts.map((n) => ({ problemId: id, n })));
  const targets = cases.map((which) => ({ ...which, radius: own.get(caseKey(which)) ?? 0 }));
  const matches = match(targets, await readRows(database, campaign, "bests"), campaign);
  await storeMatches(database, campaign, matches, "adopted", verifier);
}
