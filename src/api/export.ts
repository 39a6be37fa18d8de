import type { ExportedPacking } from "../formats/packing-file.js";
import { InputError } from "../problem/input-error.js";
import { formatCounts } from "../problem/range.js";
import { centerOf } from "../problem/vector.js";
import { readBestPacking } from "../store/packings.js";
import { Store } from "../store/store.js";
import { readTable } from "../store/table.js";
import { countsOf, type DatabaseOptions, type ProblemOptions, problemsOf } from "./options.js";

export interface ExportOptions extends ProblemOptions, DatabaseOptions {
  readonly n: number | string;
}

/** The best-known packing of one case, with its centers. */
export async function exportPacking(options: ExportOptions): Promise<ExportedPacking> {
  const problem = theOnly(problemsOf(options), "--container");
  const n = theOnly(countsOf(options.n), "--n");
  return Store.use(options.db, "read", async (store) => {
    const packing = await readBestPacking(store, problem.key, n);
    if (!packing) throw await noPacking(store, problem.key, n);
    const { radius, density } = packing;
    const centers = Array.from({ length: n }, (_, ball) => centerOf(packing.centers, ball));
    return { container: problem.container.key, speed: null, n, radius, density, centers };
  });
}

function theOnly<T>(values: readonly T[], flag: string): T {
  if (values.length > 1) throw new InputError(`An export is one packing, but ${flag} names ${values.length}.`);
  return values[0];
}

async function noPacking(store: Store, key: string, n: number): Promise<InputError> {
  const counts = (await readTable(store, { problemKeys: [key] })).map((row) => row.n);
  const others = counts.length > 0 ? `, only for n = ${formatCounts(counts)}` : "";
  return new InputError(`${store.path} has no packing in ${key} for n = ${n}${others}. Run a sweep for it first.`);
}
