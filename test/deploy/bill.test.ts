// The manual's bill for Temporal Cloud, against the recorded histories of a real run.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { INLINE_BYTES } from "../../activities/load.js";
import * as workflows from "../../workflows/index.js";
import { proseOf } from "../support/manual.js";
import { ROOT } from "../support/processes.js";

type Event = Record<string, Record<string, unknown>>;

const page = proseOf("docs/deployment.md");
const bill = page.slice(page.indexOf("## What would Temporal Cloud bill?"), page.indexOf("## How do I upgrade"));
const numberIn = (text: string) => Number(text.match(/\d[\d,]*/)?.[0].replaceAll(",", ""));
const rows = [...bill.matchAll(/^\| (.*) \|$/gm)].map(([, row]) => row.split(" | "));
const actionsFor = (what: string) => numberIn(rows.find(([each]) => each.startsWith(what))?.[1] ?? "");

test("the actions in a run's histories are within the bill", () => {
  const recorded = JSON.parse(gunzipSync(readFileSync(join(ROOT, "test/cluster/histories.json.gz"))).toString());
  const histories: Event[][] = recorded.map(({ history }: { history: { events: Event[] } }) => history.events);
  const all = (kind: string, events = histories.flat()) =>
    events.flatMap((event) => event[`${kind}EventAttributes`] ?? []);
  const count = (kind: string) => all(kind).length;
  const withLocalActivities = histories.map(
    (events) => new Set(all("markerRecorded", events).map((marker) => marker.workflowTaskCompletedEventId)).size,
  );
  // By https://docs.temporal.io/cloud/actions. A child's start counts twice, and its own history has one of the two.
  const billed = [
    "workflowExecutionStarted",
    "startChildWorkflowExecutionInitiated",
    "timerStarted",
    "activityTaskScheduled",
    "workflowExecutionSignaled",
  ];
  const actions = [...billed.map(count), ...withLocalActivities].reduce((a, b) => a + b);

  const shards = count("startChildWorkflowExecutionInitiated");
  const tasks = count("activityTaskScheduled");
  const ofRun = actionsFor("new history") * (histories.length - shards);
  expect(Math.min(tasks, shards, count("timerStarted"))).toBeGreaterThan(0);
  expect(actions).toBeLessThanOrEqual(actionsFor("task") * tasks + actionsFor("shard") * shards + ofRun);
});

test("the bill has every kind of workflow, and the size from which a packing is a blob", () => {
  const inBill = { campaignRun: "new history of a run", shard: "shard", blob: "chunk of a blob" };
  expect(Object.keys(workflows).sort()).toEqual(Object.keys(inBill).sort());
  for (const what of Object.values(inBill)) expect(actionsFor(what), what).toBeGreaterThan(0);
  expect(bill).toContain(`over ${INLINE_BYTES / 1024} KiB`);
  expect(bill).toContain(`from n = ${Math.floor(INLINE_BYTES / 24) + 1}`);
});

test("the bill's table follows from its formula", () => {
  const perTask = Number(bill.match(/3,600 × \((\d+) ÷ task seconds \+ 1 ÷ heartbeat seconds\)/)?.[1]);
  expect(perTask).toBeGreaterThan(actionsFor("task"));
  const fleets = rows.filter((row) => row.length === 5 && row[1].endsWith(" s"));
  expect(fleets).not.toEqual([]);
  for (const [task, heartbeat, perThread, perWorker] of fleets.map((row) => row.slice(1).map(numberIn))) {
    expect(perThread).toBeCloseTo(3600 * (perTask / task + 1 / heartbeat));
    expect(perWorker / (32 * perThread)).toBeCloseTo(1, 1);
  }
});
