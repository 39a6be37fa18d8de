import { describeParams } from "./parameters.js";
import type { Combination } from "./rows.js";

/**
 * The pairs of problems that differ by one step of one parameter. Where a study has several containers, the same values
 * give several problems, and the k-th of them is paired with the k-th of the next values.
 */
export function adjacentProblems(combinations: readonly Combination[]): [string, string][] {
  const occurrences = new Map<string, number>();
  const lines = new Map<string, { value: number; problem: string }[]>();
  for (const { params, problem } of combinations) {
    const values = describeParams(params);
    const occurrence = (occurrences.get(values) ?? 0) + 1;
    occurrences.set(values, occurrence);
    for (const [name, value] of Object.entries(params)) {
      const key = `${occurrence} ${describeParams({ ...params, [name]: Number.NaN })}`;
      const line = lines.get(key) ?? [];
      line.push({ value, problem });
      lines.set(key, line);
    }
  }
  return [...lines.values()].flatMap((line) => {
    const problems = line.sort((a, b) => a.value - b.value).map(({ problem }) => problem);
    return problems
      .slice(1)
      .flatMap((next, i): [string, string][] => (next === problems[i] ? [] : [[problems[i], next]]));
  });
}
