import type { Rank } from "../campaign/summary.js";
import type { Packing } from "../problem/batch.js";
import type { Problem } from "../problem/problem.js";
import type { Examination } from "../verify/examination.js";
import { type Measurement, measurementOf } from "../verify/measure.js";
import { examine } from "../verify/radius.js";

/** A finished restart, one cut short, a packing of more balls, the database's best, a file, or the same shape rescaled. */
export type Origin = "restart" | "cut" | "derived" | "adopted" | "import" | "scaled";

export interface Provenance {
  readonly origin: Origin;
  /** The index of the finished restart that found it. */
  readonly restart?: number;
  /** The file or the problem that it came from. */
  readonly source?: string;
}

/** The only kind of packing that can be stored. Its radius is recomputed from its centers, and may be zero or less. */
export class VerifiedPacking implements Packing, Rank {
  readonly n: number;
  readonly radius: number;
  readonly restart: number | null;
  readonly #examination: Examination;

  constructor(
    readonly problem: Problem,
    readonly centers: Float64Array,
    readonly provenance: Provenance,
  ) {
    this.#examination = examine(problem, centers);
    this.n = centers.length / 3;
    this.radius = this.#examination.radius;
    this.restart = provenance.restart ?? null;
  }

  /** The density and the structure are left until now, because most packings are never kept. */
  measure(): Measurement {
    return measurementOf(this.problem, this.#examination, this.n);
  }
}
