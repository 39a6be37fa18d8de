import { expect, onTestFinished, test } from "vitest";
import { within } from "../../src/cluster/waiting.js";
import { withDatabase } from "../../src/store/backend/connect.js";
import { withStore } from "../../src/store/open.js";
import { referenceCampaign, startCluster, tableOf } from "../support/cluster.js";
import { scratchDatabase } from "../support/databases.js";
import { open } from "../support/pairs.js";
import { PostgresServer } from "../support/postgres-server.js";
import { Relay } from "../support/relay.js";

async function relayTo(db: string) {
  const relay = await Relay.start(new URL(db).host);
  onTestFinished(() => relay.close());
  return { relay, url: Object.assign(new URL(db), { host: relay.address }).href };
}

test("PostgreSQL is killed and restarted in mid-run, nothing is lost, and its password shows nowhere", async () => {
  const reference = await referenceCampaign(0.3);
  const postgres = await PostgresServer.start();
  onTestFinished(() => postgres.close());
  const cluster = await startCluster({ PACKSWEEP_DEBUG: "1" }, { db: await postgres.newDatabase() });
  const coordinator = cluster.coordinator();
  await coordinator.says(/Ready to coordinate/);
  const [run, worker] = [cluster.sweep(...reference.flags), cluster.workerHere(1)];
  await cluster.underWay();
  await worker.holding();
  await postgres.kill();
  worker.lines.length = 0;
  worker.allow();
  await worker.says(/Solved/);
  await postgres.boot();
  expect(await tableOf(run)).toEqual(reference.table);

  const traces = [run.output, coordinator.output, worker.lines, await cluster.server.historiesAsText()];
  expect(JSON.stringify(traces)).toContain("cube n=9");
  expect(JSON.stringify(traces)).not.toContain(postgres.password);
});

test("when the active coordinator's link goes silent, it says so and another takes over, until the link is back", async () => {
  const [reference, cluster] = await Promise.all([referenceCampaign(0.3), startCluster()]);
  const { relay, url } = await relayTo(cluster.db);
  const [active, worker] = [cluster.coordinatorHere(url), cluster.workerHere(1)];
  await active.says(/Ready/);
  await cluster.sweepHere({ ...reference.options, detach: true });
  await cluster.underWay();
  await cluster.coordinatorHere().says(/Coordinating cubes/);
  await worker.holding();

  relay.silence();
  worker.allow();
  expect(await tableOf(cluster.resumeHere())).toEqual(reference.table);
  await active.says(
    /no-database: The database postgresql:.* has not answered for 3 s\. The link to it has gone silent/,
  );
  relay.resumeForNewConnections();
  await active.says(/database-back/);
  await cluster.sweepHere({ container: "cube", n: 1, time: "1h", name: "later", detach: true });
  await active.says(/Coordinating later/);
});

test("a writer whose link goes silent soon loses the write lock, and writes again on a new connection", async () => {
  const db = await scratchDatabase();
  const { relay, url } = await relayTo(db);
  await withDatabase(url, "create", async (database) => {
    let attempts = 0;
    const write = database.write(async () => {
      if (++attempts === 1) relay.silence();
    });
    await expect.poll(() => attempts, { timeout: 60_000 }).toBe(1);
    // The session's own limit is a minute.
    await withStore(db, "create", (store) => within(30_000, open(store, "a")));
    relay.resumeForNewConnections();
    database.dropSilentConnections?.(1);
    await write;
    expect(attempts).toBe(2);
  });
});

test.each([
  ["is being set up", "default_transaction_isolation"],
  ["has a query", "SELECT 12345"],
])("a database closes although its link went silent while a connection %s", async (_, text) => {
  const { relay, url } = await relayTo(await scratchDatabase());
  let query: Promise<unknown> | undefined;
  const closed = withDatabase(url, "create", async (database) => {
    query = database.client.$queryRaw`SELECT 12345`.catch((error) => error);
    await relay.silenceAfter(text);
  });
  await within(30_000, closed);
  expect(await query).toBeInstanceOf(Error);
});
