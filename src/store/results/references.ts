import { type PublishedRadius, References } from "../../campaign/references.js";
import { insertRows } from "../backend/bulk.js";
import type { Database } from "../backend/database.js";
import { Prisma } from "../generated/client.js";

/** A stored reference. Each problem has its own names. */
export interface StoredReference {
  readonly name: string;
  /** The problem's key. */
  readonly problem: string;
  /** The values of n that it lists, ascending. */
  readonly counts: readonly number[];
}

/** Stores a reference in place of the problem's reference of that name, and gives whether there was one. */
export function saveReference(
  database: Database,
  { name, problem }: Pick<StoredReference, "name" | "problem">,
  radii: ReadonlyMap<number, number>,
): Promise<boolean> {
  return database.write(async (transaction) => {
    const { count } = await transaction.referenceRadius.deleteMany({ where: { problem, name } });
    const rows = [...radii].map(([n, radius]) => ({ problem, name, n, radius }));
    await database.dialect.execute(transaction, insertRows("reference_radii", rows));
    return count > 0;
  });
}

export async function deleteReference(
  database: Database,
  { name, problem }: Pick<StoredReference, "name" | "problem">,
): Promise<void> {
  await database.write((transaction) => transaction.referenceRadius.deleteMany({ where: { problem, name } }));
}

/** The references of every problem. Of equal radii, the first name in the alphabet counts. */
export async function readReferences(database: Database): Promise<References> {
  return new References(await readRadii(database));
}

/** By problem, and then by name. */
export async function listReferences(database: Database): Promise<StoredReference[]> {
  const listed: (StoredReference & { counts: number[] })[] = [];
  for (const { name, problem, n } of await readRadii(database)) {
    const last = listed.at(-1);
    if (last?.name === name && last.problem === problem) last.counts.push(n);
    else listed.push({ name, problem, counts: [n] });
  }
  return listed;
}

async function readRadii({ client, dialect }: Database): Promise<PublishedRadius[]> {
  const row = dialect.jsonObject(
    Prisma.sql`'problem', problem, 'name', name, 'n', n, 'radius', ${dialect.jsonExact("radius")}`,
  );
  const [{ rows }] = await client.$queryRaw<{ rows: string }[]>`
    SELECT ${dialect.jsonArray(row, "problem, name, n")} AS rows FROM reference_radii`;
  return JSON.parse(rows);
}
