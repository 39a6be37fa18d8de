import { expect, test, vi } from "vitest";
import { workers } from "../../src/index.js";
import { solverBuild } from "../../src/solver/build.js";
import { freezeMidBatch, NAME, referenceCampaign, startCluster, tableOf } from "../support/cluster.js";
import { querySql } from "../support/databases.js";
import { anotherKernel, installationWith } from "../support/installations.js";
import { EVENTUALLY, packsweep } from "../support/processes.js";

test("a worker with a damaged kernel exits with the cause", async () => {
  const damaged = installationWith(await startCluster(), (kernel) => kernel.subarray(0, 5000));
  const stderr = expect.stringMatching(/^error: The solver on .* is broken.*WebAssembly[^\n]*\n$/);
  expect(await damaged("worker", "--threads", "1").ended).toMatchObject({ code: 1, stderr });
});

test("a worker of another build gets no work, until the run names the missing build and goes on as it says", async () => {
  const [reference, cluster] = await Promise.all([referenceCampaign(1), startCluster()]);
  const upgraded = installationWith(cluster, anotherKernel);
  const other = upgraded("worker", "--threads", "1");
  const run = cluster.sweep(...reference.flags);
  const note = `${NAME} needs the build ${solverBuild()}`;
  await vi.waitFor(async () => {
    expect(await workers({ temporal: cluster.server.address })).toMatchObject([
      { pid: other.child.pid, campaigns: [], note },
    ]);
  }, EVENTUALLY);
  expect((await cluster.command("workers").ended).stdout).toContain(note);
  const missing = `No worker has the build ${solverBuild()}.*resume it with --temporal 127`;
  await run.says(new RegExp(missing));
  run.output.stderr = "";

  // This worker may be gone again before its first heartbeat.
  const worker = await freezeMidBatch(cluster, cluster.worker());
  await cluster.underWay();
  await worker.kill("SIGKILL");
  await run.says(new RegExp(missing));
  await cluster.until((now) => expect(now.cluster?.state).toBe("no worker"));
  expect((await packsweep(["status", NAME, "--db", cluster.db])).stdout).toMatch(/The workers have \w{12}\. Resume/);
  expect(other.output.stderr).not.toContain("Solved");

  // The first command goes on coordinating, with its own build.
  const resumed = upgraded("resume", NAME, "--db", cluster.db, "--format", "json");
  // This kernel differs in its bytes only, so the table is the same.
  expect(await tableOf(resumed)).toEqual(reference.table);
  expect(resumed.output.stderr).toMatch(/so the run goes on with the build/);
  expect(await querySql(cluster.db, "SELECT DISTINCT build FROM batches")).toHaveLength(2);
});
