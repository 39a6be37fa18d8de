import { chmodSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import pg from "pg";
import { expect, test } from "vitest";
import { status, sweep, table } from "../../src/index.js";
import { querySql, scratchDatabase } from "../support/databases.js";
import { startProcess } from "../support/processes.js";
import { requireProgram } from "../support/requirements.js";
import { scratchFile, scratchFolder } from "../support/scratch.js";
import { reproducible } from "../support/tables.js";
import { freePort } from "../support/temporal-server.js";

/** Starts PgBouncer in transaction mode in front of a database, and gives the URL that goes through it. */
async function throughPgBouncer(db: string, settings: string) {
  requireProgram("pgbouncer");
  const [url, folder, port] = [new URL(db), scratchFolder(), await freePort()];
  const [users, configuration] = [join(folder, "users"), join(folder, "pgbouncer.ini")];
  chmodSync(folder, 0o755);
  writeFileSync(users, `"${url.username}" "${url.password}"\n`);
  const lines = [
    ...["[databases]", `* = host=${url.hostname} port=${url.port}`],
    ...["[pgbouncer]", "listen_addr = 127.0.0.1", `listen_port = ${port}`, "unix_socket_dir ="],
    ...["auth_type = scram-sha-256", `auth_file = ${users}`, "pool_mode = transaction", settings],
  ];
  writeFileSync(configuration, lines.join("\n"));
  // It refuses to run as root.
  const pooler = startProcess("pgbouncer", [...(process.getuid?.() === 0 ? ["--user=nobody"] : []), configuration]);
  await pooler.says(/process up/);
  return Object.assign(url, { port }).href;
}

/** Without the driver's `options`, which PgBouncer refuses. */
async function queryAsOtherProgram(connectionString: string, sql: string) {
  const client = new pg.Client({ connectionString });
  await client.connect();
  return (await client.query(sql).finally(() => client.end())).rows;
}

const SMALL = { container: "cube", n: "2..5", restarts: 2, threads: 1 };

test("behind PgBouncer in transaction mode, no lock and no setting is left for the next client", async () => {
  const db = await scratchDatabase();
  const pooled = await throughPgBouncer(db, "default_pool_size = 1");
  // PgBouncer itself sets the application's name.
  const settings = "SELECT name FROM pg_settings WHERE source = 'session' AND name <> 'application_name'";
  await sweep({ ...SMALL, db: pooled });
  const ownLocks =
    "locktype = 'advisory' AND database = (SELECT oid FROM pg_database WHERE datname = current_database())";
  expect(await querySql(db, `SELECT objid FROM pg_locks WHERE ${ownLocks}`)).toEqual([]);
  expect(await queryAsOtherProgram(pooled, settings)).toEqual([]);
});

test("behind a pooler that resets the session after each transaction, results keep all their digits", async () => {
  const db = await scratchDatabase();
  const pooled = await throughPgBouncer(db, "server_reset_query_always = 1");
  const local = await sweep({ ...SMALL, db: scratchFile() });
  await sweep({ ...SMALL, db: pooled });
  expect(reproducible(await table({ db: pooled }))).toEqual(reproducible(local.rows));
  expect(await status({ db: pooled })).toEqual(await status({ db }));
});
