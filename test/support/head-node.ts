import { type ChildProcess, execFile, spawn } from "node:child_process";
import { randomInt } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { promisify } from "node:util";
import { composeServices, DEPLOY, type Service } from "./compose-file.js";
import { findProgram } from "./executables.js";
import { PostgresServer } from "./postgres-server.js";
import { temporalBinary } from "./temporal-binary.js";

const run = promisify(execFile);
/** Each of the server's four services has two ports. */
const PORTS = 8;

/** The first of several free ports in a row. Temporal stores a port as a signed integer of 16 bits. */
export async function freePorts(): Promise<number> {
  const first = randomInt(20_000, 32_000);
  const servers = Array.from({ length: PORTS }, (_, i) => createServer().listen(first + i, "127.0.0.1"));
  const outcomes = await Promise.allSettled(servers.map((server) => once(server, "listening")));
  await Promise.all(servers.map((server) => new Promise((closed) => server.close(closed))));
  return outcomes.every(({ status }) => status === "fulfilled") ? first : freePorts();
}

/** The settings of a command such as `postgres --max_connections=200`. */
function postgresSettings({ command = [] }: Service): Record<string, string> {
  return Object.fromEntries(command.slice(1).map((flag) => flag.slice(2).split("=")));
}

export interface HeadNodeOptions {
  /** As with deploy/compose.tls.yml: mutual TLS to Temporal, and TLS to PostgreSQL. */
  readonly tls?: boolean;
  /** The loopback address on which Temporal listens. */
  readonly host?: string;
}

/**
 * Temporal's production server and its PostgreSQL, started by the Compose file's commands and settings, with programs
 * from the path. Only the addresses and the paths differ from the containers'.
 */
export class HeadNode {
  readonly address: string;
  /** The end of the server's output. */
  log = "";
  #process: ChildProcess | undefined;
  readonly #stopAtExit = () => this.#process?.kill("SIGKILL");

  private constructor(
    /** It has the folder `certificates`. */
    readonly folder: string,
    readonly postgres: PostgresServer,
    readonly host: string,
    readonly port: number,
    private readonly tls: boolean,
  ) {
    this.address = `${host}:${port}`;
    process.on("exit", this.#stopAtExit);
  }

  static async start({ tls = false, host = "127.0.0.1" }: HeadNodeOptions = {}) {
    const missing = ["temporal-server", "temporal-sql-tool"].filter((name) => !findProgram(name));
    if (missing.length > 0) throw new Error(`Put ${missing.join(" and ")} on the path. See docs/deployment.md.`);
    const folder = mkdtempSync(join(tmpdir(), "packsweep-"));
    if (tls) await run("sh", [join(DEPLOY, "certificates.sh"), "head", host], { cwd: folder });
    const node = new HeadNode(folder, await startPostgres(folder, tls), host, await freePorts(), tls);
    try {
      await node.runService("temporal-schema");
      await node.boot();
      return node;
    } catch (error) {
      await node.close();
      throw error;
    }
  }

  /** Starts Temporal, or starts it again after `kill`, and waits until its namespace can be used. */
  async boot() {
    const [command, args, options] = await this.#commandOf("temporal");
    const child = spawn(command, args, { ...options, stdio: ["ignore", "pipe", "pipe"] });
    this.#process = child;
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (text) => {
        this.log = (this.log + text).slice(-4000);
      });
    }
    await this.runService("temporal-namespace").catch((error) => {
      throw new Error(`Temporal did not start: ${error.message}\n${this.log}`);
    });
  }

  /** Runs one of the Compose file's services that end by themselves. */
  async runService(name: string, variables: NodeJS.ProcessEnv = {}) {
    const [command, args, { env }] = await this.#commandOf(name);
    return run(command, args, { env: { ...env, ...variables } });
  }

  get isRunning() {
    return this.#process?.exitCode === null && this.#process.signalCode === null;
  }

  async kill() {
    if (this.isRunning && this.#process?.kill("SIGKILL")) await once(this.#process, "exit");
  }

  async close() {
    process.off("exit", this.#stopAtExit);
    await this.kill();
    await this.postgres.close();
    rmSync(this.folder, { recursive: true, force: true });
  }

  /** The environment that a service has in its container, with this machine's addresses and paths. */
  environmentOf(name: string): Record<string, string> {
    const { environment } = serviceOf(name, this.tls, this.postgres.password);
    const entries = Object.entries(environment ?? {}).map(([key, value]) => [key, this.#onThisMachine(value)]);
    return Object.fromEntries(entries);
  }

  #onThisMachine(value: string) {
    if (value === "temporal:7233") return this.address;
    return value.replace(/^\/deploy/, DEPLOY).replace(/^\/certificate/, join(this.folder, "certificates", "head"));
  }

  async #commandOf(name: string) {
    const [command, ...args] = serviceOf(name, this.tls).entrypoint?.map((word) => this.#onThisMachine(word)) ?? [];
    const env = {
      PATH: [process.env.PATH, dirname(await temporalBinary())].join(delimiter),
      HOME: this.folder,
      ...this.environmentOf(name),
      IN_CONTAINER: "",
      HEAD_ADDRESS: this.host,
      TEMPORAL_PORT: `${this.port}`,
      POSTGRES_HOST: "127.0.0.1",
      POSTGRES_PORT: `${this.postgres.port}`,
    };
    return [command, args, { env }] as const;
  }
}

function serviceOf(name: string, tls: boolean, password = "unused"): Service {
  const variables = { POSTGRES_PASSWORD: password, PACKSWEEP_TOKEN: "unused", HEAD_ADDRESS: "unused" };
  const base = composeServices("docker-compose.yml", variables)[name];
  const added = tls ? composeServices("deploy/compose.tls.yml", variables)[name] : {};
  return { ...base, ...added, environment: { ...base.environment, ...added.environment } };
}

function startPostgres(folder: string, tls: boolean) {
  const { hba_file, ...settings } = postgresSettings(serviceOf("postgres", tls));
  if (!tls) return PostgresServer.start(settings);
  const path = (name: string) => join(folder, "certificates", "head", name);
  const read = (name: string) => readFileSync(path(name), "utf8");
  const files = {
    "certificate.pem": read("certificate.pem"),
    "key.pem": read("key.pem"),
    "pg_hba.conf": readFileSync(hba_file.replace("/deploy", DEPLOY), "utf8"),
  };
  const paths = { ssl_cert_file: "certificate.pem", ssl_key_file: "key.pem" };
  return PostgresServer.start(
    { ...settings, ...paths },
    files,
    `?sslmode=verify-full&sslrootcert=${path("authority.pem")}`,
  );
}
