import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { copyDatabase, status, sweep, table } from "../../src/index.js";
import { withStore } from "../../src/store/open.js";
import { served } from "../support/dashboard.js";
import { scratchDatabase } from "../support/databases.js";
import { open, record, resultOf } from "../support/pairs.js";
import { PostgresServer } from "../support/postgres-server.js";
import { EVENTUALLY, start } from "../support/processes.js";
import { scratchFile } from "../support/scratch.js";
import { reproducible } from "../support/tables.js";

/** A relay to the database that counts round trips, and can cut the connection at a chosen request or its answer. */
async function relayTo(db: string) {
  const state = { requests: 0, cutAt: -1, cutAnswer: false, cutOn: "" };
  const sockets = new Set<Socket>();
  const relay = createServer((client) => {
    const server = connect(Number(new URL(db).port), "127.0.0.1");
    let isAnswered = true;
    for (const socket of [client, server]) {
      sockets.add(socket.setNoDelay());
      socket.on("error", () => {}).on("close", () => [client.destroy(), server.destroy()]);
    }
    client.on("data", (data) => {
      if (isAnswered) state.requests++;
      isAnswered = false;
      if (state.cutOn && data.includes(state.cutOn)) Object.assign(state, { cutAt: state.requests, cutOn: "" });
      if (state.requests === state.cutAt && !state.cutAnswer) client.resetAndDestroy();
      else server.write(data);
    });
    server.on("data", (data) => {
      isAnswered = true;
      if (state.requests === state.cutAt) client.destroy();
      else client.write(data);
    });
  }).listen(0, "127.0.0.1");
  await once(relay, "listening");
  onTestFinished(() => {
    relay.close();
    for (const socket of sockets) socket.destroy();
  });
  return { state, url: Object.assign(new URL(db), { port: (relay.address() as AddressInfo).port }).href };
}

async function privateServer() {
  const server = await PostgresServer.start();
  onTestFinished(() => server.close());
  return server;
}

/** The first, which is outside the transaction, tells whether the packing must be measured. */
const ROUND_TRIPS = 6;

test("recording a batch takes six round trips", async () => {
  const { state, url } = await relayTo(await scratchDatabase());
  await withStore(url, "create", async (store) => {
    const campaign = await open(store, "a");
    state.requests = 0;
    await record(store, campaign, 0, resultOf(0, [0.3]));
    expect(state.requests).toBe(ROUND_TRIPS);
  });
});

test("a write is applied once and answered truly, wherever its connection is cut", async () => {
  const { state, url } = await relayTo(await scratchDatabase());
  await withStore(url, "create", async (store) => {
    const campaign = await open(store, "a");
    const failure = { problemId: campaign.problems[0].id, n: 2, first: 0, count: 1, message: "failed" };
    const cutting = async <T>(step: number, cutAnswer: boolean, action: () => Promise<T>) => {
      Object.assign(state, { cutAt: state.requests + step, cutAnswer });
      return action().finally(() => Object.assign(state, { cutAt: -1 }));
    };
    let done = 0;
    for (const cutAnswer of [false, true]) {
      for (let step = 1; step <= ROUND_TRIPS; step++) {
        const result = resultOf(done, [0.3 + done / 100]);
        const receipt = await cutting(step, cutAnswer, () => record(store, campaign, done, result));
        expect(receipt).toEqual({ accepted: true, ranges: [[0, ++done]], raisedTo: result.best?.radius });
        await cutting(step, cutAnswer, () => store.recordFailures(campaign.id, [failure]));
        expect(await cutting(1, cutAnswer, () => store.readFailures(campaign.id))).toHaveLength(done);
      }
    }
    expect(await store.readTable({})).toMatchObject([{ restarts: done, cpuSeconds: done }]);
  });
});

test("a copy is whole, although the connection of its source or its target is cut", async () => {
  const source = await relayTo(await scratchDatabase());
  const { rows } = await sweep({ container: "cube", n: "2..4", restarts: 1, threads: 1, db: source.url });
  for (const side of ["source", "target"] as const) {
    const relays = { source, target: await relayTo(await scratchDatabase()) };
    await withStore(relays.target.url, "create", async () => {});
    const { state } = relays[side];
    state.cutOn = "packings";
    await copyDatabase({ db: source.url, to: relays.target.url });
    expect(state.cutOn).toBe("");
    expect(await table({ db: relays.target.url })).toEqual(rows);
  }
});

test("a sweep outlives kills of the server, and ends with the table that SQLite has", async () => {
  const server = await privateServer();
  const db = await server.newDatabase();
  const options = { container: "cube", n: "8..19", restarts: 24, threads: 1 };
  const run = start([
    "sweep",
    ...Object.entries({ ...options, db }).flatMap(([key, value]) => [`--${key}`, `${value}`]),
  ]);
  const stored = async () => (await status({ db }).catch(() => []))[0]?.done ?? 0;
  let done = 0;
  for (let kills = 0; kills < 2; kills++) {
    await expect.poll(stored, EVENTUALLY).toBeGreaterThan(done);
    await server.kill();
    expect(run.child.exitCode).toBeNull();
    await server.boot();
    done = await stored();
  }
  const [ended, { rows }] = await Promise.all([run.ended, sweep({ ...options, db: scratchFile() })]);
  expect(ended).toMatchObject({ code: 0 });
  expect(reproducible(await table({ db }))).toEqual(reproducible(rows));
});

test("the dashboard says that the server is down, and works again when it is back", async () => {
  const server = await privateServer();
  const db = await server.newDatabase();
  await withStore(db, "create", async (store) => record(store, await open(store, "a"), 0, resultOf(0, [0.3])));
  const { get, json } = await served(db);
  await server.kill();
  const answer = await get("api/table");
  expect(answer.status).toBe(503);
  expect(await answer.text()).toMatch(/Cannot use the database postgresql:\/\/packsweep@127/);
  await server.boot();
  expect(await json("api/table")).toHaveLength(1);
});
