import { CPU_SECONDS } from "../formats/tables/radius-columns.js";
import type { Column } from "../formats/tables/write.js";
import type { CampaignStatus, FailedBatch } from "../store/store.js";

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
