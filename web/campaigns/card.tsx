import type { VNode } from "preact";
import type { UntilState } from "../../src/campaign/effort.js";
import { showRadius } from "../../src/formats/tables/shown-radius.js";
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

const FAILURES_SHOWN = 20;

const STOPS: Readonly<Record<UntilState, string>> = {
  matched: "matches its reference",
  beaten: "beats its reference",
  settled: "is settled",
};

interface State {
  readonly label: string;
  readonly tone: "live" | "good" | "warn" | "plain";
}

function stateOf({ state, running, cluster }: ListedCampaign): State {
  if (cluster?.state.startsWith("no ")) return { label: `Waiting: ${cluster.state}`, tone: "warn" };
  if (cluster?.state === "stopping" && running) return { label: "Stopping", tone: "warn" };
  if (cluster?.state === "running") return { label: "Running on a cluster", tone: "live" };
  if (cluster?.state === "failed" && !running && state !== "complete")
    return { label: "Failed on a cluster", tone: "warn" };
  if (running) return { label: "Running", tone: "live" };
  if (state === "complete") return { label: "Complete", tone: "good" };
  return { label: state === "incomplete" ? "Incomplete" : "Open-ended", tone: "plain" };
}

function subjectOf({ problems, containerFile, n, method, seed, cluster }: ListedCampaign): string {
  const title = problemName(problems[0], containerFile);
  const fleet = cluster?.slots ? [`${counted(cluster.slots, "thread")} at ${cluster.address}`] : [];
  const what = problems.length > 1 ? `${title} and ${showCount(problems.length - 1)} more` : title;
  return [what, `n\u00a0=\u00a0${n}`, method, `seed\u00a0${seed}`, ...fleet].join(" · ");
}

export function CampaignCard({ campaign }: { campaign: ListedCampaign }): VNode {
  const { name, done, total, running, restartsPerSecond, failures } = campaign;
  const { label, tone } = stateOf(campaign);
  const fraction = running?.fraction ?? (total ? done / total : undefined);
  // A run with a time limit continues after the campaign's restart target is reached.
  const goal = running && total !== null && done >= total ? null : total;
  return (
    <article class="card campaign">
      <header>
        <h2>
          <a href={addressOf("table", { campaign: name })}>{name}</a>
        </h2>
        <span class={`badge ${tone}`}>{label}</span>
      </header>
      <p class="subject">{subjectOf(campaign)}</p>
      {fraction !== undefined && (running || fraction < 1) && (
        <div class={`meter ${tone}`}>
          <progress value={fraction} aria-label="Progress" />
          <span>{Math.floor(100 * fraction)}%</span>
        </div>
      )}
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
    </article>
  );
}

/** What the campaign varies and aims at, and how near it is. */
function Study({ campaign }: { campaign: ListedCampaign }): VNode {
  const { name, state, parameters, maximize, best, until, untilHits, standings } = campaign;
  const stops = [until && STOPS[until], untilHits && `has ${counted(untilHits, "hit")}`].filter(Boolean);
  return (
    <dl class="study">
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
