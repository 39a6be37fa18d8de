// The connection parameters of libpq, the library behind psql, and where their values come from.

import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

interface Rule {
  /** The environment variable that gives its default. */
  readonly variable?: string;
  /** The values that packsweep supports, if it does not support all. Any other is refused. */
  readonly only?: readonly string[];
  /** It is never shown or stored. */
  readonly isSecret?: boolean;
}

const TLS_VERSIONS = ["TLSv1", "TLSv1.1", "TLSv1.2", "TLSv1.3"];

/** All that libpq 18 has. */
const RULES = {
  host: { variable: "PGHOST" },
  hostaddr: { variable: "PGHOSTADDR" },
  port: { variable: "PGPORT" },
  dbname: { variable: "PGDATABASE" },
  user: { variable: "PGUSER" },
  password: { variable: "PGPASSWORD", isSecret: true },
  passfile: { variable: "PGPASSFILE" },
  service: { variable: "PGSERVICE" },
  options: { variable: "PGOPTIONS" },
  application_name: { variable: "PGAPPNAME" },
  fallback_application_name: {},
  connect_timeout: { variable: "PGCONNECT_TIMEOUT" },
  target_session_attrs: {
    variable: "PGTARGETSESSIONATTRS",
    only: ["any", "read-write", "read-only", "primary", "standby"],
  },
  require_auth: { variable: "PGREQUIREAUTH" },
  channel_binding: { variable: "PGCHANNELBINDING", only: ["disable", "prefer", "require"] },
  sslmode: { variable: "PGSSLMODE", only: ["disable", "allow", "prefer", "require", "verify-ca", "verify-full"] },
  sslnegotiation: { variable: "PGSSLNEGOTIATION", only: ["postgres", "direct"] },
  sslrootcert: { variable: "PGSSLROOTCERT" },
  sslcrl: { variable: "PGSSLCRL" },
  sslcrldir: { variable: "PGSSLCRLDIR" },
  sslcert: { variable: "PGSSLCERT" },
  sslkey: { variable: "PGSSLKEY" },
  sslpassword: { isSecret: true },
  sslcertmode: { variable: "PGSSLCERTMODE", only: ["disable", "allow"] },
  ssl_min_protocol_version: { variable: "PGSSLMINPROTOCOLVERSION", only: TLS_VERSIONS },
  ssl_max_protocol_version: { variable: "PGSSLMAXPROTOCOLVERSION", only: TLS_VERSIONS },

  // These bear on safety or on which server is used, and the driver cannot do what they ask for.
  sslsni: { variable: "PGSSLSNI", only: ["1"] },
  gssencmode: { variable: "PGGSSENCMODE", only: ["disable", "prefer"] },
  requirepeer: { variable: "PGREQUIREPEER", only: [] },
  load_balance_hosts: { variable: "PGLOADBALANCEHOSTS", only: ["disable"] },
  min_protocol_version: { variable: "PGMINPROTOCOLVERSION", only: ["3.0"] },
  replication: { only: ["0", "false", "off", "no"] },
  oauth_issuer: { only: [] },
  oauth_client_id: { only: [] },
  oauth_scope: { only: [] },
  oauth_client_secret: { only: [], isSecret: true },
  scram_client_key: { only: [], isSecret: true },
  scram_server_key: { only: [], isSecret: true },

  // These bear on neither, and have no effect.
  client_encoding: {},
  keepalives: {},
  keepalives_idle: {},
  keepalives_interval: {},
  keepalives_count: {},
  tcp_user_timeout: {},
  max_protocol_version: {},
  sslcompression: {},
  sslkeylogfile: {},
  krbsrvname: {},
  gsslib: {},
  gssdelegation: {},
} satisfies Record<string, Rule>;

export type Keyword = keyof typeof RULES;
export type Parameters = Partial<Record<Keyword, string>>;

const ruleOf = (keyword: Keyword): Rule => RULES[keyword];
const KEYWORDS = Object.keys(RULES) as Keyword[];
export const SECRETS = KEYWORDS.filter((keyword) => ruleOf(keyword).isSecret);

export function isKeyword(text: string): text is Keyword {
  return Object.hasOwn(RULES, text);
}

/** A parameter prevents the connection. The message gives the cause and the way out, without a final period. */
export class ParameterError extends Error {}

/** A parameter as a message names it, since its value may have come from the URL or from the environment. */
export function named(keyword: Keyword): string {
  const { variable } = ruleOf(keyword);
  return variable ? `${keyword} (${variable})` : keyword;
}

/** Adds what the URL leaves out: from its service, and else from the environment. An empty value means the default. */
export function completeParameters(inUrl: Parameters): Parameters {
  const { env } = process;
  const service = inUrl.service ?? env.PGSERVICE;
  const inService = service ? readService(service) : {};
  const parameters: Parameters = env.PGREQUIRESSL?.startsWith("1") ? { sslmode: "require" } : {};
  for (const keyword of KEYWORDS) {
    const { variable, only } = ruleOf(keyword);
    const value = inUrl[keyword] ?? inService[keyword] ?? (variable && env[variable]);
    if (!value) continue;
    if (only?.length === 0) throw new ParameterError(`packsweep does not support ${named(keyword)}. Remove it`);
    if (only?.includes(value) === false) {
      throw new ParameterError(`${named(keyword)} has a value that packsweep does not support. Use ${only.join(", ")}`);
    }
    parameters[keyword] = value;
  }
  if (parameters.sslrootcert === "system") parameters.sslmode ??= "verify-full";
  // Unlike in libpq, a URL that names a certificate does not go on without TLS if that certificate fails.
  if (inUrl.sslrootcert || inUrl.sslcert) parameters.sslmode ??= "require";
  return parameters;
}

/** Where libpq looks for a file of the user's. Undefined for a user who has no home folder. */
export function userFile(inHome: string, onWindows: string): string | undefined {
  if (process.platform === "win32") return process.env.APPDATA && join(process.env.APPDATA, "postgresql", onWindows);
  try {
    return join(homedir(), inHome);
  } catch {
    return undefined;
  }
}

/** Reads the file or folder that a parameter names. */
export function readFor<T>(keyword: Keyword, path: string, read: (path: string) => T): T {
  try {
    return read(path);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new ParameterError(`${path} cannot be read (${code ?? message}). Check ${named(keyword)}`);
  }
}

function readService(service: string): Parameters {
  const { PGSERVICEFILE, PGSYSCONFDIR = "/etc/postgresql-common" } = process.env;
  const own = PGSERVICEFILE ?? userFile(".pg_service.conf", ".pg_service.conf");
  const files = [own ?? [], join(PGSYSCONFDIR, "pg_service.conf")].flat();
  for (const file of files.filter((each) => each === PGSERVICEFILE || existsSync(each))) {
    const lines = readFor("service", file, (path) => readFileSync(path, "utf8").split("\n")).map((line) => line.trim());
    const heading = lines.findIndex((line) => line.startsWith(`[${service}]`));
    if (heading < 0) continue;
    const parameters: Parameters = {};
    for (let i = heading + 1; i < lines.length && !lines[i].startsWith("["); i++) {
      if (lines[i] === "" || lines[i].startsWith("#")) continue;
      const [, keyword = "", value] = /^(\w+)=(.*)$/.exec(lines[i]) ?? [];
      if (!isKeyword(keyword) || keyword === "service") {
        throw new ParameterError(`line ${i + 1} of ${file} is not a parameter of a service. Write it as NAME=VALUE`);
      }
      parameters[keyword] ??= value;
    }
    return parameters;
  }
  throw new ParameterError(`${named("service")} is not defined in ${files.join(" or ")}. Check it, and PGSERVICEFILE`);
}
