import { type Standing, standingOf } from "../../src/campaign/references.js";
import type { FoundRow, Site } from "../../src/server/results.js";
import { problemName } from "../parts/names.js";
import { counted, showCount, showDensity } from "../parts/numbers.js";

/** One line on the rows that are shown, of `total`. */
export function summaryOf(rows: readonly FoundRow[], total: number, { against }: Site): string {
  const parts = [`${rows.length < total ? `${showCount(rows.length)} of ` : ""}${counted(total, "packing")}`];
  if (rows.length > 1) {
    const densest = rows.reduce((best, row) => (row.density > best.density ? row : best));
    const isMixed = rows.some(({ problem }) => problem !== densest.problem);
    const where = isMixed ? ` in ${problemName(densest.problem, densest.containerFile)}` : "";
    parts.push(`densest ${showDensity(densest.density)} at n = ${densest.n}${where}`);
  }
  if (against && rows.some((row) => row.gap !== undefined)) {
    const count = (standing: Standing): string =>
      showCount(rows.filter((row) => standingOf(row.gap) === standing).length);
    parts.push(
      `against ${against.file}: ${count("ahead")} ahead, ${count("level")} matched, ${count("behind")} behind`,
    );
  }
  return parts.join(" · ");
}
