import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { Subset } from "../../src/campaign/selection.js";
import type { ListedCampaign, ListedProblem } from "../../src/server/results.js";
import { problemName } from "../parts/names.js";
import { showCount } from "../parts/numbers.js";
import { addressOf, navigate, type Query } from "../shell/location.js";

/** The rest of a larger family are reached through its table. */
const MAX_LISTED = 200;

const SUBSETS: Record<Subset, string> = {
  settled: "Settled",
  unsettled: "Not settled",
  ahead: "Ahead of the reference",
  level: "Level with the reference",
  matched: "Level or ahead",
  behind: "Behind the reference",
  confirmed: "Hit twice or more",
  unconfirmed: "Hit once or never",
  loose: "With rattlers",
};

interface Props {
  readonly query: Query;
  readonly problems: readonly ListedProblem[];
  /** What the table is of, for an address that names no entry of the list. */
  readonly title: string;
}

export function Filters({
  query,
  problems,
  campaigns,
  title,
}: Props & { campaigns: readonly ListedCampaign[] }): VNode {
  const change = (changes: Query): void => navigate(addressOf("table", { ...query, page: undefined, ...changes }));
  // If the campaign alone chose the problems, they must not go with it.
  const { problem, family, container, speed, sizes, problemsOf } = query;
  const kept = (problem ?? family ?? container ?? speed ?? sizes ?? problemsOf) ? {} : { problemsOf: query.campaign };
  return (
    <search class="filters">
      <ProblemFilter query={query} problems={problems} title={title} />
      <CampaignFilter
        campaigns={campaigns}
        chosen={query.campaign}
        onChoose={(campaign) => change({ ...(!campaign && kept), campaign })}
      />
      <CountsFilter chosen={query.n} onChoose={(n) => n !== (query.n ?? "") && change({ n })} />
      <label>
        Show
        <select value={query.only ?? ""} onChange={(event) => change({ only: event.currentTarget.value })}>
          <option value="">All packings</option>
          {Object.entries(SUBSETS).map(([name, label]) => (
            <option key={name} value={name}>
              {label}
            </option>
          ))}
        </select>
      </label>
    </search>
  );
}

/** An option's value is the address of its table. */
function ProblemFilter({ query, problems, title }: Props): VNode {
  const { problem, family, campaign, n, only, sort } = query;
  const options = useMemo(() => problemOptions(problems, problem), [problems, problem]);
  const isListed = problems.some((listed) => listed.key === problem || listed.family === family);
  const chosen = isListed ? addressOf("table", { problem, family }) : "";
  const choose = (address: string): void =>
    navigate(
      addressOf("table", {
        ...Object.fromEntries(new URL(address, location.href).searchParams),
        campaign,
        n,
        only,
        sort,
      }),
    );
  return (
    <label>
      Problem
      <select value={chosen} onChange={(event) => choose(event.currentTarget.value)}>
        {!isListed && (
          <option value="" disabled>
            {title === query.campaign ? "Those of the campaign" : title}
          </option>
        )}
        {options}
      </select>
    </label>
  );
}

function problemOptions(problems: readonly ListedProblem[], chosen?: string): VNode[] {
  const families = new Map<string, ListedProblem[]>(problems.map(({ family }) => [family, []]));
  for (const problem of problems) families.get(problem.family)?.push(problem);
  const optionOf = ({ key, containerFile }: ListedProblem): VNode => (
    <option key={key} value={addressOf("table", { problem: key })}>
      {problemName(key, containerFile)}
    </option>
  );
  return [...families].map(([family, members]) =>
    members.length === 1 ? (
      optionOf(members[0])
    ) : (
      <optgroup key={family} label={family}>
        <option value={addressOf("table", { family })}>
          Every {family} ({showCount(members.length)})
        </option>
        {members.filter(({ key }, i) => i < MAX_LISTED || key === chosen).map(optionOf)}
      </optgroup>
    ),
  );
}

interface FilterProps {
  readonly chosen?: string;
  onChoose(value: string): void;
}

function CampaignFilter({
  campaigns,
  chosen = "",
  onChoose,
}: FilterProps & { campaigns: readonly ListedCampaign[] }): VNode {
  const names = new Set([...campaigns.map(({ name }) => name), chosen].filter(Boolean));
  return (
    <label>
      Found by
      <select value={chosen} onChange={(event) => onChoose(event.currentTarget.value)}>
        <option value="">Any source</option>
        {[...names].map((name) => (
          <option key={name} value={name}>
            {name}
          </option>
        ))}
      </select>
    </label>
  );
}

/** What is being typed is kept apart from the address, so that an update of the table does not wipe it. */
function CountsFilter({ chosen = "", onChoose }: FilterProps): VNode {
  const [typed, setTyped] = useState(chosen);
  useLayoutEffect(() => setTyped(chosen), [chosen]);
  return (
    <label>
      Values of n
      <input
        value={typed}
        placeholder="2..50 or 12,13"
        spellcheck={false}
        autocomplete="off"
        onInput={(event) => setTyped(event.currentTarget.value)}
        onChange={(event) => onChoose(event.currentTarget.value.trim())}
      />
    </label>
  );
}
