// What libpq's parameters mean for TLS, as options of Node's `tls.connect`.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { isIP } from "node:net";
import { join } from "node:path";
import {
  type ConnectionOptions,
  checkServerIdentity,
  createSecureContext,
  type PeerCertificate,
  type SecureContextOptions,
  type SecureVersion,
} from "node:tls";
import { type Keyword, named, ParameterError, type Parameters, readFor, userFile } from "./parameters.js";

/** OpenSSL's trusted authorities on Debian, Red Hat, SUSE, and macOS or Alpine. */
const SYSTEM_BUNDLES = [
  "/etc/ssl/certs/ca-certificates.crt",
  "/etc/pki/tls/certs/ca-bundle.crt",
  "/etc/ssl/ca-bundle.pem",
  "/etc/ssl/cert.pem",
];

/** Whether each attempt to connect over TCP uses TLS, in order. */
export function tlsAttempts(parameters: Parameters): boolean[] {
  const mode = modeOf(parameters);
  return { disable: [false], allow: [false, true], prefer: [true, false] }[mode] ?? [true];
}

function modeOf({ sslmode: mode = "prefer", sslrootcert, sslnegotiation }: Parameters): string {
  if (sslrootcert === "system" && mode !== "verify-full") {
    throw new ParameterError(`${named("sslrootcert")} is system, so ${named("sslmode")} must be verify-full`);
  }
  if (sslnegotiation === "direct" && !/^(require|verify)/.test(mode)) {
    throw new ParameterError(
      `${named("sslnegotiation")} is direct, so ${named("sslmode")} must be require or stricter`,
    );
  }
  return mode;
}

/** `host` is the name that the server's certificate must have under `verify-full`. */
export function tlsOptions(parameters: Parameters, host: string): ConnectionOptions {
  const mode = modeOf(parameters);
  const ca = authorities(parameters);
  if (!ca && mode === "verify-ca") {
    throw new ParameterError(
      `${named("sslmode")} is verify-ca, which needs the authority's file in ${named("sslrootcert")}`,
    );
  }
  // With an authority's file, every mode checks the certificate. Without one, verify-full trusts what Node.js does.
  const rejectUnauthorized = ca !== undefined || mode === "verify-full";
  const context: SecureContextOptions = {
    ca,
    crl: rejectUnauthorized ? revocationLists(parameters) : undefined,
    minVersion: parameters.ssl_min_protocol_version as SecureVersion | undefined,
    maxVersion: parameters.ssl_max_protocol_version as SecureVersion | undefined,
    ...clientCertificate(parameters),
  };
  try {
    return {
      secureContext: createSecureContext(context),
      rejectUnauthorized,
      servername: isIP(host) ? undefined : host,
      checkServerIdentity: (_, certificate) => (mode === "verify-full" ? checkName(host, certificate) : undefined),
    };
  } catch (error) {
    throw new ParameterError(
      `a file for TLS cannot be used (${(error as Error).message}). ` +
        `Check that ${named("sslcert")}, ${named("sslkey")} and ${named("sslcrl")} are in PEM format, and sslpassword`,
    );
  }
}

/** Unlike Node.js, libpq also looks for an IP address among a certificate's names, if it lists no addresses. */
function checkName(host: string, certificate: PeerCertificate): Error | undefined {
  const others = certificate.subjectaltname?.split(", ") ?? [];
  const hasAddresses = others.some((name) => name.startsWith("IP Address:"));
  const isNamed = others.includes(`DNS:${host}`) || (!hasAddresses && certificate.subject?.CN === host);
  return isIP(host) && isNamed ? undefined : checkServerIdentity(host, certificate);
}

function defaultFile(name: string): string | undefined {
  const path = userFile(join(".postgresql", name), name);
  return path && existsSync(path) ? path : undefined;
}

function readText(keyword: Keyword, path: string): string {
  return readFor(keyword, path, () => readFileSync(path, "utf8"));
}

/** The files of a folder that `openssl rehash` has prepared. */
function readHashed(keyword: Keyword, folder: string, ending: RegExp): string[] {
  const names = readFor(keyword, folder, () => readdirSync(folder)).filter((name) => ending.test(name));
  return names.map((name) => readText(keyword, join(folder, name)));
}

/** libpq skips the check if the named file is missing. That is refused here, since the user asked for the check. */
function authorities({ sslrootcert = defaultFile("root.crt") }: Parameters): string[] | undefined {
  if (sslrootcert !== "system") return sslrootcert === undefined ? undefined : [readText("sslrootcert", sslrootcert)];
  const { SSL_CERT_FILE = SYSTEM_BUNDLES.find(existsSync), SSL_CERT_DIR } = process.env;
  const found = [
    ...(SSL_CERT_FILE ? [readText("sslrootcert", SSL_CERT_FILE)] : []),
    ...(SSL_CERT_DIR ? readHashed("sslrootcert", SSL_CERT_DIR, /\.\d+$/) : []),
  ];
  return found.length > 0 ? found : undefined;
}

function revocationLists({ sslcrl, sslcrldir }: Parameters): string[] {
  const file = sslcrl ?? (sslcrldir ? undefined : defaultFile("root.crl"));
  const texts = [
    ...(file ? [readText("sslcrl", file)] : []),
    ...(sslcrldir ? readHashed("sslcrldir", sslcrldir, /\.r\d+$/) : []),
  ];
  if (sslcrldir && texts.length === 0) {
    throw new ParameterError(`${named("sslcrldir")} has no revocation list. Prepare it with openssl rehash`);
  }
  // Node.js reads only the first list of a text.
  return texts.flatMap((text) => text.split(/(?<=-----END X509 CRL-----)(?=.*-----BEGIN)/s));
}

/** A missing certificate is no error: the server says so if it needs one. */
function clientCertificate(parameters: Parameters): SecureContextOptions {
  const { sslcert = defaultFile("postgresql.crt"), sslkey = defaultFile("postgresql.key") } = parameters;
  if (parameters.sslcertmode === "disable" || !sslcert || !existsSync(sslcert)) return {};
  if (!sslkey) throw new ParameterError(`the certificate ${sslcert} has no key. Name its file in ${named("sslkey")}`);
  return { cert: readText("sslcert", sslcert), key: readText("sslkey", sslkey), passphrase: parameters.sslpassword };
}
