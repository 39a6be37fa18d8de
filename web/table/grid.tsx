import type { ComponentChildren, VNode } from "preact";
import { useMemo } from "preact/hooks";
import { showRadius } from "../../src/formats/tables/shown-radius.js";
import type { SortField } from "../../src/rows/arrangement.js";
import type { FoundRow } from "../../src/server/results.js";
import { Gap } from "../parts/facts.js";
import { Icon } from "../parts/icon.js";
import { originOf, problemName, provenanceOf } from "../parts/names.js";
import { showCount, showDensity, showSmall } from "../parts/numbers.js";
import { Timestamp } from "../parts/timestamp.js";
import { addressOf, packingAddress, type Query, updateQuery } from "../shell/location.js";

const PAGE_ROWS = 100;

interface Column {
  readonly field: SortField;
  readonly title: string;
  readonly meaning?: string;
  readonly words?: boolean;
  cell(row: FoundRow, query: Query): ComponentChildren;
  /** The column is left out unless this holds for some row. */
  when?(row: FoundRow, first: FoundRow): boolean;
}

function countColumn(
  field: "contacts" | "wallContacts" | "loose" | "hits" | "restarts",
  title: string,
  meaning: string,
): Column {
  return { field, title, meaning, cell: (row) => showCount(row[field]) };
}

const COLUMNS: readonly Column[] = [
  {
    field: "n",
    title: "n",
    // A campaign's own packing need not be the best that is known.
    cell: ({ problem, n, id }, { campaign }) => (
      <a href={packingAddress({ problem, n, id: campaign ? id : undefined })}>{n}</a>
    ),
  },
  {
    field: "problem",
    title: "Problem",
    words: true,
    cell: ({ problem, containerFile }) => (
      <a href={addressOf("table", { problem })}>{problemName(problem, containerFile)}</a>
    ),
    when: (row, first) => row.problem !== first.problem,
  },
  { field: "radius", title: "Radius", cell: (row) => showRadius(row.radius) },
  {
    field: "error",
    title: "Error",
    meaning: "The estimate by which a numerical radius was lowered",
    cell: (row) => (row.error === null ? "exact" : showSmall(row.error)),
    when: (row) => row.error !== null,
  },
  {
    field: "gap",
    title: "Gap",
    meaning: "(reference − radius) / reference: negative where this table is ahead",
    cell: ({ gap, reference }) => (
      <span title={reference ? `The reference is ${showRadius(reference)}` : undefined}>
        <Gap gap={gap} />
      </span>
    ),
    when: (row) => row.gap !== undefined,
  },
  { field: "density", title: "Density", cell: (row) => showDensity(row.density) },
  countColumn("contacts", "Contacts", "Between two balls, and between a ball and a wall"),
  countColumn("wallContacts", "On walls", "Those of the contacts that are with the container"),
  countColumn("loose", "Loose", "Rattlers: balls that are free to move"),
  countColumn("hits", "Hits", "Restarts that reached this radius"),
  countColumn("restarts", "Restarts", "Finished restarts"),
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
  const columns = useMemo(() => COLUMNS.filter(({ when }) => !when || rows.some((row) => when(row, rows[0]))), [rows]);
  const pages = Math.ceil(rows.length / PAGE_ROWS);
  const page = Math.min(pages, Math.max(1, Number.parseInt(query.page ?? "", 10) || 1));
  const order = sort ?? (columns.some(({ field }) => field === "problem") ? "problem" : "n");
  const pager = (label: string): VNode | false =>
    pages > 1 && <Pager label={label} page={page} pages={pages} total={rows.length} />;
  return (
    <div class="card">
      {pager("Pages of the table")}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys scroll it sideways only once it has the focus. */}
      <section class="scroller" tabIndex={0} aria-label="Best-known packings">
        <table class="grid bests">
          <thead>
            <tr>
              {columns.map((column) => (
                <Heading key={column.field} column={column} order={order} />
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.slice((page - 1) * PAGE_ROWS, page * PAGE_ROWS).map((row) => (
              <tr key={`${row.problem} ${row.n}`}>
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
      {pager("Pages of the table, again")}
    </div>
  );
}

function Heading({ column, order }: { column: Column; order: string }): VNode {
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

function Pager({ label, page, pages, total }: { label: string; page: number; pages: number; total: number }): VNode {
  // A disabled button would drop the keyboard's focus on the last page.
  const button = (name: string, to: number): VNode => (
    <button
      type="button"
      class="button quiet"
      aria-disabled={to === page}
      onClick={() => to !== page && updateQuery({ page: to > 1 ? String(to) : undefined })}
    >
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
