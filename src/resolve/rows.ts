// `table`, `plot`, `export` and `archive` choose their rows here, so that the same options give each the same rows.

import type { Campaign } from "../campaign/campaign.js";
import { listKeys } from "../campaign/campaign.js";
import { compareWithFile } from "../campaign/references.js";
import { isAgainstReference } from "../campaign/selection.js";
import { type StandingCounts, standingsOf } from "../campaign/standings.js";
import { readRadiusTable } from "../formats/tables/radius-table.js";
import { InputError } from "../input/input-error.js";
import { field, message } from "../input/message.js";
import type { ROWS } from "../options/commands/rows.js";
import { countsWith } from "../options/options.js";
import type { ValuesOf } from "../options/schema.js";
import { withParams } from "../parameters/rows.js";
import type { ComparedRow } from "../problem/results.js";
import { arrange } from "../rows/arrangement.js";
import { withStore } from "../store/open.js";
import type { PackingOrigin, Store } from "../store/store.js";
import { reportNearMatch, type StudyChoice, storedProblemsOf } from "./problems.js";

export type RowValues = ValuesOf<typeof ROWS>;

export interface ChosenRows {
  /** After `only` and `sort`. */
  readonly rows: ComparedRow[];
  /** When and how a row's packing was found, with its id for `Store.readPacking`. */
  originOf(row: ComparedRow): PackingOrigin;
  /** The cases against their references, before `only` left any out. Absent if none has a reference. */
  readonly standings?: StandingCounts;
  /** The problems, the values of n and the campaign that the options name, where they name any. */
  readonly choice?: StudyChoice;
  readonly counts?: readonly number[];
  readonly campaign?: Campaign;
}

/** Reads the rows that options name, and keeps the database open for `use`. */
export async function withRows<T>(
  values: RowValues,
  use: (chosen: ChosenRows, store: Store) => T | Promise<T>,
): Promise<T> {
  const { n, against, only, sort, db, readAs } = values;
  const choice = await storedProblemsOf(values);
  const problemKeys = choice?.problems.map(({ key }) => key);
  const counts = countsWith(n, choice?.listed);
  const published = against === undefined ? undefined : readRadiusTable(against, readAs);
  readAs?.checkUsed();
  return withStore(db, "read", async (store) => {
    const campaign = values.campaign === undefined ? undefined : await store.readCampaign(values.campaign);
    const found = await store.readTableWithOrigins({ campaignId: campaign?.id, problemKeys, counts });
    if (problemKeys) await reportNearMatch(store, problemKeys, found);
    const named = found[0]?.params ? found : withParams(found, choice?.combinations ?? []);
    const all = published ? compareWithFile(named, published) : named;

    const referenced = published
      ? [...published.keys()].map((each) => ({ problem: all[0]?.problem, n: each }))
      : (await store.readReferences()).listed();
    const standings = standingsOf(all, referenced, { problemKeys, counts, campaign });
    if (isAgainstReference(only) && !standings && all.length > 0) throw noReference(all);

    const origins = new Map<ComparedRow, PackingOrigin>();
    const rows = arrange(all, { only, sort }).map(({ id, foundAt, origin, source, campaign, restart, ...row }) => {
      origins.set(row, { id, foundAt, origin, source, campaign, restart });
      return row;
    });
    const originOf = (row: ComparedRow): PackingOrigin => origins.get(row) as PackingOrigin;
    return use({ rows, originOf, standings, choice, counts, campaign }, store);
  });
}

function noReference(rows: readonly ComparedRow[]): InputError {
  const keys = listKeys([...new Set(rows.map(({ problem }) => problem))]);
  return new InputError(
    message`${field("only")} needs a reference, and these rows of ${keys} have none. Give ${field("against", "FILE")}, or store one with \`import FILE --reference NAME --container …\`.`,
  );
}
