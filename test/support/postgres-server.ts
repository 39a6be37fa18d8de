import { type ChildProcess, execFile, execFileSync, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import {
  chownSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { homedir, tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { promisify } from "node:util";
import pg from "pg";

const DEBIAN = "/usr/lib/postgresql";
const START_MS = 60_000;

/** The folder with `initdb` and `postgres`: on the path, in a conda environment, or Debian's newest. */
export function postgresPrograms() {
  const { PATH = "", CONDA_PREFIX, MAMBA_ROOT_PREFIX = join(homedir(), "micromamba") } = process.env;
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort((a, b) => Number(b) - Number(a)) : [];
  const prefixes = [CONDA_PREFIX ?? [], versions.map((version) => join(DEBIAN, version)), MAMBA_ROOT_PREFIX].flat();
  const folders = [...PATH.split(delimiter), ...prefixes.map((prefix) => join(prefix, "bin"))];
  const folder = folders.find((each) => ["initdb", "postgres"].every((name) => existsSync(join(each, name))));
  if (folder) return dirname(realpathSync(join(folder, "postgres")));
  throw new Error(
    "PostgreSQL's server is not installed. Run `apt-get install postgresql`, or " +
      "`micromamba install -c conda-forge postgresql`, or put the folder that has initdb and postgres on the path.",
  );
}

/** PostgreSQL refuses to run as root. */
function unprivilegedUser() {
  if (process.getuid?.() !== 0) return undefined;
  const [uid, gid] = ["-u", "-g"].map((flag) => Number(execFileSync("id", [flag, "nobody"], { encoding: "utf8" })));
  return { uid, gid };
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

function childrenOf(pid: number) {
  const list = `/proc/${pid}/task/${pid}/children`;
  const text = existsSync(list)
    ? readFileSync(list, "utf8")
    : execFileSync("pgrep", ["-P", `${pid}`], { encoding: "utf8" });
  return text.split(/\s+/).filter(Boolean).map(Number);
}

/** Runs SQL on a connection of its own, and gives the rows of a single statement. */
export async function queryPostgres(url: string, sql: string) {
  const client = new pg.Client({ connectionString: url, options: "-c DateStyle=ISO -c extra_float_digits=3" }).on(
    "error",
    () => {},
  );
  try {
    await client.connect();
    return (await client.query(sql)).rows;
  } finally {
    await client.end();
  }
}

/** Creates an empty database on the server that `serverUrl` names, and gives its URL. */
export async function createDatabase(serverUrl: string) {
  const name = `test_${randomBytes(6).toString("hex")}`;
  await queryPostgres(serverUrl, `CREATE DATABASE ${name}`);
  return Object.assign(new URL(serverUrl), { pathname: name }).href;
}

/** A real, private PostgreSQL server on a free loopback port, with a password, and its data in a temporary folder. */
export class PostgresServer {
  readonly password = randomBytes(12).toString("hex");
  /** The superuser's URL for the database `postgres`, with the password. */
  readonly url: string;
  readonly #programs = postgresPrograms();
  readonly #user = unprivilegedUser();
  readonly #folder = mkdtempSync(join(tmpdir(), "packsweep-postgres-"));
  readonly #data = join(this.#folder, "data");
  readonly #stopAtExit = () => this.#process?.kill("SIGQUIT");
  #process: ChildProcess | undefined;

  private constructor(
    readonly port: number,
    private readonly settings: Record<string, string>,
    query: string,
  ) {
    this.url = `postgresql://packsweep:${this.password}@127.0.0.1:${port}/postgres${query}`;
  }

  /**
   * `settings` override PostgreSQL's defaults, as in `{ fsync: "off" }`. `files` go into its data folder, by name.
   * `query` ends each of its URLs, as in `?sslmode=require`.
   */
  static async start(settings: Record<string, string> = {}, files: Record<string, string> = {}, query = "") {
    const server = new PostgresServer(await freePort(), settings, query);
    try {
      await server.#initialize();
      for (const [name, text] of Object.entries(files)) server.#write(name, text);
      await server.boot();
      return server;
    } catch (error) {
      await server.close();
      throw error;
    }
  }

  /** Starts it, or starts it again on the same data and port after `kill`. */
  async boot() {
    const settings = { listen_addresses: "127.0.0.1", unix_socket_directories: "", port: this.port, ...this.settings };
    const args = ["-D", this.#data, ...Object.entries(settings).flatMap(([name, value]) => ["-c", `${name}=${value}`])];
    const deadline = Date.now() + START_MS;
    let log = "";
    do {
      if (Date.now() > deadline) throw new Error(`PostgreSQL did not start:\n${log}`);
      // After a kill, it refuses to start until the last of the old processes has released the shared memory.
      if (!this.#isRunning()) {
        const options = { ...this.#user, cwd: this.#folder };
        this.#process = spawn(join(this.#programs, "postgres"), args, {
          ...options,
          stdio: ["ignore", "ignore", "pipe"],
        });
        this.#process.stderr?.on("data", (text) => {
          log = (log + text).slice(-2000);
        });
      }
      await delay(50);
    } while (!(await queryPostgres(this.url, "SELECT 1").catch(() => false)));
  }

  /** Ends the server and all of its processes with SIGKILL. */
  async kill() {
    const server = this.#process;
    if (!server?.pid || !this.#isRunning()) return;
    const exited = once(server, "exit");
    // While it is stopped it starts no new process, and collects none, so each id is still that of its child.
    server.kill("SIGSTOP");
    for (const pid of childrenOf(server.pid)) process.kill(pid, "SIGKILL");
    server.kill("SIGKILL");
    await exited;
  }

  /** Stops the server and removes its data. */
  async close() {
    process.off("exit", this.#stopAtExit);
    // Unlike SIGKILL, this lets it release its shared memory.
    if (this.#isRunning() && this.#process?.kill("SIGQUIT")) await once(this.#process, "exit");
    rmSync(this.#folder, { recursive: true, force: true, maxRetries: 3 });
  }

  /** The URL of a new, empty database, with the password. */
  newDatabase() {
    return createDatabase(this.url);
  }

  #write(name: string, text: string) {
    writeFileSync(join(this.#data, name), text, { mode: 0o600 });
    if (this.#user) chownSync(join(this.#data, name), this.#user.uid, this.#user.gid);
  }

  #isRunning() {
    return this.#process?.exitCode === null && this.#process.signalCode === null;
  }

  async #initialize() {
    process.on("exit", this.#stopAtExit);
    const passwordFile = join(this.#folder, "password");
    writeFileSync(passwordFile, this.password);
    if (this.#user) for (const path of [this.#folder, passwordFile]) chownSync(path, this.#user.uid, this.#user.gid);
    const access = ["--username=packsweep", `--pwfile=${passwordFile}`, "--auth=scram-sha-256"];
    const args = ["-D", this.#data, ...access, "--encoding=UTF8", "--locale=C", "--no-sync"];
    await promisify(execFile)(join(this.#programs, "initdb"), args, { ...this.#user, cwd: this.#folder });
  }
}
