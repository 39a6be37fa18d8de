// Finds the stack of layers that holds the most equal balls.

import { middleOf, sidesOf } from "../../geometry/bounds.js";
import { scale, type Vector } from "../../geometry/vector.js";
import { type Lattice, PLAIN_LATTICES, stretchedLattices, WHOLE } from "./lattices.js";
import { NetPattern } from "./layer.js";
import { type Orientation, orientationsOf } from "./orientations.js";
import type { Region } from "./region.js";
import { ringStackings } from "./rings.js";
import { mixedStack, plainCount, plainStack, type Stack, type Stacking } from "./sequence.js";

/** So many of the best lattices are moved to other offsets, and each to so many. */
const MOVED = { lattices: 8, offsets: 200 };

/** So many of an orientation's best stackings are mixed with its plain ones. */
const MIXED = 3;

/** The steps of Roberts's low-discrepancy sequence in three dimensions: the inverse powers of the root of x⁴ = x + 1. */
const OFFSET_STEPS = [0.8191725133961644, 0.671043606703789, 0.5497004779019701];

export interface StackLimits {
  /** Once it is true, the search returns the best that it has. At least one stack is always counted. */
  isLate(): boolean;
  /** The search returns as soon as a stack has this many balls. */
  readonly enough: number;
}

interface Trial {
  readonly orientation: Orientation;
  /** Absent for rings. */
  readonly lattice?: Lattice;
  readonly stacking: Stacking;
  readonly count: number;
}

class StackSearch {
  /** The best trial of each lattice in each orientation. */
  readonly #trials = new Map<Orientation, Map<Lattice | Stacking, Trial>>();
  #best?: Trial;
  #mixed?: Stack;

  constructor(
    private readonly region: Region,
    private readonly limits: StackLimits,
  ) {}

  get #hasEnough(): boolean {
    return Math.max(this.#best?.count ?? 0, this.#mixed?.count ?? 0) >= this.limits.enough;
  }

  get isOver(): boolean {
    return this.#hasEnough || (this.#best !== undefined && this.limits.isLate());
  }

  get stack(): Stack | undefined {
    return this.#best && this.#best.count > (this.#mixed?.count ?? 0) ? plainStack(this.#best.stacking) : this.#mixed;
  }

  /** The fullest first. */
  ranked(orientations: readonly Orientation[]): Trial[] {
    const trials = orientations.flatMap((orientation) => [...(this.#trials.get(orientation)?.values() ?? [])]);
    return trials.sort((a, b) => b.count - a.count);
  }

  /** Counts a lattice that has a site at `origin`, in local coordinates. */
  tryLattice(orientation: Orientation, lattice: Lattice, origin: Vector, evenIfLate = false): void {
    if (evenIfLate ? this.#hasEnough : this.isOver) return;
    this.tryStacking(orientation, this.#stackingOf(orientation, lattice, origin), lattice);
  }

  tryStacking(orientation: Orientation, stacking: Stacking, lattice?: Lattice): void {
    const trial = { orientation, lattice, stacking, count: plainCount(stacking) };
    const trials = this.#trials.get(orientation) ?? new Map<Lattice | Stacking, Trial>();
    this.#trials.set(orientation, trials);
    if (trial.count > (trials.get(lattice ?? stacking)?.count ?? -1)) trials.set(lattice ?? stacking, trial);
    if (trial.count > (this.#best?.count ?? -1)) this.#best = trial;
  }

  mix(orientation: Orientation): void {
    const ranked = this.ranked([orientation]);
    if (this.isOver || ranked.length === 0) return;
    const chosen = ranked.filter(({ lattice }, rank) => rank < MIXED || PLAIN_LATTICES.some((p) => p === lattice));
    const stack = mixedStack(
      chosen.map(({ stacking }) => stacking),
      this.limits.isLate,
    );
    if (stack && stack.count > (this.#mixed?.count ?? 0)) this.#mixed = stack;
  }

  #stackingOf(orientation: Orientation, lattice: Lattice, [u, v, w]: Vector): Stacking {
    const diameter = 2 * this.region.radius;
    const rise = diameter * lattice.rise;
    const patterns = lattice.shifts.map(
      ([du, dv]) => new NetPattern(this.region, orientation, lattice, [u + diameter * du, v + diameter * dv]),
    );
    const bottom = orientation.bounds.min[2];
    const base = w - rise * Math.floor((w - bottom) / rise + WHOLE);
    return { patterns, rise, base: orientation.isPrism ? bottom : Math.max(bottom, base) };
  }
}

/** Where a person would begin a stack: in a corner, in the middle of the floor or the ceiling, or in the center. */
function usualOrigins({ bounds, corner }: Orientation): Vector[] {
  const { min, max } = bounds;
  const middle = middleOf(bounds);
  const origins: Vector[] = [
    min,
    corner,
    [middle[0], middle[1], min[2]],
    [middle[0], middle[1], max[2]],
    middle,
    [min[0], min[1], middle[2]],
  ];
  return [...new Map(origins.map((origin) => [origin.join(), origin])).values()];
}

function tryOffsets(search: StackSearch, trials: readonly Trial[], diameter: number): void {
  for (let offset = 1; offset <= MOVED.offsets; offset++) {
    const [u, v, w] = OFFSET_STEPS.map((step) => diameter * ((offset * step) % 1));
    for (const { orientation, lattice } of trials) {
      if (!lattice) continue;
      const { min } = orientation.bounds;
      // Half of the stacks rest on the floor, in case it is flat.
      const height = offset % 2 === 0 ? 0 : w * lattice.rise;
      search.tryLattice(orientation, lattice, [
        min[0] + u * lattice.spacing,
        min[1] + 2 * v * lattice.pitch,
        min[2] + height,
      ]);
    }
  }
}

function tryStretched(search: StackSearch, orientations: readonly Orientation[], diameter: number): void {
  const volumeOf = ({ spacing, pitch, rise }: Lattice): number => spacing * pitch * rise;
  const candidates = orientations.flatMap((orientation) =>
    stretchedLattices(scale(sidesOf(orientation.bounds), 1 / diameter)).map((lattice) => ({ orientation, lattice })),
  );
  // The densest come first, in case time runs out.
  for (const { orientation, lattice } of candidates.sort((a, b) => volumeOf(a.lattice) - volumeOf(b.lattice))) {
    const [{ min }, middle] = [orientation.bounds, middleOf(orientation.bounds)];
    search.tryLattice(orientation, lattice, min);
    if (sidesOf(orientation.bounds)[2] < diameter) search.tryLattice(orientation, lattice, [min[0], min[1], middle[2]]);
  }
}

/**
 * The fullest stack that the search finds, or none if no layer fits. It counts plain stacks first, then their mixes,
 * then other offsets and stretched lattices, so a search that is cut short loses the smallest gains.
 */
export function bestStack(region: Region, limits: StackLimits): Stack | undefined {
  const search = new StackSearch(region, limits);
  const orientations = orientationsOf(region);
  const diameter = 2 * region.radius;
  const mixAll = (): void => {
    for (const orientation of new Set(search.ranked(orientations).map((trial) => trial.orientation))) {
      search.mix(orientation);
    }
  };
  const plain = orientations.flatMap((orientation) =>
    usualOrigins(orientation).map((origin, rank) => ({ orientation, origin, rank })),
  );
  for (const { orientation, origin, rank } of plain.sort((a, b) => a.rank - b.rank)) {
    // A prism is quick to count, so its plain stacks are counted however short the time is.
    const isRequired = rank === 0 && orientation.isPrism;
    for (const lattice of PLAIN_LATTICES) search.tryLattice(orientation, lattice, origin, isRequired);
  }
  for (const orientation of orientations) {
    for (const stacking of ringStackings(region, orientation)) search.tryStacking(orientation, stacking);
  }
  mixAll();
  const plainTrials = search.ranked(orientations).slice(0, MOVED.lattices);
  tryOffsets(search, plainTrials, diameter);
  tryStretched(search, orientations, diameter);
  const others = search.ranked(orientations).filter(({ lattice }) => !PLAIN_LATTICES.some((p) => p === lattice));
  tryOffsets(search, others.slice(0, MOVED.lattices), diameter);
  mixAll();
  return search.stack;
}
