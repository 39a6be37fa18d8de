import { compare } from "../campaign/compare.js";
import { readRadiusTable } from "../formats/tables/radius-table.js";
import { TABLE } from "../options/commands/rows.js";
import {
  type Counts,
  countsWith,
  type DatabaseOptions,
  type ReadingOptions,
  type StudyOptions,
} from "../options/options.js";
import { parseOptions } from "../options/schema.js";
import { withParams } from "../parameters/rows.js";
import type { ComparedRow } from "../problem/results.js";
import { storedProblemsOf } from "../resolve/problems.js";
import { withStore } from "../store/open.js";

/** The options of `table`. With none, it reads every stored case. */
export interface TableOptions extends Partial<StudyOptions>, DatabaseOptions, ReadingOptions {
  /** Only these numbers of balls. */
  readonly n?: Counts;
  /** Only this campaign's own results, and not the best from every source. */
  readonly campaign?: string;
  /** A file of published radii to compare with. */
  readonly against?: string;
}

/**
 * Reads the best-known radii.
 *
 * @param options - Which cases to read, and a file of radii to compare with.
 * @returns One row for each matching case that has a packing.
 * @throws `InputError` if an option or a file is invalid, or the database or the campaign does not exist.
 * @example
 * ```ts
 * for (const { n, radius } of await table({ container: "cube", n: "2..50" })) console.log(n, radius);
 * ```
 */
export async function table(options: TableOptions = {}): Promise<ComparedRow[]> {
  const values = parseOptions(TABLE, options);
  const { n, campaign, against, db, readAs } = values;
  const wanted = await storedProblemsOf(values);
  const problemKeys = wanted?.problems.map(({ key }) => key);
  const counts = countsWith(n, wanted?.listed);
  const references = against === undefined ? undefined : readRadiusTable(against, readAs);
  readAs?.checkUsed();
  const rows = await withStore(db, "read", async (store) => {
    const campaignId = campaign === undefined ? undefined : (await store.readCampaign(campaign)).id;
    const found = await store.readTable({ campaignId, problemKeys, counts });
    return found[0]?.params ? found : withParams(found, wanted?.combinations ?? []);
  });
  return references ? compare(rows, references) : rows;
}
