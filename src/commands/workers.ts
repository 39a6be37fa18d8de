import type { FleetWorker } from "../campaign/fleet.js";
import { WORKERS } from "../options/commands/services.js";
import { parseOptions } from "../options/schema.js";
import { addressOf, loadCluster, type TemporalOptions } from "./temporal.js";

/** The options of `workers`. By default, the server is the one in Temporal's own variables and profiles. */
export interface WorkersOptions extends TemporalOptions {}

/** A worker of a cluster, and the campaigns that it can and cannot serve. */
export interface WorkerInfo extends FleetWorker {
  /** The running campaigns that need its build. */
  readonly campaigns: readonly string[];
  /** Why some campaigns give it no work. Null if none has another build. */
  readonly note: string | null;
}

/**
 * Lists the live workers of a cluster. It needs no database.
 *
 * @param options - The Temporal server.
 * @returns The workers, by host and process id.
 * @throws `InputError` if an option is invalid, and `Error` if the server cannot be reached.
 * @example
 * ```ts
 * for (const { host, threads } of await workers({ temporal: "node1:7233" })) console.log(host, threads);
 * ```
 */
export async function workers(options: WorkersOptions = {}): Promise<WorkerInfo[]> {
  const address = addressOf(parseOptions(WORKERS, options));
  const { workers, runs, ownBuild } = await (await loadCluster()).readFleet(address);
  return workers.map((worker) => {
    const unserved = runs.filter(({ build }) => build !== worker.build);
    const needs = unserved.map(({ campaign, build }) => `${campaign} needs the build ${build}`).join("; ");
    const differs = runs.length === 0 && worker.build !== ownBuild;
    return {
      ...worker,
      campaigns: runs.filter(({ build }) => build === worker.build).map(({ campaign }) => campaign),
      note: needs || (differs ? `a campaign started from here needs the build ${ownBuild}` : null),
    };
  });
}
