import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import proto from "@temporalio/proto";
import { DefaultLogger, Runtime, Worker } from "@temporalio/worker";
import { expect, test } from "vitest";
import { referenceCampaign, startCluster, tableOf } from "../support/cluster.js";
import { ROOT } from "../support/processes.js";

const { History } = proto.temporal.api.history.v1;
const FILE = join(import.meta.dirname, "histories.json.gz");

type Recorded = { workflowId: string; history: proto.temporal.api.history.v1.IHistory };

Runtime.install({ logger: new DefaultLogger("ERROR") });

async function expectToReplay(histories: Recorded[]) {
  const workflowBundle = { codePath: join(ROOT, "dist", "workflow-bundle.js") };
  const errors = [];
  for await (const { error } of Worker.runReplayHistories({ workflowBundle }, histories)) errors.push(error);
  expect(errors).toEqual(histories.map(() => undefined));
}

/** Stores histories without the names of machines and the paths of files. */
function record(histories: Recorded[]) {
  const blanks: Record<string, unknown> = { identity: "", stackTrace: "", taskQueue: { name: "queue" } };
  const withoutHost = (data: string) => btoa(atob(data).replace(/"host":"[^"]*"/g, '"host":""'));
  const anonymous = (key: string, value: unknown) =>
    key === "data" && typeof value === "string" ? withoutHost(value) : (blanks[key] ?? value);
  writeFileSync(FILE, gzipSync(JSON.stringify(histories, anonymous)));
}

test("a run continues as new again and again with its latest memo, and its histories replay", async () => {
  const reference = await referenceCampaign(0.1);
  const cluster = await startCluster({ PACKSWEEP_HISTORY_EVENTS: "25" });
  await cluster.sweepHere({ ...reference.options, detach: true });
  await cluster.resumeHere({ weight: 3, detach: true });
  expect(await tableOf(cluster.resumeHere({ threads: 1 }))).toEqual(reference.table);

  const executions = await cluster.server.executions();
  expect(executions.filter(({ status }) => status.name === "CONTINUED_AS_NEW").length).toBeGreaterThanOrEqual(3);
  const histories = await Promise.all(
    executions.map(async ({ workflowId, runId }) => {
      return { workflowId, history: await cluster.server.client.workflow.getHandle(workflowId, runId).fetchHistory() };
    }),
  );
  const starts = histories.map(({ history }) => history.events?.[0].workflowExecutionStartedEventAttributes);
  const weights = starts.flatMap((start) =>
    start?.continuedExecutionRunId ? `${start.memo?.fields?.weight.data}` : [],
  );
  expect(new Set(weights)).toEqual(new Set(["3"]));
  await expectToReplay(histories);
  if (process.env.RECORD_HISTORY) record(histories);
});

// After an intended change, raise WORKFLOW_VERSION and run `RECORD_HISTORY=1 npx vitest run cluster/histories`.
test("the stored histories replay against today's workflows", async () => {
  const stored: Recorded[] = JSON.parse(gunzipSync(readFileSync(FILE)).toString());
  expect(stored.length).toBeGreaterThan(0);
  await expectToReplay(stored.map(({ workflowId, history }) => ({ workflowId, history: History.fromObject(history) })));
});
