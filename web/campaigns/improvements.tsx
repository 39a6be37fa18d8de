import type { VNode } from "preact";
import { standingOf } from "../../src/campaign/references.js";
import { showRadius } from "../../src/formats/tables/shown-radius.js";
import type { ComparedImprovement, Site } from "../../src/server/results.js";
import { Gain } from "../parts/facts.js";
import { problemName, provenanceOf, referenceNameOf } from "../parts/names.js";
import { showRelative } from "../parts/numbers.js";
import { Timestamp } from "../parts/timestamp.js";
import { addressOf, packingAddress } from "../shell/location.js";
import { useResource } from "../shell/resource.js";

const SHOWN = 10;

export function Improvements({ site }: { site?: Site }): VNode {
  const { data, error } = useResource<ComparedImprovement[]>(addressOf("api/improvements", { limit: SHOWN }));
  return (
    <section class="card improvements">
      <h2>Latest improvements</h2>
      {(error || data?.length === 0) && <p class="muted">{error ?? "The first packings will appear here."}</p>}
      <ol>
        {data?.map((found) => (
          <li key={found.id}>
            <a href={packingAddress(found)} title={provenanceOf(found)}>
              <span class="case">
                <b>n = {found.n}</b> in {problemName(found.problem, found.containerFile)}
              </span>
              <Gain {...found} />
              <span class="muted">{showRadius(found.radius)}</span>
              <span class="muted">
                <Timestamp at={found.foundAt} />
              </span>
              <Achievement found={found} site={site} />
            </a>
          </li>
        ))}
      </ol>
    </section>
  );
}

function Achievement({ found, site }: { found: ComparedImprovement; site?: Site }): VNode | null {
  const standing = standingOf(found.gap) ?? "behind";
  if (standing === "behind") return null;
  const name = referenceNameOf(found, site) ?? "the reference";
  return (
    <span class={`achievement ${standing}`}>
      {standing === "level" ? `Matches ${name}` : `Beats ${name} (${showRelative(-Number(found.gap))})`}
    </span>
  );
}
