import { InputError } from "../../input/input-error.js";
import { field, message } from "../../input/message.js";
import { Prisma } from "../generated/client.js";
import { OPEN_STATES } from "../run-state.js";
import { insertRows } from "./bulk.js";
import { withDatabase } from "./connect.js";
import type { Database, Transaction } from "./database.js";
import { DatabaseError } from "./errors.js";

/** What a copy holds. */
export interface CopiedDatabase {
  /** The source's absolute path, or its URL without the password. */
  readonly from: string;
  /** The same for the copy. */
  readonly to: string;
  readonly campaigns: number;
  readonly problems: number;
  readonly packings: number;
  readonly batches: number;
  /** How many runs were active on a cluster. They go on in the source, and are stopped in the copy. */
  readonly stoppedRuns: number;
}

interface Table {
  readonly name: string;
  readonly key: readonly string[];
  /** The column that can be large. */
  readonly large?: string;
}

type Row = Record<string, unknown>;

/** Each comes after those that it refers to. `coordinators` and `local_runs` describe the source's live processes. */
export const COPIED_TABLES: readonly Table[] = [
  { name: "problems", key: ["id"], large: "definition" },
  { name: "campaigns", key: ["id"], large: "counts" },
  { name: "campaign_problems", key: ["campaignId", "problemId"] },
  { name: "combinations", key: ["campaignId", "problemId", "position"] },
  { name: "batches", key: ["campaignId", "problemId", "n", "first"] },
  { name: "packings", key: ["id"], large: "centers" },
  { name: "summaries", key: ["campaignId", "problemId", "n"] },
  { name: "bests", key: ["problemId", "n"] },
  { name: "failures", key: ["id"] },
  { name: "runs", key: ["campaignId"] },
  { name: "reference_radii", key: ["problem", "name", "n"] },
];

/** A page ends at whichever limit it reaches first. */
const PAGE = { rows: 2000, bytes: 4 * 2 ** 20 };

/** Carries an error of the source through the target's transaction, which would take it for one of its own. */
class SourceError extends DatabaseError {}

/** Copies one snapshot of a database into an empty one, in one transaction. */
export function copyDatabase(from: string | undefined, to: string): Promise<CopiedDatabase> {
  return withDatabase(from, "read", (source) =>
    withDatabase(to, "create", async (target) => {
      const copyFrom = (snapshot: Transaction): Promise<Counts> =>
        target
          .write((transaction) => copyRows(snapshot, target, transaction))
          .catch((error) => {
            throw error instanceof SourceError ? error.cause : target.explain(target.explainQuery(error));
          });
      const counts = await source.snapshot(copyFrom).catch((error) => {
        throw source.explain(source.explainQuery(error));
      });
      return { from: source.name, to: target.name, ...counts };
    }),
  );
}

type Counts = Omit<CopiedDatabase, "from" | "to">;

async function copyRows(snapshot: Transaction, target: Database, transaction: Transaction): Promise<Counts> {
  // Every campaign and every packing has a problem.
  if (
    (await transaction.problem.findFirst({ select: { id: true } })) ||
    (await transaction.referenceRadius.findFirst())
  ) {
    throw new InputError(
      message`${target.name} already has results, and a copy never overwrites. Give ${field("to")} a new file or an empty database, or merge the best packings with import.`,
    );
  }
  const counts: Record<string, number> = {};
  for (const table of COPIED_TABLES) {
    counts[table.name] = 0;
    for await (const rows of pagesOf(snapshot, table)) {
      await target.dialect.execute(transaction, insertRows(table.name, rows));
      counts[table.name] += rows.length;
    }
  }
  const stopped = await transaction.run.updateMany({
    where: { state: { in: OPEN_STATES } },
    data: { state: "stopped", replaces: null },
  });
  await target.dialect.advanceSequences(transaction);
  const { campaigns, problems, packings, batches } = counts;
  return { campaigns, problems, packings, batches, stoppedRuns: stopped.count };
}

async function* pagesOf(snapshot: Transaction, table: Table): AsyncGenerator<Row[]> {
  for (let last: Row | undefined; ; ) {
    const rows = await readPage(snapshot, table, last).catch((cause) => {
      throw new SourceError("The source cannot be read.", { cause });
    });
    if (rows.length === 0) return;
    yield rows;
    last = rows.at(-1);
  }
}

/** The rows that follow `last` in the order of the primary key. */
async function readPage(snapshot: Transaction, { name, key, large }: Table, last?: Row): Promise<Row[]> {
  const columns = Prisma.raw(key.map((column) => `"${column}"`).join());
  const after = last
    ? Prisma.sql`WHERE (${columns}) > (${Prisma.join(key.map((column) => last[column]))})`
    : Prisma.empty;
  const rest = Prisma.sql`FROM ${Prisma.raw(name)} ${after} ORDER BY ${columns}`;
  let count = PAGE.rows;
  if (large) {
    const sizes = await snapshot.$queryRaw<{ size: number | bigint }[]>`
      SELECT octet_length(${Prisma.raw(large)}) AS size ${rest} LIMIT ${count}`;
    count = 0;
    for (let bytes = 0; count < sizes.length && bytes < PAGE.bytes; count++) bytes += Number(sizes[count].size);
  }
  return snapshot.$queryRaw`SELECT * ${rest} LIMIT ${count}`;
}
