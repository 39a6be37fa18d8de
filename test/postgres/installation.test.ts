import { createRequire } from "node:module";
import { expect, test, vi } from "vitest";
import { sweep, table } from "../../src/index.js";
import { scratchDatabase } from "../support/databases.js";
import { silentServer } from "../support/silent-server.js";

// The source gets a copy of pg of its own, while Prisma's adapter keeps the first.
vi.mock("pg", async () => {
  await import("@prisma/adapter-pg");
  const require = createRequire(import.meta.url);
  for (const path of Object.keys(require.cache)) if (/[/\\]pg(-pool)?[/\\]/.test(path)) delete require.cache[path];
  return { default: require("pg") };
});

vi.mock("node:os", async (original) => ({
  ...(await original<object>()),
  userInfo() {
    throw new Error("A system error occurred: uv_os_get_passwd returned ENOENT");
  },
}));

test("if Prisma's adapter has another copy of pg, no query goes to the default host", async () => {
  const [db, requests] = [await scratchDatabase(), [] as string[]];
  const [host, port] = (await silentServer((text) => requests.push(text))).split(":");
  vi.stubEnv("PGHOST", host).stubEnv("PGPORT", port);
  expect((await sweep({ container: "sphere", n: 2, restarts: 1, threads: 1, db })).rows).toHaveLength(1);
  expect(requests).toEqual([]);
});

test("a user id that has no name needs a user in the URL, and is told so", async () => {
  const db = Object.assign(new URL(await scratchDatabase()), { username: "", password: "" }).href;
  await expect(table({ db })).rejects.toThrow(/the user id \d+ has no name. Name a user in the URL or in PGUSER/);
});
