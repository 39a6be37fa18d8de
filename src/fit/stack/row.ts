import type { Vector } from "../../geometry/vector.js";

/** The sites `from + k × step`, for whole numbers k from 0 to `length − 1`. */
export interface Row {
  readonly from: Vector;
  readonly step: Vector;
  readonly length: number;
}

/** Ranges of k, as first, end, first, end, … Each end is one past its range. */
export type Runs = readonly number[];

export function siteOf({ from, step }: Row, k: number): Vector {
  return [from[0] + k * step[0], from[1] + k * step[1], from[2] + k * step[2]];
}

/** Adds the sites from `first` up to `end`, which come after all that `runs` has. */
export function extendRuns(runs: number[], first: number, end: number): void {
  if (runs.at(-1) === first) runs[runs.length - 1] = end;
  else runs.push(first, end);
}
