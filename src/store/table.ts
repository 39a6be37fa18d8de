import type { Evidence } from "../campaign/summary.js";
import { Prisma } from "./generated/client.js";
import type { Store } from "./store.js";

/** The best packing of one case, and the evidence for it. */
export interface TableRow extends Evidence {
  /** The problem's key. */
  readonly problem: string;
  readonly n: number;
  readonly radius: number;
  readonly density: number;
}

export interface TableFilter {
  /** Only this campaign's own results, and not the best from every source. */
  readonly campaignId?: number;
  readonly problemKeys?: readonly string[];
  readonly counts?: readonly number[];
}

/** Problems come in the order in which the database first met them, each by ascending n. */
export function readTable(store: Store, { campaignId, problemKeys, counts }: TableFilter): Promise<TableRow[]> {
  const source =
    campaignId === undefined
      ? Prisma.sql`bests`
      : Prisma.sql`(SELECT * FROM summaries WHERE campaignId = ${campaignId})`;
  return store.client.$queryRaw`
    SELECT problems.key AS problem, c.n, packings.radius, packings.density, c.restarts, c.hits, c.cpuSeconds
    FROM ${source} c
    CROSS JOIN problems ON problems.id = c.problemId
    CROSS JOIN packings ON packings.id = c.packingId
    WHERE ${among("problems.key", problemKeys)} AND ${among("c.n", counts)}
    ORDER BY c.problemId, c.n`;
}

/** A condition with one parameter, however many the values. The plus keeps SQLite from trying every combination. */
function among(column: string, values: readonly (string | number)[] | undefined): Prisma.Sql {
  if (!values) return Prisma.sql`TRUE`;
  return Prisma.sql`+${Prisma.raw(column)} IN (SELECT value FROM json_each(${JSON.stringify(values)}))`;
}
