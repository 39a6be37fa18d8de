// Rows of totals and means, which spreadsheets put below a table and which are never data.

import { quote } from "../../input/input-error.js";
import { notify } from "../../input/notices.js";
import { isNumberLike } from "../text/lines.js";
import type { Row } from "./layout.js";

const TOTAL =
  /^((grand |sub-?)?total[se]?|totaal|totalt|sum|summe|summa|suma|som|somm?a|somme|(ins)?gesamt|razem|итого|всего|合计|总计|合計|합계|[Σ∑])\s*:?$/i;

/** Such a word may also be the name of a row of data, so the row is refused and not skipped. */
const STATISTIC =
  /^((over)?all|min(imum)?|max(imum)?|count|std|sd|st\.? ?dev|median|mittel(wert)?|durchschnitt|ø|moyenne|m[eé]dia|promedio|gemiddelde|среднее|平均值?)\s*:?$/i;

/** As in "Total mass" or "small Average". In a later cell, these words may be part of a note. */
const PHRASE = /^(totals?|sum|mean|average|avg)\b|\b(totals?|sum|mean|average|avg)\s*:?$/i;

/** Most rows have only numbers, and a file may have a million rows. */
const WORD = /[a-z]{2}|[^\0-~]/i;

/** A sum or a mean may have been rounded by this share of itself. */
const ROUNDING = 5e-3;

/** What adding in double precision leaves in a mean that was not rounded. */
const NOISE = 1e-12;

/** A sum that nothing else marks as one must agree to about six digits. */
const EXACT_SUM = 1e-5;

/** Whether a row's label says that it holds totals. Refuses a row whose label suggests another statistic. */
function isLabeledTotal([line, cells]: Row): boolean {
  if (!WORD.test(line.text)) return false;
  // After another word, "total" may be a note on a row of data.
  if (TOTAL.test(cells.find((cell) => cell && !isNumberLike(cell)) ?? "")) {
    notify(`${line.place}: skipped the row of totals.`);
    return true;
  }
  const first = cells.find(Boolean);
  const label = cells.find(
    (cell) => TOTAL.test(cell) || STATISTIC.test(cell) || (PHRASE.test(cell) && (cell === first || !/\s/.test(cell))),
  );
  if (label === undefined) return false;
  throw line.error(`the row ${quote(label)} looks like a summary of other rows. Remove it, or rename it if it is data`);
}

/** Whether a row lacks a label that both the first and the previous row have, or has a word for its index. */
function standsApart(cells: readonly string[], first: readonly string[], previous: readonly string[]): boolean {
  return first.some(
    (cell, column) => cell && previous[column] && (!cells[column] || (cell[0] <= "9" && cells[column][0] > "9")),
  );
}

/** One unit of a number's last digit. Coordinates in the millions all agree with their mean to three digits. */
function lastDigitOf(value: number): number {
  const [digits, exponent] = value.toExponential().split("e");
  return 10 ** (Number(exponent) - (digits.split(".")[1]?.length ?? 0));
}

/** The rows without those labeled as totals. Refuses a row without a label whose `columns` sum up the rows above. */
export function* withoutTotals(rows: Iterable<Row>, columns: readonly number[]): Generator<Row> {
  const [sums, distinct] = [columns.map(() => 0), new Set<string>()];
  let [first, last]: (Row | undefined)[] = [];
  let [count, values] = [0, [] as number[]];
  const isSum = (value: number, i: number, rounding: number): boolean =>
    Math.abs(sums[i] - value) <= rounding * Math.abs(value);
  const isMean = (value: number, i: number): boolean => {
    const error = Math.abs(sums[i] / count - value);
    return error <= ROUNDING * Math.abs(value) && error <= lastDigitOf(value) + NOISE * Math.abs(value);
  };
  const isSumOrMean = (value: number, i: number): boolean => isSum(value, i, ROUNDING) || isMean(value, i);
  for (const row of rows) {
    if (isLabeledTotal(row)) continue;
    for (const [i, value] of values.entries()) sums[i] += value;
    if (last && distinct.size < 3) distinct.add(String(values));
    values = columns.map((column) => Number(row[1][column]?.replace(",", ".") || Number.NaN));
    if (first && last && count > 1 && standsApart(row[1], first[1], last[1]) && values.every(isSumOrMean)) {
      throw row[0].error(
        "this row holds the sums or means of the rows above. Remove it, or label it as they are if it is data",
      );
    }
    [first, last, count] = [first ?? row, row, count + 1];
    yield row;
  }
  // One short column such as 10, 20, 30 ends in its sum by chance.
  if (
    last &&
    (distinct.size - 1) * values.filter(Boolean).length >= 2 &&
    values.every((value, i) => isSum(value, i, EXACT_SUM))
  ) {
    throw last[0].error("this row is the sum of the rows above. Remove it, or move it up if it is data");
  }
}
