// What can be checked of the Compose file and of deploy/ without Temporal's production server.

import { X509Certificate } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { parseEnv } from "node:util";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { composeServices, DEPLOY } from "../support/compose-file.js";
import { blocksOf } from "../support/manual.js";
import { ROOT, startProcess } from "../support/processes.js";
import { requireProgram } from "../support/requirements.js";
import { scratchFolder } from "../support/scratch.js";

const SECRETS = { POSTGRES_PASSWORD: "one", PACKSWEEP_TOKEN: "two" };
const read = (...path: string[]) => readFileSync(join(...path), "utf8");

function script(name: string, args: string[], options = {}) {
  requireProgram("sh");
  return startProcess("sh", [join(DEPLOY, name), ...args], options).ended;
}

test("the manual writes a private .env that has all that the Compose file needs in a new shell", async () => {
  requireProgram("openssl");
  const cwd = scratchFolder();
  const block = blocksOf("docs/deployment.md", "sh").find((each) => each.includes("docker compose up")) ?? "";
  const writeEnv = () => startProcess("sh", ["-c", block.slice(0, block.indexOf("docker compose up"))], { cwd }).ended;
  await writeEnv();
  expect(statSync(join(cwd, ".env")).mode & 0o077).toBe(0);
  const { coordinator, dashboard } = composeServices("docker-compose.yml", parseEnv(read(cwd, ".env")) as never);
  expect(coordinator.environment?.PGPASSWORD).toMatch(/^\w{32,}$/);
  expect(dashboard.environment?.PACKSWEEP_TOKEN).toMatch(/^\w{32,}$/);

  const first = read(cwd, ".env");
  await writeEnv();
  expect(read(cwd, ".env"), "PostgreSQL still has the first password").toBe(first);
});

test.each(Object.keys(SECRETS))("the Compose file has no default for %s", (name) => {
  expect(() => composeServices("docker-compose.yml", { ...SECRETS, [name]: "" })).toThrow(/\.env/);
});

test("git and the image ignore the passwords and the certificates", () => {
  expect(read(ROOT, ".gitignore").split("\n")).toEqual(expect.arrayContaining([".env", "certificates/"]));
  expect(read(ROOT, ".dockerignore").split("\n")).toEqual(expect.arrayContaining(["**/.env", "**/certificates"]));
});

test("only the file that adds TLS publishes ports beyond this machine, and only Temporal's and PostgreSQL's", () => {
  const published = (file: string) =>
    Object.values(composeServices(file, { ...SECRETS, HEAD_ADDRESS: "head" })).flatMap(({ ports = [] }) => ports);
  expect(published("docker-compose.yml").filter((port) => !port.startsWith("127.0.0.1:"))).toEqual([]);
  expect(published("deploy/compose.tls.yml")).toEqual(["head:5432:5432", "head:7233:7233"]);
});

test("Temporal's schema tool is of the server's release, which the manual names too", () => {
  const services = composeServices("docker-compose.yml", SECRETS);
  const [, release] = services.temporal.image?.split(":") ?? [];
  expect(services["temporal-schema"].image).toBe(`temporalio/admin-tools:${release}`);
  expect(read(ROOT, "docs", "deployment.md")).toContain(`temporal/releases/tag/v${release})`);
});

test("with TLS the server has the same limits, and TLS on its membership ports too", () => {
  const [plain, secured] = ["limits.yaml", "limits-tls.yaml"].map((name) => parse(read(DEPLOY, name)));
  expect(secured).toEqual({ ...plain, "system.enableRingpopTLS": [{ value: true }] });
});

test.each([
  [{ POSTGRES_PASSWORD: "one", HEAD_ADDRESS: "127.0.0.2" }, /Anybody who reaches 127.0.0.2 .* TEMPORAL_CERTIFICATE/],
  [{ POSTGRES_PASSWORD: "" }, /POSTGRES_PASSWORD is not set/],
  [{ POSTGRES_PASSWORD: "two words" }, /has a space/],
])("the server is not started with %j", async (variables, cause) => {
  // No server is on this path, so none could start if the check were missing.
  const env = { ...variables, PATH: "/usr/bin:/bin" };
  expect(await script("temporal.sh", ["start"], { env })).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(cause),
  });
});

test("certificates come from one authority, which renewing keeps, and only the head node's names a host", async () => {
  requireProgram("openssl");
  const cwd = scratchFolder();
  const make = (...args: string[]) => script("certificates.sh", args, { cwd });
  const certificate = (path: string) => new X509Certificate(read(cwd, "certificates", path));
  expect(await make("ada")).toMatchObject({ code: 2, stderr: expect.stringMatching(/no authority/) });
  expect(await make("../ada")).toMatchObject({ code: 2 });
  for (const args of [["head", "old"], ["ada"], ["head", "127.0.0.2", "head.example"]]) await make(...args);

  const [head, ada] = [certificate("head/certificate.pem"), certificate("ada/certificate.pem")];
  const { publicKey } = certificate("ada/authority.pem");
  expect([head, ada].map((each) => [each.verify(publicKey), each.ca])).toEqual(Array(2).fill([true, false]));
  expect([head.checkIP("127.0.0.2"), head.checkHost("head.example")]).toEqual(["127.0.0.2", "head.example"]);
  expect([head.checkHost("old"), ada.subjectAltName]).toEqual([undefined, undefined]);
  for (const path of ["", "authority.key", "ada/key.pem"]) {
    expect(statSync(join(cwd, "certificates", path)).mode & 0o077, path).toBe(0);
  }
});
