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

/** The densest packing of all space fills 0.7405 of it. */
const DEFAULT_PORT = 7405;

/** The options of `serve`. */
export interface ServeOptions extends DatabaseOptions, ReadingOptions, Partial<ProblemOptions> {
  /** By default 7405. 0 takes any that is free. */
  readonly port?: number | string;
  /** By default 127.0.0.1, which only this machine can reach. */
  readonly host?: string;
  /** A file of published radii for the one problem that `container`, `speed` and `sizes` name. */
  readonly against?: string;
  /** Reading needs no token, even if other users could not read the database itself. */
  readonly public?: boolean;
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
 * Starts the read-only dashboard and its JSON API. It runs until it is closed.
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
  const protection = protectionOf(database, values.public ?? false);
  const published = await publishedOf(values);
  const [{ listen }, { StoredResults }] = await Promise.all([
    import("../server/listen.js"),
    import("../server/stored/results.js"),
  ]);
  const results = await StoredResults.open(values.db, published);
  const listener = await listen(results, protection, host, port).catch(async (error) => {
    await results.close();
    throw error;
  });
  const close = (): Promise<void> => listener.close().then(() => results.close());
  return { ...listener, database, token: protection.token, needsToken: protection.readingNeedsToken(), close };
}

async function publishedOf(options: Omit<Parsed<typeof SERVE>, "host" | "port">): Promise<Published | undefined> {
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
