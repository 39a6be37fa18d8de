import type { ComponentChildren, VNode } from "preact";
import { useMemo, useRef } from "preact/hooks";
import { showRadius } from "../../src/formats/tables/shown-radius.js";
import { describeParams, parametersIn } from "../../src/parameters/parameters.js";
import { hasDensity } from "../../src/problem/results.js";
import type { FoundRow } from "../../src/server/results.js";
import { Gap } from "../parts/facts.js";
import { Icon } from "../parts/icon.js";
import { originOf, problemName, provenanceOf } from "../parts/names.js";
import { showCount, showCoveringRadius, showDensity, showSmall } from "../parts/numbers.js";
import { Timestamp } from "../parts/timestamp.js";
import { addressOf, type Query, rowAddress, updateQuery } from "../shell/location.js";

const PAGE_ROWS = 100;
/** A table with more columns, or with the long keys of problems, scrolls sideways even on a wide screen. */
const COLUMNS_THAT_FIT = 12;

interface Column {
  /** What `sort` calls it. */
  readonly field: string;
  readonly title: string;
  readonly meaning?: string;
  readonly words?: boolean;
  cell(row: FoundRow, query: Query): ComponentChildren;
  /** The column is left out unless this holds. */
  when?(rows: readonly FoundRow[]): boolean;
}

function countColumn(
  field: "contacts" | "wallContacts" | "loose" | "hits" | "restarts",
  title: string,
  meaning: string,
): Column {
  return { field, title, meaning, cell: (row) => showCount(row[field]) };
}

function parameterColumn(name: string): Column {
  return { field: name, title: name, meaning: "A parameter", cell: ({ params }) => params?.[name] };
}

const COUNT: Column = {
  field: "n",
  title: "n",
  cell: (row, query) => (
    <a href={rowAddress(row, query)}>
      {row.best && <span class="badge good">best</span>}
      {row.n}
    </a>
  ),
};

/** These follow n and the parameters. */
const COLUMNS: readonly Column[] = [
  {
    field: "problem",
    title: "Problem",
    words: true,
    cell: ({ problem, containerFile }) => (
      <a href={addressOf("table", { problem })}>{problemName(problem, containerFile)}</a>
    ),
    // Parameters that tell the problems apart say the same more briefly.
    when: (rows) => {
      const problems = new Map(rows.map(({ params = {}, problem }) => [describeParams(params), problem]));
      return rows.some(({ params = {}, problem }) => problems.get(describeParams(params)) !== problem);
    },
  },
  { field: "radius", title: "Radius", cell: (row) => showRadius(row.radius) },
  {
    field: "freeRadius",
    title: "Free radius",
    meaning: "Where fixed centers limit the radius, the one that the other centers leave room for",
    cell: ({ freeRadius }) => (freeRadius === undefined ? "" : showRadius(freeRadius)),
    when: (rows) => rows.some(({ freeRadius }) => freeRadius !== undefined),
  },
  {
    field: "error",
    title: "Error",
    meaning: "The estimate by which a numerical radius was lowered",
    cell: (row) => (row.error === null ? "exact" : showSmall(row.error)),
    when: (rows) => rows.some(({ error }) => error !== null),
  },
  {
    field: "gap",
    title: "Gap",
    meaning: "(reference − radius) / reference: negative where this table is ahead",
    cell: ({ gap, reference, referenceName = "The reference" }) => (
      <span title={reference ? `${referenceName} has ${showRadius(reference)}` : undefined}>
        <Gap gap={gap} />
      </span>
    ),
    when: (rows) => rows.some(({ gap }) => gap !== undefined),
  },
  {
    field: "density",
    title: "Density",
    cell: (row) => showDensity(row.density),
    when: (rows) => rows.some(hasDensity),
  },
  {
    field: "coveringRadius",
    title: "Covering radius",
    meaning: "The largest distance from any point of the container to its nearest center",
    cell: (row) => showCoveringRadius(row.coveringRadius),
    when: (rows) => !rows.every(hasDensity),
  },
  countColumn("contacts", "Contacts", "With neighbors and with walls"),
  countColumn("wallContacts", "On walls", "Those of the contacts that are with the container"),
  countColumn("loose", "Loose", "Rattlers, which are free to move"),
  countColumn("hits", "Hits", "Restarts that reached this radius"),
  countColumn("restarts", "Restarts", "Finished restarts"),
  {
    field: "settled",
    title: "Settled",
    meaning: "Whether more restarts are unlikely to improve the radius",
    words: true,
    cell: ({ settled }) => (settled ? "yes" : <span class="muted">no</span>),
  },
  { field: "foundAt", title: "Found", words: true, cell: (row) => <Timestamp at={row.foundAt} /> },
  {
    field: "campaign",
    title: "By",
    words: true,
    cell: (row) => (
      <span title={provenanceOf(row)}>
        {row.campaign} <span class="muted">{originOf(row)}</span>
      </span>
    ),
  },
];

interface Props {
  readonly rows: readonly FoundRow[];
  readonly sort?: string;
  readonly query: Query;
}

export function Grid({ rows, sort, query }: Props): VNode {
  const columns = useMemo(
    () => [
      COUNT,
      ...parametersIn(rows).map(({ name }) => parameterColumn(name)),
      ...COLUMNS.filter(({ when }) => when?.(rows) ?? true),
    ],
    [rows],
  );
  const pages = Math.ceil(rows.length / PAGE_ROWS);
  const page = Math.min(pages, Math.max(1, Number.parseInt(query.page ?? "", 10) || 1));
  const hasProblems = columns.some(({ field }) => field === "problem");
  const byDefault = hasProblems ? "problem" : "n";
  // Rows with parameters come in the order of their combinations, which is that of no one column.
  const order = sort ?? (rows[0].params ? undefined : byDefault);
  const scroller = useRef<HTMLElement>(null);
  const turn = (to: number): void => updateQuery({ page: to > 1 ? String(to) : undefined });
  const turnAndGoUp = (to: number): void => {
    turn(to);
    scroller.current?.focus({ preventScroll: true });
    scroller.current?.parentElement?.scrollIntoView();
  };
  const pager = (label: string, onTurn: (to: number) => void): VNode | false =>
    pages > 1 && <Pager label={label} page={page} pages={pages} total={rows.length} onTurn={onTurn} />;
  return (
    <div class="card">
      {pager("Pages of the table", turn)}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys scroll it sideways only once it has the focus. */}
      <section ref={scroller} class="scroller" tabIndex={0} aria-label="Best-known packings">
        <table class={hasProblems || columns.length > COLUMNS_THAT_FIT ? "grid bests wide" : "grid bests"}>
          <thead>
            <tr>
              {columns.map((column) => (
                <Heading key={column.field} column={column} order={order} />
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.slice((page - 1) * PAGE_ROWS, page * PAGE_ROWS).map((row) => (
              <tr key={`${row.id} ${JSON.stringify(row.params)}`} class={row.best ? "best" : undefined}>
                {columns.map(({ field, words, cell }) => (
                  <td key={field} class={words ? "words" : undefined}>
                    {cell(row, query)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
      {pager("Pages of the table, again", turnAndGoUp)}
    </div>
  );
}

function Heading({ column, order }: { column: Column; order?: string }): VNode {
  const { field, title, meaning, words } = column;
  const direction = order === field ? "ascending" : order === `-${field}` ? "descending" : undefined;
  const sort = direction === "ascending" ? `-${field}` : field;
  return (
    <th scope="col" class={words ? "words" : undefined} aria-sort={direction}>
      <button type="button" title={meaning} onClick={() => updateQuery({ sort, page: undefined })}>
        {title}
        <Icon name={direction === "descending" ? "down" : "up"} />
      </button>
    </th>
  );
}

interface PagerProps {
  readonly label: string;
  readonly page: number;
  readonly pages: number;
  readonly total: number;
  onTurn(to: number): void;
}

function Pager({ label, page, pages, total, onTurn }: PagerProps): VNode {
  // A disabled button would drop the keyboard's focus on the last page.
  const button = (name: string, to: number): VNode => (
    <button type="button" class="button quiet" aria-disabled={to === page} onClick={() => to !== page && onTurn(to)}>
      {name}
    </button>
  );
  return (
    <nav class="pager" aria-label={label}>
      <span>
        {showCount((page - 1) * PAGE_ROWS + 1)}–{showCount(Math.min(total, page * PAGE_ROWS))} of {showCount(total)}
      </span>
      {button("First", 1)}
      {button("Previous", Math.max(1, page - 1))}
      {button("Next", Math.min(pages, page + 1))}
      {button("Last", pages)}
    </nav>
  );
}
