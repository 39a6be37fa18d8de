// `npm run test:server`: campaigns on Temporal's production server, as the Compose file starts it.

import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { connect as connectTls } from "node:tls";
import { beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { TemporalConnection, targetOf } from "../../src/cluster/connection.js";
import { status } from "../../src/index.js";
import { NAME, type Reference, referenceCampaign, startCluster, tableOf } from "../support/cluster.js";
import { DEPLOY } from "../support/compose-file.js";
import { findProgram } from "../support/executables.js";
import { HeadNode } from "../support/head-node.js";
import { queryPostgres } from "../support/postgres-server.js";
import { packsweep, ROOT, start, startProcess } from "../support/processes.js";
import { scratchFolder } from "../support/scratch.js";

const HURRIED = { PACKSWEEP_BATCH_SECONDS: "0.25", PACKSWEEP_PATIENCE_SECONDS: "3" };
let reference: Reference;

beforeAll(async () => {
  reference = await referenceCampaign(6);
});

/** Makes a member's certificate with the authority in `folder`, and gives the variables that name it. */
function memberOf(folder: string, ...args: string[]) {
  execFileSync("sh", [join(DEPLOY, "certificates.sh"), ...args], { cwd: folder, stdio: "pipe" });
  const file = (name: string) => join(folder, "certificates", args[0], name);
  return {
    TEMPORAL_TLS_SERVER_CA_CERT_PATH: file("authority.pem"),
    TEMPORAL_TLS_CLIENT_CERT_PATH: file("certificate.pem"),
    TEMPORAL_TLS_CLIENT_KEY_PATH: file("key.pem"),
  };
}

describe("with mutual TLS, and TLS to PostgreSQL", () => {
  let node: HeadNode;
  let ada: ReturnType<typeof memberOf>;

  beforeAll(async () => {
    // Not the address of the internal services, as on a real head node.
    node = await HeadNode.start({ tls: true, host: "127.0.0.2" });
    ada = memberOf(node.folder, "ada");
    return () => node.close();
  });

  test("a campaign outlives kills of every part, and gives the local engine's table", async () => {
    // TLS comes from the services' own variables.
    const secured = await node.postgres.newDatabase();
    const [db] = secured.split("?");
    await queryPostgres(secured, readFileSync(join(DEPLOY, "members.sql"), "utf8"));
    await queryPostgres(secured, "CREATE ROLE ada LOGIN PASSWORD 'hers' IN ROLE members");
    const asAda = (changes = {}) =>
      Object.assign(new URL(secured), { username: "ada", password: "hers" }, changes).href;
    const envOf = (service: string) => ({ ...node.environmentOf(service), ...HURRIED, PACKSWEEP_DB: db });
    const startWorker = () => start(["worker", "--threads", "1"], { env: envOf("worker") });
    const startCoordinator = () => start(["worker", "--coordinator", "--threads", "0"], { env: envOf("coordinator") });
    const env = { ...HURRIED, ...ada, TEMPORAL_ADDRESS: node.address, PACKSWEEP_DB: asAda() };
    let [worker, coordinator] = [startWorker(), startCoordinator()];
    await coordinator.says(/Ready/);
    const run = start(["sweep", ...reference.flags, "--temporal", "--format", "json"], { env });

    let stored = 0;
    const moreIsStored = () =>
      vi.waitFor(
        async () => {
          const [{ done, state }] = await status({ db: secured });
          expect(done).toBeGreaterThan(stored);
          stored = done;
          return state;
        },
        { timeout: 120_000, interval: 200 },
      );
    const kills = [
      () => node.kill().then(() => node.boot()),
      () => node.postgres.kill().then(() => node.postgres.boot()),
      async () => {
        await Promise.all([worker.kill("SIGKILL"), coordinator.kill("SIGKILL")]);
        [worker, coordinator] = [startWorker(), startCoordinator()];
      },
    ];
    for (const kill of kills) {
      expect(await moreIsStored()).toBe("incomplete");
      await kill();
    }
    expect(await tableOf(run)).toEqual(reference.table);

    const sessions =
      "SELECT DISTINCT datname, ssl FROM pg_stat_activity JOIN pg_stat_ssl USING (pid) WHERE datname <> ''";
    const databases = ["postgres", "temporal", "temporal_visibility", new URL(db).pathname.slice(1)];
    expect(await queryPostgres(node.postgres.url, `${sessions} ORDER BY 1`)).toEqual(
      databases.map((datname) => ({ datname, ssl: true })),
    );
    await expect(queryPostgres(asAda({ pathname: "temporal" }), "SELECT FROM executions")).rejects.toThrow(
      /permission denied/,
    );
    const listed = await packsweep(["workers", "--format", "json"], { env });
    expect(JSON.parse(listed.stdout)).toContainEqual(
      expect.objectContaining({ pid: worker.child.pid, busy: expect.any(Number) }),
    );
    expect(listed.stderr).not.toMatch(/warning/i);
  });

  test("a client without a certificate of this authority is refused, and so is PostgreSQL without TLS", async () => {
    const { TEMPORAL_TLS_SERVER_CA_CERT_PATH } = ada;
    const stranger = { ...memberOf(scratchFolder(), "head", node.host), TEMPORAL_TLS_SERVER_CA_CERT_PATH };
    const attempts = [{}, { TEMPORAL_TLS_SERVER_CA_CERT_PATH }, stranger].map((env) =>
      packsweep(["workers", "--temporal", node.address], { env }),
    );
    const refused = { code: 1, stderr: expect.stringMatching(/^error: Cannot reach Temporal .* TLS settings/) };
    expect(await Promise.all(attempts)).toMatchObject([refused, refused, refused]);
    const [plain] = node.postgres.url.split("?");
    await expect(queryPostgres(plain, "SELECT 1")).rejects.toThrow(/no encryption/);
  });

  test("only the frontend is on the head node's address, and its membership port demands a certificate", async () => {
    const answers = (port: number) => {
      const socket = connect(port, node.host);
      return once(socket, "connect").then(
        () => Boolean(socket.destroy()),
        () => false,
      );
    };
    const offsets = [0, 1, 2, 3, 4, 5, 6, 7];
    const open = await Promise.all(offsets.map((offset) => answers(node.port + offset)));
    expect(offsets.filter((offset) => open[offset])).toEqual([0, 4]);
    const ca = readFileSync(ada.TEMPORAL_TLS_SERVER_CA_CERT_PATH);
    const [error] = await once(connectTls({ host: node.host, port: node.port + 4, ca }).resume(), "error");
    expect(error.code).toMatch(/CERTIFICATE_REQUIRED|BAD_CERTIFICATE/);
  });

  test("the namespace keeps a history for a day, and setting up again changes only what was asked", async () => {
    for (const [name, value] of Object.entries(ada)) vi.stubEnv(name, value);
    onTestFinished(() => void vi.unstubAllEnvs());
    const describeNamespace = () =>
      TemporalConnection.use(targetOf(node.address), async ({ client }) => {
        const { namespaceInfo, config } = await client.workflowService.describeNamespace({ namespace: "default" });
        return { id: namespaceInfo?.id, hours: Number(config?.workflowExecutionRetentionTtl?.seconds) / 3600 };
      });
    const before = await describeNamespace();
    expect(before.hours).toBe(24);
    await node.runService("temporal-schema");
    await node.runService("temporal-namespace", { TEMPORAL_RETENTION: "72h" });
    expect(await describeNamespace()).toEqual({ ...before, hours: 72 });
  });
});

test("a run that began on `start-dev` continues on the production server, with all that it had stored", async () => {
  const node = await HeadNode.start();
  onTestFinished(() => node.close());
  const old = await startCluster({}, { db: await node.postgres.newDatabase() });
  const [worker, coordinator] = [old.worker(), old.coordinator()];
  await old.sweep(...reference.flags, "--detach").ended;
  await old.underWay();
  await worker.kill("SIGTERM");
  await coordinator.kill("SIGTERM");
  await old.server.kill();
  const left = await old.state();
  expect(left.state).toBe("incomplete");

  const command = (...args: string[]) => start([...args, "--temporal", node.address], { env: HURRIED });
  const next = command("worker", "--coordinator", "--threads", "1", "--db", old.db, "--log-format", "json");
  expect(await tableOf(command("resume", NAME, "--db", old.db, "--format", "json"))).toEqual(reference.table);
  const events = (await next.kill("SIGTERM")).stderr.trim().split("\n");
  const solved = events.map((line) => JSON.parse(line)).filter(({ event }) => event === "task-solved");
  const missing = reference.table.reduce((sum, { restarts }) => sum + restarts, -left.done);
  expect(solved.reduce((sum, { restarts }) => sum + restarts, 0)).toBeLessThanOrEqual(missing);
});

test.runIf(findProgram("docker-compose"))("Compose itself accepts both files, with nothing but .env", async () => {
  const cwd = scratchFolder();
  for (const name of ["docker-compose.yml", "deploy"]) cpSync(join(ROOT, name), join(cwd, name), { recursive: true });
  const variables = ["POSTGRES_PASSWORD=one", "PACKSWEEP_TOKEN=two", "HEAD_ADDRESS=127.0.0.2"];
  writeFileSync(join(cwd, ".env"), [...variables, "COMPOSE_FILE=docker-compose.yml:deploy/compose.tls.yml"].join("\n"));
  const { code, stdout, stderr } = await startProcess("docker-compose", ["config", "--format", "json"], { cwd }).ended;
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
  expect(JSON.parse(stdout).services.temporal).toMatchObject({
    environment: { POSTGRES_PASSWORD: "one", TEMPORAL_CERTIFICATE: "/certificate" },
    ports: [{ host_ip: "127.0.0.1" }, { host_ip: "127.0.0.2" }],
    volumes: [{ target: "/deploy" }, { target: "/certificate" }],
  });
});
