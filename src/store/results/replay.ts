// Derives a case's best packing and its history again, after packings were removed or their radii were lowered.

import { outranks } from "../../campaign/summary.js";
import { type Case, caseKey } from "../../problem/case.js";
import type { Transaction } from "../backend/database.js";
import type { Dialect } from "../backend/dialect.js";
import { caseRows, type StoredPacking } from "./case-record.js";

export interface PackingRow extends Case, StoredPacking {
  readonly campaignId: number | null;
  readonly origin: string;
  readonly improved: boolean;
}

/** By case key, in the order in which they were stored. */
export async function readPackings(
  dialect: Dialect,
  transaction: Transaction,
  cases: readonly Case[],
): Promise<Map<string, PackingRow[]>> {
  const rows = await transaction.$queryRaw<PackingRow[]>`
    SELECT p.id, p."problemId", p.n, p.radius, p.restart, p."campaignId", p.origin, p.improved
    FROM ${caseRows(dialect, cases)} w ${dialect.orderedJoin} packings p ON p."problemId" = w."problemId" AND p.n = w.n`;
  const byCase = new Map(cases.map((which) => [caseKey(which), [] as PackingRow[]]));
  for (const row of rows.sort((a, b) => a.id - b.id)) byCase.get(caseKey(row))?.push(row);
  return byCase;
}

/** Applies the rules of record.ts as if only these packings had been stored. Gives the best, and new improvements. */
export function replay(packings: readonly PackingRow[]): { best?: PackingRow; improved: number[] } {
  let best: PackingRow | undefined;
  const improved: number[] = [];
  for (const packing of packings) {
    if (packing.radius > (best?.radius ?? 0) && !packing.improved) improved.push(packing.id);
    const isSameCampaign = packing.campaignId === best?.campaignId;
    const replacesDerived = packing.origin === "derived" && packing.radius === best?.radius && best.restart === null;
    if (packing.radius <= 0) continue;
    if (outranks(packing, best) || (isSameCampaign && replacesDerived)) best = packing;
  }
  return { best, improved };
}
