import { chmodSync, mkdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { serve, sweep } from "../../src/index.js";
import { apiRoutes } from "../../src/server/api.js";
import { served } from "../support/dashboard.js";
import { EVENTUALLY, start } from "../support/processes.js";
import { scratchFile, scratchFolder } from "../support/scratch.js";

afterEach(() => void vi.unstubAllEnvs());

const statusOf = async (address: string, Authorization = "") =>
  (await fetch(address, { headers: { Authorization } })).status;

test("reading needs the token exactly while other users cannot read the file", async () => {
  const db = scratchFile();
  await sweep({ container: "sphere", n: 1, restarts: 1, threads: 1, db });
  const link = join(scratchFolder(), "link.db");
  chmodSync(dirname(link), 0o755);
  symlinkSync(db, link);
  const sites = [await served(db), await served(link), await served(db, { public: true })];
  for (const [folder, file, status] of [
    [0o755, 0o644, 200],
    [0o755, 0o640, 401],
    [0o755, 0o604, 401],
    [0o750, 0o644, 401],
  ]) {
    chmodSync(dirname(db), folder);
    chmodSync(db, file);
    expect(await Promise.all(sites.map(({ url }) => statusOf(`${url}api/table`)))).toEqual([status, status, 200]);
  }
});

test("a file that does not exist yet is judged by its folder", async () => {
  const [open, closed] = [scratchFolder(), scratchFolder()];
  chmodSync(open, 0o755);
  mkdirSync(join(closed, "inner"), { mode: 0o755 });
  expect((await served(join(open, "results.db"))).needsToken).toBe((process.umask() & 0o044) !== 0);
  expect((await served(join(closed, "inner", "results.db"))).needsToken).toBe(true);
});

test("every route of the API takes the token from the header only, and no answer has it", async () => {
  const { url, token, get } = await served(scratchFile());
  for (const { path } of apiRoutes({} as never).routes) {
    expect(await statusOf(`${url}api${path}?token=${token}`), path).toBe(401);
  }
  for (const wrong of [token, `Basic ${token}`, `Bearer ${token}x`, `Bearer ${token.slice(0, -1)}`, "Bearer"]) {
    expect(await statusOf(`${url}api/site`, wrong), wrong).toBe(401);
  }
  expect(await statusOf(`${url}api/site`, `bearer ${token}`)).toBe(200);
  for (const response of [await get("api/site"), await fetch(`${url}api/site`), await fetch(url)]) {
    expect(await response.text()).not.toContain(token);
    expect(response.headers.get("Referrer-Policy")).toBe("no-referrer");
  }
  expect((await served(scratchFile())).token).not.toBe(token);
});

test("the command prints a random token in the fragment, but never the value of PACKSWEEP_TOKEN", async () => {
  const started = async (PACKSWEEP_TOKEN: string) => {
    const { output } = start(["serve", "--port", "0", "--db", scratchFile()], { env: { PACKSWEEP_TOKEN } });
    await vi.waitFor(() => expect(output.stdout).toContain("\n"), EVENTUALLY);
    return { ...output, address: new URL(output.stdout) };
  };
  const [random, chosen] = await Promise.all([started(""), started("open-sesame")]);
  const token = random.address.hash.replace("#token=", "");
  expect(token).toMatch(/^[\w-]{32}$/);
  expect(random.stderr).not.toContain(token);
  expect(await statusOf(`${random.address.origin}/api/site`, `Bearer ${token}`)).toBe(200);
  expect(chosen.stdout + chosen.stderr).not.toContain("open-sesame");
  expect(await statusOf(`${chosen.address.origin}/api/site`, "Bearer open-sesame")).toBe(200);
});

test("a token that no header could hold is refused", async () => {
  vi.stubEnv("PACKSWEEP_TOKEN", "open sesame");
  await expect(serve({ db: scratchFile(), port: 0 })).rejects.toThrow(/^PACKSWEEP_TOKEN may have only ASCII/);
});
