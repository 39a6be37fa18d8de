// A fit from its start: its progress, and then its answer with the picture and the downloads.

import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { showRadius } from "../../src/formats/tables/shown-radius.js";
import { Space } from "../../src/geometry/space.js";
import { formatDuration } from "../../src/options/duration.js";
import type { Scene } from "../../src/render/scene.js";
import type { FitJob } from "../../src/server/forms.js";
import { command } from "../control/access.js";
import { CommandButton } from "../control/command-button.js";
import { drafts } from "../forms/page.js";
import { Downloads } from "../packing/downloads.js";
import { type Settings, splitQuery } from "../packing/settings.js";
import { useViewerCode, type ViewerCode, ViewerPanel } from "../packing/viewer-panel.js";
import { Fact } from "../parts/facts.js";
import { Failure, Loading } from "../parts/notices.js";
import { counted, showCount, showDensity } from "../parts/numbers.js";
import { useTitle } from "../parts/title.js";
import { addressOf, type Query } from "../shell/location.js";
import { useResource } from "../shell/resource.js";
import "./fit.css";

type Fit = NonNullable<FitJob["fit"]>;

const TICK_MS = 250;

const BOUNDS = {
  lower: "This is a lower bound: a better packing may hold more.",
  upper: "This is an upper bound: a better packing may need less.",
};

const pathOf = (id: string, part = ""): string => `api/fits/${encodeURIComponent(id)}${part}`;

/** After a reload the form's values are gone, so the address brings them back. */
function Back({ job }: { job?: FitJob }): VNode {
  const asked = Object.entries(drafts.has("fit") ? {} : (job?.options ?? {})).map(([name, value]) => [
    name,
    String(value),
  ]);
  return (
    <a class="button" href={addressOf("fit", Object.fromEntries(asked))}>
      Change the question
    </a>
  );
}

export function FitAnswer({ id, query }: { id: string; query: Query }): VNode {
  const [isOver, setOver] = useState(false);
  const { data: job, error } = useResource<FitJob>(addressOf(pathOf(id)), { fixed: isOver, eager: true });
  useEffect(() => setOver(job !== undefined && job.state !== "running"), [job]);
  const code = useViewerCode();
  const reason = error ?? job?.error;
  if (reason) {
    return (
      <Failure title="This fit has no answer" reason={reason}>
        <Back job={job} />
      </Failure>
    );
  }
  if (!job) return <Loading />;
  return job.fit ? (
    <Answer job={job} fit={job.fit} settings={splitQuery(query).settings} code={code} />
  ) : (
    <Running job={job} />
  );
}

function Heading({ job, title }: { job: FitJob; title: string }): VNode {
  const { options } = job;
  useTitle(title);
  const asked = ["container", "diameter", "radius", "sizes", "gap", "clearance", "n", "vary", "walls", "fixed"];
  const parts = asked.filter((name) => options[name] !== undefined).map((name) => `${name} ${options[name]}`);
  return (
    <div class="heading">
      <div>
        <p class="eyebrow">How many fit?</p>
        <h1 aria-live="polite">{title}</h1>
        <p>{parts.join(" · ")}</p>
      </div>
      {job.fit && <Back job={job} />}
    </div>
  );
}

function Running({ job }: { job: FitJob }): VNode {
  const { id, startedAt, seconds, latest, notices } = job;
  const [now, setNow] = useState(Date.now());
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), TICK_MS);
    return () => clearInterval(timer);
  }, []);
  const used = Math.min(seconds, Math.max(0, now - Date.parse(startedAt)) / 1000);
  return (
    <>
      <Heading job={job} title="Searching…" />
      <section class="card searching">
        <div class="meter live">
          <progress value={used / seconds} aria-label="Progress" />
          <span>at most {formatDuration(Math.max(1, seconds - used))} left</span>
        </div>
        <p role="status">
          {latest
            ? `With n = ${showCount(latest.n)}, the diameter reaches ${showRadius(2 * latest.radius)}.`
            : "Building stacks and beds to start from."}
        </p>
        <Notices notices={notices} />
        <CommandButton label="Stop and take the best so far" run={() => command(pathOf(id, "/stop"), {})} />
      </section>
    </>
  );
}

function Notices({ notices }: Pick<FitJob, "notices">): VNode {
  return (
    <>
      {notices.map((text) => (
        <p key={text} class="muted">
          {text}
        </p>
      ))}
    </>
  );
}

function titleOf({ n, bound, container, scale }: Fit, ball: string): string {
  if (n === 0) return "Not even one fits";
  if (bound === "lower") return `${counted(n, ball)} ${n === 1 ? "fits" : "fit"}`;
  return `${counted(n, ball)} ${n === 1 ? "fits" : "fit"} in ${container ?? `the container scaled by ${scale}`}`;
}

function Answer({ job, fit, settings, code }: { job: FitJob; fit: Fit; settings: Settings; code: ViewerCode }): VNode {
  const { n, radius, nextRadius, scale, bound, interrupted, stored, problem } = fit;
  const scene = useResource<Scene>(n > 0 ? addressOf(pathOf(job.id, "/scene")) : undefined, { fixed: true });
  const facts = scene.data?.facts;
  const { ball } = new Space(facts ?? {}).words;
  const heading = <Heading job={job} title={n > 0 && scene.loading ? "Drawing…" : titleOf(fit, ball)} />;
  if (n === 0) return heading;
  const { view, cut, axes, labels } = settings;
  const path = pathOf(job.id, "/packing");
  return (
    <>
      {heading}
      <div class="showcase">
        <ViewerPanel scene={scene} settings={settings} code={code} />
        <aside class="card details">
          <p>
            {interrupted && "The search was stopped early. "}
            {BOUNDS[bound]}
          </p>
          <dl class="ledger">
            {bound === "upper" && scale !== undefined && <Fact name="Scale">{showRadius(scale)}</Fact>}
            {bound === "lower" && radius && <Fact name="Diameter up to">{showRadius(2 * radius)}</Fact>}
            {nextRadius && <Fact name="One more, only up to">{showRadius(2 * nextRadius)}</Fact>}
            {facts?.density && <Fact name="Density">{showDensity(facts.density)}</Fact>}
          </dl>
          {facts?.dimension === 2 ? (
            <>
              <Downloads title="Plan to scale" path={path} formats={["dxf", "svg"]} query={{ labels }} />
              <Downloads title="Viewer" path={path} formats={["html"]} query={{ axes, labels }} />
            </>
          ) : (
            <Downloads title="Picture" path={path} formats={["svg", "html"]} query={{ view, cut, axes, labels }} />
          )}
          <Downloads title="Centers" path={path} formats={["csv", "json", "xyz", "vtp", "data"]} query={{}} />
          {stored && <a href={addressOf("table", { problem })}>See the table of this problem</a>}
          {job.notices.length > 0 && (
            <details>
              <summary>Notes from the search</summary>
              <Notices notices={job.notices} />
            </details>
          )}
        </aside>
      </div>
    </>
  );
}
