import type { Case } from "../problem/case.js";
import { countBelow, gapsOf, type Range, type Ranges, sizeOf, union, without } from "./ranges.js";
import type { Reference } from "./references.js";

/** What the store holds for a case of a campaign. */
export interface StoredCase extends Case {
  readonly ranges: Ranges;
  readonly cpuSeconds: number;
  /** The campaign's best, if it has a packing. */
  readonly radius?: number;
  readonly reference?: Reference;
}

/** The planner's state for one case during one run. */
export class CasePlan {
  #stored: Ranges;
  /** Restarts that are planned and not yet stored: running, waiting to be written, or given up. */
  #held: Ranges = [];
  #timedRestarts: number;
  #timedSeconds: number;
  #hasResult: boolean;

  /** Seconds of this run, with an estimate for each batch in flight. */
  seconds = 0;
  /** The longest that a batch ran in this run without finishing a restart. */
  cutSeconds = 0;
  /** Batches of this run that were given up. */
  failures = 0;
  /** Its index in the `CaseQueue`. */
  rank = 0;

  constructor(
    readonly start: StoredCase,
    readonly goal: number,
  ) {
    this.#stored = start.ranges;
    this.#timedRestarts = sizeOf(start.ranges);
    this.#timedSeconds = this.#timedRestarts > 0 ? start.cpuSeconds : 0;
    this.#hasResult = start.radius !== undefined;
  }

  /** The case has no packing, and no batch in flight that will give it one. */
  get isUnstarted(): boolean {
    return !this.#hasResult && this.#held.length === 0;
  }

  /** Restarts below the goal that are neither stored nor planned. */
  get gaps(): Ranges {
    return gapsOf(union(this.#stored, this.#held), this.goal);
  }

  get stored(): Ranges {
    return this.#stored;
  }

  /** How many restarts below the goal are not stored. */
  get missing(): number {
    return this.goal - countBelow(this.#stored, this.goal);
  }

  get timedRestarts(): number {
    return this.#timedRestarts;
  }

  get secondsPerRestart(): number | undefined {
    return this.#timedRestarts > 0 ? this.#timedSeconds / this.#timedRestarts : undefined;
  }

  /** A batch finished so many restarts in this time. If it finished none, it was cut short and has a rough packing. */
  addResult(restarts: number, seconds: number): void {
    this.#hasResult = true;
    if (restarts === 0) this.cutSeconds = Math.max(this.cutSeconds, seconds);
    else [this.#timedRestarts, this.#timedSeconds] = [this.#timedRestarts + restarts, this.#timedSeconds + seconds];
  }

  hold(range: Range): void {
    this.#held = union(this.#held, [range]);
  }

  release(range: Range): void {
    this.#held = without(this.#held, range);
  }

  addStored(stored: Ranges): void {
    this.#stored = union(this.#stored, stored);
  }
}
