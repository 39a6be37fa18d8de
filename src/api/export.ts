import { listKeys } from "../campaign/campaign.js";
import type { ExportedPacking } from "../formats/packing/exported.js";
import { InputError } from "../problem/input-error.js";
import type { Problem } from "../problem/problem.js";
import { formatCounts } from "../problem/range.js";
import { relativeSizes, spellSizes } from "../problem/sizes.js";
import { centerOf } from "../problem/vector.js";
import { type BestPacking, readBestPacking } from "../store/packings.js";
import { Store } from "../store/store.js";
import { readTable } from "../store/table.js";
import { type Counts, countsWith, type DatabaseOptions, type ProblemOptions } from "./options.js";
import { storedProblemsOf } from "./problems.js";

export interface ExportOptions extends ProblemOptions, DatabaseOptions {
  /** By default, the number of balls that `sizes` lists, or else every n that is stored. */
  readonly n?: Counts;
}

export interface Export {
  /** The best-known packing of each case that has one. There is at least one. */
  readonly packings: ExportedPacking[];
  /** Whether the options name exactly one case. */
  readonly single: boolean;
}

/** The best-known packings of the cases that options name, with their centers. */
export async function exportPackings(options: ExportOptions): Promise<Export> {
  const choice = options.container === undefined ? undefined : await storedProblemsOf(options);
  if (!choice) throw new InputError("An export needs --container, as in --container sphere.");
  const counts = countsWith(options.n, choice.listed);
  const packings: ExportedPacking[] = [];
  await Store.use(options.db, "read", async (store) => {
    for (const problem of choice.problems) {
      for (const { n } of await readTable(store, { problemKeys: [problem.key], counts })) {
        const packing = await readBestPacking(store, problem.key, n);
        if (packing) packings.push(exported(problem, n, packing));
      }
    }
    if (packings.length === 0) throw await noPacking(store, choice.problems, counts);
  });
  return { packings, single: choice.problems.length === 1 && counts?.length === 1 };
}

/** The best-known packing of one case, with its centers. */
export async function exportPacking(options: ExportOptions): Promise<ExportedPacking> {
  const { packings, single } = await exportPackings(options);
  if (!single) throw new InputError("exportPacking takes one container and one n. For more, use exportPackings.");
  return packings[0];
}

function exported({ container, speed, sizes }: Problem, n: number, packing: BestPacking): ExportedPacking {
  const { radius, error, density, contacts, wallContacts, loose } = packing;
  return {
    container: container.key,
    ...(container.name && { containerFile: container.name }),
    speed: speed?.key ?? null,
    ...(sizes && { sizes: spellSizes(sizes) }),
    n,
    radius,
    exact: error === null,
    ...(error !== null && { error }),
    density,
    contacts,
    wallContacts,
    loose,
    centers: Array.from({ length: n }, (_, ball) => centerOf(packing.centers, ball)),
    ...(sizes && { radii: [...relativeSizes(sizes, n)].map((size) => size * radius) }),
  };
}

async function noPacking(store: Store, problems: readonly Problem[], counts?: readonly number[]): Promise<InputError> {
  const problemKeys = problems.map(({ key }) => key);
  const stored = [...new Set((await readTable(store, { problemKeys })).map(({ n }) => n))].sort((a, b) => a - b);
  const wanted = counts ? ` for n = ${formatCounts(counts)}` : "";
  const others = stored.length > 0 ? `, only for n = ${formatCounts(stored)}` : "";
  return new InputError(
    `${store.path} has no packing in ${listKeys(problemKeys)}${wanted}${others}. Run a sweep for it first.`,
  );
}
