import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { getRequestListener } from "@hono/node-server";
import { InputError } from "../input/input-error.js";
import { field, message } from "../input/message.js";
import { createApp, type Service } from "./app.js";
import { isLoopback } from "./guards.js";

export interface Listener {
  /** Where a browser finds it, with a closing slash. */
  readonly url: string;
  /** Whether other machines can reach it. */
  readonly exposed: boolean;
  /** Ends every connection, and frees the port. */
  close(): Promise<void>;
}

const EVERY_ADDRESS = ["0.0.0.0", "::"];

export async function listen(service: Service, host: string, port: number): Promise<Listener> {
  const server = createServer();
  await once(server.listen(port, host), "listening").catch((error) => {
    throw explain(error, host, port);
  });
  const close = async (): Promise<void> => {
    const closed = new Promise((resolve) => server.close(resolve));
    server.closeAllConnections();
    await closed;
  };
  const bound = server.address() as AddressInfo;
  const exposed = !isLoopback(bound.address);
  try {
    const app = createApp(service, exposed ? undefined : host);
    // A program that calls `serve` keeps its own Request and Response.
    server.on("request", getRequestListener(app.fetch, { overrideGlobalObjects: false }));
  } catch (error) {
    await close();
    throw error;
  }
  const name = EVERY_ADDRESS.includes(bound.address) ? "localhost" : host;
  return { url: `http://${name.includes(":") ? `[${name}]` : name}:${bound.port}/`, exposed, close };
}

function explain(error: NodeJS.ErrnoException, host: string, port: number): Error {
  const otherPort = message`Choose another with ${field("port")}, or any free one with ${field("port", "0")}.`;
  if (error.code === "EADDRINUSE") return new InputError(message`Port ${port} of ${host} is in use. ${otherPort}`);
  if (error.code === "EACCES") return new InputError(message`You may not use port ${port}. ${otherPort}`);
  if (error.syscall === "getaddrinfo" || error.code === "EADDRNOTAVAIL") {
    return new InputError(
      message`${field("host")} "${host}" is no name or address of this machine. 0.0.0.0 stands for all of them.`,
    );
  }
  return new Error(`Cannot listen on port ${port} of ${host}: ${error.message}.`, { cause: error });
}
