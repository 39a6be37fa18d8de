// Only the files at the top of this folder are public.

import type { Database } from "./backend/database.js";
import type * as queries from "./queries.js";

export type { CopiedDatabase } from "./copy/copy.js";
export type * from "./queries.js";
export type {
  ClusterRun,
  ClusterState,
  ClusterStatus,
  Outlook,
  Presence,
  RunProgress,
  RunState,
  RunStatus,
} from "./run-state.js";

/** Each function without its first argument. An export that is no query becomes `never`. */
type Bound<Queries> = {
  readonly [Name in keyof Queries]: Queries[Name] extends (database: Database, ...args: infer Args) => Promise<infer T>
    ? (...args: Args) => Promise<T>
    : never;
};

/**
 * An open results database. Code outside this folder gets one from `withStore`, and sees no back end. Its
 * methods are the functions of queries.ts.
 *
 * Every back end keeps this contract:
 *
 * - A write is one transaction: after a crash, all of it is stored or none of it. `deriveFromLarger` and `adoptBests`
 *   are a series of such writes, and calling them again completes them.
 * - Writes from all processes are applied one after another, and each sees all that came before it.
 * - A read sees every write that had returned when the read began, and never a part of one.
 * - Recording a batch or a packing twice changes nothing, so a caller may repeat a call whose result it lost.
 * - A lost connection is retried for two minutes. A write is then applied once, and returns what it would have.
 * - A batch is stored only after the rounds that it depends on.
 * - Nothing is verified or measured while the write lock is held.
 * - Only verified packings can be stored, and every radius and center reads back with the same bits.
 */
export interface Store extends Bound<typeof queries> {
  /** The path of the file, or the URL without its password. It is safe to show. */
  readonly path: string;
  /** Ends each connection that is open now once it has been silent for this long. Its query is repeated on a new one. */
  dropSilentConnections(milliseconds: number): void;
  /** A plain message for an error of any other method, for a caller that goes on and does not throw it. */
  explain(error: unknown): Error;
}
