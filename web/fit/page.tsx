import type { VNode } from "preact";
import type { FitJob } from "../../src/server/forms.js";
import type { Site } from "../../src/server/results.js";
import { command } from "../control/access.js";
import { FormPage, type Section } from "../forms/page.js";
import { CONTAINER, READ_AS, RULES, SEED, SIZES } from "../forms/shared-fields.js";
import { addressOf, navigate, type Query } from "../shell/location.js";
import { FitAnswer } from "./answer.js";

const SECTIONS: readonly Section[] = [
  {
    title: "Container and balls",
    note: "All lengths are in the container's unit.",
    fields: [
      { ...CONTAINER, placeholder: "rectangle:1000,500" },
      {
        name: "diameter",
        label: "Diameter",
        hint: "With sizes, that of the largest ball.",
        ifEmpty: "Give the diameter of the balls.",
        isHalf: true,
      },
      { name: "time", label: "Time limit", placeholder: "30s", hint: "A longer search may fit more.", isHalf: true },
      { name: "gap", label: "Gap between balls", placeholder: "0", isHalf: true },
      { name: "clearance", label: "Clearance from the walls", placeholder: "0", isHalf: true },
      SIZES,
    ],
  },
  {
    title: "Find the smallest container instead",
    isFolded: true,
    note: "With a number of balls, the container is scaled until they just fit.",
    fields: [
      { name: "n", label: "Number of balls", isHalf: true },
      { name: "vary", label: "Change only this length", hint: "As h in cylinder:d=10,h=1.", isHalf: true },
    ],
  },
  { title: "More options", isFolded: true, fields: [...RULES, { ...SEED, isHalf: false }, READ_AS] },
];

async function start(options: object): Promise<void> {
  const { id } = await command<FitJob>("api/fit", options, { headers: { Prefer: "respond-async" } });
  // An answer seldom touches anything, so colors by contacts would show little.
  navigate(addressOf("fit", { id, color: "sizes" in options ? "size" : "plain" }));
  scrollTo(0, 0);
}

export function FitPage({ site, query }: { site?: Site; query: Query }): VNode {
  if (query.id) return <FitAnswer key={query.id} id={query.id} query={query} />;
  return (
    <FormPage
      command="fit"
      title="How many fit?"
      note="Find the most balls or discs of one diameter that a container holds."
      sections={SECTIONS}
      site={site}
      query={query}
      start={start}
    />
  );
}
