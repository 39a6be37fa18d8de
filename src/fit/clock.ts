export const DEFAULT_SECONDS = 30;

/** The time limit of one fit, and its signal. */
export class Clock {
  readonly #deadline: number;

  constructor(
    readonly seconds = DEFAULT_SECONDS,
    readonly signal?: AbortSignal,
  ) {
    this.#deadline = performance.now() / 1000 + seconds;
  }

  get secondsLeft(): number {
    return this.#deadline - performance.now() / 1000;
  }

  get interrupted(): boolean {
    return this.signal?.aborted ?? false;
  }

  /** A test that turns true after a share of the time left, or after `most` seconds if that is sooner. */
  timer(share: number, most = Infinity): () => boolean {
    const end = performance.now() + 1000 * Math.min(most, share * this.secondsLeft);
    return () => performance.now() >= end || this.interrupted;
  }
}
