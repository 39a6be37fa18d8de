import type { Database } from "../backend/database.js";
import type { Presence } from "../run-state.js";

export async function announceCoordinator(database: Database, presence: Presence): Promise<void> {
  const { id, workflowId, fault, workers } = presence;
  const data = { id, workflowId, fault, expiresAt: new Date(presence.expiresAt), fleet: JSON.stringify(workers) };
  await database.write(async (transaction) => {
    // A coordinator that was killed leaves its row behind.
    await transaction.coordinator.deleteMany({ where: { OR: [{ id }, { expiresAt: { lt: new Date() } }] } });
    await transaction.coordinator.createMany({ data });
  });
}

export async function withdrawCoordinator(database: Database, id: string): Promise<void> {
  await database.write((transaction) => transaction.coordinator.deleteMany({ where: { id } }));
}

/** The coordinators that have given a sign of life recently, latest first. */
export async function readCoordinators({ client }: Database): Promise<Presence[]> {
  const where = { expiresAt: { gt: new Date() } };
  const rows = await client.coordinator.findMany({ where, orderBy: { expiresAt: "desc" } });
  return rows.map(({ id, workflowId, expiresAt, fault, fleet }) => ({
    id,
    workflowId: workflowId ?? undefined,
    expiresAt: expiresAt.getTime(),
    fault: fault ?? undefined,
    workers: JSON.parse(fleet),
  }));
}
