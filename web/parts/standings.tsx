import type { VNode } from "preact";
import type { StandingCounts } from "../../src/campaign/standings.js";
import { addressOf, type Query } from "../shell/location.js";
import { showCount } from "./numbers.js";

/** The counts that `table` prints. Each leads to those rows of the table that `query` names. */
export function Standings({ counts, query }: { counts: StandingCounts; query: Query }): VNode {
  return (
    <>
      {(["ahead", "level", "behind"] as const).map((only) => {
        const text = `${showCount(counts[only])}\u00a0${only}`;
        const address = addressOf("table", { ...query, page: undefined, only });
        return [
          counts[only] > 0 ? (
            <a key={only} class={only === "ahead" ? "badge good" : undefined} href={address}>
              {text}
            </a>
          ) : (
            text
          ),
          ", ",
        ];
      })}
      {showCount(counts.untried)}&nbsp;not yet tried
    </>
  );
}
