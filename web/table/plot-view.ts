// Which rows the plots show and along which axes, from the page's address.

import { groups, sort } from "d3-array";
import { MOST_CURVES } from "../../src/plot/curves.js";
import { PENS } from "../../src/plot/pens.js";
import { labelOf, type Study, studyOf } from "../../src/plot/variables.js";
import type { ComparedRow } from "../../src/problem/results.js";
import type { Query } from "../shell/location.js";

/** A variable that is on no axis, or the kind of problem. The address chooses one of its values with `at.NAME`. */
export interface Slice {
  readonly name: string;
  readonly values: readonly string[];
  /** Absent if each value has a curve. */
  readonly chosen?: string;
}

export interface PlotView {
  readonly x: string;
  /** The second axis of a heat map. Absent for curves. */
  readonly y?: string;
  /** The variables that can be `y`. */
  readonly others: readonly string[];
  readonly slices: readonly Slice[];
  /** The rows that are drawn. */
  readonly study: Study;
  /** Present if there are more curves than can be told apart. */
  readonly sample?: { readonly shown: number; readonly of: number; readonly first: string };
}

const valueIn = (row: ComparedRow, name: string): number | undefined => (name === "n" ? row.n : row.params?.[name]);

/** Without a choice, two parameters give a heat map, and else there are curves along `longestAxis`. */
export function viewOf(study: Study, query: Query): PlotView {
  const { variables, kindOf } = study;
  const parameters = variables.filter((name) => name !== "n");
  const givenX = variables.find((name) => name === query.x);
  const isGrid = !givenX && parameters.length > 1 && !follows(study.rows, parameters[1], parameters[0]);
  const x = givenX ?? (isGrid ? parameters[0] : longestAxis(study));
  // Cylinders of one volume differ in d and in h, but lie on one curve along either.
  const derived = parameters.filter((name) => name !== x && follows(study.rows, name, x));
  const others = variables.filter((name) => name !== x && !derived.includes(name));
  const y = isGrid ? parameters[1] : others.find((name) => name === query.y);

  let rows = derived.length > 0 ? study.rows.map((row) => without(row, derived)) : study.rows;
  const slices = [...(kindOf ? ["problem"] : []), ...others.filter((name) => name !== y)].map((name): Slice => {
    const of = (row: ComparedRow): string | number | undefined =>
      name === "problem" ? kindOf?.(row) : valueIn(row, name);
    const values = sort(new Set(rows.flatMap((row) => of(row) ?? []))).map(String);
    // A cell of a heat map has one row.
    const chosen = values.find((value) => value === query[`at.${name}`]) ?? (y && values.at(name === "n" ? -1 : 0));
    if (chosen) rows = rows.filter((row) => String(of(row)) === chosen);
    return { name, values, chosen };
  });
  const viewWith = (drawn: readonly ComparedRow[]): PlotView => ({
    x,
    y,
    others,
    slices,
    study: drawn === study.rows ? study : studyOf(drawn),
  });
  if (y) return viewWith(rows);

  const curves = groups(rows, (row) => labelOf(row, study, others)).map(([, own]) => own);
  const free = slices.filter(({ chosen, values }) => !chosen && values.length > 1);
  const shown =
    free.length === 1 && free[0].name !== "problem" && curves.length <= MOST_CURVES ? MOST_CURVES : PENS.length;
  const lines = curves.filter((curve) => curve.length > 1);
  // Many lone dots would hide the few real curves.
  const hasFewLines = lines.length > 0 && curves.length - lines.length > Math.max(lines.length, PENS.length);
  if (curves.length <= shown && !hasFewLines) return viewWith(rows);
  const sample = spread(lines.length > 0 ? lines : curves, shown);
  const first = labelOf(sample[0][0], study, others);
  return { ...viewWith(sample.flat()), sample: { shown: sample.length, of: curves.length, first } };
}

/** The variable with the most values. It is not n if most problems have only one n, since their curves would be dots. */
function longestAxis({ rows, variables }: Study): string {
  const problems = groups(rows, ({ problem }) => problem);
  const lone = problems.filter(([, own]) => own.every(({ n }) => n === own[0].n));
  return variables.find((name) => name !== "n" || 2 * lone.length <= problems.length) ?? "n";
}

/** The first, the last, and others evenly between them. */
function spread<T>(all: readonly T[], most: number): readonly T[] {
  if (all.length <= most) return all;
  return Array.from({ length: most }, (_, i) => all[Math.round((i * (all.length - 1)) / (most - 1))]);
}

/** Whether the rows have one value of `name` for each value of `leader`. */
function follows(rows: readonly ComparedRow[], name: string, leader: string): boolean {
  const values = new Map(rows.map((row) => [valueIn(row, leader), valueIn(row, name)]));
  return rows.every((row) => values.get(valueIn(row, leader)) === valueIn(row, name));
}

function without(row: ComparedRow, names: readonly string[]): ComparedRow {
  return {
    ...row,
    params: Object.fromEntries(Object.entries(row.params ?? {}).filter(([name]) => !names.includes(name))),
  };
}
