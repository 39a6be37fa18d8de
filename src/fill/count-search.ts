/** A new count aims this far below the estimate, since a bed that is too full costs another pass. */
const AIM_BELOW = 0.002;
/** Counts that differ by less than this share may fit or not by chance, so they are no bracket. */
const NOISE = 0.01;
/** Steps in one direction that follow the estimate, before they begin to double. */
const TRUSTED_STEPS = 2;

/**
 * Chooses the next number of balls to try. In a wide container, the capacity that a trial estimates is nearly right. In
 * a narrow one it may be far off, so steps in one direction double, and a bracket is bisected.
 */
export class CountSearch {
  #fitting = 0;
  #failing = Infinity;
  #step = 0;
  /** How many of the latest steps went in the direction of the next. */
  #run = 0;

  /** Whether some count fits, and the least count above it that failed is at most `share` more. */
  isWithin(share: number): boolean {
    return this.#fitting > 0 && this.#failing - this.#fitting <= Math.max(1, share * this.#fitting);
  }

  /** Records a trial of n balls, and returns the count for the next. */
  next(n: number, fits: boolean, capacity: number): number {
    if (fits) [this.#fitting, this.#failing] = [n, this.#failing > n ? this.#failing : Infinity];
    else [this.#fitting, this.#failing] = [this.#fitting < n ? this.#fitting : 0, n];
    const direction = fits ? 1 : -1;
    const aimed = direction * (Math.floor(capacity * (1 - AIM_BELOW)) - n);
    this.#run = direction * this.#step > 0 ? this.#run + 1 : 0;
    const doubled = this.#run < TRUSTED_STEPS ? 0 : 2 * direction * this.#step;
    let next = n + direction * Math.ceil(Math.max(1, aimed, doubled));

    const width = this.#failing - this.#fitting;
    if (this.#fitting > 0 && width < Infinity) {
      const isInside = next > this.#fitting && next < this.#failing;
      const isNearEnd = Math.abs(next - n) > 0.75 * width && width > NOISE * n;
      if (!isInside || isNearEnd) next = this.#fitting + Math.ceil(width / 2);
    }
    this.#step = next - n;
    return Math.max(1, next);
  }
}
