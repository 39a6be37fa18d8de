import type { Database } from "../backend/database.js";
import type { RunProgress } from "./local-runs.js";

/** A rate is taken over the last minute, or over as long as this many batches took if they are rare. */
const WINDOW = { milliseconds: 60_000, batches: 20 };

/** The restarts per second that a run has lately been storing. */
export async function readRate(
  database: Database,
  campaignId: number,
  { elapsedSeconds }: RunProgress,
): Promise<number> {
  const now = Date.now();
  const oldest = await database.client.batch.findFirst({
    where: { campaignId },
    select: { storedAt: true },
    orderBy: { storedAt: "desc" },
    skip: WINDOW.batches,
  });
  const wanted = Math.max(WINDOW.milliseconds, now - (oldest?.storedAt.getTime() ?? 0));
  const milliseconds = Math.min(wanted, 1000 * elapsedSeconds);
  const { _sum } = await database.client.batch.aggregate({
    where: { campaignId, storedAt: { gt: new Date(now - milliseconds) } },
    _sum: { count: true },
  });
  return _sum.count ? (1000 * _sum.count) / milliseconds : 0;
}
