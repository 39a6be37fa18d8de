import { Space } from "../geometry/space.js";
import { exp, log } from "../problem/distributions/elementary.js";
import { adjustedMix, type BedSpec, countFor, densityOf } from "./amount.js";

/** A new count aims at this much room, since a bed that is too full costs another pass. */
const AIMED_ROOM = 1.0007;
/** A change of volume below this share says little about the dimension, because the room also varies by chance. */
const TELLING_CHANGE = 0.03;
/** The most by which one step multiplies or divides the volume. */
const LONGEST_STEP = 4;
/** A mix is adjusted after this many trials, if the nearest count misses the wanted volume by more than this share. */
const ADJUST = { trials: 8, miss: 0.004 };

/**
 * Chooses the balls to try next, by Newton's method. A bed's room is the factor by which its balls can grow before they
 * jam. The volume of the balls that jam is in proportion to a power of it: 3 in a wide container, 2 in the plane or
 * in a single layer, and 1 in a single row. The room differs between two beds of the same balls, so earlier trials are no bracket.
 */
export class CountSearch {
  #dimension: number;
  readonly #space: Space;
  #latest?: { readonly density: number; readonly room: number };
  #trials = 0;

  constructor(
    readonly spec: BedSpec,
    readonly most: number,
  ) {
    this.#space = new Space(spec.container);
    this.#dimension = this.#space.dimension;
  }

  /** Whether the balls seem to form a single row. */
  get isRow(): boolean {
    return this.#dimension < 1.5;
  }

  /** Takes the balls of a trial and their room. Returns more balls if they fit, and else fewer, within 1 and `most`. */
  next(radii: Float64Array, room: number, fits: boolean): Float64Array {
    const { container, radiiOf, gap } = this.spec;
    const n = radii.length;
    const density = densityOf(radii, container, gap);
    this.#learn(density, room);
    const aimed = room > 0 ? exp(this.#dimension * log(room / AIMED_ROOM)) : 0;
    const growth = Math.max(1 / LONGEST_STEP, Math.min(LONGEST_STEP, aimed));
    // In a mix of a few sizes, the volume is not in proportion to the count.
    const isMix = radii[0] === radii[1] && radii[0] < radii[n - 1];
    const count = isMix ? countFor(density * growth, this.spec, this.most + 1) - 1 : Math.floor(n * growth);
    const within = (wanted: number): Float64Array => radiiOf(Math.max(1, Math.min(this.most, wanted)));
    if (++this.#trials > ADJUST.trials && isMix && growth > 1 === fits) {
      const miss = 1 - densityOf(within(count), container, gap) / (density * growth);
      const adjusted = miss > ADJUST.miss && adjustedMix(density * growth, this.spec, this.most);
      if (adjusted) return adjusted;
    }
    return within(fits ? Math.max(n + 1, count) : Math.min(n - 1, count));
  }

  #learn(density: number, room: number): void {
    const latest = this.#latest;
    this.#latest = { density, room };
    if (!latest || Math.abs(density / latest.density - 1) < TELLING_CHANGE || Math.min(room, latest.room) <= 0) return;
    const dimension = log(density / latest.density) / log(latest.room / room);
    const most = this.#space.dimension;
    this.#dimension = dimension > 0 ? Math.max(1, Math.min(most, dimension)) : most;
  }
}
