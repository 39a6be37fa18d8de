import { InputError } from "../../input/input-error.js";
import { isKeyword, type Parameters, SECRETS } from "./parameters.js";

export interface PostgresLocation {
  readonly kind: "postgres";
  /** The URL without its passwords. */
  readonly name: string;
  /** All that the URL says. A function, so that no log of this object can show a password. */
  parameters(): Parameters;
}

/** `URL` refuses a list of hosts, and a user without a host, which is how PostgreSQL names a local socket. */
const PARTS = /^(postgres(?:ql)?):\/\/(?:([^:/?#]*)(?::([^/?#]*))?@)?([^/?#@]*)(\/[^/?#@]*)?(?:\?([^#]*))?$/i;
const SERVER = /^(?:\[([\da-f:.]+)\]|([\w.%-]*))(?::(\d{0,5}))?$/i;
const FORM = "It must have the form postgresql://USER@HOST:PORT/DATABASE";

/** Other spellings of `sslmode` that libpq takes in a URL. */
const SSL_MODES = new Map([
  ["ssl=true", "require"],
  ["requiressl=1", "require"],
  ["requiressl=0", "prefer"],
]);

/**
 * Whether the text was meant as a connection string, even a mistyped one or one for another kind of server. If it
 * were taken for a path, its password would appear in messages or in the name of a new file.
 */
export function looksLikeUrl(text: string): boolean {
  return (
    /^\W*[a-z][\w+.:-]+:\/\/|^\W*postgres\w*(:\/|\W.*:.*@)|(^|[\s?&;])(ssl)?password\s*=/is.test(text) ||
    /^\s*(host|hostaddr|dbname|service)\s*=/.test(text)
  );
}

/** Reads a URL as libpq does. No message quotes the URL, since any part of a malformed one may be the password. */
export function parseUrl(text: string): PostgresLocation {
  const parts = /\p{Cc}/u.test(text) ? null : PARTS.exec(text);
  if (!parts) throw malformed(FORM);
  const [, scheme, user = "", password = "", servers, path = "", query = ""] = parts;
  const given = Object.entries({ user, password, ...splitServers(servers), dbname: path.slice(1) });
  const parameters: Parameters = Object.fromEntries(
    given.flatMap(([key, part]) => (part ? [[key, decode(part)]] : [])),
  );

  const shown: string[] = [];
  for (const pair of query.split("&").filter(Boolean)) {
    const [key, ...rest] = pair.split("=").map(decode);
    const [keyword, value] = SSL_MODES.has(pair) ? ["sslmode", SSL_MODES.get(pair)] : [key, rest.join("=")];
    if (rest.length === 0 || !isKeyword(keyword)) {
      const mayBeSecret = /@|password|secret|_key/i.test(query);
      throw malformed(`${mayBeSecret ? "One of its parameters" : `"${key}"`} is not a parameter of libpq with a value`);
    }
    parameters[keyword] = value;
    if (!SECRETS.includes(keyword)) shown.push(pair.replaceAll("@", "%40"));
  }
  const name = `${scheme.toLowerCase()}://${user && `${user}@`}${servers}${path}${shown.length > 0 ? `?${shown.join("&")}` : ""}`;
  return { kind: "postgres", name, parameters: () => parameters };
}

function splitServers(servers: string): { host: string; port: string } {
  const all = servers.split(",").map((server) => {
    const parts = SERVER.exec(server);
    if (!parts) throw malformed(FORM);
    const [, address, host = address, port = ""] = parts;
    if (port && !(Number(port) >= 1 && Number(port) <= 65_535)) throw malformed("Its port must be from 1 to 65535");
    return { host, port };
  });
  return { host: all.map(({ host }) => host).join(), port: all.map(({ port }) => port).join() };
}

/** Masks the passwords in a message that quotes an argument, for a URL that was typed in the wrong place. */
export function hidePasswords(message: string): string {
  return message
    .replace(/(postgres(?:ql)?:\/+[^\s:/@]*:)(?:\S*(?=@)|(?!\d+\b)[^\s…]*(?=…))/gi, "$1***")
    .replace(new RegExp(`([?&](?:${SECRETS.join("|")})=)[^\\s&]+`, "gi"), "$1***");
}

function decode(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    throw malformed("It has a % that does not begin a character code");
  }
}

function malformed(reason: string): InputError {
  return new InputError(
    `The database's URL is not valid. ${reason}. Percent-encode any of / ? # & % in a password, or set PGPASSWORD instead.`,
  );
}
