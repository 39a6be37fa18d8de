import { randomUUID } from "node:crypto";
import anyAscii from "any-ascii";
import { type Context, Hono, type MiddlewareHandler } from "hono";
import { getMimeType } from "hono/utils/mime";
import * as v from "valibot";
import { isAgainstReference } from "../campaign/selection.js";
import { EXPORT_FORMATS } from "../formats/packings/exported.js";
import { RADIUS_COLUMNS } from "../formats/tables/radius-columns.js";
import { TABLE_FORMATS, type TableFormat, withParameterColumns, writeTable } from "../formats/tables/write.js";
import { InputError } from "../input/input-error.js";
import { field, message } from "../input/message.js";
import { LAYOUT } from "../options/commands/rows.js";
import { LOOK, ONLY } from "../options/fields.js";
import { IMPROVEMENTS_QUERY, PACKING_QUERY, parseQuery, TABLE_QUERY } from "../options/query.js";
import type { ValuesOf } from "../options/schema.js";
import { choice, optional, text } from "../options/values.js";
import type { ComparedRow } from "../problem/results.js";
import { type Arrangement, arrange } from "../rows/arrangement.js";
import { originColumns } from "../rows/columns.js";
import { layOut } from "../rows/layout.js";
import type { Download, FoundRow, ListedCampaign, Results, Site, TableQuery } from "./results.js";

const DEFAULT_IMPROVEMENTS = 20;

const TABLE = { ...TABLE_QUERY, ...ONLY, sort: optional(text), format: optional(choice(TABLE_FORMATS)) };
const onOrOff = optional(
  v.pipe(
    choice(["on", "off"]),
    v.transform((word) => word === "on"),
  ),
);
/** How a downloaded picture looks. */
export const PICTURE = {
  ...LOOK,
  contacts: onOrOff,
  axes: onOrOff,
  labels: onOrOff,
  zoom: optional(text),
  focus: optional(text),
  hide: optional(choice(["walls"])),
};
const DOWNLOAD = { ...PACKING_QUERY, ...PICTURE, format: optional(choice(EXPORT_FORMATS)), author: optional(text) };

const TABLE_ENDINGS: Readonly<Record<TableFormat, string>> = {
  json: "json",
  csv: "csv",
  text: "txt",
  markdown: "md",
  latex: "tex",
};

const FIND_COLUMNS = originColumns((row: FoundRow) => row);

/** The routes under /api, which docs/api.md describes. */
export function apiRoutes(results: Results, hasControl: boolean): Hono {
  const api = new Hono().use(unlessUnchanged(results));
  const route = <Fields extends v.ObjectEntries>(
    path: string,
    fields: Fields,
    answer: (c: Context, query: ValuesOf<Fields>) => Promise<Response>,
  ): void => void api.get(path, (c) => answer(c, parseQuery(fields, new URL(c.req.url).searchParams)));
  const arranged = async <Row extends ComparedRow>(
    rows: Row[],
    query: TableQuery,
    how: Arrangement,
  ): Promise<Row[]> => {
    // An empty list would say that no row is behind.
    if (isAgainstReference(how.only) && rows.length > 0 && !(await results.standings(query))) {
      throw new InputError(
        message`${field("only")} needs a reference, and these rows have none. Store one with \`import FILE --reference NAME --container …\`.`,
      );
    }
    return arrange(rows, how);
  };

  route("/site", {}, async (c) => c.json({ ...results.site, control: hasControl } satisfies Site));
  route("/problems", {}, async (c) => c.json(await results.problems()));
  route("/campaigns", {}, async (c) => {
    const campaigns = await results.campaigns();
    if (campaigns.some(dependsOnClock)) c.header("Cache-Control", "no-store");
    return c.json(campaigns);
  });
  route("/workers", {}, async (c) => {
    const workers = await results.workers();
    // A coordinator that is killed writes nothing more, but its list of workers expires.
    if (workers.length > 0) c.header("Cache-Control", "no-store");
    return c.json(workers);
  });
  route("/improvements", IMPROVEMENTS_QUERY, async (c, { limit = DEFAULT_IMPROVEMENTS, campaign }) =>
    c.json(await results.improvements(limit, campaign)),
  );
  route("/table", { ...TABLE, ...LAYOUT }, async (c, { format, only, sort, columns, pivot, ...query }) => {
    const rows = await arranged(await results.table(query), query, { only, sort });
    const table = layOut(rows, { columns, pivot, sort });
    return sendTable(c, rows, writeTable(table.rows, table.columns, format ?? "json"), format);
  });
  route("/bests", TABLE, async (c, { format, only, sort, ...query }) => {
    const rows = await arranged(await results.bests(query), query, { only, sort });
    const columns = withParameterColumns([...RADIUS_COLUMNS, ...(format === "csv" ? FIND_COLUMNS : [])], rows);
    return sendTable(c, rows, writeTable(rows, columns, format ?? "json"), format);
  });
  route("/standings", TABLE_QUERY, async (c, query) => c.json(await results.standings(query)));
  route("/history", PACKING_QUERY, async (c, query) => c.json(await results.history(query)));
  route("/scene", PACKING_QUERY, async (c, query) => c.json(await results.scene(query)));
  route("/symmetry", PACKING_QUERY, async (c, query) => c.json({ symmetry: await results.symmetry(query) }));
  route("/packing", DOWNLOAD, async (c, { format, ...query }) =>
    send(c, await results.download(query, format ?? "json", query), format !== undefined),
  );
  return api;
}

/** A killed run does not change the database, but its status still changes with time. */
function dependsOnClock({ running, cluster }: ListedCampaign): boolean {
  const isAtRest = !cluster || ["stopped", "finished", "failed", "no coordinator"].includes(cluster.state);
  return running !== undefined || !isAtRest;
}

/** Answers 304 without reading the results if the client's copy is current. */
function unlessUnchanged(results: Results): MiddlewareHandler {
  // Another start of the server may have other options.
  const start = randomUUID().slice(0, 8);
  return async (c, next) => {
    const stamp = await results.stamp();
    const tag = stamp === undefined ? undefined : `"${start}-${stamp}"`;
    if (tag && c.req.header("If-None-Match") === tag) return c.body(null, 304, { ETag: tag });
    await next();
    if (c.res.headers.has("Cache-Control")) return;
    c.header("Cache-Control", "no-cache");
    if (c.res.ok) c.header("ETag", tag);
  };
}

function sendTable(c: Context, rows: readonly ComparedRow[], text: string, format: TableFormat | undefined): Response {
  const isOneProblem = rows.length > 0 && rows.every(({ problem }) => problem === rows[0].problem);
  const name = `${isOneProblem ? rows[0].problem.slice(0, 80) : "packsweep"}-radii.${TABLE_ENDINGS[format ?? "json"]}`;
  return send(c, { name, text, containerFile: rows[0]?.containerFile }, format !== undefined);
}

export function send(c: Context, { name, text, containerFile }: Download, asFile: boolean): Response {
  const stem = containerFile?.replace(/\.\w+$/, "").slice(0, 80);
  const readable = stem ? name.replace(/^custom[:_][\da-f]+/, () => anyAscii(stem)) : name;
  if (asFile) c.header("Content-Disposition", `attachment; filename="${readable.replace(/[^\w.,=+-]+/g, "_")}"`);
  return c.body(text, 200, { "Content-Type": getMimeType(name) ?? "text/plain; charset=utf-8" });
}
