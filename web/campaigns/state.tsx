// Where a campaign stands, and what is left of its run.

import type { VNode } from "preact";
import { fractionUsed } from "../../src/campaign/terms.js";
import type { ListedCampaign } from "../../src/server/results.js";

interface State {
  readonly label: string;
  readonly tone: "live" | "good" | "warn" | "plain";
}

/** Whether it has a run that is under way, or that waits for its cluster. */
export function isActive({ runs }: ListedCampaign): boolean {
  return runs.some(({ state }) => state === "running" || state === "stopping");
}

/** Whether a `resume` without options has something to do. */
export function canResume({ state, runs }: ListedCampaign): boolean {
  return state === "incomplete" || ["stopped", "killed", "failed"].includes(runs.at(-1)?.state ?? "");
}

export function stateOf({ state, running, cluster, runs }: ListedCampaign): State {
  const last = runs.at(-1);
  if (cluster?.state.startsWith("no ")) return { label: `Waiting: ${cluster.state}`, tone: "warn" };
  if (last?.state === "stopping") return { label: "Pausing", tone: "warn" };
  if (cluster?.state === "running") return { label: "Running on a cluster", tone: "live" };
  if (running) return { label: "Running", tone: "live" };
  if (last?.state === "stopped") return { label: "Paused", tone: "plain" };
  if (last?.state === "killed") return { label: "Killed", tone: "warn" };
  if (last?.state === "failed")
    return { label: last.engine === "cluster" ? "Failed on a cluster" : "Failed", tone: "warn" };
  if (state === "complete") return { label: "Complete", tone: "good" };
  return { label: state === "incomplete" ? "Incomplete" : "Open-ended", tone: "plain" };
}

export function StateBadge({ campaign }: { campaign: ListedCampaign }): VNode {
  const { label, tone } = stateOf(campaign);
  return <span class={`badge ${tone}`}>{label}</span>;
}

export function Meter({ campaign }: { campaign: ListedCampaign }): VNode | null {
  const { running, done, total, runs } = campaign;
  const paused = canResume(campaign) ? runs.at(-1) : undefined;
  const ofRestarts = total !== null && done < total ? done / total : 0;
  const fraction = running?.fraction ?? Math.max(ofRestarts, paused ? fractionUsed(paused.effort, paused.used) : 0);
  if (!running && !canResume(campaign)) return null;
  return (
    <div class={`meter ${stateOf(campaign).tone}`}>
      <progress value={fraction} aria-label="Progress" />
      <span>{Math.floor(100 * fraction)}%</span>
    </div>
  );
}
