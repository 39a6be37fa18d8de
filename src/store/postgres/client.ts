// One connection to one server, which authenticates as libpq does.

/// <reference path="./pgpass.d.ts" />
import type { EventEmitter } from "node:events";
import { createReadStream, existsSync, statSync } from "node:fs";
import { Socket } from "node:net";
import type { ConnectionOptions } from "node:tls";
import pg from "pg";
import { getPassword } from "pgpass/lib/helper.js";
import { storableText } from "../backend/columns.js";
import { PASSWORD_HELP } from "./faults.js";
import { named, ParameterError, type Parameters, userFile } from "./parameters.js";

/** A connection that is silent for this long is taken to be lost. It is longer than any wait for the lock. */
const SILENCE_MS = 300_000;

/** Where libpq has its local socket by default. */
export const SOCKET_FOLDER = process.platform === "linux" ? "/var/run/postgresql" : "/tmp";

/** The values of `require_auth`. */
const METHODS = ["none", "password", "md5", "scram-sha-256", "gss", "sspi", "oauth"];

/** One way to reach a server. */
export interface Endpoint {
  /** A name, an IP address, or the folder of a local socket. */
  readonly host: string;
  /** Where to connect to. It differs from `host` under `hostaddr`. */
  readonly address: string;
  readonly port: number;
  readonly user: string;
  readonly database: string;
  readonly timeoutMs: number;
  readonly tls?: ConnectionOptions;
  /** Whether a connection pooler answers there. It is known after the first connection. */
  readonly hasPooler?: boolean;
  /** A function, so that no log of this object can show a password. */
  parameters(): Parameters;
}

export class Client extends pg.Client {
  constructor(endpoint: Endpoint) {
    super(configFor(endpoint));
    // A lost connection is handled when its query fails. Without a listener, the process would end.
    this.on("error", () => {});
    endOnError(this.connection as unknown as Reader);
    checkAuthentication(this.connection, endpoint);
    const query = this.query.bind(this) as (...args: unknown[]) => never;
    this.query = (request: unknown, ...rest: unknown[]) => query(withStorableText(request), ...rest);
  }
}

function configFor(endpoint: Endpoint): pg.ClientConfig & { sslnegotiation: string } {
  const { address, port, user, database, timeoutMs, tls } = endpoint;
  const parameters = endpoint.parameters();
  return {
    host: address,
    port,
    user,
    database,
    // The driver takes PGOPTIONS in place of an empty text, although the URL has turned that off.
    options: parameters.options ?? (process.env.PGOPTIONS && " "),
    application_name: parameters.application_name ?? parameters.fallback_application_name ?? "packsweep",
    password: () => passwordFor(endpoint),
    ssl: tls ?? false,
    sslnegotiation: tls && parameters.sslnegotiation === "direct" ? "direct" : "postgres",
    enableChannelBinding: bindsChannel(endpoint),
    connectionTimeoutMillis: timeoutMs,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
    stream() {
      const socket = new Socket();
      return socket.setTimeout(SILENCE_MS, () => socket.destroy());
    },
  };
}

function bindsChannel({ tls, parameters }: Endpoint): boolean {
  return tls !== undefined && parameters().channel_binding !== "disable";
}

async function passwordFor({ host, port, database, user, parameters }: Endpoint): Promise<string> {
  const { password, passfile = userFile(".pgpass", "pgpass.conf") } = parameters();
  if (password) return password;
  const file = passfile && existsSync(passfile) ? statSync(passfile) : undefined;
  if (passfile && file?.isFile()) {
    if (process.platform !== "win32" && file.mode & 0o077) {
      throw new ParameterError(`other users have access to the password file. Run chmod 600 ${passfile}`);
    }
    const target = { host: host === SOCKET_FOLDER ? "localhost" : host, port, database, user };
    const found = await new Promise<string | undefined>((resolve) =>
      getPassword(target, createReadStream(passfile), resolve),
    );
    if (found) return found;
  }
  throw new ParameterError(`the server asks for a password. Give it in ${PASSWORD_HELP}`);
}

interface Reader {
  attachListeners(stream: { on(event: string, listener: (data: Buffer) => void): unknown }): void;
}

/**
 * An error that is thrown while a message is handled ends the connection, and no further message is handled. By itself
 * the driver would end the process, as it does when a server asks for Kerberos.
 */
function endOnError(connection: Reader): void {
  const attach = connection.attachListeners.bind(connection);
  connection.attachListeners = (stream) =>
    attach({
      on: (event, listener) =>
        stream.on(event, (data) => {
          try {
            listener(data);
          } catch (error) {
            (stream as Socket).destroy(error as Error);
          }
        }),
    });
}

/** Enforces `require_auth` and `channel_binding`. These listeners come before the driver's, which send the password. */
function checkAuthentication(connection: EventEmitter, endpoint: Endpoint): void {
  const { require_auth, channel_binding } = endpoint.parameters();
  const allowed = allowedMethods(require_auth);
  const check = (method: string, isBound = false): void => {
    if (!allowed.includes(method)) {
      throw new ParameterError(
        `the server authenticates by the method "${method}", which ${named("require_auth")} forbids`,
      );
    }
    if (channel_binding === "require" && !isBound) {
      throw new ParameterError(
        `${named("channel_binding")} is require, but this connection does not have both TLS and SCRAM`,
      );
    }
  };
  // SCRAM counts only once the server has proved that it knows the password too.
  let isAuthenticated = false;
  const authenticated = (method?: string): void => {
    if (method) check(method);
    isAuthenticated = true;
  };
  connection
    .on("authenticationCleartextPassword", () => authenticated("password"))
    .on("authenticationMD5Password", () => authenticated("md5"))
    .on("authenticationSASL", ({ mechanisms }: { mechanisms: string[] }) =>
      check("scram-sha-256", bindsChannel(endpoint) && mechanisms.includes("SCRAM-SHA-256-PLUS")),
    )
    .on("authenticationSASLFinal", () => authenticated())
    .once("readyForQuery", () => isAuthenticated || check("none"));
}

function allowedMethods(list: string | undefined): readonly string[] {
  if (list === undefined) return METHODS;
  const given = list.split(",");
  if (given.every((method) => METHODS.includes(method))) return given;
  if (given.every((method) => method.startsWith("!") && METHODS.includes(method.slice(1)))) {
    return METHODS.filter((method) => !given.includes(`!${method}`));
  }
  throw new ParameterError(
    `${named("require_auth")} must list some of ${METHODS.join(", ")}, all or none of them after a !`,
  );
}

/** PostgreSQL refuses a whole statement if one of its parameters has a NUL. */
function withStorableText(request: unknown): unknown {
  const { values } = request as pg.QueryConfig;
  if (!values) return request;
  const storable = values.map((value) => (typeof value === "string" ? storableText(value) : value));
  return { ...(request as pg.QueryConfig), values: storable };
}
