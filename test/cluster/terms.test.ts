import { afterEach, expect, test, vi } from "vitest";
import { type RunStatus, resume, stop, sweep, workers } from "../../src/index.js";
import { NAME, startCluster } from "../support/cluster.js";
import { served } from "../support/dashboard.js";
import { EVENTUALLY } from "../support/processes.js";

afterEach(() => {
  vi.unstubAllEnvs();
  vi.useRealTimers();
});

test("a host whose clock is 10 minutes off sees the workers, and its time limits hold", async () => {
  const cluster = await startCluster();
  const options = { db: cluster.db, temporal: cluster.server.address };
  vi.stubEnv("PACKSWEEP_PATIENCE_SECONDS", cluster.env.PACKSWEEP_PATIENCE_SECONDS);
  cluster.worker();
  await vi.waitFor(async () => expect(await workers({ temporal: options.temporal })).toHaveLength(1), EVENTUALLY);
  for (const skew of [600, -600]) {
    vi.useFakeTimers({ toFake: ["Date"], now: vi.getRealSystemTime() + 1000 * skew, shouldAdvanceTime: true });
    expect(await workers({ temporal: options.temporal })).toHaveLength(1);
    const startedAt = performance.now();
    const result = await sweep({ container: "cube", n: 5, time: 2, name: NAME, ...options });
    expect(result.cluster?.state).toBe("finished");
    expect(performance.now() - startedAt).toBeGreaterThan(1800);
    vi.useRealTimers();
  }
});

test("the dashboard starts and coordinates a run, and a pause keeps its terms on either engine", async () => {
  const cluster = await startCluster();
  const { db } = cluster;
  const temporal = cluster.server.address;
  for (const [name, value] of Object.entries(cluster.env)) vi.stubEnv(name, value);
  const { url, token } = await served(db, { control: true, temporal, threads: 1 });
  const post = async (path: string, options: object) => {
    const init = { method: "POST", headers: { Authorization: `Bearer ${token}` }, body: JSON.stringify(options) };
    return (await fetch(`${url}api/campaigns${path}`, init)).json();
  };
  const started = await post("", { container: "cube", n: "5,6", cpuTime: "1h", weight: 5, name: NAME, owner: "ada" });
  expect(started).toMatchObject({ owner: "ada", cluster: { address: temporal, weight: 5 } });
  await cluster.underWay();
  expect((await post(`/${NAME}/resume`, { weight: 2 })).runs).toMatchObject([
    { weight: 2, effort: { cpuSeconds: 3600 } },
  ]);

  const { cpuSeconds } = await stop(NAME, { db });
  const [terms, stopper] = [[] as RunStatus[], new AbortController()];
  const onStart = (run: RunStatus) => {
    terms.push(run);
    stopper.abort();
  };
  await resume(NAME, { db, threads: 1, onStart, signal: stopper.signal });
  await resume(NAME, { db, temporal, detach: true, onStart });
  const same = { weight: 2, effort: { cpuSeconds: 3600 }, used: { cpuSeconds: expect.closeTo(cpuSeconds, 9) } };
  expect(terms).toMatchObject([
    { ...same, engine: "local" },
    { ...same, engine: "cluster" },
  ]);
  expect(await post(`/${NAME}/stop`, { owner: "bob" })).toMatchObject({
    restarts: null,
    runs: [{}, {}, { state: "stopped", stoppedBy: "bob" }],
  });
});
