import type { ComponentChildren, VNode } from "preact";
import { standingOf } from "../../src/campaign/references.js";
import { HIT_TOLERANCE } from "../../src/problem/batch.js";
import { showRelative } from "./numbers.js";

/** One entry of a `dl`. */
export function Fact({ name, children }: { name: string; children: ComponentChildren }): VNode {
  return (
    <div>
      <dt>{name}</dt>
      <dd>{children}</dd>
    </div>
  );
}

/** By how much a radius beat the one before it. */
export function Gain({
  radius,
  freeRadius = radius,
  previous,
}: {
  radius: number;
  freeRadius?: number;
  previous: number | null;
}): VNode {
  if (previous === null) return <span class="muted">first</span>;
  const gain = (freeRadius - previous) / previous;
  return <span class={gain > HIT_TOLERANCE ? "good" : "muted"}>{showRelative(gain)}</span>;
}

export function Gap({ gap }: { gap?: number | null }): VNode {
  const standing = standingOf(gap);
  if (standing === undefined) return <span class="muted">–</span>;
  if (standing === "level") return <span class="muted">level</span>;
  return <span class={standing === "ahead" ? "badge good" : "warn"}>{showRelative(Number(gap))}</span>;
}
