import { InputError, textOf } from "../input/input-error.js";
import { openDatabase } from "./backend/connect.js";
import type { Database } from "./backend/database.js";
import { DatabaseError, NoDatabaseError } from "./backend/errors.js";
import { type Location, locate } from "./location.js";
import { storeOf } from "./open.js";
import { fileStamp, inodeOf, releaseClosedFiles } from "./sqlite/watch.js";
import type { Store } from "./store.js";

/** Longer than a dashboard waits between two requests, so that it keeps one connection while a sweep runs. */
const IDLE_MS = 6000;
/** A dashboard asks again by itself, so a request reports a lost server soon. */
const RETRY_MS = 2000;

/** The database cannot be read, whatever is asked of it. */
export class UnreadableError extends InputError {}

/** One opening of the database, which concurrent readers share. */
interface Session {
  readonly inode: bigint;
  readonly database: Promise<Database | undefined>;
  readers: number;
  idle?: NodeJS.Timeout;
  closed?: Promise<void>;
}

/** A database that is read for days, in which time others may create it, fill it, replace it or delete it. */
export class WatchedStore {
  /** The path, or the URL without its password. */
  readonly path: string;
  readonly #location: Location;
  #session: Session | undefined;

  constructor(db: string | undefined) {
    this.#location = locate(db);
    this.path = this.#location.name;
  }

  /** Changes whenever the content does. Undefined if that cannot be told now. */
  async stamp(): Promise<string | undefined> {
    if (this.#location.kind === "sqlite") return fileStamp(this.path);
    const rows = await this.#use(({ client }) => {
      return client.$queryRaw<{ lastWrite: string }[]>`SELECT "lastWrite" FROM packsweep_state`;
    }).catch(() => undefined);
    return rows?.[0]?.lastWrite;
  }

  /** What `work` reads, or undefined while there is no database. */
  read<T>(work: (store: Store) => Promise<T>): Promise<T | undefined> {
    return this.#use((database) => work(storeOf(database)));
  }

  async close(): Promise<void> {
    if (this.#session) await this.#end(this.#session);
  }

  async #use<T>(work: (database: Database) => Promise<T>): Promise<T | undefined> {
    const inode = this.#location.kind === "sqlite" ? inodeOf(this.path) : 0n;
    if (inode === undefined) return undefined;
    if (this.#session?.inode !== inode) this.#session = this.#open(inode);
    const session = this.#session;
    clearTimeout(session.idle);
    session.readers++;
    let database: Database | undefined;
    try {
      database = await session.database;
      return database && (await work(database));
    } catch (error) {
      const fault = (database?.explain(error) ?? error) as Error;
      throw fault === error && !(error instanceof DatabaseError)
        ? error
        : new UnreadableError(textOf(fault), { cause: error });
    } finally {
      if (--session.readers === 0) session.idle = setTimeout(() => this.#end(session), IDLE_MS).unref();
    }
  }

  #open(inode: bigint): Session {
    const database: Session["database"] = openDatabase(this.#location, "read", RETRY_MS).catch((error) => {
      if (this.#session?.database === database) this.#session = undefined;
      // A sweep makes the file a moment before its tables.
      if (error instanceof NoDatabaseError) return undefined;
      throw new UnreadableError(textOf(error), { cause: error });
    });
    return { inode, database, readers: 0 };
  }

  async #end(session: Session): Promise<void> {
    clearTimeout(session.idle);
    if (this.#session === session) this.#session = undefined;
    session.closed ??= session.database.then((database) => database?.close()).catch(() => {});
    await session.closed;
    if (this.#location.kind === "sqlite") releaseClosedFiles();
  }
}
