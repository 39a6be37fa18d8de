import { InputError } from "../../input/input-error.js";
import { corruptionOf, DatabaseError } from "../backend/errors.js";

export const NO_PASSWORD = "the server asks for a password";

/** SQLSTATE codes: the server is shutting down, starting or full. */
const NOT_READY = /^(57P0[123]|53300)$/;
/** The same, a lost connection, a session that timed out, or a deadlock with another program. */
const TRANSIENT = /^(57P0[1235]|53300|08\w{3}|25P03|40001|40P01)$/;
/** What Node.js, pg and Prisma say about a connection that failed. These errors have no SQLSTATE. */
const NO_CONNECTION =
  /\b(ECONN\w+|EPIPE|ETIMEDOUT|E(HOST|NET)(UNREACH|DOWN)|ENOTFOUND|EAI_AGAIN|EADDRNOTAVAIL|connect ENOENT|DatabaseNotReachable|ConnectionClosed|SocketTimeout)\b|Connection terminated|is not queryable|timeout expired|timeout exceeded when trying to connect|socket disconnected/;

const PASSWORD_HELP = "PGPASSWORD, ~/.pgpass or the URL";

/** By SQLSTATE: the cause and the way out. `said` is the server's own message. */
const CAUSES: readonly [RegExp, (said: string) => string][] = [
  [/^28P01$/, () => `the user or the password is wrong. Correct the password in ${PASSWORD_HELP}`],
  [/^28000$/, (said) => `the server refuses this user (${said}). Ask its administrator for access`],
  [/^3D000$/, () => "the server has no database of that name. Check the name, or create it with createdb"],
  [/^(42501|3F000)$/, (said) => `this user lacks a privilege (${said}). Ask the database's owner to grant it`],
  [/^25006$/, () => "it is read-only for this user. Connect to the primary server, as a user who may write"],
  [
    /^42(P07|710)$/,
    (said) => `it has another program's tables (${said}), and was left as it is. Use an empty database`,
  ],
  [/^42(P01|703)$/, (said) => `it is damaged (${said}). Restore a backup`],
  [/^55P03$/, () => "another program keeps it locked. End that one, and resume"],
  [/^53100$/, () => "the server's disk is full. What was stored is safe; free some space and resume"],
];

interface Details {
  /** Only if the server itself sent the error. */
  readonly sqlState?: string;
  readonly text: string;
}

type Wrapped = Error & { code?: string; severity?: string; meta?: { driverAdapterError?: Error } };
type AdapterCause = { kind?: string; originalCode?: string; originalMessage?: string };

/** Finds the driver's error inside Prisma's. */
function detailsOf(error: Wrapped): Details {
  const cause = (error.meta?.driverAdapterError ?? error).cause as AdapterCause | undefined;
  if (cause?.originalCode) return { sqlState: cause.originalCode, text: cause.originalMessage ?? "" };
  if (error.severity) return { sqlState: error.code, text: error.message };
  return { text: [cause?.kind, error.code, error.message].join(" ") };
}

function isUnexplained(error: unknown): error is Error {
  return error instanceof Error && !(error instanceof InputError || error instanceof DatabaseError);
}

/** Whether the same request may succeed later, on a new connection. */
export function isTransient(error: unknown): boolean {
  if (!isUnexplained(error)) return false;
  const { sqlState, text } = detailsOf(error);
  return sqlState ? TRANSIENT.test(sqlState) : NO_CONNECTION.test(text);
}

/** Whether the server answered, but takes no connection at the moment. */
export function isNotReady(error: unknown): boolean {
  return isUnexplained(error) && NOT_READY.test(detailsOf(error).sqlState ?? "");
}

function causeOf({ sqlState, text }: Details): string | undefined {
  if (text.includes(NO_PASSWORD)) return `${NO_PASSWORD}. Give it in ${PASSWORD_HELP}`;
  const known = CAUSES.find(([codes]) => codes.test(sqlState ?? ""));
  return known ? known[1](text) : sqlState && `the server reports "${text}"`;
}

/** Explains why a database could not be opened. Every such error comes from the connection or the server. */
export function explainOpening(error: unknown, name: string): unknown {
  if (!isUnexplained(error)) return error;
  const details = detailsOf(error);
  const reason = error.message || (error as Wrapped).code;
  const cause =
    causeOf(details) ??
    (isTransient(error)
      ? `the server cannot be reached (${reason}). Check its host and port, and that it is running`
      : `the connection failed (${reason}). Check the URL and its TLS settings`);
  const text = `Cannot use the database ${name}: ${cause}.`;
  return isTransient(error) ? new DatabaseError(text, { cause: error }) : new InputError(text, { cause: error });
}

/** Explains the failure of a query on an open database. An error that the database did not cause stays as it is. */
export function explainQuery(error: unknown, name: string): unknown {
  if (!isUnexplained(error)) return error;
  const cause = isTransient(error)
    ? "the connection was lost, and the server has not come back. What was stored is safe; resume when it is back"
    : causeOf(detailsOf(error));
  return cause ? new DatabaseError(`Cannot use the database ${name}: ${cause}.`, { cause: error }) : error;
}

/** Explains a stored value that cannot be read. */
export function explainCorruption(error: unknown, name: string): unknown {
  const corruption = isUnexplained(error) && corruptionOf(error);
  if (!corruption) return error;
  return new InputError(`Cannot use the database ${name}: it is damaged, as ${corruption}. Restore a backup.`, {
    cause: error,
  });
}
