import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createSecureServer } from "node:http2";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import type { TLSSocket } from "node:tls";
import { expect, onTestFinished, test } from "vitest";
import { lazyConnection } from "../../src/cluster/tls.js";
import { DEPLOY } from "../support/compose-file.js";
import { requireProgram } from "../support/requirements.js";
import { scratchFolder } from "../support/scratch.js";

/** Calls a server on 127.0.0.1 that demands a certificate, and gives the requests that reached it. */
async function requestsWith(given: { serverNameOverride?: string; serverRootCACertificate?: undefined }) {
  requireProgram("openssl");
  const cwd = scratchFolder();
  execFileSync("sh", [join(DEPLOY, "certificates.sh"), "head", "head.example"], { cwd, stdio: "pipe" });
  const [ca, cert, key] = ["authority", "certificate", "key"].map((name) =>
    readFileSync(join(cwd, `certificates/head/${name}.pem`)),
  );
  const requests: object[] = [];
  const server = createSecureServer({ ca, cert, key, requestCert: true }, ({ socket, headers }, response) => {
    requests.push({ name: (socket as TLSSocket).servername, key: headers.authorization });
    response.writeHead(200, { "content-type": "application/grpc", "grpc-status": 16 }).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());

  const connection = lazyConnection({
    address: `127.0.0.1:${(server.address() as AddressInfo).port}`,
    apiKey: "secret",
    tls: { serverRootCACertificate: ca, clientCertPair: { crt: cert, key }, ...given },
    channelArgs: { "grpc.enable_http_proxy": 0 },
    // Without retries.
    interceptors: [],
  });
  await expect(connection.workflowService.getSystemInfo({}).finally(() => connection.close())).rejects.toThrow();
  return requests;
}

test("TLS to an IP address does not send it as the server's name, and sends the certificate and the API key", async () => {
  expect(await requestsWith({})).toEqual([{ name: "temporal.invalid", key: "Bearer secret" }]);
});

test("a host's name is sent as it is", async () => {
  expect(await requestsWith({ serverNameOverride: "head.example" })).toEqual([
    { name: "head.example", key: "Bearer secret" },
  ]);
});

test.each([
  ["another address", { serverNameOverride: "127.0.0.9" }],
  ["another authority", { serverRootCACertificate: undefined }],
])("a server whose certificate is of %s gets no request", async (_, given) => {
  expect(await requestsWith(given)).toEqual([]);
});
