import type { Space } from "../geometry/space.js";
import { LIMITS } from "../input/limits.js";
import type { TableRow } from "../problem/results.js";

/** A radius that falls short by no more than this share still fits, since every stored radius is rounded down. */
const FIT_TOLERANCE = 1e-10;

/** The first guess at a density. It is low, because a guess that fits is worth more than one that does not. */
const FIRST_DENSITY = 0.45;

/** A guess from a packing that does not fit aims this much lower, since fewer balls pack less densely. */
const DENSITY_MARGIN = 0.97;

/** The hits after which a radius counts as unreachable: few if the best is far below it, many if it is near. */
const SETTLING = [
  { shortfall: 0.03, hits: 16 },
  { shortfall: 0, hits: 500 },
];

/**
 * A search has stalled if the shortfall has not shrunk by the fraction `gain` for a `share` of the time limit. It goes
 * on all the same if the shortfall is under `reach`, since one better restart may close that.
 */
const STALL = { gain: 0.1, share: 0.15, reach: 0.003 };

type Row = Pick<TableRow, "n" | "radius" | "hits">;

export function fits(radius: number, wanted: number): boolean {
  return radius >= wanted * (1 - FIT_TOLERANCE);
}

/** Of rows in ascending order of n, the last that fits. */
export function mostThatFit<T extends Row>(rows: readonly T[], wanted: number): T | undefined {
  return rows.findLast(({ radius }) => fits(radius, wanted));
}

/** A low estimate of how many balls a container holds, if each takes this share of it. */
export function firstGuess(ballShare: number): number {
  return Math.max(1, Math.floor(FIRST_DENSITY / ballShare));
}

interface Aim {
  /** The radius that must be reached. */
  readonly wanted: number;
  /** The `firstGuess`. */
  readonly guess: number;
  /** The problem has no packing of fewer balls. By default 1. */
  readonly least?: number;
  readonly space: Space;
}

/** How many balls of the wanted radius there would be at a row's density. */
function predict({ n, radius }: Row, { wanted, space }: Aim): number {
  return n * space.volumeFactor(radius / wanted);
}

/**
 * The n to work on next, given the rows so far in ascending order of n; `undefined` when nothing is left to try. It is
 * at least `stride` more than fit so far, unless such an n has failed.
 */
export function nextCount(rows: readonly Row[], aim: Aim, stride = 1): number | undefined {
  const { wanted, guess, least = 1 } = aim;
  const best = mostThatFit(rows, wanted);
  const placed = best?.n ?? least - 1;
  const failed = rows.filter(({ n }) => n > placed);
  const [above] = failed;
  const isSettled = ({ shortfall, hits }: (typeof SETTLING)[number]): boolean =>
    above.radius < wanted * (1 - shortfall) && above.hits >= hits;
  if (placed === LIMITS.balls || (above?.n === placed + 1 && SETTLING.some(isSettled))) return undefined;

  const estimate = above ? DENSITY_MARGIN * predict(above, aim) : guess;
  // A stack of unequal balls treats them all as the largest, so the estimate may be far above it.
  const likely = Math.max(estimate, best ? predict(best, aim) : 0);
  let n = Math.min(LIMITS.balls, Math.max(placed + stride, Math.floor(likely)));
  // If an n up to the estimate has failed already, halve the step.
  while (n > placed + 1 && failed.some((row) => row.n <= n)) n = placed + Math.ceil((n - placed) / 2);
  return n;
}

/** Ends a search when the radius of one ball more has stopped coming nearer, and is not within reach. */
export class Patience {
  #latest?: { n: number; shortfall: number; secondsLeft: number };

  constructor(
    private readonly wanted: number,
    private readonly seconds: number,
  ) {}

  isOver(rows: readonly Row[], secondsLeft: number): boolean {
    const n = (mostThatFit(rows, this.wanted)?.n ?? 0) + 1;
    const shortfall = 1 - (rows.find((row) => row.n === n)?.radius ?? 0) / this.wanted;
    const latest = this.#latest;
    if (latest?.n !== n || shortfall < latest.shortfall * (1 - STALL.gain)) {
      this.#latest = { n, shortfall, secondsLeft };
      return false;
    }
    const isWithinReach = shortfall < STALL.reach || shortfall === 1;
    return !isWithinReach && latest.secondsLeft - secondsLeft > STALL.share * this.seconds;
  }
}
