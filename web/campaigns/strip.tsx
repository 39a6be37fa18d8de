import type { VNode } from "preact";
import { formatDuration } from "../../src/options/duration.js";
import type { ListedCampaign } from "../../src/server/results.js";
import { useControl } from "../control/access.js";
import { Controls } from "./controls.js";
import { isActive, Meter, StateBadge } from "./state.js";

/** A campaign's progress and controls in one line, above its table. */
export function CampaignStrip({ campaign }: { campaign: ListedCampaign }): VNode | null {
  if (!useControl() && !isActive(campaign)) return null;
  const left = campaign.running?.secondsLeft;
  return (
    <section class="card strip" aria-label="The campaign">
      <StateBadge campaign={campaign} />
      <Meter campaign={campaign} />
      {left ? <span class="muted">{formatDuration(left)} left</span> : null}
      <Controls campaign={campaign} />
    </section>
  );
}
