import { withStore } from "../store/open.js";
import { TemporalConnection, targetOf } from "./connection.js";
import { Coordinator } from "./coordinator.js";
import type { Log } from "./log.js";
import { loadSdk } from "./runtime.js";
import { clusterSettings } from "./settings.js";
import { solveInThreads } from "./solver.js";
import { together } from "./waiting.js";

export interface NodeRequest {
  readonly address?: string;
  readonly threads: number;
  readonly coordinator: boolean;
  readonly db?: string;
  readonly idleSeconds?: number;
  /** Where to serve Prometheus metrics, as HOST:PORT. */
  readonly metrics?: string;
  readonly log: Log;
  readonly signal?: AbortSignal;
}

/** A member of the cluster, until the signal: it solves, or coordinates, or both. */
export async function runNode(request: NodeRequest): Promise<void> {
  const { threads, coordinator, db, idleSeconds, log, signal } = request;
  const [settings, target] = [clusterSettings(), targetOf(request.address)];
  await loadSdk(request.metrics);
  const draining = (): void => log("info", "draining", "Draining: taking no new task, and finishing those under way.");
  signal?.addEventListener("abort", draining);
  await TemporalConnection.use(target, (temporal) => {
    const solve = (end: AbortSignal): Promise<void> => solveInThreads(temporal, threads, end, { log, idleSeconds });
    const coordinate = (end: AbortSignal): Promise<void> =>
      withStore(db, "create", (store) => {
        const text = `Ready to coordinate the campaigns of ${store.path} on ${temporal.address}.`;
        log("info", "coordinator-started", text, { database: store.path, address: temporal.address });
        return new Coordinator({ store, temporal, settings }, log).serveAll(end);
      });
    return together(signal, [...(threads > 0 ? [solve] : []), ...(coordinator ? [coordinate] : [])]);
  }).finally(() => signal?.removeEventListener("abort", draining));
}
