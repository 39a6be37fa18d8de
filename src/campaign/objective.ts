import { parametersIn } from "../parameters/parameters.js";
import type { ComparedRow } from "../problem/results.js";

export const MAXIMIZED_FIELDS = ["density", "radius"] as const;
/** The field of a row that a campaign maximizes over its parameters. */
export type MaximizedField = (typeof MAXIMIZED_FIELDS)[number];

export const DEFAULT_TOLERANCE = 1e-3;

/** What a campaign maximizes over its parameters. */
export interface Objective {
  readonly maximize: MaximizedField;
  /** The spacing to reach, as a share of each parameter's range. */
  readonly tolerance: number;
  /** Whether that spacing has been reached. */
  readonly isReached: boolean;
}

/** The rows in the order of their values, with the first of the best ones marked. */
export function withBest<Row extends ComparedRow>(rows: readonly Row[], { maximize }: Objective): Row[] {
  const names = parametersIn(rows).map(({ name }) => name);
  const sorted = rows.toSorted(
    ({ params: a = {} }, { params: b = {} }) => names.map((name) => a[name] - b[name]).find(Boolean) ?? 0,
  );
  const best = sorted.reduce((a, b) => (Number(b[maximize]) > Number(a[maximize]) ? b : a), sorted[0]);
  return sorted.map((row) => (row === best ? { ...row, best: true } : row));
}
