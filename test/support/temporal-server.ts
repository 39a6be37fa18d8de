import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { Client, Connection } from "@temporalio/client";
import proto from "@temporalio/proto";
import { connect } from "../../src/store/sqlite/connection.js";
import { temporalBinary } from "./temporal-binary.js";

/** A loopback port on which nothing listens. */
export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** A real Temporal server on a free loopback port, with its state in a file in `folder`. */
export class TemporalServer {
  readonly address: string;
  readonly client: Client;
  readonly #connection: Connection;
  #process: ChildProcess | undefined;

  private constructor(
    private readonly folder: string,
    private readonly port: number,
    private readonly flags: string[],
  ) {
    this.address = `127.0.0.1:${port}`;
    const channelArgs = { "grpc.initial_reconnect_backoff_ms": 100, "grpc.max_reconnect_backoff_ms": 200 };
    this.#connection = Connection.lazy({ address: this.address, channelArgs, connectTimeout: 60_000 });
    this.client = new Client({ connection: this.#connection });
  }

  static async start(folder: string, ...flags: string[]) {
    const server = new TemporalServer(folder, await freePort(), flags);
    await server.boot();
    return server;
  }

  /** Starts it, or starts it again after `kill`. On another file, it has lost all that it knew. */
  async boot(file = "temporal.db") {
    const flags = ["--headless", "--ip", "127.0.0.1", "--port", `${this.port}`, "--log-level", "never"];
    const args = ["server", "start-dev", ...flags, ...this.flags, "--db-filename", join(this.folder, file)];
    const child = spawn(await temporalBinary(), args, { stdio: ["ignore", "ignore", "inherit"] });
    this.#process = child;
    while (!(await this.#answers())) {
      if (child.exitCode !== null) throw new Error(`Temporal ended with the code ${child.exitCode} as it started.`);
      await delay(100);
    }
  }

  async kill() {
    if (this.#process?.kill("SIGKILL")) await once(this.#process, "exit");
  }

  async close() {
    await this.#connection.close();
    await this.kill();
  }

  /** The size of its database. The file's own size lags behind, until SQLite moves its log into it. */
  async bytesOnDisk() {
    const sql = "SELECT page_count * page_size AS bytes FROM pragma_page_count, pragma_page_size";
    const connection = connect(join(this.folder, "temporal.db"));
    const { rows } = await connection.execute(sql).finally(() => connection.close());
    return Number(rows[0].bytes);
  }

  /** Every run of every workflow. */
  async executions() {
    const all = [];
    for await (const execution of this.client.workflow.list()) all.push(execution);
    return all;
  }

  /** Every history, with its payloads as readable text. */
  async historiesAsText() {
    const histories = (await this.executions()).map(({ workflowId, runId }) =>
      this.client.workflow.getHandle(workflowId, runId).fetchHistory(),
    );
    return (await Promise.all(histories)).map((history) =>
      Buffer.from(proto.temporal.api.history.v1.History.encode(history).finish()).toString("latin1"),
    );
  }

  #answers() {
    return this.client.workflowService.describeNamespace({ namespace: "default" }).then(
      () => true,
      () => false,
    );
  }
}
