// Connects with psql and with packsweep, under the same URL and environment, and compares the two sessions.

import { execFileSync, spawnSync } from "node:child_process";
import { chmodSync, copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inspect } from "node:util";
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { withDatabase } from "../../src/store/backend/connect.js";
import { PostgresServer, postgresPrograms, queryPostgres } from "../support/postgres-server.js";

const SESSION = `SELECT current_user || ' ' || CASE WHEN client_dn IS NOT NULL THEN 'certificate' WHEN ssl THEN version
  ELSE 'plain' END AS session FROM pg_stat_ssl WHERE pid = pg_backend_pid()`;
const PASSWORD = "open-sesame";
/** Each role's rule in pg_hba.conf. */
const ROLES = {
  ada: "host postgres ada 127.0.0.1/32 scram-sha-256",
  secure: "hostssl postgres secure 127.0.0.1/32 scram-sha-256",
  insecure: "hostnossl postgres insecure 127.0.0.1/32 scram-sha-256",
  clear: "host postgres clear 127.0.0.1/32 password",
  trusted: "host postgres trusted 127.0.0.1/32 trust",
  holder: "hostssl postgres holder 127.0.0.1/32 cert",
  kerberos: "host postgres kerberos 127.0.0.1/32 gss",
};

const folder = mkdtempSync(join(tmpdir(), "packsweep-"));
const file = (name: string) => join(folder, name);
const psqlProgram = process.env.PSQL ?? join(postgresPrograms(), "psql");
const psqlVersion = Number(execFileSync(psqlProgram, ["--version"], { encoding: "utf8" }).match(/\d+/)?.[0]);
let servers: Record<"TLS" | "PLAIN", PostgresServer>;

function makeCertificates() {
  const openssl = (line: string) => execFileSync("openssl", line.split(" "), { cwd: folder, stdio: "pipe" });
  const make = (name: string, subject: string, signer = "") =>
    openssl(
      `req -x509 -nodes -newkey ec -pkeyopt ec_paramgen_curve:P-256 -subj /CN=${subject} -keyout ${name}.key -out ${name}.crt${signer}`,
    );
  make("ca", "authority");
  make("other", "stranger");
  make("server", "localhost", " -CA ca.crt -CAkey ca.key");
  make("client", "holder", " -CA ca.crt -CAkey ca.key");
  openssl(`pkey -in client.key -aes128 -passout pass:${PASSWORD} -out locked.key`);
  writeFileSync(file("index"), "");
  writeFileSync(
    file("ca.conf"),
    "[ca]\ndefault_ca=own\n[own]\ndatabase=index\ndefault_md=sha256\ndefault_crl_days=1\n",
  );
  const authority = "ca -config ca.conf -cert ca.crt -keyfile ca.key";
  openssl(`${authority} -gencrl -out empty.crl`);
  openssl(`${authority} -revoke server.crt`);
  mkdirSync(file("lists"));
  openssl(`${authority} -gencrl -out lists/revoked.crl`);
  openssl("rehash lists");
}

function makeHome(name: string, files: Record<string, string>) {
  mkdirSync(file(`${name}/.postgresql`), { recursive: true });
  for (const [to, from] of Object.entries(files)) copyFileSync(file(from), file(`${name}/.postgresql/${to}`));
}

beforeAll(async () => {
  makeCertificates();
  makeHome("home", {});
  makeHome("trusting", { "root.crt": "ca.crt", "postgresql.crt": "client.crt", "postgresql.key": "client.key" });
  makeHome("distrusting", { "root.crt": "other.crt" });
  const rules = [
    "local all all scram-sha-256",
    "host all packsweep 127.0.0.1/32 scram-sha-256",
    ...Object.values(ROLES),
  ];
  const certificates = ["server.crt", "server.key", "ca.crt"].map((name) => [name, readFileSync(file(name), "utf8")]);
  // The server may run as another user, and makes its socket here.
  mkdirSync(file("socket"));
  chmodSync(folder, 0o711);
  chmodSync(file("socket"), 0o777);
  const [TLS, PLAIN] = await Promise.all([
    PostgresServer.start(
      { fsync: "off", ssl: "on", ssl_ca_file: "ca.crt", unix_socket_directories: file("socket") },
      { ...Object.fromEntries(certificates), "pg_hba.conf": rules.join("\n") },
    ),
    PostgresServer.start({ fsync: "off" }),
  ]);
  servers = { TLS, PLAIN };
  const roles = Object.keys(ROLES).map((role) => `CREATE ROLE ${role} LOGIN SUPERUSER PASSWORD '${PASSWORD}'`);
  for (const { url } of [TLS, PLAIN]) await queryPostgres(url, roles.join(";"));
  writeFileSync(file("services"), `# ours\n[lab]\nhost=127.0.0.1\nport=${TLS.port}\nuser=secure\n\n[next]\nuser=ada\n`);
  writeFileSync(file("passwords"), `127.0.0.1:*:postgres:ada:${PASSWORD}\n`, { mode: 0o600 });
  copyFileSync(file("passwords"), file("open-passwords"));
  chmodSync(file("open-passwords"), 0o644);
});

afterEach(() => void vi.unstubAllEnvs());

afterAll(async () => {
  await Promise.all(Object.values(servers ?? {}).map((server) => server.close()));
  rmSync(folder, { recursive: true });
});

/** A case is a URL's query and any variables. `TLS` and `PLAIN` stand for the servers' ports, and `./` for the folder. */
async function connect(text: string) {
  const words = text
    .replace(/\b(TLS|PLAIN)\b/g, (name) => `${servers[name as "TLS"].port}`)
    .replaceAll("./", `${folder}/`)
    .split(" ");
  const defaults = {
    PGHOST: "127.0.0.1",
    PGPORT: servers.TLS.port,
    PGUSER: "ada",
    PGPASSWORD: PASSWORD,
    HOME: file("home"),
  };
  const variables = words.filter((word) => /^[A-Z]/.test(word)).map((word) => word.split(/=(.*)/, 2));
  for (const [name, value] of [...Object.entries(defaults), ...variables]) vi.stubEnv(name, `${value}`);
  const rest = words.find((word) => !/^[A-Z]/.test(word)) ?? "";
  const url = rest.startsWith("//") ? `postgresql:${rest}` : `postgresql:///postgres${rest && `?${rest}`}`;

  const psql = spawnSync(psqlProgram, ["-XwAtc", SESSION, url], { encoding: "utf8", env: process.env });
  const ours = await withDatabase(url, "create", async ({ client }) => {
    return (await client.$queryRawUnsafe<{ session: string }[]>(SESSION))[0].session;
  }).catch((error: Error) => error);
  expect(inspect(ours, { depth: null, showHidden: true })).not.toContain(PASSWORD);
  return { ours, psql: psql.status === 0 ? psql.stdout.trim() : "refused" };
}

/** The session, or what the refusal says. The last number is the first version of psql that has the parameter. */
type Case = [text: string, outcome: string | RegExp, since?: number];

async function expectAsPsql(...[text, outcome, since = 0]: Case) {
  const { ours, psql } = await connect(text);
  const isSession = typeof outcome === "string";
  if (isSession) expect(ours).toBe(outcome);
  else expect(ours).toMatchObject({ name: "InputError", message: expect.stringMatching(outcome) });
  if (psqlVersion >= since) expect(psql).toBe(isSession ? outcome : "refused");
}

const ENCRYPTED = "ada TLSv1.3";
const NOT_OFFERED = /does not offer TLS.*sslmode \(PGSSLMODE\)/;
const UNTRUSTED = /not trusted.*sslrootcert \(PGSSLROOTCERT\)/;
const UNBOUND = /channel_binding \(PGCHANNELBINDING\) is require/;

describe.each(["sslmode", "PGSSLMODE"])("%s means what it does to psql", (name) => {
  test.each<Case>([
    ["disable", "ada plain"],
    ["disable PGUSER=secure", /refuses this user.*Check sslmode/],
    ["allow", "ada plain"],
    ["allow PGUSER=secure", "secure TLSv1.3"],
    ["prefer", ENCRYPTED],
    ["prefer PGPORT=PLAIN", "ada plain"],
    ["prefer PGUSER=insecure", "insecure plain"],
    ["require", ENCRYPTED],
    ["require PGPORT=PLAIN", NOT_OFFERED],
    ["require PGSSLROOTCERT=./other.crt", UNTRUSTED],
    ["require HOME=./distrusting", UNTRUSTED],
    ["require PGHOST=./socket", "ada plain"],
    ["verify-ca", /needs.*sslrootcert/],
    ["verify-ca PGSSLROOTCERT=./ca.crt", ENCRYPTED],
    ["verify-ca PGSSLROOTCERT=./other.crt", UNTRUSTED],
    ["verify-full PGHOST=localhost", UNTRUSTED],
    ["verify-full PGHOST=localhost PGSSLROOTCERT=./ca.crt", ENCRYPTED],
    ["verify-full PGHOST=localhost HOME=./trusting", "ada certificate"],
    ["verify-full PGSSLROOTCERT=./ca.crt", /for another host.*sslmode/],
    ["no-verify", /sslmode \(PGSSLMODE\) has a value/],
  ])("%s gives %s", (text, outcome) => expectAsPsql(`${name}=${text}`, outcome));
});

test.each<Case>([
  ["", ENCRYPTED],
  ["port=PLAIN", "ada plain"],
  ["HOME=./distrusting", "ada plain"],
  ["user=secure HOME=./distrusting", UNTRUSTED],
  ["sslmode=require PGSSLMODE=disable", ENCRYPTED],
  ["ssl=true&port=PLAIN", NOT_OFFERED],
  ["port=PLAIN PGREQUIRESSL=1", NOT_OFFERED],
  ["password=wrong", /the password is wrong/],
  ["sslrootcert=system&host=localhost SSL_CERT_FILE=./ca.crt", ENCRYPTED, 16],
  ["sslrootcert=system SSL_CERT_FILE=./ca.crt", /for another host/, 16],
  ["host=localhost PGSSLROOTCERT=system", UNTRUSTED, 16],
  ["sslrootcert=system&sslmode=require", /is system, so sslmode/, 16],
  ["sslmode=verify-full&host=localhost&hostaddr=127.0.0.1&sslrootcert=./ca.crt", ENCRYPTED],
  ["sslmode=verify-ca&sslrootcert=./ca.crt&sslcrl=./empty.crl", ENCRYPTED],
  ["sslmode=verify-ca&sslrootcert=./ca.crt PGSSLCRL=./lists/revoked.crl", /revoked.*sslcrl/],
  ["sslmode=verify-ca&sslrootcert=./ca.crt&sslcrldir=./lists", /revoked/],
  ["ssl_max_protocol_version=TLSv1.2", "ada TLSv1.2"],
  ["sslnegotiation=direct", /is direct, so sslmode/],
  ["user=holder", /requires a valid client certificate.*sslcert/],
  ["user=holder HOME=./trusting", "holder certificate"],
  ["user=holder&sslcertmode=disable HOME=./trusting", /sslcert/],
  ["user=holder PGSSLCERT=./client.crt PGSSLKEY=./client.key", "holder certificate"],
  [`user=holder&sslcert=./client.crt&sslkey=./locked.key&sslpassword=${PASSWORD}`, "holder certificate"],
  ["user=holder&sslcert=./client.crt&sslkey=./locked.key&sslpassword=wrong", /sslpassword/],
  ["user=holder&sslcert=./other.crt&sslkey=./other.key", /handshake failed.*sslcert/],
  ["channel_binding=require", ENCRYPTED],
  ["channel_binding=disable", ENCRYPTED],
  ["channel_binding=require&sslmode=disable", UNBOUND],
  ["channel_binding=require&user=clear", UNBOUND],
  ["user=trusted PGCHANNELBINDING=require", UNBOUND],
  ["require_auth=scram-sha-256", ENCRYPTED, 16],
  ["require_auth=!md5&user=clear", "clear TLSv1.3", 16],
  ["require_auth=!password&user=clear", /"password", which require_auth/],
  ["user=trusted PGREQUIREAUTH=scram-sha-256", /"none", which require_auth/, 16],
  ["user=kerberos", /GSSAPI/],
  ["PGGSSENCMODE=require", /gssencmode \(PGGSSENCMODE\)/],
  ["service=lab PGSERVICEFILE=./services PGPORT=PLAIN", "secure TLSv1.3"],
  ["user=ada PGSERVICE=lab PGSERVICEFILE=./services", ENCRYPTED],
  ["PGSERVICE=absent", /service \(PGSERVICE\) is not defined/],
  ["passfile=./passwords PGPASSWORD=", ENCRYPTED],
  ["PGPASSFILE=./open-passwords PGPASSWORD=", /chmod 600/],
  ["host=./home,127.0.0.1", ENCRYPTED],
  ["//127.0.0.1:PLAIN,127.0.0.1:TLS/postgres?target_session_attrs=read-write", "ada plain"],
  ["target_session_attrs=standby", /target_session_attrs.* is standby/],
  ["///absent?dbname=postgres&connect_timeout=30&keepalives=1", ENCRYPTED],
  ["// PGDATABASE=postgres", ENCRYPTED],
  ["options= PGOPTIONS=-crole=secure", ENCRYPTED],
  ["schema=lab", /"schema" is not a parameter/],
])("as with psql, %j gives %s", expectAsPsql);

test.each([
  ["sslmode=require&sslrootcert=./absent.crt", /absent.crt cannot be read.*sslrootcert/],
  ["sslrootcert=./other.crt", UNTRUSTED],
  ["requirepeer=postgres", /does not support requirepeer \(PGREQUIREPEER\)/],
  ["sslsni=0", /sslsni/],
])("%s connects with psql, but is refused by name", async (text, message) => {
  const { ours, psql } = await connect(text);
  expect(psql).toMatch(/^ada /);
  expect(ours).toMatchObject({ name: "InputError", message: expect.stringMatching(message) });
});
