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

test.each(["campaignRun", "shard"])("a run goes on if the history of its %s cannot be replayed", async (type) => {
  const cluster = await startCluster();
  const first = cluster.sweep("--container", "cube", "--n", "8", "--restarts", "4", "--name", "cubes");
  const execution = await vi.waitFor(
    async () => {
      const all = await cluster.server.executions();
      expect(all.map((each) => each.type)).toContain("shard");
      return all.filter((each) => each.type === type)[0];
    },
    { ...EVENTUALLY, interval: 300 },
  );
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
  const cluster = await startCluster({ PACKSWEEP_PATIENCE_SECONDS: "10" });
  const run = cluster.sweep("--container", "cube", "--n", "2", "--restarts", "100", "--name", "cubes");
  const [parent, shard] = await vi.waitFor(
    async () => {
      const all = await cluster.server.executions();
      const found = ["campaignRun", "shard"].map((type) => all.filter((each) => each.type === type)[0]);
      expect(found).not.toContain(undefined);
      return found;
    },
    { ...EVENTUALLY, interval: 300 },
  );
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
  const { status } = await cluster.server.client.workflow.getHandle(parent.workflowId, parent.runId).describe();
  expect(status.name).toBe("TERMINATED");
});
