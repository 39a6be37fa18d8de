import { once } from "node:events";
import { chmodSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { createServer, type IncomingMessage, request } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { type Dashboard, serve, status, sweep } from "../../src/index.js";
import { CONTROL_LIMITS } from "../../src/server/control/control.js";
import { served } from "../support/dashboard.js";
import { saved } from "../support/files.js";
import { asciiStl, binaryStl, CUBE } from "../support/meshes.js";
import { EVENTUALLY, ROOT, start } from "../support/processes.js";
import { scratchFile } from "../support/scratch.js";
import { reproducible } from "../support/tables.js";

const SOON = { ...EVENTUALLY, interval: 150 };
const folder = mkdtempSync(join(tmpdir(), "packsweep-"));
const db = join(folder, "results.db");
let site: Dashboard;

// The tests share one server, since each starts processes.
beforeAll(async () => {
  chmodSync(folder, 0o755);
  site = await serve({ db, port: 0, control: true, threads: 1 });
});
afterAll(async () => {
  await site.close();
  rmSync(folder, { recursive: true });
});

const upload = (name: string, content: string | Uint8Array) => ({
  name,
  base64: Buffer.from(content).toString("base64"),
});

async function send(
  method: string,
  path: string,
  options?: unknown,
  headers = {},
  { url, token }: Pick<Dashboard, "url" | "token"> = site,
) {
  const body = typeof options === "string" ? options : JSON.stringify(options);
  const response = await fetch(`${url}api/${path}`, {
    method,
    body,
    headers: { Authorization: `Bearer ${token}`, ...headers },
  });
  const text = await response.text();
  return { status: response.status, text, body: /^[[{]/.test(text) ? JSON.parse(text) : undefined };
}
const post = (path: string, options: unknown = {}, headers = {}) => send("POST", path, options, headers);
const listed = async (name: string) =>
  (await send("GET", "campaigns")).body.find((each: { name: string }) => each.name === name);
const finished = (name: string) =>
  vi.waitFor(async () => expect((await listed(name)).runs.at(-1).state).toBe("finished"), SOON);

/** `fetch` would not send a Host of the test's choice, nor a body in parts. */
function raw(url: string, method: string, headers: Record<string, string | number>) {
  const sent = request(url, { method, headers }).on("error", () => {});
  onTestFinished(() => void sent.destroy());
  sent.flushHeaders();
  return {
    sent,
    status: new Promise((resolve) => sent.on("response", ({ statusCode }: IncomingMessage) => resolve(statusCode))),
  };
}

test("a sweep of an uploaded mesh gives the command's table, and is searched further and compared by its key", async () => {
  const options = { n: "2,3", restarts: 2, name: "mesh" };
  const container = upload("tank.yaml", "container: parts/tank.stl\n");
  const started = await post("campaigns", {
    ...options,
    container,
    files: [upload("tank.stl", binaryStl(CUBE))],
    owner: "ada",
  });
  expect(started, started.text).toMatchObject({ status: 200, body: { name: "mesh", owner: "ada", total: 4 } });
  await finished("mesh");
  const { rows } = await sweep({
    ...options,
    container: saved("tank.stl", binaryStl(CUBE)),
    threads: 1,
    db: scratchFile(),
  });
  const results = (table: typeof rows) => reproducible(table).map(({ containerFile, ...row }) => row);
  expect(results((await send("GET", "table?campaign=mesh")).body)).toEqual(results(rows));

  const [problem] = started.body.problems;
  const further = await post("campaigns", { problem: [problem], n: 3, restarts: 1, fromBest: true, seed: 2 });
  expect(further.body).toMatchObject({ problems: [problem], n: "3", seed: "2" });
  await finished(further.body.name);
  const reference = { reference: "paper", problem, file: upload("radius.txt", "2 0.3\n") };
  expect((await post("references", reference)).body).toMatchObject({ name: "paper", problem, radii: 1 });
});

test("a campaign with any name is paused, resumed, reweighted and deleted with care", async () => {
  const name = "ada/50%+<b>/stop";
  const path = `campaigns/${encodeURIComponent(name)}`;
  await post("campaigns", { container: "sphere", n: 2, cpuTime: "1h", weight: 5, name });
  await vi.waitFor(async () => expect((await listed(name)).done).toBeGreaterThan(0), SOON);
  expect((await send("DELETE", path)).status).toBe(409);
  expect((await post(`${path}/resume`)).body.runs).toHaveLength(1);
  expect((await post(`${path}/resume`, { weight: 0 })).body.field).toBe("weight");
  await post(`${path}/resume`, { weight: 2, owner: "bob" });
  await vi.waitFor(async () => expect((await listed(name)).runs[0].state).toBe("stopped"), SOON);
  // The slashes need no encoding.
  const { runs } = (await post(`${path.replaceAll("%2F", "/")}/stop`, { owner: "eve" })).body;
  expect(runs).toMatchObject([
    { weight: 5, stoppedBy: "bob" },
    { weight: 2, effort: { cpuSeconds: 3600 }, state: "stopped", stoppedBy: "eve" },
  ]);

  const asked = await send("DELETE", path, {});
  expect(asked).toMatchObject({ status: 409, body: { soleBests: [{ problem: "sphere", n: 2 }] } });
  expect((await send("DELETE", path, { lose: [asked.body.soleBests[0].id] })).body).toMatchObject({ deleted: true });
  expect((await post(`${path}/resume`)).status).toBe(404);
});

test("a fit answers as the command does, or at once with a job that has progress, a picture and files", async () => {
  expect((await post("fit", { container: "cube", radius: 0.25, time: 2 })).body).toMatchObject({
    n: 8,
    bound: "lower",
  });
  expect((await post("fit", { container: "cube" }, { Prefer: "respond-async" })).status).toBe(400);
  const job = await post("fit", { container: "circle:r=3.3", radius: 1, time: "1h" }, { Prefer: "respond-async" });
  expect(job).toMatchObject({ status: 202, body: { state: "running", seconds: 3600 } });
  const path = `fits/${job.body.id}`;
  await vi.waitFor(async () => expect((await send("GET", path)).body.latest).toBeDefined(), SOON);
  await post(`${path}/stop`);
  await vi.waitFor(async () => expect((await send("GET", path)).body.fit).toMatchObject({ interrupted: true }), SOON);
  const { n } = (await send("GET", path)).body.fit;
  expect((await send("GET", `${path}/packing`)).body.centers).toHaveLength(n);
  expect((await send("GET", `${path}/packing?format=svg`)).text).toContain("<svg");
  expect((await send("GET", `${path}/scene`)).status).toBe(200);
});

test("no request can name a file, a database or a server", async () => {
  const mesh = saved("tank.stl", asciiStl(CUBE));
  const beside = (name: string, content: string) => saved(name, content, dirname(mesh));
  const table = beside("table.csv", "radius\n1\n2\n");
  const files = [
    ...["", "solid:", "hollow:"].map((prefix) => ({ container: prefix + mesh })),
    { container: `depth:${table}` },
    { container: beside("a.stored.json", "{}") },
    { container: beside("a.wkt", "POLYGON((0 0,1 0,0 1,0 0))") },
    // An earlier test has stored a container of this name.
    { container: "tank.yaml" },
    { container: upload("a.yaml", `container: ${mesh}\n`) },
    { container: upload("a.yaml", `container: cube\nobstacles:\n  - mesh: ${mesh}\n`) },
    { container: "cube", sizes: table },
    { container: "cube", sizes: beside("sizes", "1\n2\n") },
    { container: "cube", speed: table },
    { container: "cube", fixed: table },
    { container: "cube", start: table },
    { file: beside("sweep.yaml", "container: cube\n") },
    { file: upload("sweep.yaml", `container: ${mesh}\n`) },
  ];
  const refusal = (error: RegExp) => ({ status: 400, body: { error: expect.stringMatching(error) } });
  for (const options of files) {
    expect(await post("campaigns", { n: 2, ...options }), JSON.stringify(options)).toMatchObject(
      refusal(/cannot name a file/),
    );
  }
  expect(await post("fit", { container: mesh, radius: 0.3 })).toMatchObject(refusal(/cannot name a file/));
  expect(await post("references", { reference: "a", container: "cube", file: table })).toMatchObject(
    refusal(/cannot name a file/),
  );
  expect((await post("preview/sweep", { container: mesh, n: 2 })).text).toMatch(/cannot name a file/);
  for (const option of [{ db: scratchFile() }, { temporal: new URL(site.url).host }, { threads: 99 }]) {
    expect(await post("campaigns", { container: "cube", n: 2, ...option })).toMatchObject(
      refusal(/for the server to choose/),
    );
  }
  expect(await post("campaigns", { container: upload("../a.stl", ""), n: 2 })).toMatchObject(refusal(/no folder/));
  expect(await post("campaigns", { container: { name: "a.stl", base64: "a=b!" }, n: 2 })).toMatchObject(
    refusal(/not base64/),
  );
  expect(await post("campaigns", "{n: 2")).toMatchObject(refusal(/not JSON/));
  expect(await post("campaigns", '{"__proto__": 1}')).toMatchObject(refusal(/"__proto__" is not known/));
});

test("the readers of problems reach the disk only through their source of files", () => {
  const reaching = ["formats", "claims", "resolve", "problem", "options", "speed", "parameters"].flatMap((name) =>
    readdirSync(join(ROOT, "src", name), { recursive: true })
      .map((file) => `${name}/${file}`.replaceAll("\\", "/"))
      .filter((file) => file.endsWith(".ts") && readFileSync(join(ROOT, "src", file), "utf8").includes('"node:fs')),
  );
  // Only `import` uses the spool and looks for databases. The bundled tables are the package's own files.
  expect(reaching.sort()).toEqual([
    "claims/spool.ts",
    "formats/bundled-tables.ts",
    "formats/sqlite.ts",
    "formats/text/decode.ts",
    "formats/text/source.ts",
  ]);
});

test("control needs the token in its header, a page of this origin, and a server that offers it", async () => {
  const routes = [
    "campaigns",
    "campaigns/mesh/stop",
    "campaigns/mesh/resume",
    "fit",
    "references",
    "preview/sweep",
    "fits/a/stop",
  ];
  const others = [
    ["DELETE", "campaigns/mesh"],
    ["GET", "control"],
    ["GET", "fits/a"],
    ["GET", "fits/a/packing"],
  ];
  const readOnly = await served(scratchFile());
  for (const [method, path] of [...routes.map((route) => ["POST", route]), ...others]) {
    const statusOf = async (headers: object, query = "", at = site) =>
      (await send(method, path + query, undefined, headers, at)).status;
    expect(await statusOf({ Authorization: "Bearer wrong" }), path).toBe(401);
    expect(await statusOf({ Authorization: "" }, `?token=${site.token}`), path).toBe(401);
    expect(await statusOf({ Origin: "http://other.example" }), path).toBe(403);
    expect(await statusOf({ "Sec-Fetch-Site": "same-site" }), path).toBe(403);
    expect(await statusOf({}, "", readOnly), path).toBe(method === "GET" ? 404 : 405);
  }
  const preflight = await fetch(`${site.url}api/campaigns`, {
    method: "OPTIONS",
    headers: { Origin: "http://other.example" },
  });
  expect(preflight.headers.has("Access-Control-Allow-Origin")).toBe(false);
  expect([(await send("GET", "site")).body.control, (await readOnly.json("api/site")).control]).toEqual([true, false]);
});

test("behind a proxy the pages work under its name, and reading needs the token", async () => {
  const proxy = createServer((incoming, outgoing) => {
    const headers = { ...incoming.headers, host: "packs.example", "x-forwarded-for": "192.0.2.1" };
    const passed = request(site.url + incoming.url?.slice(1), { method: incoming.method, headers }, (answer) => {
      answer.pipe(outgoing.writeHead(answer.statusCode ?? 502, answer.headers));
    });
    incoming.pipe(passed);
  }).listen(0, "127.0.0.1");
  onTestFinished(() => void proxy.close().closeAllConnections());
  await once(proxy, "listening");
  const outside = { url: `http://127.0.0.1:${(proxy.address() as AddressInfo).port}/`, token: site.token };
  expect((await fetch(outside.url)).status).toBe(200);
  expect((await fetch(`${outside.url}api/site`)).status).toBe(401);
  expect((await send("POST", "preview/sweep", {}, { Origin: "https://packs.example" }, outside)).status).toBe(200);
  expect(await raw(`${site.url}api/site`, "GET", { "X-Forwarded-For": "192.0.2.1" }).status).toBe(401);
  expect(await raw(`${site.url}api/site`, "GET", { Host: "packs.example" }).status).toBe(403);
});

test("a request past a limit is refused before its body is read", async () => {
  const [url, Authorization] = [`${site.url}api/campaigns`, `Bearer ${site.token}`];
  expect(await raw(url, "POST", { Authorization, "Content-Length": CONTROL_LIMITS.bodyBytes + 1 }).status).toBe(413);
  const chunked = raw(url, "POST", { Authorization });
  chunked.sent.write(Buffer.alloc(CONTROL_LIMITS.bodyBytes + 1));
  expect(await chunked.status).toBe(413);

  const slow = Array.from({ length: CONTROL_LIMITS.requests + 1 }, () =>
    raw(url, "POST", { Authorization, "Content-Length": 9 }),
  );
  expect(await Promise.race(slow.map(({ status }) => status))).toBe(429);
  for (const { sent } of slow) sent.destroy();
  await vi.waitFor(async () => expect((await post("campaigns")).status).toBe(400), SOON);

  const { jobs } = CONTROL_LIMITS;
  Object.assign(CONTROL_LIMITS, { jobs: 1 });
  onTestFinished(() => void Object.assign(CONTROL_LIMITS, { jobs }));
  await post("campaigns", { container: "cube", n: 2, time: "1h", name: "long" });
  expect((await post("fit", { container: "cube", radius: 0.3 })).status).toBe(429);
  expect((await post("campaigns/long/stop")).status).toBe(200);
});

test("a server that is killed loses nothing, and its run can be resumed with what was left", async () => {
  const own = scratchFile();
  const server = start(["serve", "--control", "--threads", "1", "--port", "0", "--db", own]);
  await vi.waitFor(() => expect(server.output.stdout).toContain("#token="), EVENTUALLY);
  const [url, token] = server.output.stdout.trim().split("#token=");
  await send("POST", "campaigns", { container: "cube", n: 5, cpuTime: "1h", name: "a" }, {}, { url, token });
  const now = async () => (await status({ db: own }))[0];
  await vi.waitFor(async () => expect((await now()).done).toBeGreaterThan(0), SOON);
  const { done } = await now();
  server.child.kill("SIGKILL");
  expect((await server.ended).stderr).not.toContain(token);
  expect(await now()).toMatchObject({
    runs: [{ state: "stopped", stoppedBy: "the server", effort: { cpuSeconds: 3600 } }],
  });
  expect((await now()).done).toBeGreaterThanOrEqual(done);
});
