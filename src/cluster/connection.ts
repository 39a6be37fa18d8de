import { existsSync } from "node:fs";
import { basename } from "node:path";
import { Client, type Connection, isGrpcServiceError } from "@temporalio/client";
import { type ClientConnectConfig, loadClientConnectConfig } from "@temporalio/envconfig";
import type { NativeConnection, Worker, WorkerOptions } from "@temporalio/worker";
import { InputError } from "../input/input-error.js";
import { parseAddress } from "../options/fields.js";
import { loadSdk } from "./runtime.js";
import { lazyConnection } from "./tls.js";
import { within } from "./waiting.js";

/** How long a server may take to answer at first, and then to answer any one call. */
const CONNECT_MS = 6_000;
const CALL_MS = 4_000;
/** By default, gRPC waits up to two minutes before it tries a server again. */
const RECONNECT_MS = 1_000;

export const GRPC = { invalidArgument: 3, notFound: 5, denied: 7, unimplemented: 12, unauthenticated: 16 } as const;

/** The gRPC statuses that the user can do something about. */
const ADVICE: ReadonlyMap<number | undefined, string> = new Map([
  [GRPC.notFound, "It has no such namespace. Check TEMPORAL_NAMESPACE."],
  [GRPC.denied, "It denies access to the namespace. Check TEMPORAL_NAMESPACE and TEMPORAL_API_KEY."],
  [GRPC.unauthenticated, "It does not accept the credentials. Check TEMPORAL_API_KEY and the TLS settings."],
]);

/** A call to Temporal failed. The message is our own, since a server's may quote the credentials. */
export class TemporalError extends Error {
  constructor(
    text: string,
    readonly code: number | undefined,
  ) {
    super(text);
  }

  /** The same call would be refused again. */
  get isPermanent(): boolean {
    return this.code === GRPC.invalidArgument || this.code === GRPC.unimplemented;
  }
}

/** Where Temporal is, and how to get in. `options` may hold secrets: they go to the SDK and nowhere else. */
export interface Target {
  readonly address: string;
  readonly namespace: string;
  readonly options: ClientConnectConfig["connectionOptions"];
}

/** The address given, else that of Temporal's own variables and profiles, which also supply all the rest. */
export function targetOf(given?: string): Target {
  const { namespace, connectionOptions } = loadConfiguration();
  const address = parseAddress(given ?? (connectionOptions.address || "localhost"));
  return { address, namespace: namespace || "default", options: { ...connectionOptions, address } };
}

function loadConfiguration(disableFile = false): ClientConnectConfig {
  try {
    return loadClientConnectConfig({ disableFile });
  } catch (error) {
    if (!disableFile && isDefaultFileOutOfReach(error as NodeJS.ErrnoException)) return loadConfiguration(true);
    // After its first line, a TOML error quotes the file, which may hold a key.
    const [cause] = (error as Error).message.split("\n");
    throw new InputError(`Cannot read Temporal's configuration: ${cause}.`);
  }
}

/** Many batch jobs cannot enter the home folder. That is no error unless the user asked for a file or a profile. */
function isDefaultFileOutOfReach({ path = "" }: NodeJS.ErrnoException): boolean {
  const { TEMPORAL_CONFIG_FILE, TEMPORAL_PROFILE } = process.env;
  return !TEMPORAL_CONFIG_FILE && !TEMPORAL_PROFILE && basename(path) === "temporal.toml" && !existsSync(path);
}

function isLoopback(address: string): boolean {
  return /^(localhost|.*\.localhost|127(\.\d+){3}|\[::1\]):\d+$/i.test(address);
}

/** A connection to Temporal, for calls and for workers. */
export class TemporalConnection {
  readonly client: Client;
  #native: Promise<NativeConnection> | undefined;

  private constructor(
    private readonly target: Target,
    private readonly connection: Connection,
  ) {
    this.client = new Client({ connection, namespace: target.namespace });
  }

  /** Connects for as long as `work` runs. A server that cannot be used becomes a plain message. */
  static async use<T>(target: Target, work: (temporal: TemporalConnection) => Promise<T>): Promise<T> {
    const channelArgs = {
      "grpc.max_reconnect_backoff_ms": RECONNECT_MS,
      // A proxy would connect to its own loopback address, not to ours.
      ...(isLoopback(target.address) && { "grpc.enable_http_proxy": 0 }),
    };
    const connection = lazyConnection({
      ...target.options,
      address: target.address,
      connectTimeout: CONNECT_MS,
      channelArgs,
    });
    const temporal = new TemporalConnection(target, connection);
    try {
      await within(CONNECT_MS, connection.ensureConnected()).catch((error) => temporal.rethrow(error));
      await temporal.call(({ workflowService }) => workflowService.describeNamespace({ namespace: target.namespace }));
      return await work(temporal);
    } finally {
      await temporal.#close();
    }
  }

  get address(): string {
    return this.target.address;
  }

  get namespace(): string {
    return this.target.namespace;
  }

  /** Makes calls that give up soon if the server is silent. Any error becomes a `TemporalError`. */
  call<T>(calls: (client: Client) => Promise<T>): Promise<T> {
    return this.connection
      .withDeadline(Date.now() + CALL_MS, () => calls(this.client))
      .catch((error) => this.rethrow(error));
  }

  async createWorker(options: WorkerOptions): Promise<Worker> {
    const { NativeConnection, Worker } = await loadSdk();
    this.#native ??= within(CONNECT_MS, NativeConnection.connect(this.target.options)).catch((error) => {
      this.#native = undefined;
      return this.rethrow(error);
    });
    return Worker.create({ ...options, connection: await this.#native, namespace: this.target.namespace });
  }

  rethrow(error: unknown): never {
    const { address, namespace } = this.target;
    const status = [error, (error as Error | undefined)?.cause].find(isGrpcServiceError);
    const advice = ADVICE.get(status?.code);
    const proxy = ["grpc_proxy", "https_proxy", "http_proxy"].find((name) => process.env[name] && !isLoopback(address));
    const text = advice
      ? `Cannot use the namespace "${namespace}" of Temporal at ${address}. ${advice}`
      : status?.code === GRPC.invalidArgument
        ? `Temporal at ${address} refuses the request: ${status.details}`
        : `Cannot reach Temporal at ${address}. Check the address, the TLS settings and that the server is running.` +
          (proxy ? ` ${proxy} is set: if the server is not behind that proxy, add its host to no_proxy.` : "");
    throw new TemporalError(text, status?.code);
  }

  async #close(): Promise<void> {
    await this.connection.close();
    // It refuses to close while a worker uses it, and a worker cannot shut down without a server.
    await this.#native?.then((native) => native.close()).catch(() => {});
  }
}
