import type { Packing } from "../problem/batch.js";
import type { Problem } from "../problem/problem.js";
import { rankingRadius } from "./examination.js";
import { type Measurement, measurementOf, measurePacking } from "./measure.js";
import { examine } from "./radius.js";

/**
 * Where a packing came from. In order: a finished restart, an interrupted restart, a packing of more balls with some
 * removed, the best packing in the database, a file, a packing of the same shape at another size, a stack or a
 * random bed that `fit` made, or the search of `fit` for the least value of a parameter.
 */
export type Origin = "restart" | "cut" | "derived" | "adopted" | "import" | "scaled" | "stack" | "bed" | "varied";

export interface Provenance {
  readonly origin: Origin;
  /** The index of the finished restart that found it. */
  readonly restart?: number;
  /** The file or the problem that it came from. */
  readonly source?: string;
}

/** The verifier's result from another thread of this process. It is trusted, so it must never come from outside. */
export interface VerifierResult {
  readonly radius: number;
  /** Absent if the packing was unlikely to be stored. */
  readonly measurement?: Measurement;
}

/** Verifies and measures centers. A process that must stay responsive does that in another thread. */
export type Verifier = (problem: Problem, centers: Float64Array) => Promise<Required<VerifierResult>>;

export const verifyInThisThread: Verifier = async (problem, centers) => {
  const measurement = measurePacking(problem, centers);
  return { radius: rankingRadius(measurement), measurement };
};

/** The only kind of packing that can be stored. Its radius is recomputed from its centers, and may be zero or less. */
export class VerifiedPacking implements Packing {
  readonly n: number;
  /** Its `rankingRadius`. Where fixed centers allow less, the measurement has that. */
  readonly radius: number;
  readonly restart: number | null;
  #measurement: Measurement | (() => Measurement);

  constructor(
    readonly problem: Problem,
    readonly centers: Float64Array,
    readonly provenance: Provenance,
    precomputed?: VerifierResult,
  ) {
    this.n = centers.length / 3;
    this.restart = provenance.restart ?? null;
    if (precomputed) {
      this.radius = precomputed.radius;
      this.#measurement = precomputed.measurement ?? (() => measurePacking(problem, centers));
    } else {
      const examination = examine(problem, centers);
      this.radius = rankingRadius(examination);
      this.#measurement = () => measurementOf(problem, examination, centers);
    }
  }

  /** Absent until it is measured. */
  get measurement(): Measurement | undefined {
    return typeof this.#measurement === "function" ? undefined : this.#measurement;
  }

  /** The density and the structure are left until they are asked for, because most packings are never kept. */
  measure(): Measurement {
    if (typeof this.#measurement === "function") this.#measurement = this.#measurement();
    return this.#measurement;
  }
}
