import type { Database } from "../backend/database.js";
import type { Presence } from "../run-state.js";

/** The sign of life counts for `seconds`, by the database's clock. */
export async function announceCoordinator(database: Database, presence: Presence, seconds: number): Promise<void> {
  const { id, workflowId, fault, workers } = presence;
  await database.write(async (transaction) => {
    const now = await database.dialect.now(transaction);
    const data = { id, workflowId, fault, expiresAt: new Date(now + 1000 * seconds), fleet: JSON.stringify(workers) };
    // A coordinator that was killed leaves its row behind.
    await transaction.coordinator.deleteMany({ where: { OR: [{ id }, { expiresAt: { lt: new Date(now) } }] } });
    await transaction.coordinator.createMany({ data });
  });
}

export async function withdrawCoordinator(database: Database, id: string): Promise<void> {
  await database.write((transaction) => transaction.coordinator.deleteMany({ where: { id } }));
}

/** The coordinators that have given a sign of life recently, latest first. */
export async function readCoordinators({ client, dialect }: Database): Promise<Presence[]> {
  const where = { expiresAt: { gt: new Date(await dialect.now(client)) } };
  const rows = await client.coordinator.findMany({ where, orderBy: { expiresAt: "desc" } });
  return rows.map(({ id, workflowId, fault, fleet }) => ({
    id,
    workflowId: workflowId ?? undefined,
    fault: fault ?? undefined,
    workers: JSON.parse(fleet),
  }));
}
