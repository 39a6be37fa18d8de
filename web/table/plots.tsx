import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { standingOf } from "../../src/campaign/references.js";
import { studyOf } from "../../src/plot/variables.js";
import { hasDensity } from "../../src/problem/results.js";
import type { FoundRow } from "../../src/server/results.js";
import { showCount } from "../parts/numbers.js";
import { type Query, updateQuery } from "../shell/location.js";
import { Plot, type Result } from "./plot.js";
import { type PlotView, viewOf } from "./plot-view.js";
import "./plots.css";

interface Props {
  readonly rows: readonly FoundRow[];
  readonly query: Query;
}

export function Plots({ rows, query }: Props): VNode | null {
  const study = useMemo(() => studyOf(rows), [rows]);
  // Sorting and turning the table's pages change the address too, and need no new plots.
  const choices = JSON.stringify(Object.entries(query).filter(([name]) => /^(x$|y$|at\.)/.test(name)));
  const view = useMemo(() => (study.variables.length > 0 ? viewOf(study, query) : undefined), [study, choices]);
  if (!view) return null;
  const results: Result[] = [view.study.rows.some(hasDensity) ? "density" : "coveringRadius", "radius"];
  if (view.study.rows.some(({ gap }) => standingOf(gap))) results.push("gap");
  return (
    <section class="card plots" aria-label="Plots">
      {(study.variables.length > 1 || view.slices.length > 0) && <Choices variables={study.variables} view={view} />}
      <div class="figures">
        {results.map((result) => (
          <Plot key={result} view={view} result={result} query={query} />
        ))}
      </div>
      {view.sample && (
        <p class="muted">
          {view.sample.shown} of {showCount(view.sample.of)} curves{view.sample.shown === 1 && `: ${view.sample.first}`}
          . Choose values above for others.
        </p>
      )}
    </section>
  );
}

function Choices({ variables, view }: { variables: readonly string[]; view: PlotView }): VNode {
  const { x, y, others, slices } = view;
  return (
    <div class="filters">
      <Choice
        label="Plot against"
        values={variables}
        chosen={x}
        onChoose={(to) => updateQuery({ x: to, y: to === y ? x : y })}
      />
      {others.length > 0 && (
        <Choice
          label="Heat map with"
          none="None: curves"
          values={others}
          chosen={y}
          onChoose={(to) => updateQuery({ x, y: to })}
        />
      )}
      {slices.map(({ name, values, chosen }) => (
        <Choice
          key={name}
          label={`At ${name}`}
          none={y ? undefined : "A curve for each"}
          values={values}
          chosen={chosen}
          onChoose={(to) => updateQuery({ [`at.${name}`]: to })}
        />
      ))}
    </div>
  );
}

interface ChoiceProps {
  readonly label: string;
  /** The text of the option that chooses no value, if there is one. */
  readonly none?: string;
  readonly values: readonly string[];
  readonly chosen?: string;
  onChoose(value: string): void;
}

function Choice({ label, none, values, chosen = "", onChoose }: ChoiceProps): VNode {
  return (
    <label>
      {label}
      <select value={chosen} onChange={(event) => onChoose(event.currentTarget.value)}>
        {none && <option value="">{none}</option>}
        {values.map((value) => (
          <option key={value} value={value}>
            {value}
          </option>
        ))}
      </select>
    </label>
  );
}
