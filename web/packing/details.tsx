import type { VNode } from "preact";
import { gapOf } from "../../src/campaign/references.js";
import { canDescribe, PACKING_FORMATS } from "../../src/formats/packings/exported.js";
import { showRadius } from "../../src/formats/tables/shown-radius.js";
import { isHit } from "../../src/problem/batch.js";
import { keyParts } from "../../src/problem/problem.js";
import { hasDensity } from "../../src/problem/results.js";
import type { History } from "../../src/server/results.js";
import { Fact, Gap } from "../parts/facts.js";
import { provenanceOf } from "../parts/names.js";
import { counted, showCount, showCoveringRadius, showDensity, showSmall } from "../parts/numbers.js";
import { Timestamp } from "../parts/timestamp.js";
import { addressOf } from "../shell/location.js";
import { useResource } from "../shell/resource.js";
import { Downloads } from "./downloads.js";
import type { Settings } from "./settings.js";

export function Details({ history, settings }: { history: History; settings: Settings }): VNode {
  const { packing, best } = history;
  const { view, color, cut, zoom, focus, contacts, axes, labels, walls } = settings;
  const look = { view, color, cut, zoom, focus, contacts, axes, labels, hide: walls === "off" ? "walls" : undefined };
  const { problem, n, id, radius, error } = packing;
  return (
    <aside class="card details">
      <dl class="headline">
        <Fact name="Radius">{showRadius(radius)}</Fact>
        {!hasDensity(packing) ? (
          <Fact name="Covering radius">{showCoveringRadius(packing.coveringRadius)}</Fact>
        ) : (
          <Fact name="Density">{showDensity(packing.density)}</Fact>
        )}
      </dl>
      <dl class="ledger">
        {packing.freeRadius && <Fact name="Free radius">{showRadius(packing.freeRadius)}</Fact>}
        {error !== null && <Fact name="Lowered for error by">{showSmall(error)}</Fact>}
        {best.reference && (
          <>
            <Fact name="Reference">{showRadius(best.reference)}</Fact>
            {best.referenceName && <Fact name="Reference from">{best.referenceName}</Fact>}
            <Fact name="Gap">
              <Gap gap={gapOf(radius, best.reference)} />
            </Fact>
          </>
        )}
        <Symmetry problem={problem} n={n} id={id} />
        <Fact name="Contacts">{showCount(packing.contacts)}</Fact>
        <Fact name="On walls">{showCount(packing.wallContacts)}</Fact>
        <Fact name="Rattlers">{showCount(packing.loose)}</Fact>
        {radius === best.radius && best.restarts > 0 && (
          <Fact name="Hits">
            {showCount(best.hits)} of {counted(best.restarts, "restart")}
          </Fact>
        )}
        {isHit(radius, best.radius) && <Fact name="Settled">{best.settled ? "yes" : "no"}</Fact>}
        <Fact name="Found">
          <Timestamp at={packing.foundAt} full />
        </Fact>
        <Fact name="By">{provenanceOf(packing)}</Fact>
      </dl>
      {packing.freeRadius && (
        <p class="muted">Fixed centers limit the radius. The other centers leave room for the free radius.</p>
      )}
      {packing.contacts === null && (
        <p class="muted">The packing is valid, but has not converged far enough to show its contacts.</p>
      )}
      <Downloads title="Centers" formats={formatsOf(history)} query={{ problem, n, id }} />
      <Downloads title="This picture" formats={["svg", "html"]} query={{ problem, n, id, ...look }} />
    </aside>
  );
}

function Symmetry(which: { problem: string; n: number; id: number }): VNode {
  const { data, error, loading } = useResource<{ symmetry: string | null }>(addressOf("api/symmetry", which), {
    fixed: true,
  });
  return (
    <Fact name="Symmetry">
      <span title={error ?? "The point group, without the rattlers"}>
        {loading ? "…" : (data?.symmetry ?? "unknown")}
      </span>
    </Fact>
  );
}

function formatsOf({ packing, dimension }: History): readonly string[] {
  const { container, speed, walls } = keyParts(packing.problem);
  const formats = PACKING_FORMATS.filter((format) => canDescribe(format, container, speed, walls));
  return dimension === 2 && !speed ? [...formats, "dxf"] : formats;
}
