// A run's terms and their use, in words.

import type { Column } from "../formats/tables/write.js";
import { formatCounts } from "../input/range.js";
import { formatDuration } from "../options/duration.js";
import type { RunStatus } from "../store/run-state.js";

/** Each limit on time that a run has, and how much of it is used. */
function limitsOf({ effort, used }: RunStatus): { limit: number; used: number; unit: string }[] {
  return (["cpuSeconds", "seconds"] as const).flatMap((key) => {
    const limit = effort[key];
    return limit === undefined ? [] : [{ limit, used: Math.floor(used[key]), unit: key === "seconds" ? "" : " CPU" }];
  });
}

/** As in `12m05s of 1h00m CPU`. Undefined if the run has no limit on time. */
export function describeBudget(run: RunStatus): string | undefined {
  const parts = limitsOf(run).map(
    ({ limit, used, unit }) => `${formatDuration(used)} of ${formatDuration(limit)}${unit}`,
  );
  return parts.join(", ") || undefined;
}

/** The terms that are not limits on time. */
function aimsOf({ effort: { restarts, untilHits, until, fromBest }, only }: RunStatus): string[] {
  return [
    restarts && `${restarts} ${restarts === 1 ? "restart" : "restarts"} for each case`,
    untilHits && `until ${untilHits} ${untilHits === 1 ? "hit" : "hits"}`,
    until && `until ${until}`,
    only && `only ${typeof only === "string" ? only : `n = ${formatCounts(only)}`}`,
    fromBest && "from the best packings",
  ].filter((part) => typeof part === "string");
}

export function describeTerms(run: RunStatus): string {
  const times = limitsOf(run).map(({ limit, used, unit }) => {
    const left = used > 0 ? `${formatDuration(Math.max(0, limit - used))} left of ` : "";
    return `${left}${formatDuration(limit)} of${unit || " wall"} time`;
  });
  const place = run.engine === "local" ? "in local threads" : `on the cluster at ${run.place}`;
  return `Terms: ${[...times, ...aimsOf(run), `weight ${run.weight}`].join(", ")}, ${place}.`;
}

const withoutMilliseconds = (time: string | undefined): string | undefined => time?.replace(/\.\d+/, "");

export const RUN_COLUMNS: readonly Column<RunStatus>[] = [
  { name: "run", value: (run) => run.number },
  { name: "owner", value: (run) => run.owner },
  { name: "where", value: ({ engine, place }) => `${engine} ${place}` },
  { name: "started", value: (run) => withoutMilliseconds(run.startedAt) },
  { name: "ended", value: (run) => withoutMilliseconds(run.endedAt) },
  { name: "weight", value: (run) => run.weight },
  { name: "terms", value: (run) => [describeBudget(run) ?? [], aimsOf(run)].flat().join(", ") },
  {
    name: "state",
    value: ({ state, stoppedBy, error }) =>
      `${state}${stoppedBy ? ` by ${stoppedBy}` : ""}${error ? `: ${error}` : ""}`,
  },
];
