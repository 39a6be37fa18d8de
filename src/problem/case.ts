/** A (problem, n). */
export interface Case {
  readonly problemId: number;
  readonly n: number;
}

/** The first so many restarts of a case. Its problem is left out if it is that of the batch that depends on them. */
export type Prerequisite = readonly [n: number, restarts: number, problemId?: number];

export function caseKey({ problemId, n }: Case): string {
  return `${problemId}/${n}`;
}

/** Values by case. It builds no key, which matters in a plan of 100,000 cases. */
export class CaseMap<Value> {
  readonly #byCount = new Map<number, Map<number, Value>>();

  get({ problemId, n }: Case): Value | undefined {
    return this.#byCount.get(n)?.get(problemId);
  }

  /** The value of a case that must have one. */
  require(which: Case): Value {
    const value = this.get(which);
    if (value === undefined) throw new Error(`The case ${caseKey(which)} is not in the plan.`);
    return value;
  }

  set({ problemId, n }: Case, value: Value): void {
    this.#byCount.set(n, (this.#byCount.get(n) ?? new Map()).set(problemId, value));
  }
}
