import { isHit } from "../problem/batch.js";
import type { Problem } from "../problem/problem.js";
import type { BestPacking } from "../problem/results.js";
import { verifyRadius } from "../verify/radius.js";
import type { Database } from "./backend/database.js";
import { CorruptDataError } from "./backend/errors.js";
import { bytesToFloats } from "./results/bytes.js";
import { withStructure } from "./results/structure.js";

/** The best packing of n balls that the database has for the problem with this key. */
export async function readBestPacking(database: Database, key: string, n: number): Promise<BestPacking | undefined> {
  const packing = await database.client.packing.findFirst({
    where: { problem: { key }, n, bests: { some: { n } } },
    select: {
      radius: true,
      error: true,
      density: true,
      contacts: true,
      wallContacts: true,
      loose: true,
      centers: true,
    },
  });
  if (!packing) return undefined;
  const centers = bytesToFloats(packing.centers);
  if (centers.length !== 3 * n) throw new CorruptDataError(`a packing of ${n} balls has ${centers.length} coordinates`);
  return { ...withStructure(packing), centers };
}

/** SQLite keeps no checksums, but damaged centers no longer allow their radius. A numerical one is too slow to check. */
export function checkIntact(problem: Problem, { centers, radius, error }: BestPacking): void {
  if (error !== null || isHit(verifyRadius(problem, centers).radius, radius)) return;
  throw new CorruptDataError(`the centers of ${centers.length / 3} balls in ${problem.key} do not allow their radius`);
}
