// TLS to a server that is named by its IP address. gRPC would send that address as the server's name, which TLS
// forbids: Node.js warns of it, and refuses it from version 25.

import { createRequire } from "node:module";
import { isIP } from "node:net";
import { checkServerIdentity, type PeerCertificate } from "node:tls";
import { Connection, type ConnectionOptions } from "@temporalio/client";

/** gRPC always sends a name. No host has this one. */
const NO_NAME = "temporal.invalid";

/** The SDK's own copy of gRPC, since it refuses the credentials of any other. */
function sdkGrpc(): { credentials: { createSsl(...args: unknown[]): ConnectionOptions["credentials"] } } {
  return createRequire(createRequire(import.meta.url).resolve("@temporalio/client"))("@grpc/grpc-js");
}

/** As `Connection.lazy`. With an IP address and TLS, the server's certificate must still have that address. */
export function lazyConnection(options: ConnectionOptions & { address: string }): Connection {
  const { apiKey, tls = apiKey !== undefined, ...others } = options;
  const { serverNameOverride, serverRootCACertificate, clientCertPair } = typeof tls === "object" ? (tls ?? {}) : {};
  const host = serverNameOverride || options.address.replace(/^\[|]?:\d+$/g, "");
  if (!tls || !isIP(host)) return Connection.lazy(options);

  const files = [serverRootCACertificate, clientCertPair?.key, clientCertPair?.crt];
  const connection = Connection.lazy({
    ...others,
    credentials: sdkGrpc().credentials.createSsl(...files.map((bytes) => bytes && Buffer.from(bytes)), {
      checkServerIdentity: (_: string, certificate: PeerCertificate) => checkServerIdentity(host, certificate),
    }),
    channelArgs: { ...others.channelArgs, "grpc.ssl_target_name_override": NO_NAME },
  });
  if (apiKey) connection.setApiKey(apiKey);
  return connection;
}
