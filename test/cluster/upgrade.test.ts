import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { status, stop, table } from "../../src/index.js";
import { solverBuild } from "../../src/solver/build.js";
import { startCluster, tableOf } from "../support/cluster.js";
import { ON_POSTGRES, querySql } from "../support/databases.js";
import { ROOT } from "../support/processes.js";

const ID = "packsweep/sphere/0123456789ab";
const EFFORT = '{"restarts":9,"seconds":7200}';

/** How each release stored an open run, and what it called the run's workflow. */
const RELEASES = {
  "0.1.0": {
    type: "campaign",
    columns: "cluster_runs (campaignId, workflowId, address, state, effort, deadline, revision, inode)",
    values: "'1'",
  },
  "0.2.0": {
    type: "campaignRun",
    columns: "runs (campaignId, workflowId, address, state, effort, deadline, revision, weight, build, startedAt)",
    values: "1, 'aaaaaaaaaaaa', updatedAt",
  },
};

async function leftOpenBy(release: keyof typeof RELEASES) {
  const cluster = await startCluster();
  const { db, server } = cluster;
  const { type, columns, values } = RELEASES[release];
  writeFileSync(db, gunzipSync(readFileSync(join(ROOT, "test", "release", "databases", `${release}.db.gz`))));
  const deadline = new Date(Date.now() + 3_600_000).toISOString();
  await querySql(
    db,
    `INSERT INTO ${columns} SELECT id, '${ID}', '${server.address}', 'running', '${EFFORT}',
     '${deadline.replace("Z", "+00:00")}', 3, ${values} FROM campaigns WHERE name = 'sphere'`,
  );
  // It has no input, so today's code would fail on it.
  const old = await server.client.workflow.start(type, { workflowId: ID, taskQueue: ID, memo: { revision: 3 } });
  const oldStatus = async () => (await server.client.workflow.getHandle(ID, old.firstExecutionRunId).describe()).status;
  const run = async () => (await status({ db, name: "sphere" }))[0].cluster;
  return { ...cluster, deadline, oldStatus, run };
}

describe.skipIf(ON_POSTGRES)("after an upgrade", () => {
  test.each(["0.1.0", "0.2.0"] as const)("resume continues a run of %s, and nothing is lost", async (release) => {
    const { db, resumeHere, deadline, oldStatus, run } = await leftOpenBy(release);
    const before = await table({ db, campaign: "sphere" });
    // No worker is up yet.
    expect((await resumeHere({ detach: true }, "sphere")).cluster?.build).toBe(solverBuild());
    const after = await tableOf(resumeHere({ threads: 1 }, "sphere"));
    expect(after.map(({ restarts }) => restarts)).toEqual([9, 9, 9]);
    for (const [i, { radius }] of before.entries()) expect(after[i].radius).toBeGreaterThanOrEqual(radius);
    expect(await run()).toMatchObject({ state: "finished", deadline });
    expect(await oldStatus()).toMatchObject({ name: "TERMINATED" });
  });

  test("stop ends a run of 0.2.0 without replaying its workflow", async () => {
    const { db, oldStatus, run } = await leftOpenBy("0.2.0");
    await stop("sphere", { db });
    expect(await run()).toMatchObject({ state: "stopped" });
    expect(await oldStatus()).toMatchObject({ name: "TERMINATED" });
  });
});
