import { describeParams } from "../../src/parameters/parameters.js";
import { hasDensity } from "../../src/problem/results.js";
import type { FoundRow, Site } from "../../src/server/results.js";
import { problemName, referenceNameOf } from "../parts/names.js";
import { counted, showCount, showDensity } from "../parts/numbers.js";

/** One line on the rows that are shown, of `total`. */
export function summaryOf(rows: readonly FoundRow[], total: number): string {
  const parts = [`${rows.length < total ? `${showCount(rows.length)} of ` : ""}${counted(total, "packing")}`];
  if (rows.length > 0) parts.push(`${showCount(rows.filter(({ settled }) => settled).length)} settled`);
  const best = rows.find((row) => row.best);
  if (best) {
    parts.push(`best at ${describeParams(best.params ?? {})}`);
  } else if (rows.length > 1 && rows.some(hasDensity)) {
    const densest = rows.filter(hasDensity).reduce((most, row) => (row.density > most.density ? row : most));
    const isMixed = !densest.params && rows.some(({ problem }) => problem !== densest.problem);
    const where = isMixed ? ` in ${problemName(densest.problem, densest.containerFile)}` : "";
    parts.push(
      `densest ${showDensity(densest.density)} at ${describeParams({ ...densest.params, n: densest.n })}${where}`,
    );
  }
  return parts.join(" · ");
}

/** The names of the references that the rows are compared with. */
export function referencesOf(rows: readonly FoundRow[], site: Site): string {
  const names = new Set(rows.flatMap((row) => referenceNameOf(row, site) ?? []));
  return names.size === 1 ? [...names][0] : "the references";
}
