import { BlockList, isIP } from "node:net";
import type { Context, MiddlewareHandler } from "hono";
import { secureHeaders } from "hono/secure-headers";

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet("127.0.0.0", 8);
LOOPBACK.addAddress("::1", "ipv6");

const PROXY_HEADERS = ["Forwarded", "X-Forwarded-For", "X-Forwarded-Host", "X-Forwarded-Proto"];

export function isLoopback(address: string): boolean {
  const version = isIP(address);
  return version !== 0 && LOOPBACK.check(address, version === 6 ? "ipv6" : "ipv4");
}

/** A page may load and ask this server alone, and run no script that is written into it. */
export const strictHeaders: MiddlewareHandler = secureHeaders({
  contentSecurityPolicy: {
    defaultSrc: ["'none'"],
    scriptSrc: ["'self'"],
    styleSrc: ["'self'"],
    imgSrc: ["'self'"],
    connectSrc: ["'self'"],
    baseUri: ["'none'"],
    formAction: ["'none'"],
    frameAncestors: ["'none'"],
  },
  xFrameOptions: "DENY",
  // These two are for HTTPS, and a browser warns of them on plain HTTP to another machine.
  crossOriginOpenerPolicy: false,
  originAgentCluster: false,
  strictTransportSecurity: false,
});

export const onlyReading: MiddlewareHandler = async (c, next) => {
  if (c.req.method === "GET" || c.req.method === "HEAD") return next();
  return c.json({ error: `This site is read-only. It takes GET and HEAD, not ${c.req.method}.` }, 405, {
    Allow: "GET, HEAD",
  });
};

/** Whether a reverse proxy has passed the request on. Any client can claim that, so it never gives a right. */
export function isProxied(c: Context): boolean {
  return PROXY_HEADERS.some((name) => c.req.header(name) !== undefined);
}

/** Any port passes, since an SSH tunnel may end on another. */
export function hasLocalName(c: Context, boundName: string): boolean {
  const name = (c.req.header("Host") ?? "")
    .toLowerCase()
    .replace(/:\d+$/, "")
    .replace(/^\[(.*)\]$/, "$1");
  return ["localhost", boundName.toLowerCase()].includes(name) || isLoopback(name);
}

/**
 * Another site can point its own name at 127.0.0.1, and its script could then read this one. A proxy's name passes, and
 * the API then needs the token.
 */
export function onlyLocalNames(boundName: string): MiddlewareHandler {
  return async (c, next) => {
    if (hasLocalName(c, boundName) || isProxied(c)) return next();
    const error =
      `This site answers to localhost, not to "${c.req.header("Host") ?? ""}". For other machines, start it with the host option. ` +
      "A reverse proxy must send the header X-Forwarded-For.";
    return c.json({ error }, 403);
  };
}

/** A browser says where a request comes from. A page on another origin has no token either, so this is a second guard. */
export const onlyOwnPages: MiddlewareHandler = async (c, next) => {
  const [site, origin] = [c.req.header("Sec-Fetch-Site"), c.req.header("Origin")];
  const hosts = [c.req.header("Host"), c.req.header("X-Forwarded-Host")];
  // Over plain HTTP to another machine, a browser sends only the origin.
  const isOwn = site
    ? ["same-origin", "none"].includes(site)
    : !origin || hosts.includes(origin.replace(/^https?:\/\//, ""));
  return isOwn ? next() : c.json({ error: "A page on another origin cannot control this site." }, 403);
};
