import { copyFileSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { get as httpGet } from "node:http";
import { dirname } from "node:path";
import { expect, test, vi } from "vitest";
import { serve, status, sweep, table } from "../../src/index.js";
import { served } from "../support/dashboard.js";
import { EVENTUALLY, packsweep, start } from "../support/processes.js";
import { scratchFile } from "../support/scratch.js";

const tiny = { container: "sphere", n: 2, restarts: 1, threads: 1 };

/** `fetch` does not let its caller set this header. */
function statusFor(url: string, host: string) {
  return new Promise((resolve, reject) => {
    httpGet(url, { headers: { host } }, (response) => resolve(response.resume().statusCode)).on("error", reject);
  });
}

test("the command prints its address, a second one is told that the port is busy, and Ctrl-C ends it", async () => {
  const db = scratchFile();
  const server = start(["serve", "--public", "--port", "0", "--db", db]);
  await vi.waitFor(() => expect(server.output.stdout).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\n$/), EVENTUALLY);
  const url = new URL(server.output.stdout);
  expect(await (await fetch(url)).text()).toContain("<title>packsweep</title>");
  expect(await packsweep(["serve", "--port", url.port, "--db", db])).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/^error: Port \d+ of 127.0.0.1 is in use. Choose another/),
  });
  expect(await server.kill("SIGINT")).toMatchObject({ code: 0 });
  expect(readdirSync(dirname(db))).toEqual([]);
});

test.each([
  [{ port: "http" }, /^port is "http"/],
  [{ port: 65_536 }, /up to 65535/],
  [{ host: "" }, /^host is empty/],
  [{ against: "radius.txt" }, /^against needs `container`/],
  [{ container: "sphere" }, /Add `against/],
  [{ against: "radius.txt", container: "sphere:r=1..2" }, /takes one/],
  [{ against: "no-such-file.txt", container: "sphere" }, /no-such-file.txt/],
  [{ db: import.meta.filename }, /not a packsweep database/],
  [{ db: import.meta.dirname }, /is a folder/],
])("%j is refused at the start", async (options, message) => {
  const refusal = { name: "InputError", message: expect.stringMatching(message) };
  await expect(serve({ db: scratchFile(), port: 0, ...options })).rejects.toMatchObject(refusal);
});

test("on loopback it answers to local names only", async () => {
  const { url } = await served(scratchFile());
  for (const host of ["localhost:9000", "127.0.0.1", "[::1]:7405"]) expect(await statusFor(url, host)).toBe(200);
  for (const host of ["example.test", "127.0.0.1.example.test", "localhost.example.test:7405"]) {
    expect(await statusFor(`${url}api/table`, host)).toBe(403);
  }
});

test("it takes GET and HEAD only, serves nothing but its own files, and lets no page load from elsewhere", async () => {
  const { get } = await served(scratchFile());
  for (const method of ["POST", "PUT", "DELETE"]) expect((await get("api/table", { method })).status).toBe(405);
  for (const path of ["package.json", "assets/..%2F..%2F..%2Fpackage.json"]) expect((await get(path)).status).toBe(404);
  const { status, headers } = await get("table", { method: "HEAD" });
  expect(status).toBe(200);
  expect(headers.get("Content-Security-Policy")).toMatch(/^default-src 'none'; script-src 'self'; style-src 'self';/);
});

test("a database is picked up when a sweep makes it, and again when it is deleted and made anew", async () => {
  const db = scratchFile();
  const { get, json } = await served(db);
  expect(await json("api/table")).toEqual([]);
  expect((await get("api/table?n=0")).status).toBe(400);
  expect((await get("api/packing?container=sphere&n=2")).status).toBe(404);
  writeFileSync(db, "");
  expect(await json("api/campaigns")).toEqual([]);
  for (const n of ["2", "3"]) {
    rmSync(db);
    await packsweep(["sweep", "--container", "sphere", "--n", n, "--restarts", "1", "--threads", "1", "--db", db]);
    expect(await json("api/table")).toMatchObject([{ n: Number(n) }]);
  }
});

test("an idle server lets go of the database unchanged, so that a larger one can be copied over it", async () => {
  const [db, larger] = [scratchFile(), scratchFile()];
  await sweep({ ...tiny, db });
  await sweep({ ...tiny, db: larger, container: "sphere:r=1..200", n: 1, method: "billiard" });
  const before = readFileSync(db);
  const { json } = await served(db);
  for (const path of ["table", "campaigns", "history?container=sphere&n=2"]) await json(`api/${path}`);
  await vi.waitFor(() => expect(existsSync(`${db}-shm`)).toBe(false), EVENTUALLY);
  expect(readFileSync(db).equals(before)).toBe(true);
  copyFileSync(larger, db);
  expect(await json("api/table")).toEqual(await table({ db: larger }));
});

test("a file that turns out to be no database gets 503 and a reason", async () => {
  const db = scratchFile();
  const { get } = await served(db);
  writeFileSync(db, "my notes");
  const response = await get("api/campaigns");
  expect(response.status).toBe(503);
  expect((await response.json()).error).toMatch(/not a packsweep database/);
});

test("asking again gets 304 until the database changes", async () => {
  const db = scratchFile();
  await sweep({ ...tiny, db });
  const { get } = await served(db);
  const headers = await vi.waitFor(async () => {
    const asked = { "If-None-Match": String((await get("api/table")).headers.get("ETag")) };
    expect((await get("api/table", { headers: asked })).status).toBe(304);
    return asked;
  }, EVENTUALLY);
  await sweep({ ...tiny, db, n: 3 });
  expect(await (await get("api/table", { headers })).json()).toHaveLength(2);
});

test("a local run shows its rate and its time left, until it is stopped or falls silent", async () => {
  const db = scratchFile();
  const { get, json } = await served(db);
  const stopper = new AbortController();
  const run = sweep({ container: "sphere", n: 3, time: "1h", threads: 1, db, signal: stopper.signal });
  try {
    await vi.waitFor(
      async () => expect((await json("api/campaigns"))[0].restartsPerSecond).toBeGreaterThan(0),
      EVENTUALLY,
    );
    const response = await get("api/campaigns");
    const [{ running }] = await response.json();
    expect(running.elapsedSeconds + running.secondsLeft).toBeCloseTo(3600, 0);
    expect(response.headers.get("ETag")).toBeNull();
    const clock = vi.spyOn(Date, "now").mockReturnValue(Date.now() + 60_000);
    expect((await status({ db }).finally(() => clock.mockRestore()))[0].running).toBeUndefined();
  } finally {
    stopper.abort();
    await run;
  }
  expect((await json("api/campaigns"))[0]).not.toHaveProperty("running");
});
