// A comparison as people read it.

import { listKeys } from "../campaign/campaign.js";
import { standingOf } from "../campaign/references.js";
import { showRadius } from "../formats/tables/shown-radius.js";
import { type Column, type TableFormat, withParameterColumns, writeTable } from "../formats/tables/write.js";
import { quote } from "../input/input-error.js";
import type { CampaignCase, ComparedCase, Comparison } from "./comparison.js";

const showGap = (gap: number): string => (standingOf(gap) === "level" ? "0" : gap.toExponential(1));

const COLUMNS: readonly Column<ComparedCase>[] = [
  { name: "problem", value: (row) => row.problem, when: (rows) => rows.some((row) => row.problem !== rows[0].problem) },
  { name: "n", value: (row) => row.n },
  { name: "a", title: "radius A", value: (row) => row.a, show: showRadius },
  { name: "b", title: "radius B", value: (row) => row.b, show: showRadius },
  { name: "gap", value: (row) => row.gap, show: showGap },
  { name: "better", value: ({ gap }) => ({ ahead: "A", level: "tie", behind: "B" })[standingOf(gap) ?? "level"] },
];

export function writeCases({ cases }: Comparison, format: TableFormat): string {
  const isOwnName = (name: string): boolean => COLUMNS.some((column) => column.name === name);
  // A parameter may be called `a`, and two columns of a CSV file must not share a heading.
  const columns = withParameterColumns(COLUMNS, cases).map((column) =>
    isOwnName(column.name) && !COLUMNS.includes(column)
      ? { ...column, name: `params.${column.name}`, title: column.name }
      : column,
  );
  return writeTable(cases, columns, format);
}

/** The totals, and the cases that they leave out. */
export function summaryOf(comparison: Comparison, a: string, b: string): string {
  const { wins, ties, losses, meanGap, onlyA, onlyB } = comparison;
  const counted = (count: number, one: string, many = `${one}s`): string => `${count} ${count === 1 ? one : many}`;
  const leftOut = (cases: readonly CampaignCase[] | undefined, side: string): string[] => {
    if (!cases) return [];
    const names = listKeys(cases.map(({ problem, n }) => `n = ${n} in ${problem}`));
    return [`Not compared: ${counted(cases.length, "case")} that only ${side} has (${names}).`];
  };
  return [
    `A is ${quote(a)}, and B is ${quote(b)}.`,
    `A has ${counted(wins, "win")}, ${counted(ties, "tie")} and ${counted(losses, "loss", "losses")}. The mean gap, 1 − A / B, is ${showGap(meanGap)}.`,
    ...leftOut(onlyA, "A"),
    ...leftOut(onlyB, "B"),
  ].join("\n");
}
