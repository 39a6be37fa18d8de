// The manual's head node without Docker. The commands of its units run in a shell, since a test cannot use systemd.

import { cpSync, readdirSync, readFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { parseEnv } from "node:util";
import { expect, onTestFinished, test, vi } from "vitest";
import { DEPLOY } from "../support/compose-file.js";
import { findProgram } from "../support/executables.js";
import { freePorts } from "../support/head-node.js";
import { blocksOf } from "../support/manual.js";
import { PostgresServer, queryPostgres } from "../support/postgres-server.js";
import { EVENTUALLY, MAIN, startProcess } from "../support/processes.js";
import { scratchFolder } from "../support/scratch.js";
import { temporalBinary } from "../support/temporal-binary.js";
import { freePort } from "../support/temporal-server.js";

const UNITS = join(DEPLOY, "systemd");
const HOST = "127.0.0.2";

function commandOf(unit: string, key = "ExecStart") {
  const [, command] = readFileSync(join(UNITS, `${unit}.service`), "utf8").match(new RegExp(`^${key}=(.*)`, "m")) ?? [];
  return command.replace("/usr/bin/env packsweep", `"${process.execPath}" "${MAIN}"`);
}

/** Runs the lines of the manual that need no root, and gives the variables that they write. */
async function followManual(cwd: string) {
  cpSync(DEPLOY, join(cwd, "deploy"), { recursive: true });
  const block = blocksOf("docs/deployment.md", "sh").find((each) => each.startsWith("useradd")) ?? "";
  const lines = block.slice(block.indexOf("deploy/certificates.sh"), block.indexOf("chown"));
  const { code, stderr } = await startProcess("sh", ["-ec", lines.replaceAll("10.0.0.5", HOST)], { cwd }).ended;
  expect(code, stderr).toBe(0);
  return parseEnv(readFileSync(join(cwd, ".env"), "utf8")) as Record<string, string>;
}

test("the units start a head node whose dashboard runs a campaign, with a role that is no superuser", async () => {
  const cwd = scratchFolder();
  const written = await followManual(cwd);
  const postgres = await PostgresServer.start();
  onTestFinished(() => postgres.close());
  await queryPostgres(postgres.url, `CREATE ROLE head LOGIN CREATEDB PASSWORD '${written.POSTGRES_PASSWORD}'`);
  await queryPostgres(postgres.url, "CREATE DATABASE packsweep OWNER head");
  const [port, uiPort, dashboardPort] = [await freePorts(), await freePort(), await freePort()];
  const env = {
    ...written,
    PATH: [process.env.PATH, dirname(await temporalBinary())].join(delimiter),
    TEMPORAL_PORT: `${port}`,
    TEMPORAL_ADDRESS: `${HOST}:${port}`,
    TEMPORAL_UI_PORT: `${uiPort}`,
    POSTGRES_USER: "head",
    POSTGRES_PORT: `${postgres.port}`,
    PACKSWEEP_DB: `postgresql://head@127.0.0.1:${postgres.port}/packsweep`,
  };
  const shell = (command: string) => startProcess("sh", ["-c", command], { cwd, env });
  const succeed = async (command: string) => {
    const { code, stderr } = await shell(command).ended;
    expect(code, stderr).toBe(0);
  };

  await succeed(commandOf("temporal", "ExecStartPre"));
  shell(commandOf("temporal"));
  await succeed(commandOf("temporal", "ExecStartPost"));
  await shell(commandOf("packsweep-coordinator").replace("--threads 0", "--threads 1")).says(/Ready/);
  await shell(`${commandOf("packsweep-dashboard")} --port ${dashboardPort}`).says(/Showing/);

  const campaigns = `http://127.0.0.1:${dashboardPort}/api/campaigns`;
  const body = JSON.stringify({ container: "sphere", n: 2, restarts: 2, name: "pair" });
  const json = { "Content-Type": "application/json" };
  const headers = { ...json, Authorization: `Bearer ${written.PACKSWEEP_TOKEN}` };
  expect((await fetch(campaigns, { method: "POST", body, headers: json })).status).toBe(401);
  expect((await fetch(campaigns, { method: "POST", body, headers })).ok).toBe(true);
  const expectAt = (url: string, text: RegExp, init = {}) =>
    vi.waitFor(async () => expect(await (await fetch(url, init)).text()).toMatch(text), {
      ...EVENTUALLY,
      interval: 500,
    });
  await expectAt(campaigns, /"state":\s*"finished"/, { headers });

  if (!findProgram("ui-server"))
    return console.warn("Temporal's UI is not tested, since ui-server is not on the path.");
  shell(commandOf("temporal-ui"));
  await expectAt(`http://127.0.0.1:${uiPort}/api/v1/namespaces/default/workflows`, /packsweep\/pair\//);
  await expectAt(`http://127.0.0.1:${uiPort}/api/v1/settings`, /"DisableWriteActions":\s*true/);
});

test.runIf(findProgram("systemd-analyze"))("systemd accepts the units", async () => {
  const units = readdirSync(UNITS).map((name) => join(UNITS, name));
  const { code, stderr } = await startProcess("systemd-analyze", ["verify", ...units]).ended;
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
});
