// How a random bed is made. Soft balls are compressed, and the pressure is then lowered in stages until they are hard.
// The factor by which they could still grow tells how many balls to add or remove.

import { magnitudeOf } from "../geometry/bounds.js";
import { InputError } from "../input/input-error.js";
import { CountSearch } from "./count-search.js";
import { type BedSpec, type Pause, SoftBed, type Stage } from "./soft-bed.js";

/** A short compression, after which the jammed density is known to about 1%. */
const PROBE: Stage = { softness: 0.06, iterations: 80 };
/** A probe finds a capacity about this much lower than a whole pass does. */
const PROBE_BIAS = 1.016;
/** These decide the arrangement. More iterations give a slightly denser bed. */
const COMPRESS: readonly Stage[] = [
  { softness: 0.12, iterations: 150 },
  { softness: 0.05, iterations: 150 },
];
/** After these, the jammed density is known to about 0.1%. */
const RELEASE: readonly Stage[] = [
  { softness: 0.015, iterations: 200 },
  { softness: 0.004, iterations: 150 },
];
const ARRANGE = [...COMPRESS, ...RELEASE];
const HARDEN: readonly Stage[] = [
  { softness: 1e-3, iterations: 150 },
  { softness: 2e-4, iterations: 150 },
  { softness: 4e-5, iterations: 100 },
];
const ITERATIONS_PER_PASS = [...ARRANGE, ...HARDEN].reduce((sum, { iterations }) => sum + iterations, 0);

/** Pushes balls apart at a fixed size. They are slightly too large meanwhile, so that the true ones part sooner. */
const SEPARATE: Stage = { softness: 0, iterations: 400 };
const SEPARATING_SCALE = 1.008;
/** Below this density, balls are separated without first checking that there is room. */
const LOOSE_DENSITY = 0.5;
/** A gap can make the density far larger than 1. Above this, the lists of neighbors would take too much memory. */
const CROWDED_DENSITY = 3;

/** Covers the kernel's single precision. */
const ROUNDING = 1e-6;
/** A bed is full if it has room for no more than this share of further balls. */
const FULL = 0.005;
/** Changes of the count, as shares, above which the bed is compressed again, probed again, or scattered again. */
const CHANGE = { compress: 0.01, probe: 0.02, scatter: 0.1 };
const MOST_PROBES = 6;
const MOST_ATTEMPTS_ALONE = 10;
/** Up to this many balls, passes are quick and their results vary, so more are tried. */
const SMALL_BED = 2000;

/** Balls that do not overlap. Both arrays go from the smallest ball up. */
export interface Arrangement {
  readonly centers: Float64Array;
  readonly radii: Float64Array;
}

/** Called often, with the count, the pass and the share of it that is done. It may throw to end the work. */
export type Report = (n: number, pass: number, fraction: number) => Promise<void>;

/** The share of the container that balls fill, with half the gap added to each radius. */
export function densityOf(radii: Float64Array, { volume }: BedSpec["container"], gap = 0): number {
  let cubes = 0;
  for (const radius of radii) cubes += (radius + gap / 2) * (radius + gap / 2) * (radius + gap / 2);
  return ((4 / 3) * Math.PI * cubes) / volume;
}

export class Filler {
  readonly #bed: SoftBed;
  /** The hard scale at which the balls have their true sizes, with room for rounding. */
  #wanted = Infinity;
  #pass = 1;
  #iterations = 0;

  constructor(
    readonly spec: BedSpec,
    readonly report: Report,
  ) {
    this.#bed = new SoftBed(spec);
  }

  /** Jams n balls, and gives them the sizes at which they do. */
  async jam(n: number): Promise<Arrangement> {
    const bed = this.#bed;
    bed.scatter(n);
    await this.#run([...ARRANGE, ...HARDEN]);
    const scale = bed.hardScale / this.#marginFor(n);
    return { centers: bed.centers(), radii: this.spec.radiiOf(n).map((radius) => radius * scale) };
  }

  /** Puts in as many balls as jam, up to `most`. `guess` is a first estimate of their number. */
  async fill(guess: number, most: number): Promise<Arrangement> {
    const bed = this.#bed;
    await this.#prepare(guess);
    bed.scatter(guess);
    const search = new CountSearch();
    for (let probe = 0; probe < MOST_PROBES; probe++) {
      await this.#run([PROBE]);
      const capacity = PROBE_BIAS * this.#capacity;
      const next = search.next(bed.n, capacity >= bed.n, capacity);
      if (this.#changeCount(Math.min(most, next)) <= CHANGE.probe) break;
    }
    return this.#settleCount(most);
  }

  /** Places exactly n balls if it can, and else as many as jam. */
  async place(n: number): Promise<Arrangement> {
    const bed = this.#bed;
    const density = densityOf(this.spec.radiiOf(n), this.spec.container, this.spec.gap);
    if (density > CROWDED_DENSITY) return this.fill(Math.ceil((n * LOOSE_DENSITY) / density), n);
    await this.#prepare(n);
    bed.scatter(n);
    const isLoose = density < LOOSE_DENSITY;
    if (!isLoose) await this.#run([PROBE]);
    if (isLoose || bed.extrapolatedScale > SEPARATING_SCALE * SEPARATING_SCALE) {
      bed.scale = SEPARATING_SCALE * this.#wanted;
      if (await this.#run([SEPARATE], this.#wanted)) return this.#arrangement();
    }
    // Each compression of the same bed makes it a little denser. A small bed gains more from a new start.
    const [passes, hopeless] = n > SMALL_BED ? [4, 0.99] : [12, 0.9];
    let capacity = 0;
    for (let pass = 1; pass <= passes; pass++) {
      if (await this.#run(ARRANGE, this.#wanted)) return this.#arrangement();
      capacity = this.#capacity;
      if (capacity >= n && (await this.#run(HARDEN, this.#wanted))) return this.#arrangement();
      this.#nextPass();
      if (capacity < hopeless * n || pass === passes) break;
      if (n <= SMALL_BED && pass % 2 === 0) bed.scatter(n);
    }
    this.#changeCount(Math.min(n - 1, Math.floor(capacity)));
    return this.#settleCount(n);
  }

  /** How many balls of the true sizes the latest relaxation has room for. */
  get #capacity(): number {
    const scale = Math.max(0, this.#bed.extrapolatedScale / this.#wanted);
    return this.#bed.n * scale * scale * scale;
  }

  /** Adds and removes balls until the bed jams at just above their true sizes. */
  async #settleCount(most: number): Promise<Arrangement> {
    const bed = this.#bed;
    let best: Arrangement | undefined;
    let stages: readonly Stage[] = ARRANGE;
    const search = new CountSearch();
    for (let pass = 1; ; pass++) {
      const { n } = bed;
      await this.#run(stages);
      const capacity = this.#capacity;
      const fits = capacity >= n && (await this.#run(HARDEN, this.#wanted));
      if (fits) best = this.#arrangement();
      const next = search.next(n, fits, capacity);
      const isFull = fits && (n === most || capacity < n * (1 + FULL) + 1);
      if (best && (isFull || search.isWithin(FULL) || pass >= (n > SMALL_BED ? 6 : 12))) return best;
      if (!fits && n === 1) return this.#alone(this.spec.radiiOf(1));

      this.#nextPass();
      const change = this.#changeCount(Math.min(most, next));
      stages = change < CHANGE.compress ? RELEASE : ARRANGE;
    }
  }

  /** Returns the change, as a share of the count. */
  #changeCount(wanted: number): number {
    const n = Math.max(1, wanted);
    const change = Math.abs(n - this.#bed.n) / this.#bed.n;
    if (change > CHANGE.scatter) this.#bed.scatter(n);
    else if (change > 0) this.#bed.resize(n);
    return change;
  }

  /** Fixes the sizes, and checks that the largest of n balls fits by itself. */
  async #prepare(n: number): Promise<void> {
    this.#wanted = this.#marginFor(n);
    this.#bed.largestScale = 1;
    await this.#alone(this.spec.radiiOf(n).slice(-1));
  }

  /** Finds a place for one ball, or refuses it. */
  async #alone(radii: Float64Array): Promise<Arrangement> {
    const bed = this.#bed;
    for (let attempt = 0; attempt < MOST_ATTEMPTS_ALONE; attempt++) {
      bed.scatter(1, radii);
      for (const stage of [...ARRANGE, ...HARDEN]) {
        await bed.relax(stage, this.#wanted, async () => {});
        if (bed.hardScale >= this.#wanted) return { centers: bed.centers(), radii };
      }
    }
    throw new InputError(
      `No place in the container has room for a ball of radius ${Number(radii[0].toPrecision(6))}. Check that the sizes and the container have the same unit.`,
    );
  }

  /** Far from the origin, the rounding of a center matters too. */
  #marginFor(n: number): number {
    return 1 + ROUNDING + (64 * Number.EPSILON * magnitudeOf(this.spec.container.bounds)) / this.spec.radiiOf(n)[0];
  }

  /** Returns whether the hard scale has reached `wanted`, which ends the stages early. */
  async #run(stages: readonly Stage[], wanted = Infinity): Promise<boolean> {
    for (const stage of stages) {
      const pause: Pause = (done) => {
        const fraction = (this.#iterations + done * stage.iterations) / ITERATIONS_PER_PASS;
        return this.report(this.#bed.n, this.#pass, Math.min(1, fraction));
      };
      await this.#bed.relax(stage, wanted, pause);
      this.#iterations += stage.iterations;
      if (this.#bed.hardScale >= wanted) return true;
    }
    return false;
  }

  #nextPass(): void {
    this.#pass++;
    this.#iterations = 0;
  }

  #arrangement(): Arrangement {
    return { centers: this.#bed.centers(), radii: this.spec.radiiOf(this.#bed.n) };
  }
}
