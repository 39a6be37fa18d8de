import { basename } from "node:path";
import { readRadiusTable } from "../formats/tables/radius-table.js";
import { InputError } from "../input/input-error.js";
import { field, message } from "../input/message.js";
import { SERVE } from "../options/commands/services.js";
import type { DatabaseOptions, ProblemOptions, ReadingOptions } from "../options/options.js";
import { type Parsed, parseOptions } from "../options/schema.js";
import { storedProblemsOf, theOnly } from "../resolve/problems.js";
import type { Listener } from "../server/listen.js";
import type { Published } from "../server/stored/comparison.js";
import { protectionOf } from "../server/token.js";
import { databaseName } from "../store/location.js";
import type { Jobs } from "./control/jobs.js";
import { defaultThreads } from "./run-request.js";
import { addressOf, loadCluster, type TemporalOptions } from "./temporal.js";

/** The densest packing of all space fills 0.7405 of it. */
const DEFAULT_PORT = 7405;

/** The options of `serve`. */
export interface ServeOptions extends DatabaseOptions, ReadingOptions, Partial<ProblemOptions>, TemporalOptions {
  /** By default 7405. 0 takes any that is free. */
  readonly port?: number | string;
  /** By default 127.0.0.1, which only this machine can reach. */
  readonly host?: string;
  /** A file of published radii for the one problem that `container`, `speed` and `sizes` name. */
  readonly against?: string;
  /** Reading needs no token, even if other users could not read the database itself. */
  readonly public?: boolean;
  /** Whoever has the token can start, pause, resume and delete campaigns, and run fits. */
  readonly control?: boolean;
  /** The solver threads that all its runs share. By default one for each core, and none if they go to a cluster. */
  readonly threads?: number | string;
  /** Called with a message if a run fails after its request was answered. */
  readonly onNotice?: (message: string) => void;
}

/** A running dashboard. */
export interface Dashboard extends Listener {
  /** The absolute path of the database, which need not exist yet, or its URL without the password. */
  readonly database: string;
  /** `PACKSWEEP_TOKEN`, or else a random one. A request sends it as `Authorization: Bearer TOKEN`. */
  readonly token: string;
  /** Whether reading needed the token at the start. A browser then opens the URL with `#token=TOKEN` at its end. */
  readonly needsToken: boolean;
}

/**
 * Starts the dashboard and its JSON API, which are read-only without `control`. It runs until it is closed, and closing
 * it pauses its local runs.
 *
 * @param options - The database, the address to listen on, and a file of radii to compare with.
 * @returns The dashboard's URL, its token, and a function that closes it.
 * @throws `InputError` if an option is invalid, the port is in use, or the database cannot be read.
 * @example
 * ```ts
 * const { url, token, close } = await serve({ port: 0 });
 * const headers = { Authorization: `Bearer ${token}` };
 * console.log(await (await fetch(`${url}api/table`, { headers })).json());
 * await close();
 * ```
 */
export async function serve(options: ServeOptions = {}): Promise<Dashboard> {
  const { host = "127.0.0.1", port = DEFAULT_PORT, ...values } = parseOptions(SERVE, options);
  const database = databaseName(values.db);
  const protection = protectionOf(database, values.public ?? false, values.control ?? false);
  const published = await publishedOf(values);
  const [{ listen }, { StoredResults }] = await Promise.all([
    import("../server/listen.js"),
    import("../server/stored/results.js"),
  ]);
  const results = await StoredResults.open(values.db, published);
  let control: Jobs | undefined;
  const release = async (): Promise<void> => {
    await control?.close();
    await results.close();
  };
  try {
    control = values.control ? await startJobs(values) : undefined;
    const listener = await listen({ results, protection, control }, host, port);
    const needsToken = protection.readingNeedsToken(listener.exposed);
    return { ...listener, database, token: protection.token, needsToken, close: () => listener.close().then(release) };
  } catch (error) {
    await release();
    throw error;
  }
}

type ServeValues = Omit<Parsed<typeof SERVE>, "host" | "port">;

async function startJobs(values: ServeValues): Promise<Jobs> {
  const { db, threads, temporal, onNotice } = values;
  const address = temporal ? await (await loadCluster()).checkServer(addressOf(values)) : undefined;
  const { Jobs } = await import("./control/jobs.js");
  return new Jobs(
    { db, temporal: address, threads: threads ?? defaultThreads(), workerThreads: threads ?? 0 },
    onNotice,
  );
}

async function publishedOf(options: ServeValues): Promise<Published | undefined> {
  const { against, container, readAs } = options;
  if (against === undefined) return undefined;
  const choice = container === undefined ? undefined : await storedProblemsOf(options);
  if (!choice)
    throw new InputError(
      message`${field("against")} needs ${field("container")}, to say which problem the file's radii are for.`,
    );
  const { key } = theOnly(choice.problems, "container");
  const radii = readRadiusTable(against, readAs);
  readAs?.checkUsed();
  return { file: basename(against), problem: key, radii };
}
