import { basename } from "node:path";
import { readRadiusTable } from "../formats/tables/radius-table.js";
import { InputError } from "../input/input-error.js";
import { field, message } from "../input/message.js";
import { SERVE } from "../options/commands/services.js";
import type { DatabaseOptions, ProblemOptions } from "../options/options.js";
import { parseOptions } from "../options/schema.js";
import type { Listener } from "../server/listen.js";
import type { Published } from "../server/stored/results.js";
import { databaseName } from "../store/location.js";
import { storedProblemsOf, theOnly } from "./problems.js";

/** The densest packing of all space fills 0.7405 of it. */
const DEFAULT_PORT = 7405;

/** The options of `serve`. */
export interface ServeOptions extends DatabaseOptions, Partial<ProblemOptions> {
  /** By default 7405. 0 takes any that is free. */
  readonly port?: number | string;
  /** By default 127.0.0.1, which only this machine can reach. */
  readonly host?: string;
  /** A file of published radii for the one problem that `container`, `speed` and `sizes` name. */
  readonly against?: string;
}

/** A running dashboard. */
export interface Dashboard extends Listener {
  /** The absolute path of the database, which need not exist yet, or its URL without the password. */
  readonly database: string;
}

/**
 * Starts the read-only dashboard and its JSON API. It runs until it is closed.
 *
 * @param options - The database, the address to listen on, and a file of radii to compare with.
 * @returns The dashboard's URL, and a function that closes it.
 * @throws `InputError` if an option is invalid, the port is in use, or the database cannot be read.
 * @example
 * ```ts
 * const { url, close } = await serve({ port: 0 });
 * console.log(await (await fetch(`${url}api/table`)).json());
 * await close();
 * ```
 */
export async function serve(options: ServeOptions = {}): Promise<Dashboard> {
  const { host = "127.0.0.1", port = DEFAULT_PORT, ...values } = parseOptions(SERVE, options);
  const database = databaseName(values.db);
  const published = await publishedOf(values);
  const [{ listen }, { StoredResults }] = await Promise.all([
    import("../server/listen.js"),
    import("../server/stored/results.js"),
  ]);
  const results = await StoredResults.open(values.db, published);
  const listener = await listen(results, host, port).catch(async (error) => {
    await results.close();
    throw error;
  });
  return { ...listener, database, close: () => listener.close().then(() => results.close()) };
}

async function publishedOf(options: ServeOptions): Promise<Published | undefined> {
  const { against, container } = options;
  if (against === undefined) return undefined;
  const choice = container === undefined ? undefined : await storedProblemsOf(options);
  if (!choice)
    throw new InputError(
      message`${field("against")} needs ${field("container")}, to say which problem the file's radii are for.`,
    );
  const { key } = theOnly(choice.problems, "container");
  return { file: basename(against), problem: key, radii: readRadiusTable(against) };
}
