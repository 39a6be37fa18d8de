// A head node with two workers and two coordinators, and the faults that the soak causes in it.

import { type ChildProcess, execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as delay } from "node:timers/promises";
import { promisify } from "node:util";
import { HeadNode } from "../../test/support/head-node.js";
import { postgresPrograms } from "../../test/support/postgres-server.js";
import { Relay } from "../../test/support/relay.js";
import { MAIN, scratchPath } from "../command.js";

const LONGEST_SILENCE_MS = 12_000;
const COMMAND_ATTEMPTS = 6;
const LOG_LINES = 60;
const run = promisify(execFile);

export interface Fault {
  /** In the plural, for the report. */
  readonly kind: string;
  cause(random: (label: string) => number): Promise<unknown>;
}

/** A command that is started again whenever it exits, as under systemd. */
class Service {
  #child: ChildProcess | undefined;

  constructor(
    private readonly args: readonly string[],
    private readonly env: NodeJS.ProcessEnv,
    private readonly onLine: (line: string) => void,
  ) {
    this.start();
  }

  start(): void {
    const child = spawn(process.execPath, [MAIN, ...this.args], { env: this.env, stdio: ["ignore", "ignore", "pipe"] });
    this.#child = child;
    createInterface(child.stderr).on("line", this.onLine);
    child.on("close", async (code, signal) => {
      this.onLine(`It ended with ${signal ?? code}.`);
      await delay(1_000);
      if (this.#child === child) this.start();
    });
  }

  async kill(): Promise<void> {
    const child = this.#child;
    this.#child = undefined;
    if (child?.kill("SIGKILL")) await once(child, "exit");
  }
}

/** A database, and its latest dump. */
class Backup {
  readonly #file = scratchPath("backup.sql");

  constructor(private readonly url: string) {}

  take(): Promise<unknown> {
    return this.#run("pg_dump", "--clean", "--if-exists");
  }

  restore(): Promise<unknown> {
    return this.#run("psql", "--quiet", "--single-transaction", "--set", "ON_ERROR_STOP=1");
  }

  #run(program: string, ...flags: string[]): Promise<unknown> {
    return run(join(postgresPrograms(), program), [...flags, "--file", this.#file, this.url]);
  }
}

export class FaultyCluster {
  readonly #workers: Service[] = [];
  readonly #coordinators: Service[] = [];
  readonly #links = { Temporal: [] as Relay[], PostgreSQL: [] as Relay[] };
  readonly #silences = new Map<Relay, Promise<void>>();
  readonly #backups: { readonly results: Backup; readonly temporal: readonly Backup[] };
  readonly #lines: string[] = [];

  private constructor(
    private readonly node: HeadNode,
    readonly db: string,
    private readonly env: NodeJS.ProcessEnv,
  ) {
    const backupOf = (pathname: string): Backup => new Backup(Object.assign(new URL(db), { pathname }).href);
    this.#backups = { results: new Backup(db), temporal: ["temporal", "temporal_visibility"].map(backupOf) };
  }

  static async start(settings: NodeJS.ProcessEnv): Promise<FaultyCluster> {
    const node = await HeadNode.start();
    const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith("TEMPORAL_"));
    return new FaultyCluster(node, await node.postgres.newDatabase(), {
      ...settings,
      ...Object.fromEntries(inherited),
    });
  }

  /** The latest faults, and the latest lines of the workers and the coordinators. */
  get log(): string {
    return this.#lines.join("\n");
  }

  /** Runs a command, on links that never fail. A server that has just started is slow, so it is repeated as a user would. */
  async run(line: string, attempts = COMMAND_ATTEMPTS): Promise<void> {
    const args = [MAIN, ...line.split(" "), "--db", this.db, "--temporal", this.node.address];
    await run(process.execPath, args, { env: this.env }).catch((error) => {
      if (attempts === 1 || !error.stderr.includes("Cannot reach Temporal")) throw error;
      return this.run(line, attempts - 1);
    });
  }

  /** Each process has its own link to each server. */
  async startProcesses(): Promise<void> {
    const linkTo = async (server: "Temporal" | "PostgreSQL"): Promise<string> => {
      const relay = await Relay.start(server === "Temporal" ? this.node.address : new URL(this.db).host);
      this.#links[server].push(relay);
      return relay.address;
    };
    const serviceOf = async (name: string, ...flags: string[]): Promise<Service> =>
      new Service(["worker", ...flags, "--temporal", await linkTo("Temporal")], this.env, (line) =>
        this.#note(`${name}: ${line}`),
      );
    for (const i of [1, 2]) {
      const db = Object.assign(new URL(this.db), { host: await linkTo("PostgreSQL") }).href;
      this.#workers.push(await serviceOf(`worker ${i}`, "--threads", "1"));
      this.#coordinators.push(await serviceOf(`coordinator ${i}`, "--coordinator", "--threads", "0", "--db", db));
    }
  }

  async backUp(): Promise<void> {
    for (const backup of [this.#backups.results, ...this.#backups.temporal]) await backup.take();
  }

  /** A fault that is listed twice is twice as likely. */
  faults(): Fault[] {
    const { node } = this;
    const fault = (kind: string, cause: Fault["cause"]): Fault => ({
      kind,
      cause: (random) => {
        this.#note(`One of the ${kind} begins.`);
        return cause(random);
      },
    });
    const killsOf = (name: string, services: readonly Service[]): Fault[] =>
      services.map((service) => fault(`kills of ${name}`, () => service.kill().then(() => service.start())));
    const kills = [...killsOf("workers", this.#workers), ...killsOf("coordinators", this.#coordinators)];
    const silences = Object.entries(this.#links).flatMap(([server, relays]) =>
      relays.map((relay) => fault(`silent links to ${server}`, (random) => this.#silence(relay, random))),
    );
    return [
      ...kills,
      ...kills,
      ...silences,
      fault("kills of Temporal", () => node.kill().then(() => node.boot())),
      fault("kills of PostgreSQL", () => node.postgres.kill().then(() => node.postgres.boot())),
      fault("restores of the results", () => this.#withoutCoordinators(() => this.#backups.results.restore())),
      fault("restores of Temporal", () => this.#restoreTemporal()),
    ];
  }

  async linksAreBack(): Promise<void> {
    await Promise.all(this.#silences.values());
  }

  async close(): Promise<void> {
    await Promise.all([...this.#workers, ...this.#coordinators].map((service) => service.kill()));
    for (const relay of Object.values(this.#links).flat()) relay.close();
    await this.node.close();
  }

  /** Other faults follow while the link is silent. Half of the time, its connections never come back. */
  async #silence(relay: Relay, random: (label: string) => number): Promise<void> {
    await this.#silences.get(relay);
    relay.silence();
    const end = (): void => (random("lost") < 0.5 ? relay.resumeForNewConnections() : relay.resume());
    this.#silences.set(relay, delay(LONGEST_SILENCE_MS * random("silence")).then(end));
  }

  /** As in the manual, the coordinators are stopped while the results are restored. */
  async #withoutCoordinators(restore: () => Promise<unknown>): Promise<void> {
    await Promise.all(this.#coordinators.map((service) => service.kill()));
    await restore();
    for (const service of this.#coordinators) service.start();
  }

  async #restoreTemporal(): Promise<void> {
    await this.node.kill();
    for (const backup of this.#backups.temporal) await backup.restore();
    await this.node.boot();
  }

  #note(line: string): void {
    if (process.env.PACKSWEEP_DEBUG) console.error(line);
    if (this.#lines.push(line) > LOG_LINES) this.#lines.shift();
  }
}
