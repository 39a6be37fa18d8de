import type { VNode } from "preact";
import { Space } from "../../src/geometry/space.js";
import { keyParts } from "../../src/problem/problem.js";
import { rulesPhrase } from "../../src/render/caption.js";
import type { Scene } from "../../src/render/scene.js";
import type { History } from "../../src/server/results.js";
import { Icon } from "../parts/icon.js";
import { problemName } from "../parts/names.js";
import { Failure, Loading } from "../parts/notices.js";
import { counted } from "../parts/numbers.js";
import { useTitle } from "../parts/title.js";
import { addressOf, type Query } from "../shell/location.js";
import { useResource } from "../shell/resource.js";
import { Details } from "./details.js";
import { Improvements } from "./improvements.js";
import { type Settings, splitQuery } from "./settings.js";
import { useViewerCode, type ViewerCode, ViewerPanel } from "./viewer-panel.js";
import "./packing.css";

export function PackingPage({ query }: { query: Query }): VNode {
  const { which, settings } = splitQuery(query);
  const { data, error } = useResource<History>(addressOf("api/history", which));
  // Load the viewer first. A later request would have to wait while the server builds the scene.
  const code = useViewerCode();
  if (error) {
    return (
      <Failure title="This packing cannot be shown" reason={error}>
        <a class="button" href={addressOf("table")}>
          See the best-known packings
        </a>
      </Failure>
    );
  }
  return data ? <Packing history={data} settings={settings} code={code} /> : <Loading />;
}

function Packing({ history, settings, code }: { history: History; settings: Settings; code: ViewerCode }): VNode {
  const { packing, best, previous, next } = history;
  const { problem, containerFile, n } = packing;
  const { container, speed, sizes, rules } = keyParts(problem);
  const { ball } = new Space(history).words;
  const title = `${counted(n, ball)} in ${containerFile ?? container}`;
  const conditions = [
    speed && `Travel time at the speed ${speed}`,
    sizes && `Sizes ${sizes}`,
    rules && rulesPhrase(rules),
  ].filter(Boolean);
  const addressFor = (count: number, id?: number): string =>
    addressOf("packing", { problem, n: count, id, ...settings });
  const scene = useResource<Scene>(addressOf("api/scene", { problem, n, id: packing.id }), { fixed: true });
  useTitle(title);
  return (
    <>
      <div class="heading">
        <div>
          <p class="eyebrow">
            <a href={addressOf("table", { problem })}>Table of {problemName(problem, containerFile)}</a>
          </p>
          <h1>{title}</h1>
          {conditions.length > 0 && <p>{conditions.join(" · ")}</p>}
        </div>
        <nav class="buttons" aria-label={`Other numbers of ${ball}s`}>
          <Step side="left" n={previous} addressFor={addressFor} />
          <Step side="right" n={next} addressFor={addressFor} />
        </nav>
      </div>
      {packing.radius < best.radius && (
        <p class="superseded">
          This is not the best-known packing. <a href={addressFor(n)}>See the best</a>
        </p>
      )}
      <div class="showcase">
        <ViewerPanel scene={scene} settings={settings} code={code} />
        <Details history={history} settings={settings} />
        <Improvements history={history} addressFor={(id) => addressFor(n, id)} />
      </div>
    </>
  );
}

function Step({
  side,
  n,
  addressFor,
}: {
  side: "left" | "right";
  n: number | null;
  addressFor(n: number): string;
}): VNode {
  const [word, rel] = side === "left" ? ["Previous", "prev"] : ["Next", "next"];
  // Without an address, a link would drop the keyboard's focus.
  const link =
    n === null
      ? ({ role: "link", tabIndex: 0, "aria-disabled": true } as const)
      : { href: addressFor(n), rel, "aria-label": `${word}: n = ${n}` };
  return (
    <a class={`button step ${side}`} {...link}>
      <Icon name={side} />
      {n === null ? word : `n = ${n}`}
    </a>
  );
}
