import { InputError } from "../../input/input-error.js";
import { field, message } from "../../input/message.js";
import { insertRows } from "../backend/bulk.js";
import type { Database, Transaction } from "../backend/database.js";
import { OPEN_STATES } from "../run-state.js";
import { SILENCE_MS } from "../runs/rows.js";
import { COPIED_TABLES, pagesOf, type TableName, withBoth } from "./pages.js";

/** What a copy holds, or what a merge has added. */
export interface CopiedDatabase {
  /** The source's absolute path, or its URL without the password. */
  readonly from: string;
  /** The same for the copy. */
  readonly to: string;
  /** A merge counts the campaigns that were new or had new work. */
  readonly campaigns: number;
  readonly problems: number;
  readonly packings: number;
  readonly batches: number;
  /** How many runs were active. They go on in the source, and are stopped in the copy. */
  readonly stoppedRuns: number;
}

export type Counts = { -readonly [Name in Exclude<keyof CopiedDatabase, "from" | "to">]: number };

/** Copies one snapshot of a database into an empty one, in one transaction. */
export function copyDatabase(from: string | undefined, to: string): Promise<CopiedDatabase> {
  return withBoth(from, to, async (source, target) => ({
    from: source.name,
    to: target.name,
    ...(await target.write((transaction) => copyRows(source, target, transaction))),
  }));
}

/** Marks the copied runs of one campaign, or of all, as stopped. Gives how many were active. */
export async function stopCopiedRuns(transaction: Transaction, campaignId?: number): Promise<number> {
  const where = { campaignId, state: { in: OPEN_STATES } };
  // A local run that has been silent was killed, and goes on nowhere.
  const isAlive = [{ workflowId: { not: null } }, { heardAt: { gt: new Date(Date.now() - SILENCE_MS) } }];
  const active = await transaction.run.count({ where: { ...where, OR: isAlive } });
  await transaction.run.updateMany({ where, data: { state: "stopped", replaces: null } });
  return active;
}

async function copyRows(source: Database, target: Database, transaction: Transaction): Promise<Counts> {
  // Every campaign and every packing has a problem.
  if (
    (await transaction.problem.findFirst({ select: { id: true } })) ||
    (await transaction.referenceRadius.findFirst())
  ) {
    throw new InputError(
      message`${target.name} already has results, and a copy never overwrites. Give ${field("to")} a new file or an empty database, or add the campaigns to it with ${field("merge")}.`,
    );
  }
  const counts: Record<string, number> = {};
  for (const name of Object.keys(COPIED_TABLES) as TableName[]) {
    counts[name] = 0;
    for await (const rows of pagesOf(source, name)) {
      await target.dialect.execute(transaction, insertRows(name, rows));
      counts[name] += rows.length;
    }
  }
  const stoppedRuns = await stopCopiedRuns(transaction);
  await target.dialect.advanceSequences(transaction);
  const { campaigns, problems, packings, batches } = counts;
  return { campaigns, problems, packings, batches, stoppedRuns };
}
