import { setMaxListeners } from "node:events";
import proto from "@temporalio/proto";
import { expect, test, vi } from "vitest";
import { type Cluster, startCluster, tableOf } from "../support/cluster.js";
import { EVENTUALLY } from "../support/processes.js";

const { COMMAND_TYPE_START_TIMER } = proto.temporal.api.enums.v1.CommandType;

/** Adds a timer that the workflow's code never set, as a coordinator does whose memory is ahead of a restored server. */
async function spoilHistory({ server: { client } }: Cluster, workflowId: string, name: string) {
  const [namespace, service] = ["default", client.workflowService];
  await client.workflow.getHandle(workflowId).signal("wake");
  const poll = () => service.pollWorkflowTaskQueue({ namespace, taskQueue: { name } });
  // The task may be of the other workflow, or may time out on a busy machine.
  await vi.waitFor(async () => {
    const { taskToken, workflowExecution } = await client.withDeadline(Date.now() + EVENTUALLY.timeout, poll);
    expect(workflowExecution?.workflowId).toBe(workflowId);
    const timer = { timerId: "1000", startToFireTimeout: { nanos: 1e6 } };
    const commands = [{ commandType: COMMAND_TYPE_START_TIMER, startTimerCommandAttributes: timer }];
    await service.respondWorkflowTaskCompleted({ namespace, taskToken, commands });
  }, EVENTUALLY);
}

/** A run's workflow and its first shard, once both exist. */
function workflowsOf({ server }: Cluster) {
  return vi.waitFor(
    async () => {
      const all = await server.executions();
      const [campaignRun, shard] = ["campaignRun", "shard"].map((type) => all.filter((each) => each.type === type)[0]);
      expect([campaignRun, shard]).not.toContain(undefined);
      return { campaignRun, shard };
    },
    { ...EVENTUALLY, interval: 300 },
  );
}

test.each(["campaignRun", "shard"])("a run goes on if the history of its %s cannot be replayed", async (type) => {
  const cluster = await startCluster();
  const first = cluster.sweep("--container", "cube", "--n", "8", "--restarts", "4", "--name", "cubes");
  const execution = (await workflowsOf(cluster))[type];
  await first.kill("SIGINT");
  const { workflowId, runId, taskQueue } = execution;
  await spoilHistory(cluster, workflowId, taskQueue);

  const table = await tableOf(cluster.resume("--threads", "1"));
  expect(table).toMatchObject([{ n: 8, radius: expect.closeTo(0.25, 12), restarts: 4 }]);
  const result = cluster.server.client.workflow.result(workflowId, runId);
  await expect(result).rejects.toMatchObject({ cause: { message: expect.stringContaining("Nondeterminism") } });
});

test("a run goes on if a shard has lost its tasks, and still answers its parent", async () => {
  // The parent then asks its shards every 40 s, which leaves their histories quiet for long enough.
  const cluster = await startCluster({ PACKSWEEP_PATIENCE_SECONDS: "10", PACKSWEEP_HISTORY_EVENTS: "20" });
  const run = cluster.sweep("--container", "cube", "--n", "2", "--restarts", "100", "--name", "cubes");
  const { campaignRun: parent, shard } = await workflowsOf(cluster);
  // Once the parent has continued as new, Temporal does not tell it that a shard has ended.
  const handle = cluster.server.client.workflow.getHandle(parent.workflowId);
  await vi.waitUntil(() => handle.signal("replan").then(async () => (await handle.describe()).runId !== parent.runId), {
    ...EVENTUALLY,
    interval: 300,
  });
  await cluster.server.client.workflow.start("shard", {
    workflowId: shard.workflowId,
    taskQueue: shard.taskQueue,
    args: [parent.workflowId, { tasks: [], options: {}, keepsCuts: false, isLast: false }],
    workflowIdConflictPolicy: "TERMINATE_EXISTING",
  });
  cluster.worker();

  expect(await tableOf(run)).toMatchObject([
    { n: 2, radius: expect.closeTo((3 - Math.sqrt(3)) / 4, 12), restarts: 100 },
  ]);
  const runs = (await cluster.server.executions()).filter(({ type }) => type === "campaignRun");
  expect(runs.map(({ status }) => status.name)).toContain("TERMINATED");
});

test("a run goes on if a coordinator keeps its workflow, but ignores its events and answers no query", async () => {
  const cluster = await startCluster();
  const { client } = cluster.server;
  const first = cluster.sweep("--container", "cube", "--n", "8", "--restarts", "4", "--name", "cubes");
  const { campaignRun: parent, shard } = await workflowsOf(cluster);
  await first.kill("SIGINT");
  await client.workflow.getHandle(shard.workflowId).terminate();
  // On a queue of its own, only the loop below gets the workflow's tasks.
  const options = { workflowId: parent.workflowId, taskQueue: "ahead", memo: parent.memo };
  await client.workflow.start("campaignRun", { ...options, workflowIdConflictPolicy: "TERMINATE_EXISTING" });

  const [namespace, service, end] = ["default", client.workflowService, new AbortController()];
  setMaxListeners(0, end.signal);
  const ignoreTask = async () => {
    const { taskToken, query } = await service.pollWorkflowTaskQueue({ namespace, taskQueue: { name: "ahead" } });
    if (!query) await service.respondWorkflowTaskCompleted({ namespace, taskToken });
  };
  const ignoring = client.withAbortSignal(end.signal, async () => {
    while (!end.signal.aborted) await client.withDeadline(Date.now() + EVENTUALLY.timeout, ignoreTask).catch(() => {});
  });

  const table = await tableOf(cluster.resume("--threads", "1")).finally(() => end.abort());
  await ignoring;
  expect(table).toMatchObject([{ n: 8, radius: expect.closeTo(0.25, 12), restarts: 4 }]);
});
