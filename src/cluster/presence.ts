// A coordinator's signs of life in the database. They also test its link: a link that has gone silent gives no error.

import { abortable } from "../../activities/abortable.js";
import type { Presence, Store } from "../store/store.js";
import type { Log } from "./log.js";
import { type ClusterSettings, intervalMs } from "./settings.js";
import { pause, together, within } from "./waiting.js";

/** How long a coordinator that is leaving waits for the database. */
export const PARTING_MS = 2_000;

export class PresenceWriter {
  constructor(
    private readonly store: Store,
    private readonly settings: ClusterSettings,
    private readonly log: Log,
  ) {}

  /** Gives false if the database has been silent for longer than the patience. */
  async announce(presence: Presence, signal: AbortSignal): Promise<boolean> {
    const { store, settings, log } = this;
    const [seconds, lastMs] = [settings.patienceSeconds, intervalMs(settings)];
    // No result depends on it, and an error of the database is reported by the work that does.
    const write = store.announceCoordinator(presence, seconds).catch(() => {});
    for (let isFirst = true; !(await succeeds(write, 1000 * seconds - lastMs, signal)); isFirst = false) {
      store.dropSilentConnections(lastMs);
      const canRead = succeeds(store.readCoordinators(), lastMs, signal);
      if ((await succeeds(write, lastMs, signal)) || signal.aborted) break;
      if (!(await canRead)) {
        const cause = "The link to it has gone silent, or its server is down";
        const text = `The database ${store.path} has not answered for ${seconds} s. ${cause}. Other coordinators take over until it answers.`;
        log("error", "no-database", text, { database: store.path });
        return false;
      }
      const text = `The database ${store.path} has taken no write for ${seconds} s. Another program may keep it locked. Still trying.`;
      if (isFirst) log("warn", "database-locked", text, { database: store.path });
    }
    return true;
  }

  /** Waits until the database answers again. */
  async untilBack(signal: AbortSignal): Promise<void> {
    const { store, settings, log } = this;
    while (!signal.aborted) {
      const read = store.readCoordinators();
      const hasFailed = read.then(
        () => false,
        () => true,
      );
      while (!signal.aborted && !(await succeeds(hasFailed, 1000 * settings.patienceSeconds, signal))) {
        store.dropSilentConnections(intervalMs(settings));
      }
      if (signal.aborted) return;
      if (!(await hasFailed)) return log("info", "database-back", `The database ${store.path} answers again.`);
      await pause(intervalMs(settings), signal);
    }
  }

  async withdraw(id: string): Promise<void> {
    await within(PARTING_MS, this.store.withdrawCoordinator(id)).catch(() => {});
  }
}

async function succeeds(work: Promise<unknown>, milliseconds: number, signal: AbortSignal): Promise<boolean> {
  let hasSucceeded = false;
  const untilDone = async (end: AbortSignal): Promise<void> => {
    await abortable(work, end);
    hasSucceeded = true;
  };
  await together(signal, [untilDone, (end) => pause(milliseconds, end)]).catch(() => {});
  return hasSucceeded;
}
