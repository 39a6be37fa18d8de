import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { type AddressInfo, createServer, type Socket } from "node:net";
import { inspect } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { importPackings, sweep, table } from "../../src/index.js";
import { served } from "../support/dashboard.js";
import { querySql, scratchDatabase } from "../support/databases.js";
import { EVENTUALLY, packsweep, start } from "../support/processes.js";
import { scratchFile } from "../support/scratch.js";

const tiny = { container: "sphere", n: 2, restarts: 1, threads: 1 };

const changed = (db: string, parts: Partial<URL>) => Object.assign(new URL(db), parts).href;

async function filled() {
  const db = await scratchDatabase();
  await sweep({ ...tiny, db, name: "a" });
  return { db, password: new URL(db).password, name: changed(db, { password: "" }) };
}

/** The same database, as a new role with these privileges on its tables. */
async function asRole(db: string, privileges?: string) {
  const username = `role_${randomBytes(6).toString("hex")}`;
  await querySql(db, `CREATE ROLE ${username} LOGIN PASSWORD 'p@ss/wörd'`);
  if (privileges) await querySql(db, `GRANT ${privileges} ON ALL TABLES IN SCHEMA public TO ${username}`);
  return changed(db, { username, password: encodeURIComponent("p@ss/wörd") });
}

async function expectRefusal(db: string, message: RegExp) {
  const error = await sweep({ ...tiny, db }).catch((error) => error);
  expect(error.message).toMatch(message);
  expect(error.message).not.toContain("\n");
  expect(inspect(error, { depth: null, showHidden: true })).not.toContain(decodeURIComponent(new URL(db).password));
}

test("a wrong password, a missing database and missing privileges each get a sentence, without the password", async () => {
  const db = await scratchDatabase();
  await expectRefusal(changed(db, { password: "not-the-one" }), /the user or the password is wrong/);
  await expectRefusal(changed(db, { pathname: "/absent" }), /no database of that name.*createdb/);
  await querySql(db, "REVOKE CREATE ON SCHEMA public FROM PUBLIC");
  await expectRefusal(await asRole(db), /lacks a privilege \(permission denied for schema public\)/);
});

test.each([
  ["hangs up", (socket: Socket) => socket.destroy()],
  ["never answers", (socket: Socket) => socket.resume()],
])("a server that %s is reported", async (_, answer) => {
  const server = createServer(answer).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close());
  const { port } = server.address() as AddressInfo;
  await expectRefusal(`postgresql://ada:open-sesame@127.0.0.1:${port}/results`, /the server cannot be reached/);
});

test("another program's table and a newer release's schema are refused untouched", async () => {
  const foreign = await scratchDatabase();
  await querySql(foreign, "CREATE TABLE bests (id int)");
  await expectRefusal(foreign, /another program's tables \(relation "bests" already exists\)/);
  expect(await querySql(foreign, "SELECT tablename FROM pg_tables WHERE schemaname = 'public'")).toHaveLength(1);

  const { db } = await filled();
  await querySql(db, "UPDATE packsweep_state SET version = 999");
  await expectRefusal(db, /newer release/);
  await expect(table({ db })).rejects.toThrow(/newer release/);
});

test("a role that may only read gets the table and the dashboard, and one that may write needs no more", async () => {
  const { db } = await filled();
  const reader = await asRole(db, "SELECT");
  const rows = await table({ db });
  expect(await table({ db: reader })).toEqual(rows);
  expect(await (await served(reader)).json("api/table")).toEqual(rows);
  await expectRefusal(reader, /lacks a privilege/);
  const writer = await asRole(db, "SELECT, INSERT, UPDATE, DELETE");
  expect((await sweep({ ...tiny, container: "cube", db: writer })).rows).toHaveLength(1);
});

test("the tables go into the first schema of the search path", async () => {
  const db = await scratchDatabase();
  await querySql(db, "CREATE SCHEMA lab");
  const { rows } = await sweep({ ...tiny, db: `${db}?options=-csearch_path%3Dlab` });
  expect(rows).toHaveLength(1);
  expect(await querySql(db, "SELECT n FROM lab.best_radii")).toEqual([{ n: 2 }]);
});

test("a search path that names a missing schema is the cause that is given", async () => {
  const db = `${await scratchDatabase()}?options=-csearch_path%3Dlab`;
  const message = /search_path \(lab\) names no schema that exists/;
  await expectRefusal(db, message);
  await expect(table({ db })).rejects.toThrow(message);
});

test("the password may come from the query, PGPASSWORD, the password file or PACKSWEEP_DB", async () => {
  const { db, password, name } = await filled();
  const [file, none] = [scratchFile("pgpass"), scratchFile("none")];
  writeFileSync(file, `127.0.0.1:${new URL(db).port}:*:packsweep:${password}\n`, { mode: 0o600 });
  const run = (url: string, env = {}) => packsweep(["table", "--db", url], { env: { PGPASSFILE: none, ...env } });
  const works = { code: 0, stderr: "" };
  expect(await run(`${name}?password=${password}`)).toMatchObject(works);
  expect(await run(name, { PGPASSWORD: password })).toMatchObject(works);
  expect(await run(name, { PGPASSFILE: file })).toMatchObject(works);
  expect(await run(name, { PACKSWEEP_DB: db })).toMatchObject(works);
  expect(await run(name)).toMatchObject({ code: 2, stderr: expect.stringMatching(/asks for a password.*PGPASSWORD/) });
});

test("the printed resume command, the dashboard and an import name the database without its password", async () => {
  const { db, password, name } = await filled();
  const run = start(["sweep", "--container", "cube", "--n", "9", "--time", "1h", "--threads", "1", "--db", db]);
  await expect.poll(() => table({ db }), EVENTUALLY).toHaveLength(2);
  const { stdout, stderr } = await run.kill("SIGINT");
  expect(stderr).toContain(`--db '${name}'\nThe password is not shown. Set PGPASSWORD`);
  expect(stdout + stderr).not.toContain(password);

  const dashboard = await served(db);
  expect(dashboard.database).toBe(name);
  expect((await fetch(`${dashboard.url}api/table`)).status).toBe(401);
  expect(await dashboard.json("api/site")).toMatchObject({ database: name });

  const own = scratchFile();
  expect(await importPackings([db], { db: own })).toMatchObject([{ file: name }, { file: name }]);
  expect(await querySql(own, "SELECT DISTINCT source FROM packings")).toEqual([{ source: name }]);
});
