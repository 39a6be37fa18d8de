import type { VNode } from "preact";
import type { UntilState } from "../../src/campaign/effort.js";
import { showRadius } from "../../src/formats/tables/shown-radius.js";
import { formatCounts } from "../../src/input/range.js";
import { formatDuration } from "../../src/options/duration.js";
import { describeParams } from "../../src/parameters/parameters.js";
import type { ListedCampaign } from "../../src/server/results.js";
import type { FailedBatch, ParameterRange } from "../../src/store/store.js";
import { Fact } from "../parts/facts.js";
import { problemName } from "../parts/names.js";
import { counted, showCount, showDensity, showRoughly, showSpent } from "../parts/numbers.js";
import { Standings } from "../parts/standings.js";
import { Timestamp } from "../parts/timestamp.js";
import { addressOf, packingAddress } from "../shell/location.js";
import { Controls } from "./controls.js";
import { canResume, isActive, Meter, StateBadge } from "./state.js";

const FAILURES_SHOWN = 20;

const STOPS: Readonly<Record<UntilState, string>> = {
  matched: "matches its reference",
  beaten: "beats its reference",
  settled: "is settled",
};

function subjectOf({ problems, containerFile, n, method, seed, cluster }: ListedCampaign): string {
  const title = problemName(problems[0], containerFile);
  const fleet = cluster?.slots ? [`${counted(cluster.slots, "thread")} at ${cluster.address}`] : [];
  const what = problems.length > 1 ? `${title} and ${showCount(problems.length - 1)} more` : title;
  return [what, `n\u00a0=\u00a0${n}`, method, `seed\u00a0${seed}`, ...fleet].join(" · ");
}

export function CampaignCard({ campaign }: { campaign: ListedCampaign }): VNode {
  const { name, done, total, running, restartsPerSecond, failures } = campaign;
  const last = campaign.runs.at(-1);
  // A run with a time limit continues after the campaign's restart target is reached.
  const goal = running && total !== null && done >= total ? null : total;
  return (
    <article class="card campaign">
      <header>
        <h2>
          <a href={addressOf("table", { campaign: name })}>{name}</a>
        </h2>
        <StateBadge campaign={campaign} />
      </header>
      <p class="subject">{subjectOf(campaign)}</p>
      <Meter campaign={campaign} />
      <dl>
        <Fact name="Restarts">
          {showCount(done)} {goal !== null && <small>of {showCount(goal)}</small>}
        </Fact>
        <Fact name="Cases packed">
          {showCount(campaign.casesWithPacking)} <small>of {showCount(campaign.cases)}</small>
        </Fact>
        <Fact name="Settled">{showCount(campaign.casesSettled)}</Fact>
        {running ? (
          <>
            <Fact name="Restarts per second">{showRoughly(restartsPerSecond ?? 0)}</Fact>
            <Fact name="Time left">{running.secondsLeft ? formatDuration(running.secondsLeft) : "–"}</Fact>
          </>
        ) : (
          <>
            <Fact name="CPU time">{campaign.cpuSeconds > 0 ? showSpent(campaign.cpuSeconds) : "–"}</Fact>
            <Fact name="Last active">
              <Timestamp at={campaign.updatedAt} />
            </Fact>
          </>
        )}
      </dl>
      <Study campaign={campaign} />
      {failures.length > 0 && <Failures failures={failures} />}
      {last?.error && <p class="errors">{last.error}</p>}
      <Controls campaign={campaign} />
    </article>
  );
}

/** What the campaign varies and aims at, and how near it is. */
function Study({ campaign }: { campaign: ListedCampaign }): VNode {
  const { name, state, parameters, maximize, best, until, untilHits, standings } = campaign;
  const stops = [until && STOPS[until], untilHits && `has ${counted(untilHits, "hit")}`].filter(Boolean);
  return (
    <dl class="study">
      <Run campaign={campaign} />
      {parameters.length > 0 && <Fact name="Parameters">{parameters.map(rangeOf).join(" · ")}</Fact>}
      {maximize && (
        <Fact name="Maximizes">
          {maximize}
          {best && (
            <>
              : {state === "complete" ? "best" : "best so far"}{" "}
              <a href={packingAddress(best)}>
                {maximize === "density" ? showDensity(best.density) : showRadius(best.radius)} at{" "}
                {describeParams(best.params ?? {})}
              </a>
            </>
          )}
        </Fact>
      )}
      {stops.length > 0 && <Fact name="Until">each case {stops.join(" or ")}</Fact>}
      {standings && (
        <Fact name="References">
          <Standings counts={standings} query={{ campaign: name }} />
        </Fact>
      )}
    </dl>
  );
}

function budgetOf({ effort, used }: ListedCampaign["runs"][number]): string {
  const parts = [
    effort.cpuSeconds && `${showSpent(used.cpuSeconds)} of ${formatDuration(effort.cpuSeconds)} CPU time`,
    effort.seconds && `${showSpent(used.seconds)} of ${formatDuration(effort.seconds)} wall time`,
  ];
  return parts.filter(Boolean).join(" · ");
}

/** Who runs it, and what is used of the limits on time. */
function Run({ campaign }: { campaign: ListedCampaign }): VNode {
  const { owner, runs } = campaign;
  const last = runs.at(-1);
  const budget = last && budgetOf(last);
  const others = [
    last?.owner && last.owner !== owner && `last run by ${last.owner}`,
    last?.stoppedBy && last.stoppedBy !== last.owner && `paused by ${last.stoppedBy}`,
  ];
  const isOpen = isActive(campaign) || canResume(campaign);
  return (
    <>
      {last?.owner && <Fact name="Owner">{[owner, ...others].filter(Boolean).join(" · ")}</Fact>}
      {budget && <Fact name="Budget used">{budget}</Fact>}
      {isOpen && last?.only && (
        <Fact name="Only">{typeof last.only === "string" ? last.only : `n = ${formatCounts(last.only)}`}</Fact>
      )}
      {isOpen && last && last.weight !== 1 && <Fact name="Weight">{last.weight}</Fact>}
    </>
  );
}

function rangeOf({ name, least, most, count }: ParameterRange): string {
  return count === 1 ? `${name} = ${least}` : `${name} = ${least}..${most} (${counted(count, "value")})`;
}

function Failures({ failures }: { failures: readonly FailedBatch[] }): VNode {
  const hidden = failures.length - FAILURES_SHOWN;
  return (
    <details class="failures">
      <summary>{counted(failures.length, "failed batch", "failed batches")}</summary>
      <ul>
        {failures.slice(0, FAILURES_SHOWN).map(({ problem, n, first, count, message }) => (
          <li key={`${problem} ${n} ${first}`}>
            <b>
              {problem}, n = {n}, {count === 1 ? `restart ${first}` : `restarts ${first}..${first + count - 1}`}
            </b>
            {message}
          </li>
        ))}
      </ul>
      <p>{hidden > 0 && `And ${showCount(hidden)} more. `}Resuming the campaign tries them again.</p>
    </details>
  );
}
