import type { VNode } from "preact";
import type { ListedCampaign, ListedProblem, Site } from "../../src/server/results.js";
import { Failure, HowToStart, Loading } from "../parts/notices.js";
import { counted } from "../parts/numbers.js";
import { useTitle } from "../parts/title.js";
import { addressOf } from "../shell/location.js";
import { useResource } from "../shell/resource.js";
import { CampaignCard } from "./card.js";
import { Fleet } from "./fleet.js";
import { Improvements } from "./improvements.js";
import { isActive } from "./state.js";
import "./campaigns.css";

export function CampaignsPage({ site }: { site?: Site }): VNode {
  const { data, error } = useResource<ListedCampaign[]>(addressOf("api/campaigns"));
  if (error) return <Failure title="The campaigns cannot be shown" reason={error} />;
  if (!data) return <Loading />;
  return data.length === 0 ? <NoCampaigns site={site} /> : <Campaigns campaigns={data} site={site} />;
}

/** A database without campaigns may still hold imported packings. */
function NoCampaigns({ site }: { site?: Site }): VNode {
  const { data: problems = [] } = useResource<ListedProblem[]>(addressOf("api/problems"));
  const packings = problems.reduce((sum, problem) => sum + problem.packings, 0);
  return (
    <HowToStart site={site} title="No campaigns yet">
      {packings > 0 && (
        <a class="button" href={addressOf("table")}>
          See the {counted(packings, "stored packing")}
        </a>
      )}
    </HowToStart>
  );
}

function Campaigns({ campaigns, site }: { campaigns: ListedCampaign[]; site?: Site }): VNode {
  useTitle("Campaigns");
  const running = campaigns.filter(isActive);
  // Only idle campaigns are sorted by their last result. Running ones would change places with every batch.
  const idle = campaigns.filter((campaign) => !isActive(campaign));
  idle.sort((a, b) => b.updatedAt.localeCompare(a.updatedAt));
  const cards = [...running, ...idle].map((campaign) => <CampaignCard key={campaign.name} campaign={campaign} />);
  // In one column the improvements come after these, and not after every old campaign.
  const leading = Math.max(1, running.length);
  const restarts = campaigns.reduce((sum, { done }) => sum + done, 0);
  return (
    <>
      <div class="heading">
        <div>
          <h1>Campaigns</h1>
          <p>
            {counted(campaigns.length, "campaign")} · {running.length || "none"} running ·{" "}
            {counted(restarts, "restart")}
          </p>
        </div>
      </div>
      <div class="overview">
        <div class="stack">
          {cards.slice(0, leading)}
          <Fleet campaigns={campaigns} />
        </div>
        <Improvements site={site} />
        {cards.length > leading && <div class="stack">{cards.slice(leading)}</div>}
      </div>
    </>
  );
}
