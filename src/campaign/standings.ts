import { type Case, CaseMap } from "../problem/case.js";
import type { Campaign } from "./campaign.js";
import type { StoredCase } from "./case-plan.js";
import {
  type CaseRadius,
  type Compared,
  gapOf,
  type Reference,
  type Standing,
  standingAgainst,
  standingOf,
} from "./references.js";

/** How many cases are in each state against their references. A case without a reference is not counted. */
export interface StandingCounts extends Record<Standing, number> {
  /** The cases that have no packing yet. They are not counted as behind. */
  readonly untried: number;
}

/** A case has matched or beaten its reference. */
export interface ReferenceEvent {
  /** The problem's key. */
  readonly problem: string;
  readonly n: number;
  readonly radius: number;
  readonly reference: number;
  readonly referenceName: string;
  readonly gap: number;
  readonly standing: "level" | "ahead";
}

/** What a table is about. Without problems or a campaign, that is the problems of its rows. */
interface Scope {
  readonly problemKeys?: readonly string[];
  readonly counts?: readonly number[];
  readonly campaign?: Campaign;
}

/** Counts a table's cases, each once. `listed` are the cases that references list. Absent if none has a reference. */
export function standingsOf(
  rows: readonly (CaseRadius & Compared)[],
  listed: readonly Omit<CaseRadius, "radius">[],
  { problemKeys, counts, campaign }: Scope,
): StandingCounts | undefined {
  const among = <T>(...lists: (readonly T[] | undefined)[]): ((value: T) => boolean) => {
    const sets = lists.flatMap((list) => (list ? [new Set(list)] : []));
    return (value) => sets.every((set) => set.has(value));
  };
  const ownKeys = campaign?.problems.map(({ key }) => key);
  const hasProblem = among(problemKeys ?? ownKeys ?? rows.map(({ problem }) => problem), problemKeys && ownKeys);
  const hasCount = among(counts, campaign?.counts);
  const cases = new Map(rows.map(({ problem, n, gap }) => [`${n} ${problem}`, standingOf(gap)]));
  const untried = listed.filter(
    ({ problem, n }) => hasProblem(problem) && hasCount(n) && !cases.has(`${n} ${problem}`),
  );
  const standings = { ahead: 0, level: 0, behind: 0, untried: untried.length };
  for (const standing of cases.values()) if (standing) standings[standing]++;
  return Object.values(standings).some(Boolean) ? standings : undefined;
}

/** Follows a run's cases against their references. */
export class Standings {
  readonly #cases = new CaseMap<{ readonly reference: Reference; standing?: Standing }>();
  readonly #counts = { ahead: 0, level: 0, behind: 0, untried: 0 };

  constructor(cases: readonly StoredCase[]) {
    for (const { problemId, n, radius, reference } of cases) {
      if (!reference) continue;
      const standing = radius === undefined ? undefined : standingAgainst(radius, reference);
      this.#cases.set({ problemId, n }, { reference, standing });
      this.#counts[standing ?? "untried"]++;
    }
  }

  /** Absent if no case has a reference. */
  get counts(): StandingCounts | undefined {
    return Object.values(this.#counts).some(Boolean) ? { ...this.#counts } : undefined;
  }

  /** Takes a case's new best radius. Gives an event if the case has now matched or beaten its reference. */
  raise(which: Case, problem: string, radius: number): ReferenceEvent | undefined {
    const state = this.#cases.get(which);
    const standing = standingAgainst(radius, state?.reference);
    if (!state || !standing || standing === state.standing) return undefined;
    this.#counts[state.standing ?? "untried"]--;
    this.#counts[standing]++;
    state.standing = standing;
    if (standing === "behind") return undefined;
    const { name: referenceName, radius: reference } = state.reference;
    return { problem, n: which.n, radius, reference, referenceName, gap: gapOf(radius, reference), standing };
  }
}

export function describeEvent({ problem, n, radius, referenceName, gap, standing }: ReferenceEvent): string {
  const result = standing === "level" ? "matches" : `is ${(-100 * gap).toPrecision(2)}% ahead of`;
  return `n = ${n} in ${problem} ${result} the reference ${referenceName}, with the radius ${radius}.`;
}

export function describeCounts({ ahead, level, behind, untried }: StandingCounts): string {
  return `${ahead} ahead, ${level} level, ${behind} behind, ${untried} not yet tried`;
}
