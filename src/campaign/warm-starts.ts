import { type Case, CaseMap, type Prerequisite } from "../problem/case.js";
import type { StoredCase } from "./case-plan.js";
import type { Until } from "./effort.js";
import { linkNeighbors, Neighbors, type ProblemPair } from "./neighbors.js";
import { type Ranges, sizeOf } from "./ranges.js";
import type { Reference } from "./references.js";
import { type Rounds, roundEnd, roundStart } from "./rounds.js";
import { type Attained, isReached } from "./until.js";

/** Asks the store for a case's best packing among the restarts below `bound` or, without a bound, of all that it has. */
export interface BestSoFarRequest extends Case {
  readonly bound?: number;
  /** The packing that the caller has already, which need not be read again. */
  readonly knownId?: number;
}

/** A stored packing that restarts may start from. */
export interface Parent {
  readonly id: number;
  readonly n: number;
  readonly radius: number;
  readonly density: number;
  /** The restart that found it. With the radius, it tells this packing from one that got its id after a restore. */
  readonly restart: number | null;
  /** Absent where only the id is passed on, as on a cluster. */
  readonly centers?: Float64Array;
}

export interface BestSoFar extends BestSoFarRequest {
  /** That packing's radius, with the evidence of all the case's stored restarts. Absent if there is no packing. */
  readonly attained?: Attained;
  /** Absent if there is none, or if it is the known one. */
  readonly packing?: Omit<Parent, "n">;
}

export interface WarmStartChoice {
  /** The radius of the case's own best. */
  readonly incumbentRadius?: number;
  /** The case's own best comes first. */
  readonly parents: readonly Parent[];
}

export interface WarmStartOptions extends Until {
  /**
   * With rounds, a restart starts from the complete rounds before its own and waits for them, so that its result does
   * not depend on timing. Without, it starts from whatever is stored when it is planned.
   */
  readonly rounds?: Rounds;
  /** Whether the run works on a case. The others only give their packings to their neighbors. */
  isSelected?(which: Case): boolean;
  readonly adjacentProblems?: readonly ProblemPair[];
}

/** What is known of one case. */
class CaseState {
  /** The best at the end of each of the last two complete rounds, oldest first. Without rounds, the best so far. */
  bests: BestSoFar[] = [];
  readonly neighbors = new Neighbors<CaseState>();
  isSettled = false;
  /** It is in a state in which the run stops a case. */
  isDone = false;
  stored: Ranges = [];
  /** A batch was given up, so its round will not be complete in this run. Nothing waits for it. */
  hasFailed = false;

  constructor(
    readonly which: Case,
    readonly reference: Reference | undefined,
    readonly isSelected: boolean,
  ) {}

  get withNeighbors(): CaseState[] {
    const { smaller, larger, others } = this.neighbors;
    return [this, ...smaller, ...larger, ...others];
  }

  get isStopped(): boolean {
    return this.isDone || !this.isSelected;
  }

  get latest(): BestSoFar | undefined {
    return this.bests.at(-1);
  }

  /** Every restart below this is stored, and its best is known. */
  get completed(): number {
    return this.latest?.bound ?? 0;
  }

  parentAt(bound: number): Parent | undefined {
    const { packing } = this.bests.find((best) => (best.bound ?? bound) >= bound) ?? this.latest ?? {};
    return packing && { ...packing, n: this.which.n };
  }
}

/** Of the larger packings, the next one, and the densest of the others if it is denser than that and than the own best. */
function largerParents(
  own: Parent | undefined,
  [next, ...others]: readonly (Parent | undefined)[],
): (Parent | undefined)[] {
  let [densest, least]: [Parent | undefined, number] = [undefined, Math.max(own?.density ?? 0, next?.density ?? 0)];
  for (const parent of others) if (parent && parent.density > least) [densest, least] = [parent, parent.density];
  return [next, densest];
}

/** Keeps a campaign's best packings so far, to give later restarts their warm starts and to say which may begin. */
export class WarmStarts {
  readonly #states = new CaseMap<CaseState>();
  readonly #stale = new Set<CaseState>();

  /** `cases` are in ascending order of n. */
  constructor(
    cases: readonly StoredCase[],
    private readonly options: WarmStartOptions,
  ) {
    const states = cases.map(({ problemId, n, ranges, radius, reference }) => {
      const state = new CaseState({ problemId, n }, reference, options.isSelected?.({ problemId, n }) ?? true);
      state.stored = ranges;
      if (radius !== undefined) this.#stale.add(state);
      this.#states.set(state.which, state);
      return state;
    });
    linkNeighbors(states, this.#states, options.adjacentProblems ?? []);
  }

  isSettled(which: Case): boolean {
    return this.#states.require(which).isSettled;
  }

  isStopped(which: Case): boolean {
    return this.#states.require(which).isStopped;
  }

  /** A batch that begins at `first` must end by this index. If it is not above `first`, the batch must wait. */
  batchLimit(which: Case, first: number): number {
    const state = this.#states.require(which);
    if (state.isStopped) return 0;
    const { rounds } = this.options;
    if (!rounds) return Number.POSITIVE_INFINITY;
    const isAwaited = (other: CaseState): boolean =>
      other.completed < roundStart(first, rounds) && !other.hasFailed && !other.isStopped;
    return state.withNeighbors.some(isAwaited) ? 0 : roundEnd(first, rounds);
  }

  /** The complete rounds of its case and of the neighbors on which a batch that begins at `first` depends. */
  prerequisitesOf(which: Case, first: number): Prerequisite[] | undefined {
    const start = this.options.rounds ? roundStart(first, this.options.rounds) : 0;
    if (start === 0) return undefined;
    const state = this.#states.require(which);
    return state.withNeighbors.map(({ which: { problemId, n }, completed }) =>
      problemId === which.problemId ? [n, Math.min(start, completed)] : [n, Math.min(start, completed), problemId],
    );
  }

  warmStartFor(which: Case, first: number): WarmStartChoice | undefined {
    const { rounds } = this.options;
    const bound = rounds ? roundStart(first, rounds) : 0;
    if (rounds && bound === 0) return undefined;
    const state = this.#states.require(which);
    const { smaller, larger, others } = state.neighbors;
    const parentOf = (source: CaseState): Parent | undefined => source.parentAt(bound);
    const own = parentOf(state);
    const parents = [
      own,
      smaller.at(0)?.parentAt(bound),
      ...largerParents(own, larger.map(parentOf)),
      // The solver needs the own best to bring another problem's packing into its container.
      ...(own ? others.map(parentOf) : []),
    ].filter((parent) => parent !== undefined);
    return parents.length > 0 ? { incumbentRadius: own?.radius, parents } : undefined;
  }

  /** The store now holds these restarts of a case. */
  noteStored(which: Case, stored: Ranges): void {
    const state = this.#states.require(which);
    state.stored = stored;
    this.#stale.add(state);
  }

  /** A batch of this case was given up. Returns the cases that may have been waiting for it. */
  noteFailed(which: Case): Case[] {
    const state = this.#states.require(which);
    state.hasFailed = true;
    return this.#withNeighbors(state);
  }

  /** What to ask the store, given all that has been stored since the last call. */
  takeRequests(): BestSoFarRequest[] {
    const { rounds } = this.options;
    const requests = [...this.#stale].flatMap((state): BestSoFarRequest[] => {
      const { which, stored, completed, latest } = state;
      if (!rounds) return [{ ...which, knownId: latest?.packing?.id }];
      const newest = stored[0]?.[0] === 0 ? roundStart(stored[0][1], rounds) : 0;
      const bounds = [roundStart(newest - 1, rounds), newest].filter((bound) => bound > completed);
      return bounds.map((bound) => ({ ...which, bound, knownId: latest?.packing?.id }));
    });
    this.#stale.clear();
    return requests;
  }

  /** Takes the store's answer to a request. Returns the cases for which that may change what can begin. */
  update(best: BestSoFar): Case[] {
    const state = this.#states.require(best);
    const known = state.bests.find(({ packing }) => packing?.id === best.knownId)?.packing;
    const complete = { ...best, packing: best.packing ?? known };
    state.bests = best.bound === undefined ? [complete] : [...state.bests.slice(-1), complete];
    // The results of part of a round depend on timing, so they must not stop a case.
    if (best.attained && (best.bound === undefined || best.bound === sizeOf(state.stored))) {
      state.isSettled = best.attained.settled;
      state.isDone = isReached(this.options, best.attained, state.reference);
    }
    return this.#withNeighbors(state);
  }

  #withNeighbors(state: CaseState): Case[] {
    return state.withNeighbors.map(({ which }) => which);
  }
}
