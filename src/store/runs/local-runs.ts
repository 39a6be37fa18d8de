import type { Database, Transaction } from "../backend/database.js";

/** A run that has been silent for this long was killed, or its machine sleeps. */
export const SILENCE_MS = 15_000;

/** How far a run has come by its own estimate, which takes account of its deadline and the cost of what is left. */
export interface RunProgress {
  /** From 0 to 1, by whichever of the restarts and the time is nearer its end. */
  readonly fraction: number;
  readonly elapsedSeconds: number;
  /** Absent until there is something to estimate it from. */
  readonly secondsLeft?: number;
}

/** Shows readers that a local run is alive. */
export async function announceRun(database: Database, campaignId: number, progress: RunProgress): Promise<void> {
  const { fraction, elapsedSeconds, secondsLeft } = progress;
  const text = JSON.stringify({ fraction, elapsedSeconds, secondsLeft });
  // If the campaign was deleted, this stores nothing, and recording the next batch reports it.
  await database.write(
    (transaction) => transaction.$executeRaw`
      INSERT INTO local_runs SELECT id, ${new Date()}, ${text} FROM campaigns WHERE id = ${campaignId}
      ON CONFLICT ("campaignId") DO UPDATE SET "heardAt" = excluded."heardAt", progress = excluded.progress`,
  );
}

export async function withdrawRun(database: Database, campaignId: number): Promise<void> {
  await database.write(
    (transaction) => transaction.$executeRaw`DELETE FROM local_runs WHERE "campaignId" = ${campaignId}`,
  );
}

/** The progress of the campaign's run in local threads, while there is one. */
export function readLocalRun(database: Database, campaignId: number): Promise<RunProgress | undefined> {
  return findLocalRun(database.client, campaignId);
}

export async function findLocalRun(client: Transaction, campaignId: number): Promise<RunProgress | undefined> {
  const row = await client.localRun.findUnique({ where: { campaignId } });
  return row && Math.abs(Date.now() - row.heardAt.getTime()) < SILENCE_MS ? JSON.parse(row.progress) : undefined;
}
