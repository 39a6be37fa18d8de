// Which cases of a campaign start from each other's packings.

import type { Case, CaseMap } from "../problem/case.js";

/** A case looks at no more than this many larger n, for one whose packing is unusually dense. */
const MOST_LARGER = 7;

/** The ids of two problems that differ by one step of a parameter. */
export type ProblemPair = readonly [number, number];

/** The neighbors of one case. Each relation has its reverse, so that no case runs far ahead of one that needs it. */
export class Neighbors<Member> {
  /** Those of the same problem, nearest first. */
  readonly smaller: Member[] = [];
  readonly larger: Member[] = [];
  /** Those with the same n, at the next values of a parameter. */
  readonly others: Member[] = [];
}

/** A packing is a useful start for one with a few balls more or fewer. */
function areNear(smaller: number, larger: number): boolean {
  return larger - smaller <= Math.max(3, larger / 8);
}

/** Fills in the neighbors of `members`, which are in ascending order of n. */
export function linkNeighbors<Member extends { readonly which: Case; readonly neighbors: Neighbors<Member> }>(
  members: readonly Member[],
  byCase: CaseMap<Member>,
  pairs: readonly ProblemPair[],
): void {
  const byProblem = new Map<number, Member[]>();
  for (const member of members) {
    const earlier = byProblem.get(member.which.problemId) ?? [];
    for (const smaller of earlier.slice(-MOST_LARGER).reverse()) {
      if (!areNear(smaller.which.n, member.which.n)) break;
      smaller.neighbors.larger.push(member);
      member.neighbors.smaller.push(smaller);
    }
    earlier.push(member);
    byProblem.set(member.which.problemId, earlier);
  }
  for (const [first, second] of pairs) {
    for (const member of byProblem.get(first) ?? []) {
      const other = byCase.require({ problemId: second, n: member.which.n });
      if (member.neighbors.others.includes(other)) continue;
      member.neighbors.others.push(other);
      other.neighbors.others.push(member);
    }
  }
}
