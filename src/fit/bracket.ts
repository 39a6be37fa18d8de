// Chooses the values at which `vary` tries to fit the balls. It does no I/O.

/** Values have this many digits, so that the one that is printed is the one that was verified. */
const DIGITS = 9;

/** The first step below the best value, as a fraction of it, and what each step that fits multiplies it by. */
const STEP = { first: 1e-4, growth: 8, most: 0.5 };

/** A new value keeps this fraction of the bracket's width from both of its ends. */
const MARGIN = 0.01;

/** Radii that differ by less than this fraction give no slope. */
const SAME_RADIUS = 1e-9;

/** A value of the parameter, and the best radius that was found at it. */
export interface Point {
  readonly value: number;
  readonly radius: number;
}

export function rounded(value: number): number {
  return Number(value.toPrecision(DIGITS));
}

/**
 * A safeguarded secant search for the least value at which the radius reaches `wanted`. The radius may stop growing
 * there, as in a tube that is as wide as the largest ball, so the slope may have to come from two values that are too small.
 */
export class Bracket {
  /** The values that were too small, the largest first. */
  #misses: Point[] = [];
  #step = STEP.first;
  #widths: number[] = [];

  /** `best` is the least value known to fit. */
  constructor(
    private best: Point,
    private readonly wanted: number,
  ) {}

  note(point: Point, fits: boolean): void {
    if (fits) {
      this.best = point;
      this.#step = Math.min(STEP.most, this.#step * STEP.growth);
    } else this.#misses.unshift(point);
    if (this.#misses.length > 0) this.#widths.unshift(this.best.value - this.#misses[0].value);
  }

  /** The value to try next, or `undefined` when no value is left between a miss and the best. */
  next(): number | undefined {
    const { best, wanted } = this;
    const [miss, earlier] = this.#misses;
    if (!miss) return rounded(best.value * Math.min(1 - this.#step, Math.max(1 - STEP.most, wanted / best.radius)));
    const width = best.value - miss.value;
    const other = best.radius > wanted * (1 + SAME_RADIUS) ? best : earlier;
    const isSlow = this.#widths.length > 2 && width > this.#widths[2] / 2;
    const secant =
      other && miss.value + ((wanted - miss.radius) * (other.value - miss.value)) / (other.radius - miss.radius);
    const middle = miss.value + width / 2;
    const guess = !isSlow && secant > miss.value ? secant : middle;
    const clamped = Math.min(best.value - MARGIN * width, Math.max(miss.value + MARGIN * width, guess));
    return [clamped, middle].map(rounded).find((value) => value > miss.value && value < best.value);
  }
}
