import { describeParams, type Params } from "./parameters.js";

/** A combination of values, and the key of the problem that it gives. */
export interface Combination {
  readonly params: Params;
  readonly problem: string;
}

/** Equal combinations have equal keys, whatever the order of their parameters. */
export function combinationKey({ params, problem }: Combination): string {
  return `${describeParams(params)} in ${problem}`;
}

/** Each combination once, or none if there are no parameters. */
export function distinctCombinations(all: readonly Combination[]): Combination[] {
  if (all.every(({ params }) => Object.keys(params).length === 0)) return [];
  return [...new Map(all.map((combination) => [combinationKey(combination), combination])).values()];
}

interface Row {
  readonly problem: string;
  readonly params?: Params;
}

/**
 * For each combination in turn, the rows of its problem with its values. Two combinations may give one problem, whose
 * rows then appear twice. With no combinations, or with a campaign's values already, the rows stay as they are.
 */
export function withParams<R extends Row>(rows: R[], combinations: readonly Combination[]): R[] {
  if (combinations.length === 0 || rows[0]?.params) return rows;
  const byProblem = new Map(combinations.map(({ problem }) => [problem, [] as R[]]));
  for (const row of rows) byProblem.get(row.problem)?.push(row);
  return combinations.flatMap(
    ({ problem, params }) => byProblem.get(problem)?.map((row) => ({ params, ...row })) ?? [],
  );
}
