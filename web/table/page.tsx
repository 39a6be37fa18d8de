import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { isAgainstReference, SUBSET_NAMES } from "../../src/campaign/selection.js";
import type { StandingCounts } from "../../src/campaign/standings.js";
import type { TableFormat } from "../../src/formats/tables/write.js";
import { parametersIn } from "../../src/parameters/parameters.js";
import { arrange, SORT_FIELDS } from "../../src/rows/arrangement.js";
import type { FoundRow, ListedCampaign, ListedProblem, Site } from "../../src/server/results.js";
import { isActive } from "../campaigns/state.js";
import { CampaignStrip } from "../campaigns/strip.js";
import { Icon } from "../parts/icon.js";
import { problemName } from "../parts/names.js";
import { Failure, HowToStart, Loading } from "../parts/notices.js";
import { Standings } from "../parts/standings.js";
import { useTitle } from "../parts/title.js";
import { addressOf, type Query } from "../shell/location.js";
import { useResource } from "../shell/resource.js";
import { TableActions } from "./actions.js";
import { Filters } from "./filters.js";
import { Grid } from "./grid.js";
import { Plots } from "./plots.js";
import { referencesOf, summaryOf } from "./summary.js";
import "./table.css";

const NO_ROWS: FoundRow[] = [];

interface Props {
  readonly site?: Site;
  readonly query: Query;
}

export function TablePage({ site, query }: Props): VNode {
  const { data: problems, error } = useResource<ListedProblem[]>(addressOf("api/problems"));
  if (error) return <Failure title="The table cannot be shown" reason={error} />;
  if (!problems || !site) return <Loading />;
  if (problems.length === 0 && !query.campaign) return <HowToStart site={site} title="No packings yet" />;
  return <Table site={site} query={{ ...query, ...scopeOf(query, problems, site) }} problems={problems} />;
}

/** The parameters that select the table's problems. Without any, use the reference table's problem, or the first. */
function scopeOf(query: Query, problems: readonly ListedProblem[], { against }: Site): Query {
  const { problem, family, container, speed, sizes, problemsOf, campaign } = query;
  const scope = { problem, family, container, speed, sizes, problemsOf, campaign };
  if (Object.values(scope).some(Boolean)) return scope;
  return { problem: (problems.find(({ key }) => key === against?.problem) ?? problems[0]).key };
}

function Table({ site, query, problems }: Required<Props> & { problems: ListedProblem[] }): VNode {
  const filter = { ...scopeOf(query, problems, site), n: query.n };
  const { data, error, loading } = useResource<FoundRow[]>(addressOf("api/bests", filter));
  const standings = useResource<StandingCounts | null>(addressOf("api/standings", filter));
  const campaigns = useResource<ListedCampaign[]>(addressOf("api/campaigns")).data ?? [];
  const campaign = campaigns.find(({ name }) => name === query.campaign);
  const all = data ?? NO_ROWS;
  const only = SUBSET_NAMES.find((name) => name === query.only);
  const parameters = useMemo(() => parametersIn(all).map(({ name }) => name), [all]);
  const sort = [...SORT_FIELDS, ...parameters]
    .flatMap((field) => [field, `-${field}`])
    .find((order) => order === query.sort);
  const kept = useMemo(() => arrange(all, { only }), [all, only]);
  const rows = useMemo(() => arrange(kept, { sort }), [kept, sort]);
  const lacksReference = isAgainstReference(only) && all.length > 0 && !standings.data;
  const isStarting = campaign?.casesWithPacking === 0 && isActive(campaign);
  const title = titleOf(query, problems);
  useTitle(title);
  return (
    <>
      <div class="heading">
        <div>
          <p class="eyebrow">{query.campaign ? `Found by the campaign ${query.campaign}` : "Best-known packings"}</p>
          <h1>{title}</h1>
          <p role="status">{data ? summaryOf(kept, all.length) : "\u00a0"}</p>
          {data && standings.data && (
            <p>
              Against {referencesOf(all, site)}: <Standings counts={standings.data} query={query} />
            </p>
          )}
        </div>
        <div class="buttons">
          <TableActions rows={kept} all={all} campaign={campaign} />
          {rows.length > 0 && <Downloads {...filter} only={only} sort={sort} />}
        </div>
      </div>
      {campaign && <CampaignStrip campaign={campaign} />}
      <Filters query={query} problems={problems} campaigns={campaigns} title={title} />
      {error && (
        <p class="card blank bad" role="alert">
          {error}
        </p>
      )}
      {!error && !data && <Loading />}
      {data && rows.length === 0 && !standings.loading && (
        <p class="card blank">
          {lacksReference ? (
            <NoReference />
          ) : isStarting ? (
            "The first packings will appear here."
          ) : (
            "No stored packing matches these filters."
          )}
        </p>
      )}
      {rows.length > 0 && (
        <div class="stack" aria-busy={loading}>
          <Plots rows={kept} query={query} />
          <Grid rows={rows} sort={sort} query={query} />
        </div>
      )}
    </>
  );
}

function NoReference(): VNode {
  return (
    <>
      These rows have no reference, so none is ahead, level or behind. Store one with{" "}
      <code>packsweep import FILE --reference NAME --container …</code>
    </>
  );
}

function titleOf(
  { problem, family, container, speed, sizes, problemsOf, campaign }: Query,
  problems: readonly ListedProblem[],
): string {
  if (problem) return problemName(problem, problems.find(({ key }) => key === problem)?.containerFile);
  if (family) return `Every ${family}`;
  if (problemsOf) return `The problems of ${problemsOf}`;
  const parts = [container ?? campaign ?? "Every container", speed && `speed ${speed}`, sizes && `sizes ${sizes}`];
  return parts.filter(Boolean).join("; ");
}

/** The label of each format's download button, in order. A format without a label gets no button. */
const DOWNLOAD_LABELS: Readonly<Record<TableFormat, string | undefined>> = {
  csv: "CSV",
  latex: "LaTeX",
  json: "JSON",
  text: undefined,
  markdown: undefined,
};

function Downloads(view: Query): VNode {
  return (
    <div class="buttons">
      {Object.entries(DOWNLOAD_LABELS).map(
        ([format, name]) =>
          name && (
            <a key={name} class="button" href={addressOf("api/bests", { ...view, format })} download>
              <Icon name="download" />
              {name}
            </a>
          ),
      )}
    </div>
  );
}
