import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { standingOf } from "../../src/campaign/references.js";
import { showRadius } from "../../src/formats/tables/shown-radius.js";
import type { FoundRow, ListedProblem } from "../../src/server/results.js";
import { showCount, showDensity, showRelative } from "../parts/numbers.js";
import { navigate, packingAddress, type Query } from "../shell/location.js";
import { useObservable } from "../shell/observable.js";
import { theme } from "../shell/theme.js";
import { Chart, colorOf, type Point } from "./chart.js";
import { type Curves, curvesOf } from "./curves.js";

interface Quantity {
  readonly title: string;
  value(row: FoundRow): number | null;
  show(value: number): string;
}

const DENSITY: Quantity = { title: "Density", value: (row) => row.density, show: showDensity };
const RADIUS: Quantity = { title: "Radius", value: (row) => row.radius, show: showRadius };
const GAP: Quantity = {
  title: "Gap in %",
  value: ({ gap }) => (standingOf(gap) === "level" ? 0 : gap ? 100 * gap : null),
  show: (percent) => (percent === 0 ? "matched" : showRelative(percent / 100)),
};

interface Props {
  readonly rows: readonly FoundRow[];
  readonly problems: readonly ListedProblem[];
  readonly query: Query;
}

export function Plots({ rows, problems, query }: Props): VNode {
  const sets = useMemo(() => curvesOf(rows, problems), [rows, problems]);
  const quantities = [DENSITY, RADIUS, ...(rows.some((row) => standingOf(row.gap)) ? [GAP] : [])];
  const open = ({ problem, n, id }: FoundRow): void =>
    navigate(packingAddress({ problem, n, id: query.campaign ? id : undefined }));
  return (
    <>
      {sets.map((set) => (
        <section key={set.axis} class="card plots" aria-label={`Plots against ${set.axis}`}>
          <div>
            {quantities.map((quantity) => (
              <Plot key={quantity.title} set={set} quantity={quantity} onOpen={open} />
            ))}
          </div>
          {set.curves.length > 1 && <Legend set={set} />}
        </section>
      ))}
    </>
  );
}

function Plot({ set, quantity, onOpen }: { set: Curves; quantity: Quantity; onOpen(row: FoundRow): void }): VNode {
  const { axis, values, curves, logarithmic } = set;
  const element = useRef<HTMLDivElement>(null);
  const chart = useRef<Chart | undefined>(undefined);
  const [pointed, setPointed] = useState<Point>();
  const look = useObservable(theme);
  useLayoutEffect(() => {
    const layout = { curves: curves.length, whole: axis === "n", logarithmic };
    const made = new Chart(element.current as HTMLElement, layout, setPointed);
    chart.current = made;
    return () => made.dispose();
  }, [curves.length, axis, logarithmic, look]);
  useLayoutEffect(() => {
    const heights = curves.map(({ rows }) => values.map((x) => rows.get(x)).map((row) => row && quantity.value(row)));
    chart.current?.show(values, heights);
  }, [set, look]);

  const row = pointed && curves[pointed.curve]?.rows.get(values[pointed.index]);
  const value = row && quantity.value(row);
  const where = pointed && [`${axis} = ${values[pointed.index]}`, curves.length > 1 && curves[pointed.curve]?.label];
  return (
    <figure>
      <figcaption>
        <b>{quantity.title}</b>{" "}
        <span class="muted">
          against {axis}
          {logarithmic && " (log scale)"}
        </span>
        {typeof value === "number" && (
          <span class="readout">
            {where?.filter(Boolean).join(", ")}: <b>{quantity.show(value)}</b>
          </span>
        )}
      </figcaption>
      {/* biome-ignore lint/a11y/useKeyWithClickEvents: the table has a link for each point. */}
      <div
        ref={element}
        class={row ? "chart pointing" : "chart"}
        role="img"
        aria-label={`${quantity.title} against ${axis}. The table has the values.`}
        onClick={() => row && onOpen(row)}
      />
    </figure>
  );
}

function Legend({ set: { axis, curves, available } }: { set: Curves }): VNode {
  return (
    <ul class="legend">
      {curves.map(({ label }, i) => (
        <li key={label} style={{ "--curve": `var(${colorOf(i, curves.length)})` }}>
          {label}
        </li>
      ))}
      {available > curves.length && (
        <li class="muted">
          {curves.length} of {showCount(available)} curves. Choose {axis === "n" ? "a problem" : "values of n"} above
          for others.
        </li>
      )}
    </ul>
  );
}
