import type { VNode } from "preact";
import { DEFAULT_RESTARTS } from "../../src/campaign/effort.js";
import type { Preview } from "../../src/server/forms.js";
import type { Site } from "../../src/server/results.js";
import { command } from "../control/access.js";
import { FormPage, type Section } from "../forms/page.js";
import {
  CONTAINER,
  CPU_TIME,
  READ_AS,
  RESTARTS,
  RULES,
  SEED,
  SIZES,
  TIME,
  UNTIL,
  WEIGHT,
} from "../forms/shared-fields.js";
import { counted } from "../parts/numbers.js";
import { addressOf, navigate, type Query } from "../shell/location.js";

const SECTIONS: readonly Section[] = [
  {
    title: "Problem",
    fields: [
      CONTAINER,
      {
        name: "n",
        label: "Numbers of balls",
        placeholder: "2..30",
        hint: "One number, a range such as 10..200:10, or several joined by commas.",
      },
      SIZES,
      {
        name: "speed",
        label: "Speed",
        placeholder: "none",
        hint: "Distance is then travel time. Give a formula such as 1 + 0.5*z, or a table of measurements.",
        upload: {},
      },
      {
        name: "params",
        flag: "--param",
        label: "Parameters",
        kind: "lines",
        hint: "One on each line, as in q=0.3..0.9:0.1. Write {q} for a number in the container, the sizes or the speed.",
      },
    ],
  },
  {
    title: "Effort",
    note: `The run ends at the first of these limits. Without any, each case gets ${DEFAULT_RESTARTS.search} restarts.`,
    fields: [RESTARTS, UNTIL, TIME, CPU_TIME, { name: "name", label: "Name", placeholder: "made from the problem" }],
  },
  {
    title: "More options",
    isFolded: true,
    fields: [
      ...RULES,
      {
        name: "maximize",
        label: "Maximize over the parameters",
        choices: { "": "Nothing", density: "The density", radius: "The radius" },
        isHalf: true,
      },
      { name: "untilHits", label: "Stop a case after this many hits", isHalf: true },
      { name: "method", label: "Method", choices: { "": "Basin hopping", billiard: "Billiard alone" }, isHalf: true },
      SEED,
      WEIGHT,
      READ_AS,
      { name: "fromBest", label: "Start from the best-known packings", kind: "switch" },
    ],
  },
];

function summaryOf({ campaign }: Preview): VNode {
  const { name, problems = 1, cases = 0 } = campaign ?? {};
  const product = `${counted(problems, "problem")} × ${counted(cases / problems, "value")} of n`;
  return (
    <p class="tally" role="status">
      <b>{campaign ? counted(cases, "case") : "No cases yet"}</b>
      <span class="muted">
        {campaign ? `${product}, in the campaign ${name}` : "They are counted when the form is valid."}
      </span>
    </p>
  );
}

/** Starts a sweep, and shows its table. */
export async function startSweep(options: object): Promise<void> {
  const { name } = await command<{ name: string }>("api/campaigns", options);
  navigate(addressOf("table", { campaign: name }));
}

export function SweepPage({ site, query }: { site?: Site; query: Query }): VNode {
  return (
    <FormPage
      command="sweep"
      title="New sweep"
      note="Search for the densest packing of each number of balls. The run goes on after you close this page."
      sections={SECTIONS}
      site={site}
      query={query}
      summaryOf={summaryOf}
      start={startSweep}
    />
  );
}
