import { CPU_SECONDS } from "../formats/tables/radius-columns.js";
import type { Column } from "../formats/tables/write.js";
import { formatDuration } from "../options/duration.js";
import type { RunStatus } from "../store/run-state.js";
import type { CampaignStatus, FailedBatch } from "../store/store.js";
import { describeBudget } from "./run-terms.js";

/** The run that is under way, or that a plain `resume` would continue. */
function currentRun({ runs }: CampaignStatus): RunStatus | undefined {
  const run = runs.findLast(({ state }) => state === "running") ?? runs.at(-1);
  return run?.state === "finished" ? undefined : run;
}

function ofRun(name: string, value: Column<RunStatus>["value"], title?: string): Column<CampaignStatus> {
  const cell: Column<CampaignStatus>["value"] = (row) => {
    const run = currentRun(row);
    return run && value(run);
  };
  return { name, title, value: cell, when: (rows) => rows.some((row) => cell(row) !== undefined) };
}

const isAnyRunning = (rows: readonly CampaignStatus[]): boolean => rows.some((row) => row.running);

export const STATUS_COLUMNS: readonly Column<CampaignStatus>[] = [
  { name: "name", title: "campaign", value: (row) => row.name },
  { name: "state", value: (row) => (row.running ? "running" : row.state) },
  { name: "cases", value: (row) => row.cases },
  { name: "done", title: "restarts", value: (row) => row.done },
  { name: "total", title: "of", value: (row) => row.total },
  {
    name: "failures",
    title: "failed batches",
    value: (row) => row.failures.length,
    when: (rows) => rows.some((row) => row.failures.length > 0),
  },
  CPU_SECONDS,
  { name: "updatedAt", title: "updated", value: (row) => row.updatedAt.replace(/\.\d+/, "") },
  { name: "cluster", value: (row) => row.cluster?.state, when: (rows) => rows.some((row) => row.cluster) },
  { name: "owner", value: (row) => row.owner },
  ofRun("run", ({ state }) => state),
  ofRun("weight", ({ weight }) => weight),
  {
    name: "share",
    title: "threads",
    value: (row) => row.running?.share,
    show: (share) => String(Number(share.toPrecision(3))),
    when: isAnyRunning,
  },
  ofRun("budget", describeBudget, "budget used"),
  {
    name: "secondsLeft",
    title: "time left",
    value: (row) => row.running?.secondsLeft,
    show: formatDuration,
    when: isAnyRunning,
  },
];

const MOST_LISTED = 10;

/** A line for each of the first few failed batches. */
export function describeFailures(failures: readonly FailedBatch[]): string[] {
  const lines = failures.slice(0, MOST_LISTED).map(({ problem, n, first, count, message }) => {
    const restarts = count === 1 ? `restart ${first}` : `restarts ${first}..${first + count - 1}`;
    return `  ${problem}, n = ${n}, ${restarts}: ${message}`;
  });
  return failures.length > MOST_LISTED ? [...lines, `  and ${failures.length - MOST_LISTED} more`] : lines;
}
