import { InputError } from "../../input/input-error.js";
import { corruptionOf, DatabaseError } from "../backend/errors.js";
import { named, ParameterError } from "./parameters.js";

/** SQLSTATE codes: the server is shutting down, starting or full. */
const NOT_READY = /^(57P0[123]|53300)$/;
/** The same, a lost connection, a session that timed out, or a deadlock with another program. */
const TRANSIENT = /^(57P0[1235]|53300|08\w{3}|25P03|40001|40P01)$/;
/** What Node.js, pg and Prisma say about a connection that failed. These errors have no SQLSTATE. */
const NO_CONNECTION =
  /\b(ECONN\w+|EPIPE|ETIMEDOUT|E(HOST|NET)(UNREACH|DOWN)|ENOTFOUND|EAI_AGAIN|EADDRNOTAVAIL|connect ENOENT|DatabaseNotReachable|ConnectionClosed|SocketTimeout)\b|Connection terminated|is not queryable|timeout expired|timeout exceeded when trying to connect|socket disconnected/;

export const PASSWORD_HELP = "PGPASSWORD, ~/.pgpass or the URL";

const NO_TLS = /does not support SSL/;
/** Node's codes for a server's certificate that fails its check, and for other errors of a TLS handshake. */
const UNTRUSTED = /^ (\w*(CERT|CRL)\w*|UNABLE_TO_\w+|INVALID_(CA|PURPOSE)|PATH_LENGTH_EXCEEDED) /;
const HANDSHAKE = /^ (ERR_(SSL|TLS)_\w+|EPROTO) /;
const CLIENT_CERTIFICATE = `${named("sslcert")} and ${named("sslkey")}`;
const AUTHORITY = `${named("sslrootcert")}, which is ~/.postgresql/root.crt by default`;

/** By the text of an error that has no SQLSTATE: the cause and the way out. The first that matches counts. */
const CONNECTION_CAUSES: readonly [RegExp, (said: string) => string][] = [
  [NO_TLS, () => `the server does not offer TLS, which this connection needs. Check ${named("sslmode")}`],
  [
    /ERR_TLS_CERT_ALTNAME_INVALID/,
    (said) =>
      `the server's certificate is for another host (${said}). Use that name, or set ${named("sslmode")} to verify-ca`,
  ],
  [
    HANDSHAKE,
    (said) =>
      `the TLS handshake failed (${said}). Check ${CLIENT_CERTIFICATE}, ssl_min_protocol_version, ssl_max_protocol_version and sslnegotiation`,
  ],
  [
    UNTRUSTED,
    (said) => `the server's certificate is not trusted (${said}). Check ${AUTHORITY}, and any ${named("sslcrl")}`,
  ],
  [
    /Unknown authentication|Only mechanism/,
    () =>
      "the server asks for GSSAPI, SSPI or OAuth, which packsweep does not support. Ask its administrator for a password",
  ],
];

function adviceOnRefusal(said: string): string {
  if (/certificate/i.test(said)) return `Check ${CLIENT_CERTIFICATE}`;
  return `${/encryption|SSL/.test(said) ? `Check ${named("sslmode")}, or ask` : "Ask"} its administrator for access`;
}

/** By SQLSTATE: the cause and the way out. `said` is the server's own message. */
const CAUSES: readonly [RegExp, (said: string) => string][] = [
  [/^28P01$/, () => `the user or the password is wrong. Correct the password in ${PASSWORD_HELP}`],
  [/^28000$/, (said) => `the server refuses this user (${said}). ${adviceOnRefusal(said)}`],
  [/^3D000$/, () => "the server has no database of that name. Check the name, or create it with createdb"],
  [/^42501$/, (said) => `this user lacks a privilege (${said}). Ask the database's owner to grant it`],
  [/^25006$/, () => "it is read-only for this user. Connect to the primary server, as a user who may write"],
  [
    /^42(P07|710)$/,
    (said) => `it has another program's tables (${said}), and was left as it is. Use an empty database`,
  ],
  [/^42(P01|703)$/, (said) => `it is damaged (${said}). Restore a backup`],
  [/^55P03$/, () => "another program keeps it locked. End that one, and run the command again"],
  [/^53100$/, () => "the server's disk is full. What was stored is safe; free some space and run the command again"],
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
  if (!isUnexplained(error) || error instanceof ParameterError) return false;
  const { sqlState, text } = detailsOf(error);
  return sqlState ? TRANSIENT.test(sqlState) : NO_CONNECTION.test(text);
}

/** Whether the server answered, but takes no connection at the moment. */
export function isNotReady(error: unknown): boolean {
  return isUnexplained(error) && NOT_READY.test(detailsOf(error).sqlState ?? "");
}

/** Why an attempt to connect failed, if one that differs in its use of TLS may succeed. */
export function tlsFaultOf(error: unknown): "not offered" | "refused" | undefined {
  const { sqlState, text } = detailsOf(error as Error);
  if (sqlState) return sqlState === "28000" ? "refused" : undefined;
  return NO_TLS.test(text) ? "not offered" : UNTRUSTED.test(text) || HANDSHAKE.test(text) ? "refused" : undefined;
}

function causeOf(error: Error & { reason?: string }): string | undefined {
  if (error instanceof ParameterError) return error.message;
  const { sqlState, text } = detailsOf(error);
  if (sqlState) return CAUSES.find(([codes]) => codes.test(sqlState))?.[1](text) ?? `the server reports "${text}"`;
  return CONNECTION_CAUSES.find(([pattern]) => pattern.test(text))?.[1]((error.reason ?? error.message).trim());
}

/** Explains why a database could not be opened. Every such error comes from the connection or the server. */
export function explainOpening(error: unknown, name: string): unknown {
  if (!isUnexplained(error)) return error;
  const reason = error.message || (error as Wrapped).code;
  const cause =
    causeOf(error) ??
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
    ? "the connection was lost, and the server has not come back. What was stored is safe; run the command again when it is back"
    : causeOf(error);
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
